package search

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// SpecKinds are the kinds of spec that the beams are fitted and measured on. New may return nil.
var SpecKinds = []struct {
	Name string
	New  func(testing.TB, *rand.Rand) *spec.Spec
}{
	{"shuffles", randomShuffle},
	{"permutations", randomPermutation},
	{"quotations", randomQuotations},
	{"effects", randomEffect},
}

func randomShuffle(_ testing.TB, random *rand.Rand) *spec.Spec {
	inputs, picks := 3+random.IntN(4), make([]int, 3+random.IntN(4))
	for i := range picks {
		picks[i] = random.IntN(inputs)
	}
	return spec.NewShuffle(inputs, picks)
}

func randomPermutation(_ testing.TB, random *rand.Rand) *spec.Spec {
	n := 5 + random.IntN(3)
	return spec.NewShuffle(n, random.Perm(n))
}

// randomQuotations returns a spec that builds values, and one time in three runs some.
func randomQuotations(t testing.TB, random *rand.Rand) *spec.Spec {
	inputs := []string{"a", "b", "c", "d"}[:2+random.IntN(3)]
	var terms func(depth int) string
	terms = func(depth int) string {
		text := make([]string, 1+random.IntN(3-min(depth, 1)))
		for i := range text {
			if text[i] = inputs[random.IntN(len(inputs))]; depth < 2 && random.IntN(2+depth) == 0 {
				text[i] = "{" + terms(depth+1) + "}"
			}
		}
		return strings.Join(text, " ")
	}
	text := strings.Join(inputs, " ") + " -- " + terms(0)
	if random.IntN(3) == 0 {
		text += " | " + inputs[random.IntN(len(inputs))] + " " + terms(1)
	}
	s, err := spec.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func randomEffect(t testing.TB, random *rand.Rand) *spec.Spec {
	s, err := spec.Effect(t.Context(), testenv.RandomCode(random, 12+random.IntN(10)), ps0.Limits{Steps: 100})
	if err != nil {
		return nil
	}
	return s
}

// RandomSpecs returns n different specs that can be searched and are not in seen, and adds them to it.
func RandomSpecs(t testing.TB, random *rand.Rand, n int, draw func(testing.TB, *rand.Rand) *spec.Spec, seen map[string]bool) (specs []*spec.Spec) {
	for len(specs) < n {
		if s := draw(t, random); s != nil && !seen[s.String()] && problemOf(s) != nil {
			specs, seen[s.String()] = append(specs, s), true
		}
	}
	return specs
}

func problemOf(s *spec.Spec) *Problem { return NewProblem(s.Stack(), s.Outputs, s.Rest, 0) }

// TrainingSpecs returns n specs of each kind, none of which is in a table that the
// search is graded by. It also returns the texts of both, for a measurement to avoid.
func TrainingSpecs(t testing.TB, n int) (specs []*spec.Spec, seen map[string]bool) {
	seen = map[string]bool{}
	for _, table := range []string{"shortest.tsv", "best-known.tsv", "combinators.tsv"} {
		for _, c := range testenv.Cases(t, table) {
			s, err := spec.Parse(c.Spec)
			if err != nil {
				t.Fatal(err)
			}
			seen[s.String()] = true
		}
	}
	random := testenv.Seeded(21)
	for _, kind := range SpecKinds {
		specs = append(specs, RandomSpecs(t, random, n, kind.New, seen)...)
	}
	return specs, seen
}

// SpecsPerKind is how many specs of each kind the weights are fitted on.
const SpecsPerKind = 60
