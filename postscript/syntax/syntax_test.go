package syntax_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

func TestKindsAreGhostscripts(t *testing.T) {
	texts := strings.Fields(`1 +1 -0 8#17 16#fF 36#z 1. .5 -.5 +1.e3 1e-3 1E+3 1.5e2 . + - e5 1e 1e+ 1.2.3 --1 1_0 0x10 inf 8#9 1#0 -8#1 8#-1 #1 12abc`)
	var program, want strings.Builder
	for _, text := range texts {
		tokens, _ := syntax.Scan(source.New("test", text), syntax.Options{})
		fmt.Fprintf(&program, "{%s} 0 get type =\n", text)
		fmt.Fprintln(&want, map[syntax.Kind]string{syntax.Integer: "integertype", syntax.Real: "realtype", syntax.Word: "nametype"}[tokens[0].Kind])
		if tokens[0].Kind != syntax.Word {
			fmt.Fprintf(&program, "%s %g sub abs 1e-6 lt =\n", text, tokens[0].Float())
			want.WriteString("true\n")
		}
	}
	if got := testenv.Ghostscript(t, program.String()); got != want.String() {
		t.Errorf("Ghostscript printed\n%s\nwant\n%s", got, &want)
	}
}

var recoveries = []struct{ text, tree, faults string }{
	{"/a { 1 % c\n { 2 } } def", "/a { 1 % c\n{ 2 } } def", ""},
	{"/a { 1 { 2 } if def\n% about b\n/b { 3 } def", "/a { 1 { 2 } if def } % about b\n/b { 3 } def", "1:4"},
	{"/a { 1 def\n/b { 2 def\n/c 3 def", "/a { 1 def } /b { 2 def } /c 3 def", "1:4 2:4"},
	{"1 } 2 ) 3 > 4", "1 2 3 4", "1:3 1:7 1:11"},
	{"{ (a(b) show\n} (c) <~d", "{ (a(b) show } (c) <~d", "1:3 2:7"},
}

func TestParseGoesOnAfterAFault(t *testing.T) {
	for _, c := range recoveries {
		nodes, errs := syntax.Parse(source.New("t", c.text), syntax.Options{})
		var faults []string
		for _, err := range errs {
			faults = append(faults, strings.TrimPrefix(err.Pos.String(), "t:"))
		}
		if tree := syntax.Print(nodes); tree != c.tree || strings.Join(faults, " ") != c.faults {
			t.Errorf("%q reads as %q, with faults at %v", c.text, tree, faults)
		}
	}
}

// In these documents, « and » stand around the data.
var evident = []string{
	"/r {currentfile s readline} def r\nadd def\n1 2",
	"currentfile «eexec\n(\x80 0000 cleartomark» 1",
	"currentfile /ASCII85Decode filter image\n«(<%9\n{a~>» 1",
	"/i {currentfile /ASCII85Decode filter image} def\nsave\ni\n«" + strings.Repeat("(", 40) + "\n9~>»\nrestore",
	"currentfile /ASCIIHexDecode filter image «ff>» 1",
	"{currentfile s readhexstring pop} image\n«00ff 02\n02»\nend",
	"currentfile 0 (%EOD) /SubFileDecode filter flushfile\n«( {\n%%Page: 1 1\n%EOD»\n1",
	"currentfile s readstring «\x92\x01 ( {\n»%%Page: 1 1\n/cafÉ 1",
	"«%%BeginData: 1 ASCII Lines\n(\n»%%EndData\n1",
}

func TestEvidentData(t *testing.T) {
	for _, want := range evident {
		text := strings.NewReplacer("«", "", "»", "").Replace(want)
		tokens, errs := syntax.Scan(source.Verbatim("test", text), syntax.Options{Data: syntax.EvidentData})
		for _, t := range slices.Backward(tokens) {
			if t.Kind == syntax.Data {
				text = text[:t.Start] + "«" + t.Text + "»" + text[t.End():]
			}
		}
		if text != want || len(errs) > 0 {
			t.Errorf("got %q, %v\nwant %q", text, errs, want)
		}
	}
}

func texts(nodes []syntax.Node) (all []string) {
	for t := range syntax.Tokens(nodes) {
		all = append(all, t.Text)
	}
	return all
}

func TestGhostscriptsOwnFilesAreCodeAndPrintBack(t *testing.T) {
	options := syntax.Options{Data: syntax.EvidentData}
	for _, path := range testenv.InstalledPostScript(t) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		nodes, errs := syntax.Parse(source.Document(path, string(text)), options)
		if len(errs) > 0 || slices.ContainsFunc(nodes, func(n syntax.Node) bool { return n.Kind == syntax.Data }) {
			t.Errorf("%s has data, or the faults %v", path, errs)
		}
		if again, _ := syntax.Parse(source.Verbatim(path, syntax.Print(nodes)), options); !slices.Equal(texts(nodes), texts(again)) {
			t.Errorf("%s does not print back", path)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range recoveries {
		f.Add(c.text)
	}
	for _, text := range evident {
		f.Add(strings.NewReplacer("«", "", "»", "").Replace(text))
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := source.Verbatim("fuzz", text)
		syntax.Parse(file, syntax.Options{Data: syntax.PossibleData})
		syntax.Parse(file, syntax.Options{Data: syntax.EvidentData})
		nodes, errs := syntax.Parse(file, syntax.Options{Data: syntax.NoData})
		again, _ := syntax.Parse(source.Verbatim("fuzz", syntax.Print(nodes)), syntax.Options{Data: syntax.NoData})
		if len(errs) == 0 && !slices.Equal(texts(nodes), texts(again)) {
			t.Errorf("printed as %q", syntax.Print(nodes))
		}
	})
}

func ExampleParse() {
	nodes, _ := syntax.Parse(source.New("a.ps", "/half { 0.5 mul } def"), syntax.Options{})
	for _, n := range nodes[1].Procedure.Body {
		fmt.Println(n.Kind, n.Text)
	}
	// Output:
	// real 0.5
	// word mul
}
