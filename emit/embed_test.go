package emit_test

import (
	"strings"
	"testing"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/synth"
)

func embed(t *testing.T, template string, plain bool) string {
	t.Helper()
	out, err := emit.Embed(t.Context(), source.Document("t.ps", template), emit.EmbedOptions{Plain: plain})
	if err != nil {
		t.Fatal(err)
	}
	return out.Text
}

var templates = map[string]string{
	"%!\n%a form feed ends a comment\fEMBED(2) natdec =\n":                                         "2",
	"true setpacking EMBED(0) natdec = EMBED(2 3 pow) natdec =":                                    "0 8",
	"1 2 3 EMBED(a b c -- c b a)= = =":                                                             "1 2 3",
	"/roll {} def /exch {} def 1 2 3 EMBED(a b c -- c b a) = = =":                                  "1 2 3",
	"EMBED(: sq ( a -- a a ) copy ;\n)EMBED(7\u00a0sq mul) natdec =":                               "49",
	"/f {natenc EMBED(succ) natdec} bind def 41 f =":                                               "42",
	"(EMBED(x)) = % EMBED(\n /EMBED(y) = =":                                                        "EMBED(x) y EMBED",
	"1 2 {neg} EMBED(x f -- | f {x}) = = userdict /cons known =":                                   "2 -1 false",
	"/get {pop pop} def /exec {} def /findresource {} def 1 2 3 EMBED(a b c -- {a b} c) = count =": "3 1",
	"(exch) /pop load def 1 2 EMBED(swap) = =":                                                     "1 2",
	"(exchange) 0 4 getinterval /pop load def 1 2 EMBED(swap) = =":                                 "1 2",
	"(exxh) dup 2 99 put cvn /pop load def 1 2 EMBED(swap) = =":                                    "1 2",
	"true setglobal globaldict /n EMBED(2 3 add) put /n load natdec = currentglobal =":             "5 true",
	"currentglobal = {1} true setglobal {EMBED(quote)} exec exec exec =":                           "false 1",
}

func TestEmbeddedCodeRuns(t *testing.T) {
	bothWays(t, func(t *testing.T, options emit.Options) {
		for template, want := range templates {
			expect(t, embed(t, template, options.Plain), want)
		}
	})
}

func TestEveryBadMarkIsReportedInTheTemplate(t *testing.T) {
	_, err := emit.Embed(t.Context(), source.Document("t.ps", "%!\r\n1 EMBED(swpa)\r\nEMBED(a -- b)"), emit.EmbedOptions{})
	if err == nil || !strings.Contains(err.Error(), "t.ps:2:9: unknown word") || !strings.Contains(err.Error(), "t.ps:3:12: b is not an input") {
		t.Errorf("got %v", err)
	}
}

func FuzzEmbed(f *testing.F) {
	for template := range templates {
		f.Add(template)
	}
	f.Fuzz(func(t *testing.T, template string) {
		file := source.Document("fuzz", template)
		out, err := emit.Embed(t.Context(), file, emit.EmbedOptions{Synth: synth.Options{Effort: synth.NoSearch}})
		if err != nil && !strings.HasPrefix(err.Error(), "fuzz:") {
			t.Fatalf("an error with no place: %v", err)
		}
		asked := strings.Contains(file.Text, "EMBED(") || strings.Contains(file.Text, "nat") || strings.Contains(file.Text, "bool")
		if err == nil && !asked && out.Text != file.Text {
			t.Fatalf("a document with no marks became %q", out.Text)
		}
	})
}
