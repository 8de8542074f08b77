package emit_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/ps0"
)

// redefineAll gives every name of systemdict another meaning, but for those of a file's first line.
// It keeps = as say, and end as done.
const redefineAll = `/say {20 string cvs print ( ) print} bind def /done /end load def
2000 dict begin systemdict {pop dup type /nametype eq {{(hijacked)} def} {pop} ifelse} bind
{forall [/currentdict /systemdict /begin] {currentdict exch undef} forall} bind exec
`

// withoutFirstLine drops %!PS, on which Ghostscript runs unbound code of its own.
func withoutFirstLine(file string) string { return strings.TrimPrefix(file, "%!PS") }

func TestEveryNameMayBeRedefined(t *testing.T) {
	bothWays(t, func(t *testing.T, options emit.Options) {
		const use = "7 natenc 3 natenc natsub natdec say 2 natenc nateven booldec say done"
		options.Library = true
		library := withoutFirstLine(translate(t, &ps0.Program{}, options))
		expect(t, redefineAll+library+use, "4 true")
		expect(t, library+redefineAll+use, "4 true")
		expect(t, embed(t, redefineAll+"1 2 EMBED(a b -- b a {a b}) say say say EMBED(9 6 gcd) natdec say "+use, options.Plain), "--nostringval-- 1 2 3 4 true")

		options.Library, options.Stack, options.Print = false, ps0.Symbols("a", "b"), emit.PrintValues
		expect(t, redefineAll+withoutFirstLine(translate(t, parse(t, "{} {swap} cons swap exec pop"), options))+"done", "a {{pop} pop swap} | b pop")
	})
}

func TestEitherVMAndEitherPacking(t *testing.T) {
	const use = `
		/local load quote /local load cons {1 add} cons exec exch exec add =
		9 natenc 6 natenc natgcd 2 natenc natmult natdec = /three load natsucc natdec =
		{pop {}} natdec = {pop {{pop} pop}} natdec = {{} exch cons} natdec = {dup {} exch cons exch cons} natsucc natdec =
		{pop {{pop}} {pop} cons} natdec = {exch} boolnot booldec = 0 /deep load exec = /text load quote exec =
		currentglobal = currentpacking = `
	bothWays(t, func(t *testing.T, options emit.Options) {
		options.Library = true
		library := translate(t, &ps0.Program{}, options)
		var file, want string
		for i := range 16 {
			loadGlobal, loadPacked, global, packed := i&1 > 0, i&2 > 0, i&4 > 0, i&8 > 0
			file += fmt.Sprintln(loadGlobal, "setglobal", loadPacked, "setpacking") + library +
				"false setglobal /local {5} def /text (t) def /three 3 natenc def /deep {} 20 {{1 add} cons {2 add} cons} repeat def " +
				fmt.Sprintln(global, "setglobal", packed, "setpacking") + use
			want += fmt.Sprintf(" 11 6 4 0 0 1 3 0 false 60 t %v %v", global, packed)
		}
		expect(t, file, want[1:])
		expect(t, "true setglobal "+library+"2 natenc 3 natenc natadd gcheck =", "true")
	})
}

func TestOnlyAProvedSpecBecomesAComment(t *testing.T) {
	for _, c := range []struct {
		text             string
		topLeft          bool
		comment, warning string
	}{
		{text: "( a b -- a b b ) copy", comment: "% a b -- a b b\n"},
		{text: "( a b -- a a b ) copy", topLeft: true, comment: "% b a -- b a a\n"},
		{text: "( n -- m ) copy", comment: "% unchecked: n -- m\n"},
		{text: "( a b -- b a ) copy", warning: "does not meet"},
		{text: "( a b -- a b b ) copy", topLeft: true, warning: "does not meet"},
		{text: "( a -- a ) swap", warning: "left out"},
		{text: "( -- ) {copy exec} copy exec", warning: "left out"},
	} {
		out, err := emit.Program(t.Context(), parse(t, ": f "+c.text+" ;"), emit.Options{TopLeft: c.topLeft, Limits: ps0.Limits{Steps: 1000}})
		if err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(out.Text, c.comment+"dup /f") || c.comment == "" && strings.Contains(out.Text, "--") {
			t.Errorf("%s became\n%s", c.text, out.Text)
		}
		if warned := fmt.Sprint(out.Warnings); !strings.Contains(warned, c.warning) || (c.warning == "") != (len(out.Warnings) == 0) {
			t.Errorf("%s: warned %s", c.text, warned)
		}
	}
}
