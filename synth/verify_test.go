package synth

import (
	"strings"
	"testing"

	"github.com/ps0c/ps0c/ps0/spec"
)

func TestCheckOfTokens(t *testing.T) {
	for _, c := range []struct {
		language    *language
		spec, right string
		wrong       []string
	}{
		{postScriptLanguage, "a b -- b-a", "exch sub", []string{"sub", "exch add", "exch sub 0", "exch sub sub", "2 1 roll", "3 1 roll sub", "2 roll sub"}},
		{postScriptLanguage, "a b c -- a+b+c", "3 1 roll add add", []string{"add add"}},
		{postScriptLanguage, "a b -- b<a", "gt", []string{"lt", "ge", "le"}},
		{postScriptLanguage, "a b -- min(b,a)", "2 copy ge { exch } if pop", []string{"2 copy gt { exch } if pop", "2 copy le { exch } if pop"}},
		{postScriptLanguage, "a c -- if(c,a,1)", "not { pop 1 } if", []string{"{ pop 1 } if", "not { 1 } if", "not { pop 1 }", "not { pop 1.0 } if"}},
		{forthLanguage, "a c -- if(c,a+1,a)", "if 1+ then", []string{"if 1- then", "if else 1+ then", "if 1+", "invert if else 1+ then"}},
		{forthLanguage, "a b c -- a-c b", "rot swap - swap", []string{"2 roll - swap", "2 pick swap - swap", "3 roll swap - swap"}},
		{type4Language, "a -- a+1", "1 add", []string{strings.Repeat("dup ", 100) + strings.Repeat("pop ", 100) + "1 add"}},
	} {
		s, err := spec.Parse(c.spec)
		if err != nil {
			t.Fatal(err)
		}
		for i, code := range append([]string{c.right}, c.wrong...) {
			if got := c.language.computes(strings.Fields(code), s.Inputs, s.Formulas); got != (i == 0) {
				t.Errorf("%s computes %s: got %v", code, c.spec, got)
			}
		}
	}
}
