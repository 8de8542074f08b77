package native

import (
	"context"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/postscript/stackop"
)

// With a low ceiling, sequences that pass it are short enough to enumerate.
func TestBoundHoldsUnderALowCeiling(t *testing.T) {
	const limit, noLimit = 7, 30
	for n := 1; n <= 4; n++ {
		for key, least := range leastSizes(n, limit) {
			picks := picksOf(key)
			for ceiling := max(n, len(picks)); ceiling <= scaled(7, 8); ceiling++ {
				found, bound, _ := shortest(t.Context(), n, picks, ceiling, noLimit, defaultWork)
				if bound > least || found != nil && !slices.Equal(found.Picks(n), picks) {
					t.Fatalf("%d inputs to %v under %d: %s, bound %d; enumeration gives %d", n, picks, ceiling, found, bound, least)
				}
			}
		}
	}
}

func TestProvesSequencesThatPassTheCeiling(t *testing.T) {
	for _, c := range []struct {
		n     int
		picks []int
		want  string
	}{
		{3, []int{0, 1, 2, 2, 0, 1, 2, 2, 0, 1, 2, 2, 0, 1}, "dup 4 copy 8 copy pop pop"},
		{8, slices.Repeat(stackop.Identity(8), 2)[:15], "8 copy pop"},
	} {
		if got := mustShuffle(t, c.n, c.picks, Options{}); got.Sequence.String() != c.want || !got.Optimal() {
			t.Errorf("%v: %s, bound %d; want %s", c.picks, got.Sequence, got.LowerBound, c.want)
		}
	}
}

// Each of these does something other than pop above the ceiling, at the least cost.
func TestSizeOfTallIsExact(t *testing.T) {
	copyOf := func(n int) stackop.Op { return stackop.Op{Operator: stackop.Copy, N: n} }
	dup, exch, pop := stackop.Fetch(0), stackop.RollBy(2, 1), stackop.Op{Operator: stackop.Pop}
	for n, tall := range map[int]stackop.Sequence{
		1:  {dup, copyOf(2), copyOf(4), copyOf(8), exch, pop},
		3:  {dup, copyOf(4), copyOf(8), exch, pop, pop},
		7:  {dup, copyOf(8), exch, pop},
		8:  {copyOf(8), exch, pop, pop, pop},
		15: {dup, exch, pop},
	} {
		s := search{inputs: n, outputs: len(tall.Picks(n)), ceiling: maxHeight}
		if got := s.sizeOfTall(); got != tall.Size() {
			t.Errorf("%s on %d inputs: the bound is %d", tall, n, got)
		}
	}
}

// The halves can be trusted to meet only if they have the same moves.
func TestEachHalfUndoesTheMovesOfTheOther(t *testing.T) {
	const values, ceiling = 2, 6
	type edge struct {
		from, to stack
		size     int16
	}
	forward, backward := map[edge]bool{}, map[edge]bool{}
	for height := range ceiling + 1 {
		everyShuffle(values, height, func(picks []int) {
			s, here := search{inputs: values, ceiling: ceiling, best: maxSearched}, pack(picks)
			s.forward.labels = map[stack]label{}
			s.successors(here, 0)
			for to, l := range s.forward.labels {
				forward[edge{here, to, l.size}] = true
			}
			s.forward.labels, s.backward.labels = nil, map[stack]label{}
			s.predecessors(here, 0)
			for from, l := range s.backward.labels {
				backward[edge{from, here, l.size}] = true
			}
		})
	}
	if !maps.Equal(forward, backward) {
		t.Errorf("%d moves forward differ from %d backward", len(forward), len(backward))
	}
}

// randomSequence returns some ops that n values are enough for, rich in large
// copies, and then pops that bring a tall stack down to about what can be searched.
func randomSequence(random *rand.Rand, n int) (s stackop.Sequence) {
	height := n
	add := func(op stackop.Op) {
		_, growth := op.Effect()
		s, height = append(s, op), height+growth
	}
	for range 1 + random.IntN(5) {
		switch kind := random.IntN(8); {
		case kind < 3 && height <= maxHeight:
			add(stackop.Op{Operator: stackop.Copy, N: max(height-random.IntN(2), 1)})
		case kind == 3 || height == 1:
			add(stackop.Fetch(0))
		case kind == 4:
			add(stackop.Fetch(random.IntN(height)))
		case kind == 5:
			add(stackop.Op{Operator: stackop.Pop})
		case kind == 6:
			add(stackop.Op{Operator: stackop.Exch})
		default:
			depth := 2 + random.IntN(height-1)
			add(stackop.RollBy(depth, 1+random.IntN(depth-1)))
		}
	}
	for top := maxHeight + 1 - random.IntN(4); height > top; {
		add(stackop.Op{Operator: stackop.Pop})
	}
	return s
}

func TestNoBoundExceedsARandomSequence(t *testing.T) {
	random := testenv.Seeded(13)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for range scaled(1500, 10_000) {
		n := 1 + random.IntN(10)
		s := randomSequence(random, n)
		picks := s.Picks(n)
		ctx := t.Context()
		if random.IntN(20) == 0 {
			ctx = cancelled
		}
		work := int64(1) << random.IntN(14)
		got, _ := improve(ctx, n, picks, construct(trim(n, picks)), work)
		if got.LowerBound > s.Size() || !slices.Equal(got.Sequence.Picks(n), picks) {
			t.Fatalf("%s on %d inputs, with work %d: %s, bound %d", s, n, work, got.Sequence, got.LowerBound)
		}
	}
}
