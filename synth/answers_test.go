package synth_test

import (
	"flag"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

var (
	answerSeed = flag.Uint64("answers.seed", 21, "the seed of the random programs whose effects are synthesised")
	answerRuns = flag.Int("answers.runs", 0, "how many of them, if not the usual number")
)

func TestDefaultEffortMatchesTheCombinators(t *testing.T) {
	t.Parallel()
	sy := synth.New(synth.Options{})
	for _, c := range testenv.Cases(t, "combinators.tsv") {
		if testing.Short() && c.Size > 10 {
			continue
		}
		if got := solve(t, sy, parse(t, c.Spec)); got.Size() > c.Size || c.Size <= 12 && !got.Optimal() {
			t.Errorf("%s: %s; the table has %d", c.Spec, got.Summary(), c.Size)
		}
	}
}

func TestConstructionSharesPeelsAndNests(t *testing.T) {
	sy := synth.New(synth.Options{Effort: synth.NoSearch})
	for text, most := range map[string]int64{
		"a b c -- | a {b c} {a {b c}} a {b c} {a {b c}} pop exec": 16,
		"a b -- {a b a b a b a b a b a b a b a b}":                7,
		"x y p q -- | {x} p {y} q":                                8,
		"x p q r s -- | {x} p {x} q {x} r {x} s":                  35,
		"x p q r s t u -- | {x} p {x} q {x} r {x} s {x} t {x} u":  37,
		"v w x y z p q r s t -- | {v} p {w} q {x} r {y} s {z} t":  25,
		"v w x y z p -- | {v} p {w} p {x} p {y} p {z} p":          29,
	} {
		if got := solve(t, sy, parse(t, text)); got.Size() > most {
			t.Errorf("%s: %s, want at most %d", text, got.Summary(), most)
		}
	}
}

// Some inputs are only run and some only pushed, so that every reduction has its turn.
func TestConstructionOfRandomCombinators(t *testing.T) {
	random, sy := testenv.Seeded(22), synth.New(synth.Options{Effort: synth.NoSearch})
	for range scaled(60, 400) {
		values := random.IntN(4)
		s := spec.NewShuffle(values+1+random.IntN(4), nil)
		inputs := s.Stack()
		for range 1 + random.IntN(10) {
			input := random.IntN(len(inputs))
			switch pushed := input < values && random.IntN(8) > 0; {
			case pushed && len(s.Rest) == 0:
				s.Outputs = append(s.Outputs, inputs[input])
			case pushed:
				s.Rest = append(s.Rest, ps0.Push(inputs[input]))
			default:
				s.Rest = append(s.Rest, inputs[input])
				s.Rest = append(s.Rest, testenv.RandomCode(random, random.IntN(4)/3)...)
			}
		}
		solve(t, sy, s)
	}
}

func TestNoAnswerIsFarLargerThanARandomProgram(t *testing.T) {
	t.Parallel()
	random, sy := testenv.Seeded(*answerSeed), synth.New(synth.Options{})
	runs, largest := scaled(25, 150), scaled(10, 12)
	if *answerRuns > 0 {
		runs = *answerRuns
	}
	var effects, larger int
	worst := 0.0
	for range runs {
		code := testenv.RandomCode(random, largest-random.IntN(4))
		effect, err := spec.Effect(t.Context(), code, ps0.Limits{Steps: 1000})
		if err != nil {
			continue
		}
		got := solve(t, sy, effect)
		ratio := float64(got.Size()) / float64(code.Size())
		if effects, worst = effects+1, max(worst, ratio); ratio > 1 {
			larger++
		}
		if ratio > 1.5 {
			t.Errorf("%.300s, the effect of %s: %s", effect, code, got.Summary())
		}
	}
	t.Logf("of %d answers, %d are larger than their source; the worst is %.2f times as large", effects, larger, worst)
}

func TestDetoursShortenRandomPermutations(t *testing.T) {
	t.Parallel()
	random, sy := testenv.Seeded(23), synth.New(synth.Options{Effort: 0.02})
	const runs = 4
	for _, c := range []struct{ values, mean int }{{8, 42}, {12, 72}, {20, 132}} {
		total := 0
		for range runs {
			total += int(solve(t, sy, spec.NewShuffle(c.values, random.Perm(c.values))).Size())
		}
		if total > runs*c.mean {
			t.Errorf("permutations of %d have a mean size of %d, want at most %d", c.values, total/runs, c.mean)
		}
	}
}
