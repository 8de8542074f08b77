package synth

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/ps0/spec"
)

func wiringOf(t *testing.T, target Target, text string) (*Wiring, error) {
	t.Helper()
	s, err := spec.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	sy := New(Options{Effort: 0.001})
	if target == PS0 {
		result, err := sy.Synthesize(t.Context(), s)
		if err != nil {
			t.Fatal(err)
		}
		return result.Wiring(s)
	}
	code, err := sy.Code(t.Context(), target, s)
	if err != nil {
		t.Fatal(err)
	}
	return code.Wiring(target, s)
}

// follow returns what the wires alone lead to. What a box makes is named by
// its code and what enters it, unless the labels are to be trusted.
func follow(t *testing.T, w *Wiring, trustLabels bool) []string {
	t.Helper()
	stack, labels := w.Inputs, w.Inputs
	for _, stage := range w.Stages {
		var after, labelled []string
		for _, wire := range stage.Wires {
			switch labelled = append(labelled, wire.Value); {
			case wire.From != Made:
				if after = append(after, stack[wire.From]); labels[wire.From] != wire.Value {
					t.Errorf("at %s, the wire of %s becomes %s", stage.Code, labels[wire.From], wire.Value)
				}
			case trustLabels:
				after = append(after, wire.Value)
			default:
				first := slices.IndexFunc(stage.Wires, func(w Wire) bool { return w.From == Made })
				after = append(after, stage.Code+"("+strings.Join(stack[first:], ",")+")")
			}
		}
		stack, labels = after, labelled
	}
	return stack
}

func TestWiresLeadToTheOutputs(t *testing.T) {
	check := func(target Target, text string) {
		w, err := wiringOf(t, target, text)
		if err != nil {
			t.Errorf("%s in %s: %v", text, target, err)
		} else if got := follow(t, w, true); !slices.Equal(got, w.Outputs) {
			t.Errorf("%s in %s: the wires lead to %q", text, target, got)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		inputs := strings.Fields("a b c d")[:1+random.IntN(4)]
		text := strings.Join(inputs, " ") + " --"
		for range random.IntN(5) {
			text += " " + inputs[random.IntN(len(inputs))]
		}
		for _, l := range languages {
			check(l.name, text)
		}
	}
	for _, text := range []string{"x f -- | f {x}", "a b -- {b a} a", "a -- {{a}}", "f -- | f f", "_ a _ -- a"} {
		check(PS0, text)
		check(PostScript, text)
	}
}

func TestWiresOfFormulas(t *testing.T) {
	for _, c := range []struct {
		target     Target
		spec, want string
	}{
		{PostScript, "a b c -- (c-a)/b 7", "div(sub(c,a),b) 7()"},
		{Type4, "a b -- b sqrt(a-2)", "b sqrt(sub(a,2()))"},
		{Forth, "a b c -- (c-a)/b a+1", "/(-(c,a),b) 1+(a)"},
		{PS0, "a b -- {a b}", "cons(a,b)"},
		{Forth, "a c -- if(c,a+1,a)", "if 1+ then(a,c)"},
		{PS0, "a b c d -- d-a c b-3 0", "sub(d,a) c sub(b,3()) 0()"},
		{PS0, "a b -- b/a mod(b,a)", "divmod(b,a) divmod(b,a)"},
	} {
		w, err := wiringOf(t, c.target, c.spec)
		if err != nil {
			t.Errorf("%s in %s: %v", c.spec, c.target, err)
		} else if got := strings.Join(follow(t, w, false), " "); got != c.want {
			t.Errorf("%s in %s: the wires lead to %s, want %s", c.spec, c.target, got, c.want)
		}
	}
}

func TestEveryOutputOfAFormulaHasAWire(t *testing.T) {
	for _, text := range []string{
		"x lo hi -- max(lo, min(x, hi))", "a b c -- if(a<b, c+a, b*b) a", "a b -- if(a<b, 1, 0) true false 1000",
		"a b c d e f -- a*f+b e-c d a", "a b -- if(a<b, a, if(b<3, b, a+2))", "a b -- a>b a<=b",
	} {
		for _, l := range languages {
			if w, err := wiringOf(t, l.name, text); err != nil {
				t.Errorf("%s in %s: %v", text, l.name, err)
			} else if got := follow(t, w, true); len(got) != len(w.Outputs) {
				t.Errorf("%s in %s: the wires lead to %q", text, l.name, got)
			}
		}
	}
}

func TestValuesComeOutOfTheirExec(t *testing.T) {
	w, err := wiringOf(t, PS0, "a b c -- c b a")
	if err != nil {
		t.Fatal(err)
	}
	want := []Wire{{Made, "c"}, {Made, "b"}, {Made, "a"}}
	if last := w.Stages[len(w.Stages)-1]; last.Code != "exec" || last.Inner || !slices.Equal(last.Wires, want) {
		t.Errorf("the last stage is %+v", last)
	}
}

func TestWiringTooLarge(t *testing.T) {
	if _, err := wiringOf(t, PostScript, "a --"+strings.Repeat(" a", maxWires+1)); !errors.Is(err, ErrWiringTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestWiresOfRandomFormulas(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	// Neither function commutes, so only one wiring is right.
	var grow func(depth int) string
	grow = func(depth int) string {
		if depth == 0 {
			return string(rune('a' + random.IntN(4)))
		}
		return []string{"sub(", "div("}[random.IntN(2)] + grow(random.IntN(depth)) + "," + grow(depth-1) + ")"
	}
	fromForth := strings.NewReplacer("-", "sub", "/", "div")
	for range 30 {
		want := grow(3) + " " + grow(random.IntN(3))
		for _, l := range languages {
			if w, err := wiringOf(t, l.name, "a b c d -- "+want); err != nil {
				t.Errorf("%s in %s: %v", want, l.name, err)
			} else if got := fromForth.Replace(strings.Join(follow(t, w, false), " ")); got != want {
				t.Errorf("%s in %s: the wires lead to %s", want, l.name, got)
			}
		}
	}
}
