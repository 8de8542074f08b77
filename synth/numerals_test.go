package synth_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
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

func specWithWords(t *testing.T, text string) *spec.Spec {
	t.Helper()
	s, err := spec.ParseSpan(source.New("spec", text).Whole(), spec.Options{Library: numerals.Library()})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return s
}

func TestFormulasTakeTheFewestWords(t *testing.T) {
	for text, want := range map[string]string{
		"n -- n*n":                       "copy mul",
		"n -- n^2":                       "copy mul",
		"n -- n^3":                       "3 pow",
		"n -- n^1":                       "",
		"n -- 1 + n":                     "succ",
		"n -- 0 == n - 1":                "pred iszero",
		"a b -- b - a":                   "swap sub",
		"a b -- b < a":                   "gt",
		"a b -- a/b, mod(a, b)":          "divmod",
		"c a b -- if(c, a, b)":           "if",
		"a b -- (not a) != b":            "swap not xor",
		"x lo hi -- max(lo, min(x, hi))": "rot min max",
	} {
		result, err := synth.Synthesize(t.Context(), specWithWords(t, text), synth.Options{})
		got, _ := ps0.Printer{Words: true}.Code(result.Program)
		if err != nil || got != want || !result.Optimal() || result.Size() != int64(len(strings.Fields(want))) {
			t.Errorf("%s: %s (%s), %v; want %s", text, got, result.Summary(), err, want)
		}
	}
}

// A sum is a random formula, and its value. A boolean is 0 or 1.
type sum struct {
	text  string
	value *big.Int
}

type summer struct {
	*rand.Rand
	inputs []sum
}

func truth(b bool) *big.Int { return big.NewInt(map[bool]int64{true: 1}[b]) }

func (r summer) number(depth int) sum {
	if n := r.Int64N(4); depth == 0 && r.IntN(4) == 0 {
		return sum{fmt.Sprint(n), big.NewInt(n)}
	} else if depth == 0 {
		return r.inputs[r.IntN(len(r.inputs))]
	}
	a, b, z := r.number(depth-1), r.number(r.IntN(depth)), new(big.Int)
	least, most := a.value, b.value
	if least.Cmp(most) > 0 {
		least, most = most, least
	}
	quotient, remainder := new(big.Int), new(big.Int).Set(a.value)
	if b.value.Sign() > 0 {
		quotient.QuoRem(a.value, b.value, remainder)
	}
	both := func(format string, value *big.Int) sum { return sum{fmt.Sprintf(format, a.text, b.text), value} }
	switch r.IntN(10) {
	case 0:
		return both("(%s + %s)", z.Add(a.value, b.value))
	case 1:
		return both("(%s - %s)", z.Sub(most, b.value))
	case 2:
		return both("(%s / %s)", quotient)
	case 3:
		return both("mod(%s, %s)", remainder)
	case 4:
		return both("min(%s, %s)", least)
	case 5:
		return both("max(%s, %s)", most)
	case 6:
		return both("gcd(%s, %s)", z.GCD(nil, nil, a.value, b.value))
	case 7:
		c := r.boolean(depth - 1)
		return both("if("+c.text+", %s, %s)", []*big.Int{b.value, a.value}[c.value.Int64()])
	case 8:
		if n := r.Int64N(4); a.value.Int64() < 7 {
			return sum{fmt.Sprintf("(%s^%d)", a.text, n), z.Exp(a.value, big.NewInt(n), nil)}
		}
	}
	if z.Mul(a.value, b.value).Int64() > 500 { // numerals are unary
		return a
	}
	return both("(%s * %s)", z)
}

func (r summer) boolean(depth int) sum {
	if depth == 0 || r.IntN(2) == 0 {
		a, b, i := r.number(depth), r.number(0), r.IntN(6)
		c := a.value.Cmp(b.value)
		return sum{fmt.Sprintf("(%s %s %s)", a.text, strings.Fields("< <= > >= == !=")[i], b.text), truth([]bool{c < 0, c <= 0, c > 0, c >= 0, c == 0, c != 0}[i])}
	}
	a, b, i := r.boolean(depth-1), r.boolean(0), r.IntN(5)
	p, q := a.value.Sign() > 0, b.value.Sign() > 0
	return sum{fmt.Sprintf("(%s %s %s)", a.text, []string{"and", "or", "==", "!=", "and not"}[i], b.text), truth([]bool{p && q, p || q, p == q, p != q, p && !q}[i])}
}

