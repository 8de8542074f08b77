package native

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/postscript/stackop"
)

// tallest is about the most outputs that the random tests ask for.
const tallest = 15

// Every stack within reach is a goal, however tall. The search starts with
// no good answer in hand, so it must find each size itself, and prove it.
func TestSearchAgreesWithTheUnprunedOne(t *testing.T) {
	padding := slices.Repeat(stackop.Sequence{stackop.Fetch(0), {Operator: stackop.Pop}}, 5)
	for n := 1; n <= 6; n++ {
		for key, least := range leastSizes(n, scaled(6, 7)) {
			picks := picksOf(key)
			if len(picks) > 2*tallest {
				continue
			}
			got, _ := shortest(t.Context(), n, picks, padding, budget{defaultWork, defaultMemory})
			if got.LowerBound != least || got.Sequence.Size() != least || !slices.Equal(got.Sequence.Picks(n), picks) {
				t.Fatalf("%d inputs to %v: %s, bound %d; enumeration gives %d", n, picks, got.Sequence, got.LowerBound, least)
			}
		}
	}
}

// Along any sequence, no op is pruned that leaves room for the rest, unless another does the same for no more.
func TestNoStepOfARandomSequenceIsPruned(t *testing.T) {
	random := testenv.Seeded(17)
	for range scaled(30_000, 500_000) {
		n := 1 + random.IntN(10)
		ops := randomSequence(random, n)
		var s search
		s.goal, s.start = newGoal(n, ops.Picks(n))
		from, left := s.start, ops.Size()
		for _, op := range ops {
			to := stack(stackop.Apply(op, slices.Clone(from)))
			d, found := s.compare(from), slices.Equal(from, to)
			s.successors(from, d, left, func(other stackop.Op, next stack, _ difference) {
				found = found || slices.Equal(next, to) && other.Size() <= op.Size()
			})
			if d.bound > left || !found {
				t.Fatalf("%s on %d inputs: at %v the bound is %d with %d left; %s found: %v", ops, n, from, d.bound, left, op, found)
			}
			from, left = to, left-op.Size()
		}
	}
}

// sizesByRolling finds the least size of every permutation with exch and roll alone, by Dijkstra's algorithm.
func sizesByRolling(n int) map[string]int {
	sizes, waiting := map[string]int{}, map[int][]string{0: {keyOf(stackop.Identity(n))}}
	for size := 0; len(waiting) > 0; size++ {
		for _, key := range waiting[size] {
			if _, seen := sizes[key]; seen {
				continue
			}
			sizes[key] = size
			for bottom := range n {
				for cut := bottom + 1; cut < n; cut++ {
					next := size + stackop.RollBy(n-bottom, n-cut).Size()
					waiting[next] = append(waiting[next], key[:bottom]+key[cut:]+key[bottom:cut])
				}
			}
		}
		delete(waiting, size)
	}
	return sizes
}

func TestProvesEveryPermutation(t *testing.T) {
	n := scaled(7, 8)
	for key, rolling := range sizesByRolling(n) {
		if got := mustShuffle(t, n, picksOf(key), Options{}); !got.Optimal() || got.LowerBound > rolling {
			t.Fatalf("%v: %s, bound %d; rolls alone take %d", picksOf(key), got.Sequence, got.LowerBound, rolling)
		}
	}
}

func TestLittleMemoryOnlySlowsAProof(t *testing.T) {
	picks := []int{5, 2, 6, 0, 4, 1, 3}
	got, want := mustShuffle(t, 7, picks, Options{MaxMemory: 1}), mustShuffle(t, 7, picks, Options{})
	if !got.Optimal() || got.LowerBound != want.LowerBound {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestATimeoutEndsASearchThatCannotFinish(t *testing.T) {
	if got := mustShuffle(t, 40, testenv.Seeded(9).Perm(40), Options{Timeout: time.Millisecond}); got.Optimal() {
		t.Errorf("%s is called proved", got.Sequence)
	}
}

func TestProvesSequencesThatOvershoot(t *testing.T) {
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

// randomSequence returns some ops that n values are enough for, rich in large
// copies, and then pops that bring a tall stack down to about the tallest.
func randomSequence(random *rand.Rand, n int) (s stackop.Sequence) {
	height := n
	add := func(op stackop.Op) {
		_, growth := op.Effect()
		s, height = append(s, op), height+growth
	}
	for range 1 + random.IntN(7) {
		switch kind := random.IntN(12); {
		case kind < 3 && height <= tallest:
			add(stackop.Op{Operator: stackop.Copy, N: max(height-random.IntN(2), 1)})
		case kind == 3 || height <= 1:
			add(stackop.Fetch(0))
		case kind == 4:
			add(stackop.Fetch(random.IntN(height)))
		case kind == 5 || kind == 7:
			add(stackop.Op{Operator: stackop.Pop})
		case kind == 6 || kind > 9:
			add(stackop.Op{Operator: stackop.Exch})
		default:
			depth := 2 + random.IntN(height-1)
			add(stackop.RollBy(depth, 1+random.IntN(depth-1)))
		}
	}
	for top := tallest + 1 - random.IntN(4); height > top; {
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
		work := int64(1) << random.IntN(20)
		got, _ := improve(ctx, n, picks, construct(trim(n, picks)), budget{work, defaultMemory})
		if got.LowerBound > s.Size() || !slices.Equal(got.Sequence.Picks(n), picks) {
			t.Fatalf("%s on %d inputs, with work %d: %s, bound %d", s, n, work, got.Sequence, got.LowerBound)
		}
	}
}
