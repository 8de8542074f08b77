package synth_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

func shortenDocument(t *testing.T, text string) string {
	t.Helper()
	file := source.Document("test", text)
	found, err := synth.New(synth.Options{}).ShortenPostScript(t.Context(), file)
	if err != nil {
		t.Fatal(err)
	}
	return synth.ApplyChanges(file, found.Changes)
}

// In these documents, each @ is a run that must be shortened, and each ? is one that must be kept.
var documents = []string{
	"{@}[@]5 @ (a)@(b)",
	`(? (nested) \) ?) @ <~?(%~> @ <41 42> @ << /a {@} >> % ?` + "\r@",
	"2 1 % a comment\n roll pop dup 3 % inside\n",
	"exch % inside\n exch pop",
	"n 1 roll @ n index @ a b copy @ 3 1.0 roll @ //exch //exch",
	"/roll {} def ? 2 1 roll",
	"/index 1 def @ 0 index",
	"<< /exch 1 >> 2 1 roll",
	"/roll load pop /x @",
	"@ currentfile eexec\n(\x80 ?\n0000 cleartomark\n@",
	"currentfile /ASCII85Decode filter image\n(<% ? ~>\n@",
	"1 1 8 [] {currentfile s readhexstring pop} image\n00ff 02\n02\nx @",
	"/line {currentfile s readline /x @} bind def x @ line\n? (\n%%Page: 2 2\n@",
	"/a {currentfile} def /b {a s readstring} def @ b ?",
	"/source currentfile def ?\n%%Page: 1 1\nsource s readline\n?",
	"/row {currentfile s readstring pop} def @ 1 1 8 [] /row load image\n?",
	"<< /DataSource {currentfile s readstring pop} >> image\n?",
	"%%BeginData: 2 ASCII Lines\n? (\n?\n%%EndData\n@",
	"%%BeginBinary: 30\n\x00\xff%%EndBinary ? 12345678 \n%%EndBinary\n@",
	"@ \x92\x01 ?",
	"@ {\x92\x01 ?",
	"-1 copy pop x -1 index pop x -2 1 roll x -1 0 roll x 0 -1 copy x @",
	"(roll) cvn {} def ?",
	"(exch) cvn /pop load def ?",
	"(exch) /pop load def ?",
	"(exch) % why\n 1 index def ?",
	"<< (\\145x\\\nch) //pop >> begin ?",
	"<65 786368> /pop load def ?",
	"<~AU%]u~> /pop load def ?",
	"(/exch{pop}def) cvx exec ?",
	"{exch} 0 get /pop load def ?",
	"(exch) show (an exch) x (/exchange) x /exch where /exch known /exch get {exch} if @",
	"? currentfile 0 (%EOD) /SubFileDecode filter cvx exec\n/exch {pop} def\n%EOD\n?",
	"@ currentfile 0 (%EOD) /SubFileDecode filter flushfile\n?\n%%Page: 1 1\n?\n%EOD\n@",
	"currentfile 0 (EOD) /SubFileDecode filter % up to EOD\nflushfile\n?\n%%Page: 1 1\n?",
	"currentfile 0 (A) /SubFileDecode filter currentfile 0 (B) /SubFileDecode filter x\nA\n?\nB",
	"currentfile 1 (%EOD) /SubFileDecode filter flushfile\n%EOD\n%%Page: 1 1\n?\n%EOD",
	"currentfile 99 () /SubFileDecode filter flushfile\n%%Page: 1 1\n?",
	"currentfile << /EODCount 0 /EODString (E) >> /SubFileDecode filter x\n%%Trailer\n?\nE",
	"/skip {currentfile 0 (E) /SubFileDecode filter flushfile} def @ skip\n%%Page: 1 1\n?\nE",
	"currentfile 26 string readstring x\n%%Page: 1 1\n?\n%%Page: 2 2\n@",
	"currentfile /ASCIIHexDecode filter image ff> @",
	"currentfile s readline /f exch def\n%%Page: 1 1\n?",
	"dup pop % inside\n dup pop",
}