func TestFormulasOnNumeralsAgreeWithMathBig(t *testing.T) {
	random := testenv.Seeded(16)
	for range 300 {
		r := summer{Rand: random}
		var names []string
		var stack ps0.Stack
		for i := range 1 + r.IntN(1+r.IntN(12)) {
			input := sum{fmt.Sprint("x", i), big.NewInt(r.Int64N(7))}
			r.inputs, names, stack = append(r.inputs, input), append(names, input.text), append(stack, numerals.Nat(input.value))
		}
		outputs := []sum{r.boolean(r.IntN(3)), r.number(r.IntN(4)), r.number(r.IntN(3))}[:1+r.IntN(3)]
		var texts []string
		for _, output := range outputs {
			texts = append(texts, output.text)
		}
		s := specWithWords(t, strings.Join(names, " ")+" -- "+strings.Join(texts, ", "))
		result, err := synth.Synthesize(t.Context(), s, synth.Options{Effort: 0.001})
		if err != nil || result.LowerBound > result.Size() {
			t.Fatalf("%s: %s, %v", s, result.Summary(), err)
		}
		end, err := ps0.Run(t.Context(), stack, result.Program, ps0.Limits{})
		if err != nil || len(end.Stack) != len(outputs) {
			t.Fatalf("%s leaves %d values, %v", s, len(end.Stack), err)
		}
		if got, err := numerals.DecodeBool(t.Context(), end.Stack[0], ps0.Limits{}); err != nil || got != (outputs[0].value.Sign() > 0) {
			t.Errorf("%s on %v: the first is %t, %v", s, r.inputs, got, err)
		}
		for i, want := range outputs[1:] {
			if got, err := numerals.DecodeNat(t.Context(), end.Stack[i+1], ps0.Limits{}); err != nil || got != want.value.Uint64() {
				t.Errorf("%s on %v: %s is %d, %v; want %d", s, r.inputs, want.text, got, err, want.value)
			}
		}
	}
}

// TestNoFewerWordsWillDo holds the proofs to a plain search, on every stack that four words can make.
func TestNoFewerWordsWillDo(t *testing.T) {
	moves := [][]int{{1}, {1, 0, 0}, {2, 1, 0}} // how many are taken, and which are left
	for _, name := range numerals.Library().Names() {
		if s, _ := spec.Of(numerals.Library().Lookup(name), spec.Options{}); s != nil {
			if picks, ok := s.Shuffle(); ok {
				moves = append(moves, append([]int{len(s.Inputs)}, picks...))
			}
		}
	}
	seen, level, tried := map[string]bool{}, [][]string{{"a", "b", "c"}}, 0
	for words := 0; words <= 4; words++ {
		var next [][]string
		for _, stack := range level {
			text, n := strings.Join(stack, ", "), len(stack)
			if seen[text] {
				continue
			}
			if seen[text] = true; strings.Contains(text, "-") && n <= 5 {
				tried++
				result, err := synth.Synthesize(t.Context(), specWithWords(t, "a b c -- "+text), synth.Options{})
				if err != nil || result.Size() > int64(words) {
					t.Fatalf("%s: %s, %v; %d words will do", text, result.Summary(), err, words)
				}
			}
			for _, m := range moves {
				if base := n - m[0]; base >= 0 {
					after := slices.Clone(stack[:base])
					for _, i := range m[1:] {
						after = append(after, stack[base+i])
					}
					next = append(next, after)
				}
			}
			if n >= 2 {
				next = append(next, append(slices.Clone(stack[:n-2]), "("+stack[n-2]+" - "+stack[n-1]+")"))
			}
		}
		level = next
	}
	if t.Logf("%d specs", tried); tried < 500 {
		t.Error("too few")
	}
}

func TestStatedTreesAreBuiltExactly(t *testing.T) {
	r := testenv.Seeded(17)
	var tree func(depth int) string
	tree = func(depth int) string {
		switch {
		case depth == 0:
			return []string{"a", "b", "a", "pop", "nop", "not"}[r.IntN(6)]
		case r.IntN(4) == 0:
			return "push(" + tree(depth-1) + ")"
		}
		return "pair(" + tree(r.IntN(depth)) + ", " + tree(depth-1) + ")"
	}
	for range 100 {
		s := specWithWords(t, "a b -- {"+tree(1+r.IntN(3))+"} "+tree(1+r.IntN(2))+[]string{"", " | a {" + tree(2) + "}"}[r.IntN(2)])
		result, err := synth.Synthesize(t.Context(), s, synth.Options{Effort: 0.001})
		if err != nil {
			t.Fatalf("%s: %v", s, err)
		}
		end, err := ps0.Run(t.Context(), s.Stack(), result.Program, ps0.Limits{})
		for _, want := range []*spec.Spec{s, specWithWords(t, s.String()), specWithWords(t, s.Expanded().String())} {
			if err != nil || !want.MetExactlyBy(end.Stack, end.Rest) {
				t.Errorf("%s, read as %s: got %v, %v", s, want, end.Stack, err)
			}
		}
	}
}
