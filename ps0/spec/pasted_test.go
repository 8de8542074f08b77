package spec_test

import (
	"strings"
	"testing"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// pastedForms has a text, how it reads or a part of its error, and a part of its warning if it has one.
var pastedForms = [][]string{
	{"x--xx", "x -- x x"},
	{"ab -- b a", "a b -- b a"},
	{"x1x2 -> x2x1", "x1 x2 -- x2 x1"},
	{"rot ( abc -- bca )", "rot: a b c -- b c a"},
	{"ROT abc -- bca", "ROT: a b c -- b c a"},
	{"abc-cba", "a b c -- c b a"},
	{"abc - cba", "a b c -- c b a"},
	{"a b-b a", "a b -- b a"},
	{"ABC becomes CAB", "A B C -- C A B"},
	{"turn a b into b a", "a b -- b a"},
	{"a b to a - b", "a b -- a - b"},
	{"[1,2,3] => [3,1]", "1 2 3 -- 3 1"},
	{"[a, b] -> []", "a b --"},
	{"[abc] -> [cba]", "a b c -- c b a"},
	{"<a, b> -> <b, a>", "a b -- b a"},
	{"f(a, b) = (b, a)", "f: a b -- b a"},
	{"(a, b) -> (a+b, a)", "a b -- a + b, a"},
	{"any1 any2 exch any2 any1", "exch: any1 any2 -- any2 any1"},
	{"any dup any any", "dup: any -- any any"},
	{"any pop –", "pop: any --"},
	{"% <obj> discard -", "discard: obj --"},
	{"% two values\n% a b my-flip b a", "my-flip: a b -- b a"},
	{"from to flip to from", "flip: from to -- to from"},
	{"[B] [A] dip == A [B]", "dip: B A -- | A {B}"},
	{"[B] [A] sip == [B] A [B]", "sip: B A -- B | A {B}"},
	{"[B] [A] cake == [[B] A] [A [B]]", "cake: B A -- {{B} A} {A {B}}"},
	{"[A]i==A", "i: A -- | A"},
	{"[A] zap ==", "zap: A --"},
	{"[B] [A] k => A", "k: B A -- | A"},
	{"a b swap == b a", "swap: a b -- b a"},

	{"[B] [A] cons == [[B] A]", "cons_: B A -- {{B} A}", "another effect"},
	{"[a] -> [a a]", "a -- a a", "write a -- {a a}"},
	{"ROT a b c -- b c a", "ROT a b c -- b c a", "write ROT: a b c -- b c a"},
	{"square n -- n*n", "square n -- n*n", "write square: n -- n*n"},
	{"any1 any2 clear2x -", "any1 any2 clear2x --", "write clear2x: any1 any2 --"},
	{"[ a b ] -> [ b a ]", "[ a b ] -- [ b a ]", "write a b -- b a"},
	{"value -- val", "v a l u e -- v a l", "if it is one value"},
	{"123 -- 321", "123 -- 321", "write 1 2 3 -- 3 2 1"},

	{"ab -- ab", "ab -- ab"},
	{"a b -- a-b", "a b -- a - b"},
	{"key value -- value", "key value -- value"},
	{"count n -- count*n", "count n -- count*n"},
	{"from to -- to", "from to -- to"},
	{"% a b flip b a\n% a -- a a", "a -- a a"},

	{"abc -- cbd", "error: cbd is not an input"},
	{"key value -- val", "error: val is not an input"},
	{"a b to b c", "error: c is not an input"},
	{"a b c b a", "error: c may be an input or the name"},
	{"key value drop-value key", "error: write key value drop -- value key, or drop-value: key value -- key"},
	{"[A] i == [A", "error: the bracket is not closed"},
	{"[A] i == B", "error: B is not an input"},
}

func TestPastedForms(t *testing.T) {
	for _, row := range pastedForms {
		specs, err := spec.ParseFile(source.New("f", row[0]), spec.Options{})
		if wanted, bad := strings.CutPrefix(row[1], "error: "); bad {
			if err == nil || !strings.Contains(err.Error(), wanted) {
				t.Errorf("%s: got %v, want %s", row[0], err, wanted)
			}
			continue
		}
		if err != nil || len(specs) != 1 {
			t.Errorf("%s: got %v, %v", row[0], specs, err)
			continue
		}
		s := specs[0]
		if got := strings.TrimPrefix(s.Name+": "+s.String(), "spec1: "); got != row[1] {
			t.Errorf("%s reads as %s, want %s", row[0], got, row[1])
		}
		if len(s.Warnings) != len(row)-2 || len(row) > 2 && !strings.Contains(s.Warnings[0].String(), row[2]) {
			t.Errorf("%s: got the warnings %v, want %v", row[0], s.Warnings, row[2:])
		}
	}
}

func TestDescriptionsAreNotPastedForms(t *testing.T) {
	for _, text := range []string{"abc -- cba", "list to list", "num -- n", "one by one"} {
		program, err := ps0.Parse(source.New("f", ": w ( "+text+" ) ;"), ps0.ParseOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if s, err := spec.Of(program.Definitions[0], spec.Options{}); !spec.IsDescription(err) {
			t.Errorf("%s: got %v, %v", text, s, err)
		}
	}
}
