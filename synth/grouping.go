package synth

import (
	"context"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// The search does not see how pairs are grouped, and the law of numerals does. So
// where grouping matters, a job tries each program that it is offered. Its lower
// bound still holds, since that covers every grouping.

// A groupingTest reports whether a program groups the pairs of its results as it must.
type groupingTest func(ps0.Code) bool

// groupingTest returns the test that the end of a run from start is accepted.
func (sy *Synthesizer) groupingTest(start ps0.Stack, accepts func(ps0.Stack, ps0.Code) bool) groupingTest {
	return func(program ps0.Code) bool {
		end, err := ps0.Run(context.Background(), start, program, sy.options.Limits)
		return err == nil && accepts(end.Stack, end.Rest)
	}
}

// exactly returns the test that a program builds the very trees of want.
func (sy *Synthesizer) exactly(start ps0.Stack, want *spec.Spec) groupingTest {
	return sy.groupingTest(start, want.MetExactlyBy)
}

// tryEveryGrouping follows an exact pass whose program was refused. If no other
// of that size will do either, the proof ends: only the least size can be listed.
func (j *job) tryEveryGrouping(b *budget) {
	j.sy.searcher.All(b.ctx, j.problem, int(j.lower), b.left, j.offer)
	j.misgrouped = true
}
