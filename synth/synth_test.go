package synth_test

import (
	"context"
	"errors"
	"math/bits"
	"slices"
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

// scaled returns the size of a test, which is smaller under -short.
func scaled(short, full int) int {
	if testing.Short() {
		return short
	}
	return full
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
	for _, c := range testenv.Cases(t, "shortest.tsv") {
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
	for i, c := range testenv.Cases(t, "best-known.tsv") {
		if i%scaled(11, 1) != 0 {
			continue
		}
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
		for range scaled(60, 250) {
			n, picks := 1+random.IntN(12), make([]int, random.IntN(30))
			for i := range picks {
				picks[i] = random.IntN(n)
			}
			solve(t, sy, spec.NewShuffle(n, picks))
		}
	}
	sy := synth.New(synth.Options{Effort: synth.NoSearch})
	for range scaled(300, 1000) {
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
	for range scaled(8, 50) {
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
	s, effort := parse(t, "a b c d e f -- c f a a e b"), float64(scaled(3, 10))/100
	one := solve(t, synth.New(synth.Options{Effort: effort, Workers: 1}), s)
	many := solve(t, synth.New(synth.Options{Effort: effort, Workers: 5}), s)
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

// A pass that is cut short, for whatever reason, has proved nothing.
func TestLowerBoundHoldsWhenTheSearchIsCutShort(t *testing.T) {
	t.Parallel()
	random := testenv.Seeded(13)
	var cases []testenv.Case
	for _, c := range testenv.Cases(t, "shortest.tsv") {
		if c.Size <= 9 {
			cases = append(cases, c)
		}
	}
	for i := range scaled(900, 1500) {
		c, states := cases[random.IntN(len(cases))], int64(1)<<(4+random.IntN(10))
		ctx, cancel := context.WithCancel(t.Context())
		options := []synth.Options{
			{Effort: float64(states) / 4e6},
			{Effort: 0.003, MaxMemory: 64 * states},
			{Progress: func(p synth.Progress) {
				if p.States > states {
					cancel()
				}
			}},
		}[i%3]
		got, err := synth.Synthesize(ctx, parse(t, c.Spec), options)
		if cancel(); err != nil || got.LowerBound > c.Size {
			t.Fatalf("%s with %+v: %s, %v; the table has %d", c.Spec, options, got.Summary(), err, c.Size)
		}
	}
}

func TestNoLowerBoundExceedsARandomProgram(t *testing.T) {
	t.Parallel()
	random := testenv.Seeded(14)
	for range scaled(400, 1500) {
		// The tallest stacks are too large to search whole.
		code, s := testenv.RandomCode(random, 1+random.IntN(12)), spec.NewShuffle(1<<random.IntN(8), nil)
		end, err := ps0.Run(t.Context(), s.Stack(), code, ps0.Limits{Steps: 200})
		if err != nil {
			continue
		}
		s.Outputs, s.Rest = end.Stack, end.Rest
		effort := float64(int(1)<<random.IntN(12)) / 1e6
		if got := solve(t, synth.New(synth.Options{Effort: effort}), s); got.LowerBound > code.Size() {
			t.Fatalf("%s on %d inputs, with effort %g: %s", code, len(s.Inputs), effort, got.Summary())
		}
	}
}

func TestLowerBoundHoldsForWhatIsTooLargeToSearch(t *testing.T) {
	sy := synth.New(synth.Options{Effort: 0.001})
	// The value to copy is far below those that change.
	solve(t, sy, parse(t, "a b c d e f g h i j k l m n o p -- a b c d e f g h i j k l m n o p a"))

	large := "{" + strings.Repeat("swap ", 200) + "}"
	s := parse(t, "-- "+large+" "+large)
	g := sy.NewGoal(s)
	if err := g.Apply(t.Context(), ps0.Code{ps0.Push(s.Outputs[0])}); err != nil {
		t.Fatal(err)
	}
	if got, err := g.Finish(t.Context()); err != nil || got.LowerBound > 1 {
		t.Errorf("copy would finish; got %s, %v", got.Summary(), err)
	}
}

func TestFindingNothingIsNoProofThatNothingExists(t *testing.T) {
	// This does without swap, and construction does not.
	code := slices.Repeat(ps0.Code{ps0.Quote, ps0.Cons, ps0.Copy, ps0.Cons}, 3)
	s, err := spec.Effect(t.Context(), code, ps0.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	for effort := 1e-5; effort < 0.01; effort *= 2 {
		_, err := synth.Synthesize(t.Context(), s, synth.Options{Effort: effort, Without: []ps0.Op{ps0.OpSwap}})
		if notFound, ok := errors.AsType[*synth.NotFoundError](err); ok && notFound.Impossible {
			t.Errorf("%s with effort %g: %v", s, effort, err)
		}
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
	for range scaled(20, 100) {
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
	for range scaled(20, 100) {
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
