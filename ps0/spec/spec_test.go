package spec_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// moreForms are spellings beside those of spec-forms.tsv, in its format.
var moreForms = [][]string{
	{"rot ( a b c — b c a )", "a b c -- b c a"},
	{"x y --> y", "a b -- b"},
	{"- -- -", "--"},
	{"a b - b a % a hyphen", "a b -- b a"},
	{"a -- a -- a", "error: a second arrow"},
	{"a -- swap", "error: write {swap} for the value"},
	{"_ -- _", "error: _ is an input that is dropped"},
	{"a ... -- a", "error: bottom of the stack"},
	{"a -- | pop pop", "error: pop needs a value"},
	{"swap: a -- a", "error: cannot name another effect"},
}

func TestForms(t *testing.T) {
	for _, row := range slices.Concat(testenv.Table(t, "spec-forms.tsv"), testenv.Table(t, "more-spec-forms.tsv"), moreForms) {
		s, err := spec.Parse(row[0])
		if wanted, bad := strings.CutPrefix(row[1], "error: "); bad {
			for part := range strings.SplitSeq(strings.Replace(wanted, "suggests", "did you mean", 1), "; ") {
				if err == nil || !strings.Contains(err.Error(), part) {
					t.Errorf("%s: got %v, want %s", row[0], err, part)
				}
			}
		} else if err != nil {
			t.Errorf("%s: %v", row[0], err)
		} else if picks, _ := s.Shuffle(); spec.NewShuffle(len(s.Inputs), picks).String() != row[1] {
			t.Errorf("%s reads as %s, want %s", row[0], s, row[1])
		}
	}
}

func TestTopLeft(t *testing.T) {
	s, err := spec.ParseSpan(source.New("", "f x ... -- {{x} f} x ... | f {x}").Whole(), spec.Options{TopLeft: true})
	if err != nil || s.String() != "x f -- x {{x} f} | f {x}" {
		t.Errorf("got %v, %v", s, err)
	}
}

func TestEveryBadLineIsReported(t *testing.T) {
	_, err := spec.ParseFile(source.New("f", "a -- b\nok: a --\n\nno arrow\nok: b --\n"), spec.Options{})
	if errs, _ := errors.AsType[source.ErrorList](err); len(errs) != 3 {
		t.Errorf("got %v", err)
	}
}

func TestCheck(t *testing.T) {
	for _, c := range []struct {
		code, spec string
		meets      bool
	}{
		{"cons cons", "a b c -- {a b c}", true},
		{"swap quote cons exec", "x f -- | f {x}", true},
		{"swap", "a b -- a b | swap", true},
		{"swap swap", "a -- a", false}, // touches what lies below
		{"exec", "f --", false},
		{"exec pop", "f -- | f", false},
		{"quote", "a -- {a}", false},
		{"{swap swap}", "-- {}", false},
	} {
		s, _ := spec.Parse(c.spec)
		program, _ := ps0.Parse(source.New("", c.code), ps0.ParseOptions{})
		err := s.Check(t.Context(), program.Main, ps0.Limits{})
		if _, mismatch := errors.AsType[*spec.MismatchError](err); mismatch == c.meets || c.meets && err != nil {
			t.Errorf("%s against %s: %v", c.code, c.spec, err)
		}
	}
}

func TestPrintedEffectIsMetWithNoInputToSpare(t *testing.T) {
	random, limits := testenv.Seeded(3), ps0.Limits{Steps: 200}
	for range 3000 {
		code := testenv.RandomCode(random, random.IntN(16))
		effect, err := spec.Effect(t.Context(), code, limits)
		if err != nil {
			continue
		}
		again, err := spec.Parse(effect.String())
		if err != nil || again.Check(t.Context(), code, limits) != nil {
			t.Fatalf("%s does not meet its effect %s: %v", code, effect, err)
		}
		if fewer := effect.Stack(); len(fewer) > 0 {
			if _, err := ps0.Run(t.Context(), fewer[1:], code, limits); err == nil {
				t.Fatalf("%s needs fewer inputs than %s", code, effect)
			}
		}
	}
}

func FuzzParseFile(f *testing.F) {
	for _, row := range slices.Concat(testenv.Table(f, "spec-forms.tsv"), moreForms, pastedForms, [][]string{{"dip: x f -- {{x} f} | f {x}"}}) {
		f.Add(row[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := source.New("fuzz", text)
		spec.Resembles(file.Whole())
		specs, err := spec.ParseFile(file, spec.Options{Limits: ps0.Limits{Steps: 100}})
		if err != nil && !strings.HasPrefix(err.Error(), "fuzz:") {
			t.Fatalf("an error with no place: %v", err)
		}
		for _, s := range specs {
			// What synth prints must read back.
			program, err := ps0.Parse(source.New("fuzz", ": w ( "+s.String()+" ) ;"), ps0.ParseOptions{})
			if err != nil {
				t.Fatal(err)
			}
			if again, err := spec.Of(program.Definitions[0], spec.Options{}); err != nil || again.String() != s.String() {
				t.Fatalf("%s reads back as %v, %v", s, again, err)
			}
		}
	})
}

func ExampleSpec_Check() {
	s, err := spec.Parse("over: a b -- a b a")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Check(context.Background(), ps0.Code{ps0.Swap, ps0.Copy}, ps0.Limits{}))
	// Output:
	// over does not meet its spec
	//   from:   a b
	//   wanted: a b a
	//   got:    b a a
}

func ExampleEffect() {
	fmt.Println(spec.Effect(context.Background(), ps0.Code{ps0.Swap, ps0.Quote, ps0.Cons, ps0.Exec}, ps0.Limits{}))
	// Output: a b -- | b {a} <nil>
}
