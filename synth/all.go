package synth

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth/internal/search"
)

// listingEffort multiplies the budget for a list, which must look one size
// further than a proof, and with fewer rules.
const listingEffort = 16

// An UnfinishedListError says that [Synthesizer.All] needs more effort or time.
type UnfinishedListError struct{ Best Result }

func (e *UnfinishedListError) Error() string {
	if !e.Best.Optimal() {
		return "cannot list the shortest programs before their size is proved: " + e.Best.Summary()
	}
	return fmt.Sprintf("the search ended before it had listed every program of size %d", e.Best.Size())
}

// All returns every shortest program for s, in the order of their texts. It
// fails, and does not return a part, if the search ends before the list is complete.
func (sy *Synthesizer) All(ctx context.Context, s *spec.Spec) ([]ps0.Code, error) {
	if s.Computes() {
		return nil, s.Pos.Errorf("cannot list every program: %w", spec.ErrComputes)
	}
	best, err := sy.Synthesize(ctx, s)
	switch {
	case err != nil:
		return nil, err
	case best.Size() == 0:
		return []ps0.Code{nil}, nil
	case !best.Optimal():
		return nil, &UnfinishedListError{best}
	}
	j := sy.newJob(s.Stack(), s.Outputs, s.Rest)
	if j.offer(best.Program); j.problem == nil {
		return nil, errors.New("the spec is too large to list its shortest programs")
	}
	j.lower = best.LowerBound
	b, done := sy.newBudget(ctx, j)
	defer done()
	byText, meets := map[string]ps0.Code{}, sy.groupingTest(s.Stack(), s.MetBy)
	end := sy.searcher.All(b.ctx, j.problem, int(best.Size()), listingEffort*b.left, func(code ps0.Code) {
		if !s.NeedsGrouping() || meets(code) {
			byText[code.String()] = code
		}
	})
	if end == search.OutOfMemory {
		return nil, fmt.Errorf("the list of programs of size %d is %w", best.Size(), &ps0.LimitError{Limit: ps0.LimitMemory, Max: sy.searcher.MaxMemory})
	}
	if end != search.Finished {
		return nil, &UnfinishedListError{best}
	}
	var programs []ps0.Code
	for _, text := range slices.Sorted(maps.Keys(byText)) {
		if err := s.Check(context.WithoutCancel(ctx), byText[text], sy.options.Limits); err != nil {
			return nil, fmt.Errorf("a fault in ps0c: %w", err)
		}
		programs = append(programs, byText[text])
	}
	return programs, nil
}
