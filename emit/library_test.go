package emit_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
)

func TestWordsAgreeWithMathBig(t *testing.T) {
	bothWays(t, func(t *testing.T, options emit.Options) {
		text, want := map[bool]string{}, map[bool]string{}
		for _, sum := range testenv.Sums(testenv.Seeded(13), 10) {
			text[sum.IsBool] += " " + sum.Text
			want[sum.IsBool] += " " + sum.Want
		}
		for isBool, printing := range map[bool]emit.Printing{false: emit.PrintNumerals, true: emit.PrintBooleans} {
			options.Print = printing
			expect(t, translate(t, parse(t, text[isBool]), options), want[isBool][1:])
		}
	})
}

func TestLibraryNames(t *testing.T) {
	var cases [][3]string
	add := func(code, want string) { cases = append(cases, [3]string{code, code + " =", want}) }
	for word, want := range map[string]string{"add": "9", "sub": "5", "mult": "14", "pow": "49", "div": "3", "mod": "1", "gcd": "1", "divmod pop": "3"} {
		add("7 natenc 2 natenc nat"+word+" natdec", want)
	}
	for word, want := range map[string]string{"le": "true", "lt": "false", "eq": "true", "even": "false", "iszero": "false", "succ nateven": "true", "pred nateven": "true"} {
		add("7 natenc dup nat"+word+" booldec", want)
	}
	for word, want := range map[string]string{"and": "false", "or": "true", "xor": "true", "not": "true"} {
		add("/booltrue load /boolfalse load bool"+word+" booldec", want)
	}
	add("true boolenc (t) (f) boolif", "t")
	add("false boolenc {1} {2} boolexecif", "2")
	add("1 2 booltrue", "1")
	add("1 10 natenc {2 mul} nattimes", "1024")
	add("{3} {4 add} pair", "7")
	add("3 quote /neg cvx cons exec", "-3")
	add("{pop {{pop}} {pop} cons} natdec", "0")
	add("{{} exch cons} natdec", "1")
	bothWays(t, func(t *testing.T, options emit.Options) {
		options.Library = true
		expectLines(t, translate(t, &ps0.Program{}, options), cases)
	})
}

func TestConversionsRaisePostScriptErrors(t *testing.T) {
	bothWays(t, func(t *testing.T, options emit.Options) {
		options.Library = true
		var cases [][3]string
		for code, want := range map[string]string{
			"-1 natenc": "rangecheck", "2.0 natenc": "typecheck", "(2) natenc": "typecheck", "1 boolenc": "typecheck",
			"{exch} natdec": "typecheck", "{} natdec": "typecheck", "{dup cons} natdec": "typecheck", "{exec} natdec": "typecheck",
			"7 natdec": "typecheck", "{pop 3} natdec": "typecheck", "{pop {} {exch} cons} natdec": "typecheck", "{pop} booldec": "typecheck", "2 natenc booldec": "typecheck",
		} {
			cases = append(cases, [3]string{code, fmt.Sprintf("{%s} stopped {$error /errorname get} {(fine)} ifelse = $error /newerror false put", code), want})
		}
		expectLines(t, translate(t, &ps0.Program{}, options), cases)
	})
}

func TestLibraryDefinesOnlyItsNames(t *testing.T) {
	got := testenv.Ghostscript(t, "1 dict begin\n"+translate(t, &ps0.Program{}, emit.Options{Library: true})+"count = currentdict {pop =} forall")
	for _, name := range strings.Fields(got) {
		if !strings.HasPrefix(name, "nat") && !strings.HasPrefix(name, "bool") && !strings.Contains("0 pair cons quote", name) {
			t.Errorf("it defines or leaves %s", name)
		}
	}
}
