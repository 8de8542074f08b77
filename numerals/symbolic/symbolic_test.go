package symbolic

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// quick keeps the runs of a test short.
var quick = ps0.Limits{Steps: 100_000}

func parse(t *testing.T, specText, text string) (*spec.Spec, ps0.Code) {
	t.Helper()
	s, err := spec.Parse(specText)
	if err != nil {
		t.Fatalf("%s: %v", specText, err)
	}
	program, err := ps0.Parse(source.New("test", text), ps0.ParseOptions{Library: library})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return s, program.Main
}

var library = numerals.Library()

const square = ": square ( n -- n*n ) 0 1 rot { ( after k: k*k, 2*k + 1 ) tuck add swap 2 add } times pop ; "

var provedLoops = [][2]string{
	{"n -- n*n", "0 1 rot { ( after k: k*k , 2*k + 1 ) tuck add swap 2 add } times pop"},
	{"a b -- a*b", "0 swap { ( after k: a*k ) over add } times nip"},
	{"x n -- x^n", "1 swap { ( after k: x^k ) over mul } times nip"},
	{"a b -- a - b", "{ ( after k: a - k ) pred } times"},
	{"a b -- a*b", "0 rot { ( after i: i*b ) over { ( after j: i*b + j ) succ } times } times nip"},
	{"n -- n*(n + 1)/2", "0 0 rot { ( after k: k*(k + 1)/2 , k ) succ tuck add swap } times pop"},
	{"n -- even(n)", "true swap { ( after k: even(k) ) not } times"},
	{"n -- min(n, 3)", "0 swap { ( after k: min(k, 3) ) copy 3 lt { succ } { } execif } times"},
	{"k -- 2*k", "0 swap { ( after k: 2*k ) 2 add } times"},
}

func TestProves(t *testing.T) {
	for _, c := range append([][2]string{
		{"n -- n*n", "copy mul"},
		{"a b -- a^2 + 2*a*b + b^2", "add copy mul"},
		{"a b -- max(a, b)", "tuck sub add"},
		{"a b -- max(a, b) - min(a, b)", "2dup lt {swap} {} execif sub"},
		{"a b -- min(a, b), max(a, b)", "2dup gt exec"},
		{"a b -- a + 0*b", "tuck divmod -rot mul add"},
		{"a -- a/0, mod(a, 0), a^0", "0 swap 1"},
		{"a b -- gcd(b, a)", "gcd"},
		{"a b -- a*b", "2dup eq {pop copy mul} {mul} execif"},
		{"p q -- not (p and q)", "not swap not or"},
		{"p q -- p = not q", "xor"},
		{"c x y -- if(c, x, y)", "if"},
		{"n -- 8*n", "3 {copy add} times"},
		{"n -- n*n + n", "{copy mul} keep add"},
		{"n -- n + 1, 2*n", "{succ} {2 mul} bi"},
		{"_ a _ -- a + 1", "pop nip succ"},
		{"-- 1000000*1000000", "1000000000000"},
		{"x -- x^4", square + "square square"},
		{"x -- x*(x + 1)", ": times2 ( a b -- a*b ) 0 swap { ( after k: a*k ) over add } times nip ; copy succ times2"},
		{"a b -- a*b", ": add mul ; add"},
	}, provedLoops...) {
		s, code := parse(t, c[0], c[1])
		if v, err := Check(t.Context(), s, code, quick); err != nil || v.Outcome != Proved || v.Assumes != "" {
			t.Errorf("%s by %s: %+v, %v", c[0], c[1], v, err)
		}
	}
}

