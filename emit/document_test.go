package emit_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/internal/testenv"
)

var (
	resourceText = regexp.MustCompile(`(?s)%%BeginResource: procset ps0c.*?%%EndResource`)
	resourceName = regexp.MustCompile(`procset ps0c\.\w+ 1 0`)
	// change is «old→new», or «new» for what is added.
	change = regexp.MustCompile(`«(?:([^«»→]*)→)?([^«»]*)»`)
)

func TestADocumentKeepsItsStructure(t *testing.T) {
	const (
		adobe    = "%!PS-Adobe-3.0\n%%BoundingBox: 0 0 1 1\n"
		declared = "«%%DocumentSuppliedResources: OURS\n%%LanguageLevel: 2\n»"
		prolog   = "«PROLOG\n»"
		code     = "EMBED(2 3 add) natdec = (\xff\x00) pop\n"
		preview  = "%%BeginPreview: 1 1 1 2\n%00\n% 00\n%%EndPreview\n"
		job      = "\x1b%-12345X@PJL JOB NAME=\"a (b\"\n@PJL ENTER LANGUAGE = POSTSCRIPT\n"
		atEnd    = "%!PS-Adobe-3.0\n%%LanguageLevel: (atend)\n%%DocumentSuppliedResources: (atend)\n%%EndComments\n" + prolog + code
		nested   = "%%BeginDocument: a\n" + adobe + "%%LanguageLevel: 1\n%%EndComments\n%%BeginProlog\n%%Trailer\n%%DocumentSuppliedResources: font B\n%%EndDocument\n"
	)
	for name, text := range map[string]string{
		"bare":           prolog + code,
		"not conforming": "%!\n" + prolog + code,
		"no end":         adobe + declared + prolog + "%%Page: 1 1\n" + code,
		"remark":         adobe + declared + "% a note\n%%EndComments\n" + prolog + "% another\n" + code,
		"preview":        adobe + declared + "%%EndComments\n" + preview + prolog + code + "%%EndProlog\n",
		"preview alone":  adobe + declared + preview + prolog + code,
		"defaults":       adobe + declared + "%%EndComments\n\n%%BeginDefaults\n%%EndDefaults\n%%BeginProlog\n" + prolog + "%%EndProlog\n" + code,
		"job":            job + adobe + declared + "%%EndComments\n" + prolog + code + "\x1b%-12345X@PJL EOJ\n@PJL ECHO (\n\x1b%-12345X",
		"job, no header": job + prolog + code,
		"end of job":     "\x04%!\n" + prolog + code,
		"listed":         adobe + "%%LanguageLevel: 3\n%%DocumentSuppliedResources: font A\n%%+ font B\n«%%+ OURS\n»%%Pages: 0\n" + prolog + code,
		"level 1":        adobe + "%%LanguageLevel: «1→2»\n«%%DocumentSuppliedResources: OURS\n»" + prolog + code,
		"at end":         atEnd + nested + "%%Trailer\n%%DocumentSuppliedResources: font A\n«%%+ OURS\n»%%LanguageLevel: «1→2»\n" + nested + "%%EOF\n",
		"not at end":     atEnd + nested + "%%Trailer\n" + declared + "%%EOF\n",
		"no last break":  atEnd + "%%Trailer\n%%LanguageLevel: 2\n%%DocumentSuppliedResources: font A«\n%%+ OURS»",
		"no trailer":     adobe + "%%DocumentSuppliedResources: «(atend)→OURS»\n%%LanguageLevel: 2\n" + prolog + code + nested,
		"nested first":   adobe + declared + prolog + nested + code,
	} {
		for _, newline := range []string{"\n", "\r\n", "\r"} {
			text := strings.ReplaceAll(text, "\n", newline)
			filled := embed(t, change.ReplaceAllString(text, "$1"), false)
			got := resourceName.ReplaceAllString(resourceText.ReplaceAllString(filled, "PROLOG"), "OURS")
			got = regexp.MustCompile(`ps0c\.\w+\.1`).ReplaceAllString(got, "EMBED(2 3 add)")
			if want := change.ReplaceAllString(text, "$2"); got != want {
				t.Errorf("%s:\n got %q\nwant %q", name, got, want)
			}
			if strings.ContainsAny(strings.ReplaceAll(filled, newline, ""), "\r\n") {
				t.Errorf("%s has mixed line endings", name)
			}
			if newline == "\n" && !testing.Short() && name != "job" {
				t.Run(name, func(t *testing.T) { expect(t, filled, "5") })
			}
		}
	}
}

func TestCodeInPlaceNeedsNoComments(t *testing.T) {
	const header = "%!PS-Adobe-3.0\n%%LanguageLevel: 1\n%%EndComments\n"
	if got := embed(t, header+"EMBED(swap) EMBED(copy)", false); got != header+"exch dup" {
		t.Errorf("got %q", got)
	}
}

func TestNoLineGrowsPastTheLimit(t *testing.T) {
	random := testenv.Seeded(14)
	pieces := []string{"EMBED(r)", "EMBED(r)", "EMBED(q)", "EMBED(\n)", "()pop ", " ", strings.Repeat(" ", 100)}
	template := "EMBED(: r quote swap quote cons swap quote cons exec ; : q quote exec {} exec ;) 1 2 3\n"
	for range 300 {
		line := ""
		for len(line) < 248 {
			if piece := pieces[random.IntN(len(pieces))]; len(line+piece) <= 252 {
				line += piece
			}
		}
		template += line + "%%x\n"
	}
	bothWays(t, func(t *testing.T, options emit.Options) {
		filled := embed(t, template+"add add =", options.Plain)
		for line := range strings.Lines(filled) {
			if len(line) > 255+len("\n") || strings.HasPrefix(line, "%%x") {
				t.Fatalf("a line of %d characters: %s", len(line), line)
			}
		}
		expect(t, filled, "6")
	})
}