func TestShortenTouchesOnlyWhatIsSure(t *testing.T) {
	const long = "8#2 +1 roll"
	for _, document := range documents {
		given := strings.NewReplacer("@", long, "?", long).Replace(document)
		if got, want := shortenDocument(t, given), strings.NewReplacer("@", "exch", "?", long).Replace(document); got != want {
			t.Errorf("%q became\n%q, want\n%q", given, got, want)
		}
	}
}

func TestEffectsAndShorteningsAgreeWithGhostscript(t *testing.T) {
	random := testenv.Seeded(14)
	var program, want strings.Builder
	for range 300 {
		run := ""
		for range 1 + random.IntN(5) {
			n := random.IntN(5)
			run += []string{"pop", "dup", "exch", fmt.Sprint(n, " index"), fmt.Sprint(n, " copy"), fmt.Sprint(n, random.IntN(19)-9, " roll")}[random.IntN(6)] + " "
		}
		code, err := check.Parse(source.New("test", run))
		if err != nil {
			t.Fatal(err)
		}
		effect, err := code.Effect(t.Context(), ps0.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range []string{run, shortenDocument(t, run)} {
			fmt.Fprintf(&program, "%s %s count array astore ==\n", strings.Join(append([]string{""}, effect.Inputs...), " /"), text)
			fmt.Fprintf(&want, "[%s]\n", effect.Outputs)
		}
	}
	if got := strings.ReplaceAll(testenv.Ghostscript(t, program.String()), "/", ""); got != want.String() {
		t.Errorf("Ghostscript printed\n%.300s\nwant\n%.300s", got, &want)
	}
}

func TestSynthesisedPostScriptPassesTheCheck(t *testing.T) {
	for _, c := range testenv.Cases(t, "combinators.tsv") {
		s, _ := spec.Parse("w: " + c.Spec)
		code, err := synth.New(synth.Options{Effort: 0.02}).PostScript(t.Context(), s)
		if err != nil {
			t.Fatal(err)
		}
		read, err := check.Definitions(source.New("test", emit.Definition(s, code).Text), spec.Options{})
		if err != nil || len(read) != 1 || read[0].Spec.String() != s.String() {
			t.Fatalf("%s reads back as %v, %v", code, read, err)
		}
		if err := read[0].Code.Check(t.Context(), s, ps0.Limits{}); err != nil {
			t.Error(err)
		}
	}
}

func TestGhostscriptsOwnFilesAreRead(t *testing.T) {
	changed := 0
	for _, path := range testenv.InstalledPostScript(t) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if shortenDocument(t, string(text)) != string(text) {
			changed++
		}
	}
	if changed == 0 {
		t.Error("no file has a shorter run")
	}
}

func FuzzShortenPostScript(f *testing.F) {
	for _, document := range documents {
		f.Add(strings.NewReplacer("@", "3 1 roll 3 1 roll", "?", "dup pop").Replace(document))
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := source.Document("fuzz", text)
		check.Definitions(file, spec.Options{})
		if code, err := check.Parse(file); err == nil && len(text) < 40 {
			code.Check(t.Context(), spec.NewShuffle(3, nil), ps0.Limits{Steps: 100})
		}
		found, err := synth.New(synth.Options{Effort: 0.001}).ShortenPostScript(t.Context(), file)
		if err != nil {
			return
		}
		if _, err := synth.New(synth.Options{Effort: -1}).ShortenPostScript(t.Context(), source.Document("fuzz", synth.ApplyChanges(file, found.Changes))); err != nil {
			t.Fatalf("the shortened file does not read: %v", err)
		}
	})
}

func ExampleSynthesizer_ShortenPostScript() {
	file := source.Document("art.ps", "/under { 3 1 roll 3 1 roll (3 1 roll 3 1 roll) } def")
	found, err := synth.New(synth.Options{}).ShortenPostScript(context.Background(), file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(synth.ApplyChanges(file, found.Changes))
	// Output: /under { 3 -1 roll (3 1 roll 3 1 roll) } def
}
