package native

import (
	"bytes"
	"context"
	"slices"

	"github.com/ps0c/ps0c/postscript/stackop"
)

// A search raises a lower bound by iterative deepening (IDA*), and now and then
// runs a beam to lower the best size known. It is over when the two meet.
type search struct {
	*goal
	ctx        context.Context
	start      stack
	best       stackop.Sequence
	bestSize   int
	lowerBound int

	work, maxWork int64
	nextPoll      int64
	stopped       bool
	maxStacks     int // that a pass or a beam may keep

	path     stackop.Sequence // from the start to the stack that the pass is at
	visited  map[string]int   // the most tokens that the pass had left at each stack
	scratch  stack            // holds the stacks on the path
	nextBeam int64            // the work at which a beam is due
	width    int              // of that beam
}

// A budget is what a search may use.
type budget struct{ work, memory int64 }

// A unit of work is a look at one roll, or at one value of a stack.
const (
	workPerStack  = 16
	workPerLookup = 100
	pollEvery     = 1 << 18
	bytesPerStack = 256 // at most, with its share of a growing table
)

// shortest returns known or a smaller sequence, and a size that every sequence must reach.
func shortest(ctx context.Context, n int, picks []int, known stackop.Sequence, b budget) (_ Result, spent int64) {
	s := search{ctx: ctx, best: known, bestSize: known.Size(), maxWork: b.work, visited: map[string]int{}, nextBeam: firstBeam, width: 1}
	s.maxStacks = int(min(b.memory/bytesPerStack/2, 1<<30))
	s.goal, s.start = newGoal(n, picks)
	d := s.compare(s.start)
	for s.lowerBound = d.bound; !s.isOver(); s.lowerBound++ {
		clear(s.visited)
		if s.deepen(s.start, d, s.lowerBound); s.isOver() {
			break // a pass that was cut short proves nothing
		}
	}
	return Result{s.best, s.lowerBound}, s.work
}

// isOver reports whether the best sequence is proved, or the search must stop. Once true, it stays so.
func (s *search) isOver() bool {
	if s.work >= s.nextPoll {
		s.stopped = s.stopped || s.work >= s.maxWork || s.ctx.Err() != nil
		s.nextPoll = min(s.work+pollEvery, s.maxWork)
	}
	return s.stopped || s.bestSize <= s.lowerBound
}

// deepen tries every way from a stack to the goal that takes at most left tokens.
func (s *search) deepen(from stack, d difference, left int) {
	if s.work >= s.nextBeam && !s.isOver() {
		s.widerBeam()
	}
	if s.isOver() {
		return
	}
	if bytes.Equal(from, s.outputs) {
		s.best, s.bestSize = slices.Clone(s.path), s.path.Size()
		return
	}
	if s.isRepeat(from, left) {
		return
	}
	s.successors(from, d, left, func(op stackop.Op, to stack, d difference) {
		s.path = append(s.path, op)
		s.deepen(to, d, left-op.Size())
		s.path = s.path[:len(s.path)-1]
	})
}

// isRepeat reports whether this pass has been at a stack with as many tokens left, and notes the visit.
func (s *search) isRepeat(at stack, left int) bool {
	const worthALookup = 5 // tokens left; fewer are quicker to search again
	if left < worthALookup {
		return false
	}
	s.work += workPerLookup
	before, seen := s.visited[string(at)]
	if seen && before >= left {
		return true
	}
	if seen || len(s.visited) < s.maxStacks {
		s.visited[string(at)] = left
	}
	return false
}

// successors visits each op whose size, with the bound of the stack that it
// leaves, is at most left. That stack is only valid during the visit.
func (s *search) successors(from stack, d difference, left int, visit func(stackop.Op, stack, difference)) {
	// try takes the stack after op in three pieces.
	try := func(op stackop.Op, lower, middle, upper stack) {
		mark := len(s.scratch)
		s.scratch = append(append(append(s.scratch, lower...), middle...), upper...)
		to := s.scratch[mark:]
		s.work += int64(workPerStack + len(to))
		if d := s.compare(to); op.Size()+d.bound <= left {
			visit(op, to, d)
		}
		s.scratch = s.scratch[:mark]
	}
	top := len(from) - 1
	// No operator brings back a value whose last copy is gone.
	if top > 0 && (s.copies[from[top]] == 0 || bytes.IndexByte(from, from[top]) < top) {
		try(stackop.Op{Operator: stackop.Pop}, from[:top], nil, nil)
	}
	if top > 1 && from[top] != from[top-1] {
		try(stackop.Op{Operator: stackop.Exch}, from[:top-1], from[top:], from[top-1:top])
	}
	onTop := &s.pairs[from[top]]
	var fetched uint64 // the values that a nearer copy has given already
	for at := top; at > 0; at-- {
		fetch, n := stackop.Fetch(top-at), top-at+1
		// A new value that makes up for no deficit is surplus.
		fits := func(size, added int) bool {
			return size+s.leastBound(d.present|onTop[from[at]], d.surplus+max(added-d.deficit, 0)) <= left
		}
		if fetched>>from[at]&1 == 0 && fits(fetch.Size(), 1) {
			try(fetch, from, from[at:at+1], nil)
		}
		if fetched |= 1 << from[at]; n > 1 && fits(2, n) {
			try(stackop.Op{Operator: stackop.Copy, N: n}, from, from[at:], nil)
		}
	}
	s.work += int64(2 * top)

	// A roll puts the values from cut up under those from bottom up. It parts two
	// pairs and makes two, and that rules most rolls out before they are made.
	const rollSize = 3
	for bottom := top - 2; bottom > 0 && left >= rollSize; bottom-- {
		onBase := &s.pairs[from[bottom-1]]
		kept, joined := d.present&^(onBase[from[bottom]]&^d.repeated), onTop[from[bottom]]
		if rollSize+s.leastBound(kept|joined, d.surplus)-1 > left {
			continue // whichever pair the cut makes
		}
		s.work += int64(top - bottom)
		for cut := bottom + 1; cut <= top; cut++ {
			parted := s.pairs[from[cut-1]][from[cut]] &^ d.repeated
			if rollSize+s.leastBound(kept&^parted|joined|onBase[from[cut]], d.surplus) <= left {
				try(stackop.RollBy(top+1-bottom, top+1-cut), from[:bottom], from[cut:], from[bottom:cut])
			}
		}
	}
}
