package synth_test

import (
	"context"
	"errors"
	"math/bits"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

func parse(t testing.TB, text string) *spec.Spec {
	t.Helper()
	s, err := spec.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// solve synthesises a program, and checks it once more.
func solve(t testing.TB, sy *synth.Synthesizer, s *spec.Spec) synth.Result {
	t.Helper()
	result, err := sy.Synthesize(t.Context(), s)
	if err == nil {
		err = s.Check(t.Context(), result.Program, ps0.Limits{})
	}
	if err != nil {
		t.Fatalf("%.200s: %v", s, err)
	}
	return result
}

func TestDefaultEffortProvesTheShortestTable(t *testing.T) {
	t.Parallel()
	sy := synth.New(synth.Options{})
	for _, c := range append(testenv.Cases(t, "shortest.tsv"), testenv.Cases(t, "combinators.tsv")...) {
		if testing.Short() && c.Size > 10 {
			continue
		}
		if got := solve(t, sy, parse(t, c.Spec)); got.Size() != c.Size || got.LowerBound != c.Size {
			t.Errorf("%s: %s; the table has %d", c.Spec, got.Summary(), c.Size)
		}
	}
}

func TestSmallEffortMatchesTheBestKnownTable(t *testing.T) {
	t.Parallel()
	sy := synth.New(synth.Options{Effort: 0.02})
	var total, table int64
	for _, c := range testenv.Cases(t, "best-known.tsv") {
		got := solve(t, sy, parse(t, c.Spec))
		if total, table = total+got.Size(), table+c.Size; got.LowerBound > c.Size {
			t.Errorf("%s: %s; the table has %d", c.Spec, got.Summary(), c.Size)
		}
	}
	if total > table {
		t.Errorf("the total is %d, and the table's %d", total, table)
	}
}

func TestBeatsProgramsWrittenByHand(t *testing.T) {
	sy := synth.New(synth.Options{Effort: 0.1})
	for text, most := range map[string]int64{"a b c d -- b d b a": 15, "a b c -- {a {c}} {c swap cons}": 20} {
		if got := solve(t, sy, parse(t, text)); got.Size() > most {
			t.Errorf("%s: %s", text, got.Summary())
		}
	}
}

func TestConstructionOfPermutations(t *testing.T) {
	random, sy := testenv.Seeded(5), synth.New(synth.Options{Effort: synth.NoSearch})
	for _, n := range []int{1, 2, 3, 4, 5, 7, 8, 9, 16, 17, 20, 32, 100, 1000} {
		factor := 4.0
		if n >= 20 {
			factor = 3.3
		}
		for range 1 + 500/n {
			s := spec.NewShuffle(n, random.Perm(n))
			if got := solve(t, sy, s); float64(got.Size()) > factor*float64(n*bits.Len(uint(n-1))) {
				t.Fatalf("%.200s: size %d", s, got.Size())
			}
		}
	}
}

func TestConstructionOfAnySpec(t *testing.T) {
	random := testenv.Seeded(6)
	for _, without := range [][]ps0.Op{nil, {ps0.OpPush}} {
		sy := synth.New(synth.Options{Effort: synth.NoSearch, Without: without})
		for range 1000 {
			n, picks := 1+random.IntN(12), make([]int, random.IntN(30))
			for i := range picks {
				picks[i] = random.IntN(n)
			}
			solve(t, sy, spec.NewShuffle(n, picks))
		}
	}
	sy := synth.New(synth.Options{Effort: synth.NoSearch})
	for range 3000 {
		if effect, err := spec.Effect(t.Context(), testenv.RandomCode(random, 25), ps0.Limits{Steps: 100}); err == nil {
			solve(t, sy, effect)
		}
	}
	solve(t, sy, parse(t, "a -- "+strings.Repeat("{", 200_000)+"a"+strings.Repeat("}", 200_000)))
}

func TestSplittingALargeShuffle(t *testing.T) {
	t.Parallel()
	sy := synth.New(synth.Options{Effort: 0.01})
	for text, most := range map[string]int64{
		"a b c d e f g h i j k l -- c b a f e d i h g l k j": 60, // blocks
		"a b c d e f g h i j -- a b c d e f g h i j a":       25, // a group
	} {
		if got := solve(t, sy, parse(t, text)); got.Size() > most {
			t.Errorf("%s: %s", text, got.Summary())
		}
	}
	// Runs of inputs, mostly in order, with some dropped and some repeated.
	random := testenv.Seeded(16)
	for range 150 {
		n, picks := 8+random.IntN(20), []int{}
		for next := 0; next < n && len(picks) < 40; next++ {
			if random.IntN(4) == 0 {
				next = min(max(next+random.IntN(7)-4, 0), n-1)
			}
			picks = append(picks, next)
		}
		solve(t, sy, spec.NewShuffle(n, picks))
	}
}

func TestAnswerDoesNotDependOnWorkers(t *testing.T) {
	s := parse(t, "a b c d e f -- c f a a e b")
	one := solve(t, synth.New(synth.Options{Effort: 0.1, Workers: 1}), s)
	many := solve(t, synth.New(synth.Options{Effort: 0.1, Workers: 5}), s)
	if one.Program.String() != many.Program.String() || one.LowerBound != many.LowerBound {
		t.Errorf("one worker: %v; five: %v", one, many)
	}
}

func TestMemoryCapAndInterruptLeaveAnAnswer(t *testing.T) {
	s := parse(t, "a b c d -- b d b a")
	if got := solve(t, synth.New(synth.Options{Effort: 1e6, MaxMemory: 2 << 20}), s); got.Optimal() || !got.OutOfMemory {
		t.Errorf("with 2 MiB: %s", got.Summary())
	}
	ctx, cancel := context.WithCancel(t.Context())
	got, err := synth.Synthesize(ctx, s, synth.Options{Effort: 1e6, Progress: func(p synth.Progress) {
		if p.States > 100_000 {
			cancel()
		}
	}})
	if cancel(); err != nil || got.Optimal() || s.Check(t.Context(), got.Program, ps0.Limits{}) != nil {
		t.Errorf("interrupted: %v, %v", got, err)
	}
}

func TestWithoutSaysWhenNothingExists(t *testing.T) {
	_, err := synth.Synthesize(t.Context(), parse(t, "a b c -- c b a"), synth.Options{Without: []ps0.Op{ps0.OpExec, ps0.OpPush}})
	if notFound, ok := errors.AsType[*synth.NotFoundError](err); !ok || !notFound.Impossible {
		t.Errorf("got %v", err)
	}
}

func TestShortenKeepsTheEffect(t *testing.T) {
	t.Parallel()
	random, limits := testenv.Seeded(7), ps0.Limits{Steps: 10_000}
	sy := synth.New(synth.Options{Effort: 0.01})
	for range 100 {
		code := testenv.RandomCode(random, 60)
		effect, err := spec.Effect(t.Context(), code, limits)
		if err != nil {
			continue
		}
		if got, err := sy.Shorten(t.Context(), code); err != nil || got.Size() > code.Size() || effect.Check(t.Context(), got.Program, limits) != nil {
			t.Fatalf("%s became %s, %v", code, got.Program, err)
		}
	}
}

func TestShortenFileWritesOutAQuotedWord(t *testing.T) {
	text := ": w swap swap swap ; % flips\n: q ( -- {swap swap swap} ) {w} ;\n"
	got, _, err := synth.New(synth.Options{}).ShortenFile(t.Context(), source.New("f", text), numerals.Library())
	want := ": w swap ;  % size 1, proved shortest; was 3 % flips\n: q ( -- {swap swap swap} ) {swap swap swap} ;  % size 4, proved shortest; was 4\n"
	if err != nil || got != want {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestGoalFinishesFromAnyPlaceThatCanBeUndone(t *testing.T) {
	random, sy := testenv.Seeded(8), synth.New(synth.Options{Effort: 0.002})
	packings := []ps0.Code{{ps0.Swap}, {ps0.Copy}, {ps0.Quote}, {ps0.Quote, ps0.Swap, ps0.Quote, ps0.Cons}, {ps0.Push(ps0.Pop)}}
	for range 100 {
		g := sy.NewGoal(spec.NewShuffle(9, random.Perm(9)))
		for range 6 {
			if err := g.Apply(t.Context(), packings[random.IntN(len(packings))]); err != nil {
				t.Fatal(err)
			}
		}
		finish, err := g.Finish(t.Context())
		if err != nil || g.Apply(t.Context(), finish.Program) != nil || !g.Met() || g.Spec().Check(t.Context(), g.Program(), ps0.Limits{}) != nil {
			t.Fatalf("%s after %s: %v", g.Spec(), g.Program(), err)
		}
	}
}
