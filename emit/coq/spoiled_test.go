package coq_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/emit/coq"
	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

func proveText(t *testing.T, effect, code string) (string, error) {
	t.Helper()
	s, err := spec.Parse("f: " + effect)
	if err != nil {
		t.Fatal(err)
	}
	program, err := ps0.Parse(source.New("test", code), ps0.ParseOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return coq.Prove(t.Context(), []coq.Claim{{Spec: s, Code: program.Main}}, ps0.Limits{})
}

var statement = regexp.MustCompile(`(?s)Theorem f_correct .*?\nProof\.`)

// Each spoiled program comes with the true proof of what it does, and is put under the theorem
// of the good one. Its run and its witnesses are right, so only the statement can refuse it.
func TestCoqRefusesASpoiledProgramUnderEachFormOfTheorem(t *testing.T) {
	for _, c := range []struct {
		name, effect, code, spoiledEffect, spoiledCode string
		alike                                          int
	}{
		{"exact value", "a b -- b a", "swap", "a b -- a b", "swap swap", 0},
		{"exact rest", "a b -- | b", "swap pop exec", "a b -- | a", "pop exec", 0},
		{"alike value", "a b c -- {a b c}", "cons cons", "a b c -- {a c b}", "swap cons cons", 1},
		{"alike inside braces", "a b c -- {{a b c}}", "cons cons quote", "a b c -- {{a c b}}", "swap cons cons quote", 1},
		{"alike but for braces", "a b c -- {a b c}", "cons cons", "a b c -- {a b {c}}", "quote cons cons", 1},
		{"alike rest", "a b c -- | a b c", "cons cons exec", "a b c -- | a c b", "swap cons cons exec", 1},
		{"the second of two alike", "a b c -- {a b c} | a b c", "cons cons copy exec", "a b c -- {a b c} | a b c pop", "cons cons copy {pop} cons exec", 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			if testing.Short() && c.alike == 0 {
				t.Skip("coqc is slow to start")
			}
			good, err := proveText(t, c.effect, c.code)
			spoiled, spoiledErr := proveText(t, c.spoiledEffect, c.spoiledCode)
			if err != nil || spoiledErr != nil {
				t.Fatal(err, spoiledErr)
			}
			theorem := statement.FindString(good)
			if strings.Count(theorem, "alike") != c.alike || strings.Count(statement.FindString(spoiled), "alike") != c.alike {
				t.Fatalf("not the form that is meant:\n%s\n%s", theorem, statement.FindString(spoiled))
			}
			// The good theorem goes first, in the same run of coqc, to show that it is accepted.
			both := good + "Module Spoiled.\n" + statement.ReplaceAllLiteralString(spoiled[strings.Index(spoiled, "Definition f "):], theorem) + "End Spoiled.\n"
			said, err := testenv.Coq(t, both)
			refused := strings.Contains(said, "Unable to unify") || strings.Contains(said, "incomplete proof")
			if err == nil || !refused || strings.Count(said, testenv.CoqClosed) != 1 {
				t.Errorf("coqc said %v\n%s", err, said)
			}
		})
	}
}

// Each shape gives a spec and code of any size. Coq checks the first size, and the second is refused.
func TestAFileIsOneThatCoqChecks(t *testing.T) {
	r := strings.Repeat
	for name, c := range map[string]struct {
		most, tooMany int
		shape         func(n int) (effect, code string)
	}{
		"braces":        {5000, 5001, func(n int) (_, _ string) { return "--", r("{", n) + "pop" + r("}", n) + " pop" }},
		"a deep result": {5000, 5001, func(n int) (_, _ string) { return "-- " + r("{", n+1) + "pop" + r("}", n+1), "{pop} " + r("quote ", n) }},
		"a deep rest": {4999, 5001, func(n int) (_, _ string) {
			return "a -- | a " + r("{", n) + "a" + r("}", n), "copy " + r("quote ", n) + "cons exec"
		}},
		"a long literal":  {9998, 9999, func(n int) (_, _ string) { return "--", "{" + r("pop ", n) + "} pop" }},
		"a deep witness":  {5000, 5001, func(n int) (_, _ string) { return "-- {" + r("pop ", n+1) + "}", r("{pop} ", n+1) + r("cons ", n) }},
		"a tall stack":    {9999, 10_000, func(n int) (_, _ string) { return "a -- a " + r("a ", n), r("copy ", n) }},
		"regrouped often": {30, 401, func(n int) (_, _ string) { return "a -- " + r("{a a a} ", n), "copy copy cons cons " + r("copy ", n-1) }},
		"inputs":          {300, 2001, func(n int) (_, _ string) { return r("_ ", n) + "--", r("pop ", n) }},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			effect, code := c.shape(c.tooMany)
			if _, err := proveText(t, effect, code); err == nil || !strings.Contains(err.Error(), "too large for Coq") {
				t.Errorf("at %d: %.200v", c.tooMany, err)
			}
			effect, code = c.shape(c.most)
			file, err := proveText(t, effect, code)
			if err != nil {
				t.Fatalf("at %d: %.200v", c.most, err)
			}
			if testing.Short() {
				return
			}
			if said, err := testenv.Coq(t, file); err != nil || said != testenv.CoqClosed {
				t.Errorf("coqc: %v\n%.200s", err, said)
			}
		})
	}
}
