package symbolic

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

var scale = flag.Int("scale", 1, "multiply the number of random cases")

// mustRunRight really runs code on small inputs of the sorts that a verdict has.
func mustRunRight(t *testing.T, s *spec.Spec, code ps0.Code, v Verdict, text string) {
	t.Helper()
	m, _ := newMachine(t.Context(), s, spec.Options{Limits: quick})
	for i, name := range v.Inputs {
		m.sorts[name] = v.Sorts[i]
	}
	runs := tester{machine: m, code: code, inputSorts: v.Sorts, passed: map[string]bool{}}
	for tuple := range smallestFirst(v.Sorts, 28) {
		if wrong := runs.try(tuple); wrong != nil {
			t.Fatalf("%s is proved of %s, but %v", s, text, wrong)
		}
	}
}

// proved reports whether a spec is proved, without the tests that would follow if it is not.
func proved(t *testing.T, s *spec.Spec, code ps0.Code) (Verdict, bool) {
	m, err := newMachine(t.Context(), s, spec.Options{Limits: quick})
	if err != nil {
		t.Fatal(err)
	}
	v, _ := m.prove(code)
	return v, v.Outcome == Proved
}

func TestEachLawHoldsInRealRuns(t *testing.T) {
	for _, sameSize := range laws() {
		for _, l := range sameSize {
			if l.name == "times" {
				continue
			}
			code := ps0.Code{l.term}
			s, err := Effect(t.Context(), code, quick)
			if err != nil {
				t.Fatal(l.name, err)
			}
			v, ok := proved(t, s, code)
			if !ok {
				t.Errorf("%s: %s", l.name, v.Why)
			}
			mustRunRight(t, s, code, v, l.name)
		}
	}
}

var words = strings.Fields(`copy swap pop over rot tuck nip 2dup 0 1 2 3 add sub mul div mod pow gcd min max succ pred
	divmod lt le eq ne ge gt iszero even not and or xor if true false exec`)

func randomCode(r *rand.Rand, length int) (text []string) {
	for range length {
		switch body := func() string { return "{ " + strings.Join(randomCode(r, r.IntN(length)), " ") + " } " }; r.IntN(16) {
		case 0:
			text = append(text, "2dup lt "+body()+body()+"execif")
		case 1:
			text = append(text, body()+[]string{"dip", "keep", "2 swap times"}[r.IntN(3)])
		default:
			text = append(text, words[r.IntN(len(words))])
		}
	}
	return text
}

// mutate changes, drops or adds one word.
func mutate(r *rand.Rand, text string) string {
	list := strings.Fields(text)
	i := r.IntN(len(list))
	if word := words[r.IntN(len(words))]; slices.Contains(words, list[i]) {
		list[i] = []string{word, word, "", list[i] + " " + word}[r.IntN(4)]
	}
	return strings.Join(list, " ")
}

func TestProvedProgramsRunRight(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var effects, mutants, provedMutants int
	for range 600 * *scale {
		text := strings.Join(randomCode(r, 1+r.IntN(5)), " ")
		_, code := parse(t, "a -- a", text)
		s, err := Effect(t.Context(), code, quick)
		if err != nil || !s.Computes() {
			continue
		}
		effects++
		for i, variant := range []string{text, mutate(r, text), mutate(r, text), mutate(r, text), mutate(r, text)} {
			_, code := parse(t, "a -- a", variant)
			v, ok := proved(t, s, code)
			if ok {
				mustRunRight(t, s, code, v, variant)
			} else if i == 0 {
				t.Errorf("%s is the effect of %s, and not proved: %s", s, text, v.Why)
			}
			if variant != text {
				if mutants++; ok {
					provedMutants++
				}
			}
		}
	}
	if t.Logf("%d effects; %d of %d mutants proved", effects, provedMutants, mutants); provedMutants == 0 {
		t.Error("no mutant is proved, so the test shows little")
	}
}

func TestProvedLoopsRunRight(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, c := range provedLoops {
		for range 100 * *scale {
			text := mutate(r, c[1])
			s, code := parse(t, c[0], text)
			if v, ok := proved(t, s, code); ok && text != c[1] {
				mustRunRight(t, s, code, v, text)
			}
		}
	}
}

func randomFormula(r *rand.Rand, g *formula.Graph, depth int) *formula.Expr {
	part := func() *formula.Expr { return randomFormula(r, g, depth-1) }
	pick := func(names string) string { list := strings.Fields(names); return list[r.IntN(len(list))] }
	switch n := r.IntN(12); {
	case (depth == 0 || n < 2) && n%3 == 0:
		return g.Constant(pick("0 1 2 3"))
	case depth == 0 || n < 2:
		return g.Input(pick("a b"))
	case n == 2:
		return g.Call("if", g.Call(pick("lt le gt ge eq ne"), part(), part()), part(), part())
	case n == 3:
		return g.Call("if", g.Call(pick("even iszero"), part()), g.Call(pick("succ pred"), part()), part())
	}
	return g.Call(pick("add add sub sub mul div mod pow gcd min max"), part(), part())
}

// Formulas that agree on a few values are either equal, or the ones most likely to fool a prover.
func TestProvedEquationsHold(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	var g formula.Graph
	at := func(a, b int64, roots ...*formula.Expr) []*big.Int {
		return evaluate(roots, map[string]*big.Int{"a": big.NewInt(a), "b": big.NewInt(b)})
	}
	similar := map[string][]*formula.Expr{}
	var holding, proofs, wrong int
	for range 2000 * *scale {
		e := randomFormula(r, &g, 1+r.IntN(3))
		key := fmt.Sprint(at(3, 2, e), at(2, 5, e))
		similar[key] = append(similar[key], e)
		other := similar[key][r.IntN(len(similar[key]))]
		if other == e {
			continue
		}
		holds := true
		for i := int64(0); i < 64 && holds; i++ {
			v := at(i/8, i%8, e, other)
			holds = v[0] == nil || v[1] == nil || v[0].Cmp(v[1]) == 0
		}
		m := machine{ctx: t.Context(), work: maxWork >> 8}
		switch ok := m.proves(claim{got: e, wanted: other}); {
		case ok && !holds:
			t.Fatalf("proved that %s is %s", e, other)
		case ok:
			proofs++
			holding++
		case holds:
			holding++
		default:
			wrong++
		}
	}
	if t.Logf("proved %d of %d that hold on small values, and none of %d that do not", proofs, holding, wrong); 2*proofs < holding {
		t.Error("too few are proved")
	}
}
