package infer_test

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/postscript/check/internal/infer"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

var deletions = flag.Int("deletions", 1, "how many times to delete an operator from each procedure that agrees with its comment")

// TestDeletedOperatorsAreCaught deletes one operator from a procedure, and looks for a new finding in it.
func TestDeletedOperatorsAreCaught(t *testing.T) {
	if testing.Short() {
		t.Skip("analyses each of Ghostscript's files many times")
	}
	random := testenv.Seeded(15)
	for _, kind := range []struct {
		words []string
		least int // per cent
	}{{[]string{"pop", "dup"}, 90}, {[]string{"exch"}, 30}} {
		tried, caught := 0, 0
		for _, set := range []string{"lib", "Init"} {
			for _, file := range corpora(t)[set] {
				before := analyze(t, file).Files[0]
				for _, p := range before.Procedures {
					var places []syntax.Token
					for token := range syntax.Tokens(p.Node.Body) {
						if token.Kind == syntax.Word && slices.Contains(kind.words, token.Text) {
							places = append(places, token)
						}
					}
					for i := 0; i < *deletions && p.Status == infer.Agrees && len(places) > 0; i++ {
						gone := places[random.IntN(len(places))]
						changed := source.Verbatim(file.Name, file.Text[:gone.Start]+strings.Repeat(" ", len(gone.Text))+file.Text[gone.End():])
						if tried++; hasNewFinding(before, analyze(t, changed).Files[0]) {
							caught++
						} else {
							t.Logf("missed %s: %s in %s", file.At(gone.Start), gone.Text, p.Name)
						}
					}
				}
			}
		}
		if t.Logf("total %v: %d of %d caught", kind.words, caught, tried); 100*caught < kind.least*tried || tried == 0 {
			t.Errorf("want %d%% of the deletions of %v caught", kind.least, kind.words)
		}
	}
}

func hasNewFinding(before, after *infer.File) bool {
	return slices.ContainsFunc(after.Findings, func(d source.Diagnostic) bool {
		return !slices.ContainsFunc(before.Findings, func(old source.Diagnostic) bool { return old.Span.Start == d.Span.Start && old.Rule == d.Rule })
	})
}
