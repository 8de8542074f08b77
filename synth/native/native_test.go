package native

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/ps0c/ps0c/postscript/stackop"
)

func scaled(short, full int) int {
	if testing.Short() {
		return short
	}
	return full
}

// keyOf writes a stack as a string, with a byte for each value; picksOf reads it back.
func keyOf(picks []int) string {
	key := make([]byte, len(picks))
	for i, pick := range picks {
		key[i] = byte(pick)
	}
	return string(key)
}

func picksOf(key string) (picks []int) {
	for _, pick := range []byte(key) {
		picks = append(picks, int(pick))
	}
	return picks
}

// everyShuffle yields each list of m picks from n inputs.
func everyShuffle(n, m int, visit func(picks []int)) {
	if m == 0 {
		visit(nil)
		return
	}
	everyShuffle(n, m-1, func(picks []int) {
		for pick := range n {
			visit(append(slices.Clone(picks), pick))
		}
	})
}

func mustShuffle(t testing.TB, n int, picks []int, options Options) Result {
	t.Helper()
	result, err := Shuffle(context.Background(), n, picks, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// leastSizes finds the size of every stack within reach, by trying every sequence.
func leastSizes(n, limit int) map[string]int {
	sizes := map[string]int{}
	var visit func(stack []int, size int)
	visit = func(stack []int, size int) {
		key := keyOf(stack)
		if old, seen := sizes[key]; size > limit || seen && old <= size {
			return
		}
		sizes[key] = size
		ops := stackop.Sequence{{Operator: stackop.Pop}, {Operator: stackop.Dup}, {Operator: stackop.Exch}}
		for k := 1; k <= len(stack) && size+2 <= limit; k++ {
			ops = append(ops, stackop.Op{Operator: stackop.Index, N: k - 1}, stackop.Op{Operator: stackop.Copy, N: k})
			for j := 1; j < k && size+3 <= limit; j++ {
				ops = append(ops, stackop.Op{Operator: stackop.Roll, N: k, J: j})
			}
		}
		for _, op := range ops {
			if depth, _ := op.Effect(); depth <= len(stack) {
				visit(stackop.Apply(op, slices.Clone(stack)), size+op.Size())
			}
		}
	}
	visit(stackop.Identity(n), 0)
	return sizes
}

func TestProofsAgreeWithPlainEnumeration(t *testing.T) {
	const limit = 8
	for n := 1; n <= 4; n++ {
		least := leastSizes(n, limit)
		for m := range scaled(5, 6) {
			everyShuffle(n, m, func(picks []int) {
				got := mustShuffle(t, n, picks, Options{})
				want, inReach := least[keyOf(picks)]
				if size := got.Sequence.Size(); !got.Optimal() || inReach && size != want || !inReach && size <= limit {
					t.Errorf("%d inputs to %v: %s (bound %d); enumeration gives %d, %v", n, picks, got.Sequence, got.LowerBound, want, inReach)
				}
			})
		}
	}
}

func TestProvesSixOutputsAndPermutationsOfFive(t *testing.T) {
	seen := 0
	check := func(n int, picks []int) {
		if seen++; seen%scaled(37, 1) != 0 {
			return
		}
		if got := mustShuffle(t, n, picks, Options{}); !got.Optimal() {
			t.Errorf("%v: %s is not proved; bound %d", picks, got.Sequence, got.LowerBound)
		}
	}
	everyShuffle(4, 6, func(picks []int) { check(4, picks) })
	everyShuffle(5, 5, func(picks []int) {
		if slices.Equal(slices.Sorted(slices.Values(picks)), stackop.Identity(5)) {
			check(5, picks)
		}
	})
}

func TestLargeShufflesTakeThreeTokensAValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range scaled(60, 300) {
		n := 1 + random.IntN(40)
		picks := make([]int, random.IntN(40))
		for i := range picks {
			picks[i] = random.IntN(n)
		}
		got := mustShuffle(t, n, picks, Options{Effort: 0.001})
		if got.Sequence.Size() > 3*(n+len(picks)) {
			t.Errorf("%d inputs to %v: size %d", n, picks, got.Sequence.Size())
		}
	}
}

func TestEveryWayToConstructIsRight(t *testing.T) {
	for n := range 6 {
		for m := range 6 {
			everyShuffle(n, m, func(picks []int) {
				for _, s := range []stackop.Sequence{fetching(n, picks, false), fetching(n, picks, true), sorting(n, picks)} {
					if !slices.Equal(s.Picks(n), picks) {
						t.Fatalf("%d inputs to %v: %s", n, picks, s)
					}
				}
			})
		}
	}
}

func TestShortenKeepsWhatItCannotBeat(t *testing.T) {
	s := stackop.Sequence{{Operator: stackop.Exch}, {Operator: stackop.Roll, N: 3, J: 2}}
	if got, err := Shorten(context.Background(), s, Options{}); err != nil || !slices.Equal(got.Sequence, s) {
		t.Errorf("got %s, %v", got.Sequence, err)
	}
	if _, err := Shorten(context.Background(), stackop.Sequence{{Operator: stackop.Roll, N: 1 << 30, J: 1}}, Options{}); err == nil {
		t.Error("a roll of a billion values was accepted")
	}
}

func BenchmarkFourInputsSixOutputs(b *testing.B) {
	for b.Loop() {
		everyShuffle(4, 6, func(picks []int) { mustShuffle(b, 4, picks, Options{}) })
	}
	b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N)/4096, "ms/spec")
}

// BenchmarkPermutations takes a new random permutation each round, at default effort.
func BenchmarkPermutations(b *testing.B) {
	for _, n := range []int{8, 10, 12, 20} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			random := rand.New(rand.NewPCG(17, 3))
			var seconds []float64
			var size, bound, proved float64
			for b.Loop() {
				start := time.Now()
				got := mustShuffle(b, n, random.Perm(n), Options{})
				seconds = append(seconds, time.Since(start).Seconds())
				size, bound = size+float64(got.Sequence.Size()), bound+float64(got.LowerBound)
				if got.Optimal() {
					proved++
				}
			}
			slices.Sort(seconds)
			b.ReportMetric(seconds[b.N/2], "median-s")
			b.ReportMetric(seconds[b.N-1], "worst-s")
			b.ReportMetric(size/float64(b.N), "tokens")
			b.ReportMetric(bound/float64(b.N), "bound")
			b.ReportMetric(proved, "proved")
		})
	}
}
