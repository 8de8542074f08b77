package compute

import (
	"cmp"
	"context"
)

// DefaultWork takes about a second. A unit of work is judging one short stack.
const DefaultWork = 20_000_000

// Options limit a search.
type Options struct {
	Work      int64 // with 0, a search gives only a lower bound
	MaxMemory int64 // in bytes, or 0 for about 2 GB, which is also the most
	// Progress, if not nil, is told when either bound moves. The size is 0 until there is a program.
	Progress func(size, lowerBound int, work int64)
}

// A Result is what a search knows. Its program is proved shortest if its size is the lower bound.
type Result struct {
	Program Program
	Found   bool
	// LowerBound holds for every sequence of the table's moves and the problem's
	// computations, each any number of times, on any stack that the table allows.
	LowerBound  int
	OutOfMemory bool // the proof was given up for lack of memory
	Impossible  bool // no such sequence solves the problem
	Work        int64
}

// Search looks for the shortest program for a problem, starting from a known one,
// which may be nil. Unless ctx ends it, the result is the same on every run.
func Search(ctx context.Context, table *Table, p *Problem, known Program, options Options) Result {
	s := &searcher{ctx: ctx, options: options, problem: p, moves: newMoveSet(table), maxHeight: cmp.Or(table.MaxHeight, never)}
	s.options.MaxMemory = min(cmp.Or(options.MaxMemory, maxStoreBytes), maxStoreBytes)
	s.LowerBound = plainBound(p)
	if len(p.Nodes) <= maxNodes && max(p.Inputs, len(p.Outputs)) <= maxTaskHeight {
		s.whole = newTask(s.moves, p.Nodes, packed(s.inputs()), packed(p.Outputs), s.maxHeight)
		var o outlook
		s.whole.look(s.whole.start, &o)
		if bound := s.whole.bound(&o); bound < never {
			s.LowerBound = max(s.LowerBound, bound)
		} else {
			s.Impossible = true
		}
	}
	if known != nil {
		s.accept(known)
	}
	s.stopped = s.exhausted()
	s.rounds()
	return s.Result
}

// maxTaskHeight is the tallest end of a problem that is searched whole. The moves to list grow as its square.
const maxTaskHeight = 64

// A searcher is the state of one call of [Search].
type searcher struct {
	Result
	ctx       context.Context
	options   Options
	problem   *Problem
	moves     *moveSet
	maxHeight int
	whole     *task // nil if the problem is too large to be one
	store     store

	size     int   // of the best program
	passWork int64 // of the last exact pass
	nextPoll int64
	stopped  bool // by the budget or by ctx
}

const (
	firstQuota  = 2000 // the work that an exact pass may be expected to take in the first round
	passGrowth  = 4    // about how much more each exact pass takes than the one before
	windowSteps = 16
	maxWidth    = 1 << 20
	pollWork    = 10_000
)

// rounds lowers the size and raises the bound by turns, with more work in each round.
func (s *searcher) rounds() {
	for round, width := 0, 2; !s.finished(); round, width = round+1, 3*width {
		if width > maxWidth || s.whole == nil && !s.Found {
			s.prove(s.options.Work)
			return
		}
		before := s.Work
		for _, find := range s.finders(width) {
			s.improve(round, find)
		}
		// Once the next round's beams would not fit, what is left goes to the proof.
		spent := s.Work - before
		if 2*spent > s.options.Work-s.Work && s.LowerBound+2 >= s.size {
			s.prove(s.options.Work)
		}
		s.prove(max(firstQuota, 2*spent))
	}
}

// A finder looks for a program for a task, of at most some size. It may miss one.
type finder func(t *task, limit int) outcome

// shortSize is the largest program for which bold beams do better than cautious ones.
const shortSize = 30

// finders returns the beams of a round. There are two, since each fails on different problems.
func (s *searcher) finders(width int) []finder {
	beam := func(w *weights) finder {
		return func(t *task, limit int) outcome { return s.beam(t, limit, width, w) }
	}
	if s.size <= shortSize {
		return []finder{beam(&boldWeights[0]), beam(&boldWeights[1])}
	}
	stride := func(t *task, limit int) outcome { return s.stride(t, limit, width, &strideWeights) }
	return []finder{stride, beam(&beamWeights)}
}

// improve looks for a shorter program, whole and in windows.
func (s *searcher) improve(round int, find finder) {
	if s.whole != nil && !s.finished() {
		// With nothing to beat, a beam that is lost would wander for ever.
		limit := 2*s.LowerBound + 4*(round+len(s.problem.Nodes)+len(s.problem.Outputs))
		if s.Found {
			limit = s.size - 1
		}
		if found := find(s.whole, limit); found.found {
			s.accept(found.program)
		}
	}
	steps := windowSteps + 4*round
	if s.Found && !s.finished() && (s.whole == nil || len(s.Program) > 3*steps/2) {
		s.sweep(steps, find)
	}
}

// prove raises the lower bound by exact passes, while the next is likely to fit a quota of work.
func (s *searcher) prove(quota int64) {
	for s.whole != nil && !s.finished() && !s.OutOfMemory && s.passWork <= quota/passGrowth {
		before := s.Work
		found := s.exact(s.whole, s.LowerBound)
		s.passWork = s.Work - before
		quota -= s.passWork / passGrowth // so that passes which stay cheap still give way to beams
		switch {
		case found.found:
			s.accept(found.program)
		case !found.complete:
			s.OutOfMemory = !s.stopped
		case !found.limited:
			s.Impossible = true
		default:
			s.LowerBound++
			s.report()
		}
	}
}

func (s *searcher) finished() bool {
	return s.stopped || s.Impossible || s.Found && s.size <= s.LowerBound
}

// accept keeps a program if it is the shortest so far.
func (s *searcher) accept(program Program) {
	if size := s.problem.Size(program); !s.Found || size < s.size {
		s.Program, s.Found, s.size = program, true, size
		s.report()
	}
}

func (s *searcher) report() {
	if s.options.Progress != nil {
		s.options.Progress(s.size, s.LowerBound, s.Work)
	}
}

// spend counts the work done on a task, and reports whether a pass may go on.
func (s *searcher) spend(t *task) bool {
	s.Work += t.work
	t.work = 0
	if s.Work >= min(s.nextPoll, s.options.Work) {
		s.nextPoll = s.Work + pollWork
		s.stopped = s.exhausted()
	}
	return !s.stopped && s.store.bytes() <= s.options.MaxMemory
}

func (s *searcher) exhausted() bool { return s.Work >= s.options.Work || s.ctx.Err() != nil }

// inputs returns the stack that the problem starts with.
func (s *searcher) inputs() []int {
	stack := make([]int, s.problem.Inputs)
	for i := range stack {
		stack[i] = i
	}
	return stack
}
