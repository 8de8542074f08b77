package search_test

import (
	"context"
	"math"
	"reflect"
	"testing"

	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth/internal/search"
)

func shuffleProblem(inputs int, picks ...int) *search.Problem {
	s := spec.NewShuffle(inputs, picks)
	return search.NewProblem(s.Stack(), s.Outputs, nil, 0)
}

func TestWorkersDoNotChangeADive(t *testing.T) {
	t.Parallel()
	p, pass := shuffleProblem(4, 1, 2, 3, 0), search.Diving(search.Pass{Limit: 11, Work: math.MaxInt64})
	one := newSearcher().Run(t.Context(), p, pass)
	three := (&search.Searcher{Workers: 3, MaxMemory: 1 << 30}).Run(t.Context(), p, pass)
	if !one.Found || one.Work >= one.States || !reflect.DeepEqual(one, three) {
		t.Errorf("one worker: %+v; three: %+v", one, three)
	}
}

// cancelledAfter is a context that ends once it has been asked so often.
type cancelledAfter struct {
	context.Context
	asks int
}

func (c *cancelledAfter) Err() error {
	if c.asks--; c.asks < 0 {
		return context.Canceled
	}
	return nil
}

// A dive that is cut short has proved nothing, even if it was the last.
func TestInterruptedDiveIsNeverFinished(t *testing.T) {
	t.Parallel()
	p, pass := shuffleProblem(4, 1, 2, 0, 1), search.Pass{Limit: 11, Work: math.MaxInt64}
	counter := &cancelledAfter{t.Context(), math.MaxInt}
	whole := newSearcher().Run(counter, p, pass)
	cut := newSearcher().Run(&cancelledAfter{t.Context(), math.MaxInt - counter.asks - 1}, p, pass)
	if whole.End != search.Finished || cut.End != search.Cancelled {
		t.Errorf("the whole pass ends with %d, and one cut at its last look with %d", whole.End, cut.End)
	}
}
