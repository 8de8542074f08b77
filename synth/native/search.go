package native

import (
	"context"
	"math/bits"
	"slices"

	"github.com/ps0c/ps0c/postscript/stackop"
)

// A stack is up to maxHeight values of four bits each, the top lowest, under a leading 1.
type stack uint64

const (
	valueBits = 4
	maxHeight = 15
)

func pack(values []int) stack {
	s := stack(1)
	for _, value := range values {
		s = s<<valueBits | stack(value)
	}
	return s
}

func (s stack) height() int      { return bits.Len64(uint64(s)) / valueBits }
func (s stack) top(n int) stack  { return s & (1<<(valueBits*n) - 1) }
func (s stack) drop(n int) stack { return s >> (valueBits * n) }

// push puts the n values of top on s.
func (s stack) push(top stack, n int) stack { return s<<(valueBits*n) | top }

func (s stack) roll(n, j int) stack { return s.drop(n).push(s.top(j), j).push(s.top(n).drop(j), n-j) }

// values returns the set of values in s.
func (s stack) values() (set uint16) {
	for ; s > 1; s = s.drop(1) {
		set |= 1 << s.top(1)
	}
	return set
}

// A move is an op, and the pops that bring the stack back under the ceiling after it.
type move struct {
	operator   stackop.Operator
	n, j, pops int8
}

func moveOf(op stackop.Op) move { return move{operator: op.Operator, n: int8(op.N), j: int8(op.J)} }

func (m move) size() int { return 1 + m.operator.Counts() + int(m.pops) }

func (m move) ops() stackop.Sequence {
	op := stackop.Op{Operator: m.operator, N: int(m.n), J: int(m.j)}
	return append(stackop.Sequence{op}, slices.Repeat(stackop.Sequence{{Operator: stackop.Pop}}, int(m.pops))...)
}

// A label says how a stack was reached from one end of the search.
type label struct {
	neighbour stack // one move nearer that end
	by        move
	size      int16
}

// A frontier is one half of the search: Dijkstra's algorithm, with a list for each size.
type frontier struct {
	labels map[stack]label
	bySize [][]stack
	next   int // stacks at a smaller size have been expanded
}

// waiting returns the stacks at the next size.
func (f *frontier) waiting() []stack {
	if f.next >= len(f.bySize) {
		return nil
	}
	return f.bySize[f.next]
}

// A search works from the inputs and from the outputs until the two meet. It
// guesses nothing, so a proof needs only Dijkstra's argument, and that of tall.go.
type search struct {
	forward, backward frontier
	inputs, outputs   int
	ceiling           int // the tallest stack that is stored, at most maxHeight
	wanted            uint16
	best              int   // size of the best sequence known
	meeting           stack // on it, or 0 if the search did not find it
	work              int64
}

// shortest looks for a sequence smaller than limit. It returns nil if it found
// none, and a size that every sequence must reach. Neither end may be taller than ceiling.
func shortest(ctx context.Context, n int, picks []int, ceiling, limit int, work int64) (_ stackop.Sequence, lowerBound int, spent int64) {
	s := search{inputs: n, outputs: len(picks), ceiling: ceiling, wanted: pack(picks).values(), best: limit}
	s.forward.labels, s.backward.labels = map[stack]label{}, map[stack]label{}
	s.reach(&s.forward, &s.backward, pack(stackop.Identity(n)), 0, 0, move{})
	s.reach(&s.backward, &s.forward, pack(picks), 0, 0, move{})
	for s.forward.next+s.backward.next < s.best && s.work < work && ctx.Err() == nil {
		f, expand := &s.forward, s.successors
		if len(s.backward.waiting()) < len(f.waiting()) {
			f, expand = &s.backward, s.predecessors
		}
		s.advance(ctx, f, expand, work)
	}
	// A sequence smaller than the two halves' sizes together has a move from a stack that
	// one has expanded to a stack that the other has. A size that was cut short does not count.
	return s.sequence(), min(s.best, s.forward.next+s.backward.next, s.sizeOfTall()), s.work
}

