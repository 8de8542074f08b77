package check_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/ps0/source"
)

func checked(t testing.TB, text string) *check.File {
	t.Helper()
	files, err := check.Files(t.Context(), []*source.File{source.Document("f.ps", text)}, check.Options{Stacks: true})
	if err != nil {
		t.Fatal(err)
	}
	return files[0]
}

func rulesOf(f *check.File) (rules []string) {
	for _, d := range f.Findings {
		rules = append(rules, d.Rule)
	}
	return rules
}

func faults(t testing.TB) []txtar.File {
	archive, err := txtar.ParseFile(filepath.Join(testenv.Root(t), "testdata", "cases", "postscript-faults.txtar"))
	if err != nil {
		t.Fatal(err)
	}
	return archive.Files
}

func TestEachFaultIsReportedUnderItsRule(t *testing.T) {
	rules := map[string]string{
		"branch-keeps-an-operand": "branches", "branch-leaks-in-a-loop": "branches", "result-ignored": "branches",
		"one-operator-too-many": "branches", "branch-forgets-its-result": "branches", "line-comment-disagrees": "line-comment",
		"end-without-begin": "begin-end", "roll-operands-swapped": "roll-operands", "def-without-exch": "def-without-exch",
		"counter-left-by-for": "loop-leak", "wrong-type": "type", "gsave-on-one-path": "gsave-grestore",
	}
	for _, file := range faults(t) {
		kind, wrong := strings.CutSuffix(file.Name, ".wrong.ps")
		f := checked(t, string(file.Data))
		if wrong && !slices.Contains(rulesOf(f), rules[kind]) || !wrong && len(f.Findings) > 0 {
			t.Errorf("%s: want [%s], got %v", file.Name, rules[kind], f.Findings)
		}
	}
}

func TestOnlyWhatIsProvedIsOK(t *testing.T) {
	for _, c := range []struct {
		text   string
		proved bool
		rules  string
	}{
		{"/f {exch} def % a b -- b a", true, ""},
		{"/f % a b -> b a\n{exch} def", true, ""},
		{"/f {exch} def %\u00a0a\u00a0b -- b a", true, ""},
		{"% a b - b a\n/f {exch} def", true, ""},
		{"% a b -- b a\n% ps0c: ignore type\n/f {exch} def", true, ""},
		{"/g { /f {exch} def % a b -- b a\n} def", true, ""},
		{"/f {exec} def % p -- | p", true, ""},
		{"/f {sub} def % a b -- a - b", true, ""},
		{"/f {exch} def % a b -- a b", false, "comment"},
		{"/f {pop} def % a b -- b a", false, "comment"},
		{"/f {exch sub} def % a b -- a - b", false, "comment"},
		{"/f {add add} def % a b c -- a + b + c", false, ""},
		{"/f {add} def % a b -- sum", false, ""},
		{"% a b -- a\n% a b -- b\n/f {pop} def", false, ""},
		{"% <index> f -\n/f {pop} def", false, ""},
		{"% f - \n/f {dup pop} def", false, ""},
		{"/exch {pop} def\n/f {exch} def % a b -- b a", false, "comment"},
		{"/f {exch\u00a0pop} def % a b -- b", false, "syntax"},
	} {
		f := checked(t, c.text)
		p := f.Procedures[len(f.Procedures)-1]
		proved := p.Exact != nil && p.Exact.Spec != nil && p.Exact.Unproved == nil
		if rules := strings.Join(rulesOf(f), " "); proved != c.proved || rules != c.rules {
			t.Errorf("%q: proved is %v, with %v", c.text, proved, f.Findings)
		}
	}
}

func TestIgnoreCoversItsPlaceAndNoMore(t *testing.T) {
	const text = "%s\n/f { %s\n%s\n  2 -6 roll %s\n  2 -7 roll\n} def\n/g { 2 -8 roll } def"
	const ignore = "% ps0c: ignore roll-operands"
	for _, c := range []struct{ above, beside, before, after, want string }{
		{want: "4 5 7"},
		{above: ignore, want: "7"},
		{beside: ignore, want: "7"},
		{before: ignore, want: "5 7"},
		{after: ignore, want: "5 7"},
		{after: "% turn them %ps0c: ignore type, roll-operands since it is meant", want: "5 7"},
		{above: "% ps0c: ignore type", want: "4 5 7"},
		{above: "% ps0c: ignore rol-operands", want: "1 4 5 7"},
		{above: "% ps0c: ignore", want: "1 4 5 7"},
		{after: "(" + ignore + ") pop", want: "4 5 7"},
	} {
		var lines []string
		for _, d := range checked(t, fmt.Sprintf(text, c.above, c.beside, c.before, c.after)).Findings {
			line, _ := d.Span.Pos().LineColumn()
			lines = append(lines, fmt.Sprint(line))
		}
		if got := strings.Join(lines, " "); got != c.want {
			t.Errorf("%+v: findings on lines %s", c, got)
		}
	}
}

func TestStackAt(t *testing.T) {
	const text = "/f { % x y --\n  exch  pop mystery pop } def"
	f := checked(t, text)
	for after, want := range map[string]string{"exch": "y x", "exch ": "y x", "exch  po": "y x", "exch  pop": "y", "mystery": ""} {
		if got, _ := f.StackAt(strings.Index(text, after) + len(after)); got != want {
			t.Errorf("after %q: got %q, want %q", after, got, want)
		}
	}
}

func FuzzFiles(f *testing.F) {
	for _, file := range faults(f) {
		f.Add(string(file.Data))
	}
	f.Add("% ps0c: ignore type,\r/f{(a\rb)\r}def currentfile 9 string readline\rdata\r")
	f.Add("\xff\xfe1\x00\n\x00")
	f.Fuzz(func(t *testing.T, text string) {
		file := checked(t, text)
		for _, d := range file.Findings {
			if _, err := check.LookupRule(d.Rule); err != nil || d.Span.File != file.Source || d.Span.End > len(file.Source.Text) || d.String() == "" {
				t.Errorf("a malformed finding: %#v", d)
			}
		}
		file.StackAt(len(text) / 2)
		if _, err := check.Fragment(t.Context(), source.New("piece", text), check.Options{Stacks: true}); err != nil {
			t.Error(err)
		}
		annotateSafely(t, text)
	})
}
