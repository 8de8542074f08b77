package check_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// annotateSafely returns a text annotated, or as it is if that is refused, and holds the result to each promise.
func annotateSafely(t *testing.T, text string) string {
	t.Helper()
	annotate := func(text string) (string, error) {
		return check.Annotate(t.Context(), source.Document("f.ps", text), check.Options{})
	}
	got, err := annotate(text)
	if err != nil {
		return text
	}
	if again, err := annotate(got); again != got {
		t.Errorf("a second run changes the text: %v", err)
	}
	if before, after := checked(t, text), checked(t, got); len(after.Findings) != len(before.Findings) {
		t.Errorf("the findings have changed: %v", after.Findings)
	}
	old, _ := syntax.Scan(source.Document("", text), syntax.Options{})
	tokens, _ := syntax.Scan(source.Document("", got), syntax.Options{})
	for _, token := range tokens {
		if len(old) > 0 && old[0].Text == token.Text {
			old = old[1:]
		} else if token.Kind != syntax.Comment || !strings.HasPrefix(token.Text, "% ") {
			t.Fatalf("%.80q is new, and is no note", token.Text)
		}
	}
	if len(old) > 0 {
		t.Errorf("%.80q is lost", old[0].Text)
	}
	return got
}

func TestAnnotateKeepsLineEndings(t *testing.T) {
	const text = "%!\n  /f {\n  dup (a\nb) pop\n  pop % mine\n} def\n"
	want := annotateSafely(t, text)
	if strings.Count(want, "% Stack: ") != 2 || !strings.Contains(want, "%!\n  % ") || !strings.Contains(want, "\n  /f {") {
		t.Errorf("got\n%s", want)
	}
	for _, ending := range []string{"\r\n", "\r"} {
		if got := annotateSafely(t, strings.ReplaceAll(text, "\n", ending)); got != strings.ReplaceAll(want, "\n", ending) {
			t.Errorf("got %q", got)
		}
	}
}

func TestAnnotateLeavesAlone(t *testing.T) {
	for _, text := range []string{
		"currentfile 9 string readline\n1 2\npop pop\n",
		"%%BeginData: 4\n1 2\n%%EndData\n",
		"1" + strings.Repeat(" ", 245) + "2\n",
		"% x -- x x\n/f { dup } def\n",
		"mystery\n",
	} {
		if got := annotateSafely(t, text); got != text {
			t.Errorf("got %q", got)
		}
	}
}

// meaning is PostScript that prints each token of a file as the interpreter's own scanner reads it.
const meaning = `{ (r) file { dup token { == } { pop exit } ifelse } loop } stopped pop clear `

func TestAnnotateOnGhostscriptsOwnFiles(t *testing.T) {
	paths := testenv.InstalledPostScript(t)
	if testing.Short() {
		paths = paths[:min(len(paths), 4)]
	}
	dir, changed := t.TempDir(), 0
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			got := annotateSafely(t, string(text))
			if got == string(text) {
				return
			}
			changed++
			read := func(text string) string {
				if err := os.WriteFile(filepath.Join(dir, "f.ps"), []byte(text), 0o666); err != nil {
					t.Fatal(err)
				}
				out, err := testenv.Run(dir, "", "gs", "-q", "-dNODISPLAY", "-dBATCH", "--permit-file-read=f.ps", "-c", "(f.ps) "+meaning)
				if err != nil {
					t.Fatal(err, out)
				}
				return out
			}
			if read(got) != read(string(text)) {
				t.Error("Ghostscript reads other tokens")
			}
		})
	}
	if changed < len(paths)/3 {
		t.Errorf("only %d of %d files got a note", changed, len(paths))
	}
}
