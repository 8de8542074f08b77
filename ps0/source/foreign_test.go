package source_test

import (
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0/source"
)

func TestHint(t *testing.T) {
	ps0 := strings.Fields("pop swap quote exec exch rot mul min pow bi add")
	postScript := strings.Fields("pop exch roll not mod")
	for _, c := range []struct {
		word  string
		known []string
		want  string
	}{
		{"roll", ps0, "; roll is a word of PostScript and Forth"},
		{"sin", ps0, "; sin is a word of PostScript"},
		{"i", ps0, "; i is a word of Forth and Joy; PS0 has exec"},
		{"EMIT", ps0, "; EMIT is a word of Forth"},
		{"Qed", ps0, "; Qed is a word of Coq"},
		{"ROT", ps0, "; did you mean rot?"},
		{"mull", ps0, "; did you mean mul?"},
		{"wap", ps0, "; did you mean swap?"},
		{"pi", ps0, ""},
		{"slow", ps0, ""},
		{"rot", postScript, "; rot is a word of Forth and Factor; PostScript has 3 -1 roll"},
		{"loop", postScript, ""},
		{"fold", []string{"folds"}, "; did you mean folds?"},
		{"sin", []string{"in", "let"}, ""},
	} {
		if got := source.Hint(c.word, c.known); got != c.want {
			t.Errorf("Hint(%q, %q) = %q, want %q", c.word, c.known, got, c.want)
		}
	}
}

func TestGhostscriptHasThePostScriptWords(t *testing.T) {
	words := strings.Join(source.WordsOf("PostScript"), " ")
	if unknown := testenv.Ghostscript(t, "{"+words+"} {dup where {pop pop} {=} ifelse} forall"); unknown != "" {
		t.Errorf("Ghostscript lacks %s", unknown)
	}
}

func TestGforthHasTheForthWords(t *testing.T) {
	testenv.Need(t, "gforth")
	lookUp := "comp' " + strings.Join(source.WordsOf("Forth"), " 2drop comp' ") + " bye"
	if printed, err := testenv.Run("", "", "gforth", "-e", lookUp); err != nil {
		t.Errorf("%v\n%s", err, printed)
	}
}