func TestSaysWhatIsWrongOrOpen(t *testing.T) {
	for _, c := range [][3]string{
		{"n -- n*n", "copy add", "from:   n = 1\n  wanted: 1\n  got:    2"},
		{"a b -- a", "tuck sub add", "a = 0, b = 1"},
		{"a b -- a + b", ": add mul ; add", "a = 0, b = 1"},
		{"a b -- (a + 1)/(b + 1)", "succ swap succ div", "a = 0, b = 1"},
		{"a b -- 0^(a + 1 - b)", "swap succ le 0 1 if", "a = 0, b = 1"},
		{"n -- n^31", "5 {copy mul} times", "from:   n = 2"},
		{"n -- n/n", "pop 1", "n = 0"},
		{"n -- n + 0", "copy 300 gt {succ} {} execif", "n = 301"},
		{"n -- n < n + 1", "pop 1", "wanted: true\n  got:    1"},
		{"n -- n + 1", "copy succ", "got:    0 1"},
		{"n -- n + 1", "add", "stuck"},
		{"c x y -- if(c, x, y)", "swap if", "wanted: y\n  got:    x"},
		{"n -- 2*n", "0 swap { ( after k: 2*k + 1 ) 2 add } times", "does not hold before the first round"},
		{"n -- 2*n", "0 swap { ( after k: k ) 2 add } times", "does not keep its invariant"},
		{"a n -- a, n + 0", "0 swap { ( after k: k ) succ {succ} dip } times", "does not meet its spec"},
		{"n -- 2*n", "0 swap { ( after k: 2*j ) 2 add } times", "j is not an input"},
		{"x -- sqrt(x)", "", "PS0 has no sqrt"},
		{"x -- x + 1, not x", "", "both a numeral and a boolean"},
		{"n -- 2*n", "0 swap {2 add} times", "not proved: a loop of n rounds has no invariant"},
		{"a b -- a + 0", "over {} times 0 mul add", "where b is a numeral, it holds on"},
		{"a b -- a", "tuck add swap sub", "where a is a numeral and b is a numeral"},
		{"n -- n + 0", "{copy exec} copy exec", "no run ended"},
		{"x p q -- x | p {x} q", "{keep} dip exec", "x | p {x} {q} exec, which behaves the same"},
		{"f -- {f f}", "copy quote {exec} cons cons", "behaves the same"},
		{"x p q -- x | p {x} q", "{keep} dip pop", "does not meet its spec"},
		{"f -- f", "quote {exec} cons", "does not meet its spec"},
	} {
		s, code := parse(t, c[0], c[1])
		if err := Require(t.Context(), s, code, spec.Options{Limits: quick}); !strings.Contains(fmt.Sprint(err), c[2]) {
			t.Errorf("%s by %s: got %v, want %q", c[0], c[1], err, c[2])
		}
	}
}

// The prover holds true as 1, and must not let one pass for the other.
func TestKeepsSortsApart(t *testing.T) {
	s, code := parse(t, "c x y -- if(c, x, y)", "rot {pop 0 add} {nip {1} {0} execif} execif")
	if v, err := Check(t.Context(), s, code, quick); err == nil && v.Outcome == Proved {
		t.Errorf("proved, with the sorts %v", v.Sorts)
	}
}

func TestEffect(t *testing.T) {
	for text, want := range map[string]string{
		"copy mul":                   "a -- a*a",
		"2 3 add":                    "-- 5",
		"divmod":                     "a b -- a/b, mod(a, b)",
		"2dup lt {add} {mul} execif": "a b -- if(a < b, a + b, a*b)",
		square + "succ square":       "a -- succ(a)*succ(a)",
	} {
		_, code := parse(t, "a -- a", text)
		if got, err := Effect(t.Context(), code, quick); err != nil || strings.ReplaceAll(got.String(), ",", "") != strings.ReplaceAll(want, ",", "") {
			t.Errorf("%s: got %v, %v; want %s", text, got, err, want)
		}
	}
}

func TestRunAndLoops(t *testing.T) {
	s, code := parse(t, "n f -- f, n*n", "swap copy succ quote {add}")
	if stack, err := Run(t.Context(), s, code, quick); err != nil || fmt.Sprint(stack) != "[f n {{succ(n)}} {add}]" {
		t.Errorf("got %v, %v", stack, err)
	}
	if sorts, err := Sorts(s); err != nil || !slices.Equal(sorts, []Sort{Numeral, Any}) {
		t.Errorf("got %v, %v", sorts, err)
	}
	s, code = parse(t, provedLoops[1][0], provedLoops[1][1])
	v, _ := Check(t.Context(), s, code, quick)
	if l := v.Loops[0]; fmt.Sprint(l.Count, l.Invariant, l.Under) != "b [a*k] [a]" {
		t.Errorf("got %+v", l)
	}
}

func TestStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s, code := parse(t, "n -- n + n", "2 mul")
	if _, err := Check(ctx, s, code, quick); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
