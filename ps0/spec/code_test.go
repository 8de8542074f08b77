package spec_test

import (
	"testing"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// lastSpec returns the last definition of a text, and its spec.
func lastSpec(t *testing.T, text string) (*ps0.Definition, *spec.Spec, error) {
	t.Helper()
	program, err := ps0.Parse(source.New("test", text), ps0.ParseOptions{Library: numerals.Library()})
	if err != nil {
		t.Fatal(err)
	}
	d := program.Definitions[len(program.Definitions)-1]
	s, err := spec.Of(d, spec.Options{Library: numerals.Library(), Program: program})
	return d, s, err
}

func TestWordsAndTreesInSpecs(t *testing.T) {
	for text, holds := range map[string]bool{
		": f ( x -- {x succ} ) {succ} cons ;":                        true,
		": f ( x -- {x succ} ) {pred} cons ;":                        false,
		": f ( x -- {x 2 add} ) {2 add} cons ;":                      true,
		": f ( a b -- a b | tuck ) swap over ;":                      true,
		": f ( rot -- {rot rot} ) copy cons ;":                       true,
		": rot pop ; : f ( -- {rot} ) {pop} ;":                       true,
		": rot ( -- {rot} ) {rot} ;":                                 true,
		": f ( a b c -- {a b c} ) cons cons ;":                       true,
		": f ( a b c -- {pair(a, pair(b, c))} ) cons cons ;":         true,
		": f ( a b c -- {pair(pair(a, b), c)} ) cons cons ;":         false,
		": f ( a b c -- pair(a b, c) ) {cons} dip cons ;":            true,
		": f ( a b c -- {a b c} {a pair(b, c)} ) cons cons dup ;":    true,
		": f ( a b c -- {push(a b c)} ) cons cons quote ;":           false,
		": f ( a b c -- pair(a b, c) | copy pop ) cons cons ;":       false,
		": f ( a -- | a {pair(pop pop, pop)} ) exec {pop pop pop} ;": true,
		": f ( a -- | a {pair(pop, pop pop)} ) exec {pop pop pop} ;": false,
	} {
		d, s, err := lastSpec(t, text)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		for _, s := range []*spec.Spec{s, mustReadBack(t, s.Expanded())} {
			if err := s.Check(t.Context(), d.Body, ps0.Limits{}); (err == nil) != holds {
				t.Errorf("%s, as %s: %v", text, s, err)
			}
		}
	}
}

func mustReadBack(t *testing.T, s *spec.Spec) *spec.Spec {
	t.Helper()
	again, err := spec.Parse(s.String())
	if err != nil {
		t.Fatalf("%s: %v", s, err)
	}
	return again
}

func TestDescriptionsThatNameWordsClaimNothing(t *testing.T) {
	for _, text := range []string{
		"x -- x | false", "n -- n | 0", "x -- true | false", "x -- x | x true", "a b -- {a or b}", "p -- {not p}",
		"n p -- {p n times p}", "a -- a | drop drop", "a -- { add", "a b -- max", "a b -- a | b or nothing",
	} {
		if _, s, err := lastSpec(t, ": f ( "+text+" ) pop ;"); !spec.IsDescription(err) {
			t.Errorf("%s: %v, %v", text, s, err)
		}
	}
}

func TestAnEffectThatOnlyLooksLikeANumeralSaysItsTree(t *testing.T) {
	d, _, _ := lastSpec(t, ": f {} swap copy cons cons ;")
	effect, err := spec.Effect(t.Context(), d.Body, ps0.Limits{})
	if err == nil {
		err = mustReadBack(t, effect).Check(t.Context(), d.Body, ps0.Limits{})
	}
	if err != nil {
		t.Error(err)
	}
}

func TestTextKeepsTreesAndItsLimit(t *testing.T) {
	_, s, _ := lastSpec(t, ": f ( a b c -- pair(a b, c) {a b c} ) ;")
	if text, err := s.Text(ps0.Limits{}); text != "a b c -- {pair(a b, c)} {a b c}" || err != nil {
		t.Errorf("%s, %v", text, err)
	}
	if text, err := s.Text(ps0.Limits{Output: 5}); err == nil {
		t.Errorf("%s is within 5 bytes", text)
	}
}
