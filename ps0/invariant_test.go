package ps0_test

import (
	"testing"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

func TestParenthesesOfSpecsAndInvariants(t *testing.T) {
	for text, want := range map[string][2]string{
		": w ( n -- min(n, (n)) ) { ( after k: (k + 1)*2 ) pop } ;": {" n -- min(n, (n)) ", " after k: (k + 1)*2 "},
		": w ( a (loose comment ) {pair(pop, pop)} ;":               {" a (loose comment ", ""},
		": w ( a; b ) {pop} ;":                                      {" a; b ", ""},
	} {
		program, err := ps0.Parse(source.New("test", text+" w"), ps0.ParseOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if got := [2]string{program.Definitions[0].Spec.Text(), program.Main[0].Invariant().Text()}; got != want {
			t.Errorf("%s: got %q", text, got)
		}
	}
}