// advance expands the next size of f, if the work allows.
func (s *search) advance(ctx context.Context, f *frontier, expand func(stack, int), work int64) {
	const pollEvery = 1 << 10
	for i, from := range f.waiting() {
		if s.work >= work || i%pollEvery == 0 && ctx.Err() != nil {
			return
		}
		if int(f.labels[from].size) == f.next {
			expand(from, f.next)
		}
	}
	f.next++
}

// reach notes that a move joins to with a neighbour that f reached at the given size.
func (s *search) reach(f, other *frontier, to, neighbour stack, size int, by move) {
	s.work++
	if neighbour != 0 {
		size += by.size()
	}
	// A stack that the other half has not reached is at least other.next from its end.
	met, meets := other.labels[to]
	if !meets && size+other.next >= s.best {
		return
	}
	if old, seen := f.labels[to]; seen && int(old.size) <= size {
		return
	}
	f.labels[to] = label{neighbour, by, int16(size)}
	for len(f.bySize) <= size {
		f.bySize = append(f.bySize, nil)
	}
	f.bySize[size] = append(f.bySize[size], to)
	if meets && size+int(met.size) < s.best {
		s.best, s.meeting = size+int(met.size), to
	}
}

func (s *search) successors(from stack, size int) {
	reach := func(to stack, op stackop.Op) { s.reach(&s.forward, &s.backward, to, from, size, moveOf(op)) }
	height := from.height()
	// No operator brings back a value whose last copy is gone.
	if height > 0 && s.wanted&^from.drop(1).values() == 0 {
		reach(from.drop(1), stackop.Op{Operator: stackop.Pop})
	}
	for n := 1; n <= height; n++ {
		if height < s.ceiling {
			reach(from.push(from.drop(n-1).top(1), 1), stackop.Fetch(n-1))
		}
		if n > 1 && height+n <= s.ceiling {
			reach(from.push(from.top(n), n), stackop.Op{Operator: stackop.Copy, N: n})
		} else if n > 1 && height < s.ceiling {
			to, by := s.copyToCeiling(from, n)
			s.reach(&s.forward, &s.backward, to, from, size, by)
		}
		for j := 1; j < n; j++ {
			reach(from.roll(n, j), stackop.RollBy(n, j))
		}
	}
}

func (s *search) predecessors(to stack, size int) {
	reach := func(from stack, op stackop.Op) { s.reach(&s.backward, &s.forward, from, to, size, moveOf(op)) }
	height := to.height()
	for value := range s.inputs {
		if height < s.ceiling {
			reach(to.push(stack(value), 1), stackop.Op{Operator: stackop.Pop})
		}
	}
	if height == s.ceiling {
		s.undoCopiesToCeiling(to, size)
	}
	for n := 1; n <= height; n++ {
		if n < height && to.drop(n).top(1) == to.top(1) {
			reach(to.drop(1), stackop.Fetch(n-1))
		}
		if n > 1 && 2*n <= height && to.drop(n).top(n) == to.top(n) {
			reach(to.drop(n), stackop.Op{Operator: stackop.Copy, N: n})
		}
		for j := 1; j < n; j++ {
			reach(to.roll(n, n-j), stackop.RollBy(n, j))
		}
	}
}

// sequence returns the ops through the meeting, or nil if there is none.
func (s *search) sequence() stackop.Sequence {
	if s.meeting == 0 {
		return nil
	}
	path := func(f *frontier) (moves []move) {
		for l := f.labels[s.meeting]; l.neighbour != 0; l = f.labels[l.neighbour] {
			moves = append(moves, l.by)
		}
		return moves
	}
	first := path(&s.forward)
	slices.Reverse(first)
	ops := stackop.Sequence{}
	for _, m := range append(first, path(&s.backward)...) {
		ops = append(ops, m.ops()...)
	}
	return ops
}
