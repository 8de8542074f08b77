package infer_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/postscript/check/internal/infer"
	"github.com/ps0c/ps0c/ps0/source"
)

var programsFlag = flag.Int("programs", 1000, "how many random programs to try")

// randomRunner defines try, which runs a procedure on the stack as it is, and prints
// the name of the error or else the stack. Only the operands of try are not its own.
const randomRunner = `
$error /recordstacks false put
/try { $error /errorname /stop put 9 dict begin stopped
  { (! ) print $error /errorname get =only } { count array astore { dup type /integertype ne { type } if =only ( ) print } forall } ifelse
  (\n) print clear cleardictstack } bind def
`

// TestRandomEffectsHoldInGhostscript runs each procedure whose effect is one fixed pair of
// numbers. It must need no more inputs, leave what is under them, and give so many outputs.
func TestRandomEffectsHoldInGhostscript(t *testing.T) {
	type call struct {
		program, code, under string
		*infer.Procedure
	}
	var calls []call
	var script strings.Builder
	w := writer{Rand: testenv.Seeded(1)}
	for i := range *programsFlag {
		w.slips = i%2 == 1
		program := w.program()
		script.WriteString(program)
		for _, p := range analyze(t, source.Document("random.ps", program)).Files[0].Procedures {
			if p.Inputs < 0 || p.Outputs < 0 || !strings.HasPrefix(p.Name, "p") {
				continue
			}
			for range 3 {
				seed, inputs := w.IntN(1e9), ""
				for range p.Inputs {
					inputs += fmt.Sprint(w.IntN(7)-2, " ")
				}
				for _, under := range []string{"", "701 702 703 "} {
					code := fmt.Sprintf("%d srand %s%s{ %s }", seed, under, inputs, p.Name)
					calls = append(calls, call{program, code, under, p})
					fmt.Fprintln(&script, code, "try")
				}
			}
		}
	}
	lines := strings.Split(strings.TrimSuffix(testenv.Ghostscript(t, randomRunner+script.String()), "\n"), "\n")
	if len(lines) != len(calls) {
		t.Fatalf("%d lines for %d calls", len(lines), len(calls))
	}
	returned := 0
	contradicted := map[string]bool{}
	for i, c := range calls {
		// An effect speaks of the paths that return. The twin of a run, with more under its inputs, shows if this is one.
		holds := lines[i] != "! stackunderflow" || strings.HasPrefix(lines[i|1], "!")
		if !strings.HasPrefix(lines[i], "!") {
			results, untouched := strings.CutPrefix(lines[i], c.under)
			holds = untouched && len(strings.Fields(results)) == c.Outputs
			returned++
		}
		if !holds && !contradicted[c.program] {
			contradicted[c.program] = true
			t.Errorf("%s is said to be %q, but %s exec gives %q\n%s", c.Name, c.Effect, c.code, lines[i], c.program)
		}
	}
	t.Logf("%d procedures, %d runs, of which %d returned", len(calls)/6, len(calls), returned)
	if returned < *programsFlag*5 {
		t.Errorf("only %d runs returned, which tests too little", returned)
	}
}

func TestRandomRightProgramsHaveNoErrors(t *testing.T) {
	w := writer{Rand: testenv.Seeded(2)}
	for range *programsFlag {
		program := w.program()
		for _, d := range analyze(t, source.Document("random.ps", program)).Files[0].Findings {
			if d.Severity.String() == "error" {
				t.Errorf("%s: %v [%s]\n%s", d.Span.Pos(), d.Err, d.Rule, program)
				break
			}
		}
	}
}

// A writer makes up procedures that work on integers. It keeps count of the
// stack as it goes, so that a program is right unless it is told to slip.
type writer struct {
	*rand.Rand
	slips   bool   // now and then, a piece takes or leaves a value too many
	callees []made // the procedures so far
}

// A made procedure has the effect that the writer meant it to have.
type made struct {
	name            string
	inputs, outputs int
}

// pieces are runs of code that take and leave so many integers. In each, a hole
// such as <2:1> is for more code, which takes two and leaves one.
var pieces = []struct {
	takes, leaves int
	code          string
}{
	{0, 1, "0"}, {0, 1, "1"}, {0, 1, "3"}, {1, 0, "pop"}, {1, 2, "dup"}, {2, 2, "exch"}, {2, 1, "add"}, {2, 1, "xor"}, {1, 1, "neg"},
	{2, 4, "2 copy"}, {3, 4, "2 index"}, {3, 3, "3 1 roll"}, {4, 4, "4 -1 roll"}, {2, 1, "//sub"}, {2, 1, "/add load exec"}, {2, 1, ".min"},
	{2, 2, "transform pop pop 1 2"}, {2, 2, "matrix itransform cvi exch cvi"}, {2, 0, "matrix translate pop"},

	// Branches.
	{2, 1, "2 mod 0 eq { <1:1> } if"},
	{3, 2, "0 gt { <2:2> } if"},
	{1, 1, "1 and 0 eq { <0:1> } { <0:1> } ifelse"},
	{4, 1, "lt { <2:1> } { <2:1> } ifelse"},
	{2, 1, "0 gt dup { exch <1:2> 3 -1 roll } if { add } if"},
	{1, 1, "0 gt { <0:1> true } { false } ifelse not { <0:1> } if"},
	{2, 1, "0 gt { { <1:1> } } { { <1:1> } } ifelse exec"},
	{1, 1, "dup 3 eq { <1:0> stop } if"},
	{1, 1, "true { <1:1> } { <1:1> } ifelse"},

	// Loops.
	{2, 1, "3 and { <1:1> } repeat"},
	{0, 3, "3 { <0:1> } repeat"},
	{2, 0, "2 { <1:0> } repeat"},
	{1, 1, "0 { <1:0> } repeat"},
	{2, 1, "3 and 1 exch 1 exch { <2:1> } for"},
	{0, 3, "1 1 3 { <1:1> } for"},
	{0, 2, "4 -2 1 { <1:1> } for"},
	{0, 3, "0 0.5 1 { cvi <1:1> } for"},
	{1, 1, "[1 2 3] { <2:1> } forall"},
	{0, 2, "(ab) { <1:1> } forall"},
	{1, 1, "<< 1 2 3 4 >> { <3:1> } forall"},
	{2, 1, "3 and string { <2:1> } forall"},
	{1, 1, "{ <1:1> spent { exit } if } loop"},
	{1, 2, "{ <1:2> spent { exit } if <2:1> } loop"},
	{2, 1, "3 and { <1:1> dup 0 gt { exit } if } repeat"},
	{0, 1, "false [1 2 3] { spent { exch pop true exit } if pop } forall not { <0:1> } if"},
	{1, 1, "3 { <1:1> 2 { spent { exit } if } repeat } repeat"},

	// Marks and arrays.
	{0, 1, "[ <0:2> ] length"},
	{1, 0, "mark exch <1:3> cleartomark"},
	{0, 2, "[ <0:2> ] aload pop"},
	{2, 2, "2 array astore aload pop"},
	{0, 1, "<< <0:2> >> length"},
	{0, 1, "mark <0:2> counttomark 1 add 1 roll cleartomark"},
	{0, 0, "mark <0:3> counttomark { pop } repeat pop"},
	{1, 1, "[ exch 3 and { <0:1> } repeat ] length"},
	{1, 1, "[ exch 0 gt { <0:1> } if ] length"},
	{2, 1, "2 packedarray length"},

	// Variables.
	{1, 1, "/x exch def <0:0> x"},
	{2, 2, "2 dict begin /b exch def /a exch def b a end"},
	{1, 1, "1 dict begin /f { <1:1> } def f end"},
	{2, 1, "1 dict begin 0 gt { /g { <1:1> } def } { /g { <1:1> } def } ifelse g end"},
	{1, 2, "1 dict begin /h { <1:2> } def h /h { <2:2> } def h end"},

	// Operators with several outcomes.
	{1, 1, "9 mod 9 string cvs (1) search { pop pop length } { length } ifelse"},
	{1, 1, "9 mod 9 string cvs (-) anchorsearch { pop } if length"},
	{1, 1, "0 gt { /add } { /missing } ifelse where { pop <0:1> } { <0:1> } ifelse"},
	{1, 1, "0 gt { (7) } { () } ifelse token { exch pop } { <0:1> } ifelse"},
	{1, 1, "<< 1 2 >> exch .knownget not { <0:1> } if"},
	{0, 0, "(a b c) { ( ) search { pop pop <0:0> } { pop exit } ifelse } loop"},

	// Running code.
	{1, 2, "{ <1:2> } exec"},
	{1, 1, "{ <1:1> } dup 3 1 roll exec exch exec"},
	{1, 1, "{ dup 0 gt { stop } if } stopped { 1 add } if"},
	{1, 1, "{ dup 0 gt { 1 stop } if } stopped { pop } if"},
	{2, 1, "{ idiv } stopped { pop } if"},
	{0, 0, "mark { <0:2> } stopped cleartomark"},
}

// risky are pieces whose effect depends on the values, or is not what it seems.
var risky = []string{
	"pop", "dup", "1", "0 gt { 1 } if", "3 and { 1 } repeat", "3 and copy", "1 and index", "{ 0 idiv } stopped pop",
	"{ 1 and 1 exch idiv } stopped pop", "3 and array aload length", "/add where pop", "3 { 1 spent { exit } if } repeat",
	"dup 0 gt { /k { 1 } def } { /k { } def } ifelse k", "count 1 and { 1 } repeat", "(1 2) cvx exec",
}

var hole = regexp.MustCompile(`<\d:\d>`)

// code returns code that turns so many integers into so many.
func (w *writer) code(height, leaves, depth int) string {
	var words []string
	for range w.IntN(2 + depth) {
		piece := pieces[w.IntN(len(pieces))]
		if len(w.callees) > 0 && w.IntN(8) == 0 {
			callee := w.callees[w.IntN(len(w.callees))]
			piece.takes, piece.leaves, piece.code = callee.inputs, callee.outputs, callee.name
		}
		if piece.takes > height || depth == 0 && hole.MatchString(piece.code) {
			continue
		}
		height += piece.leaves - piece.takes
		words = append(words, hole.ReplaceAllStringFunc(piece.code, func(h string) string {
			return w.code(int(h[1]-'0'), int(h[3]-'0'), depth-1)
		}))
	}
	if w.slips && w.IntN(6) == 0 {
		words = append(words, risky[w.IntN(len(risky))])
	}
	return strings.Join(words, " ") + strings.Repeat(" pop", max(height-leaves, 0)) + strings.Repeat(" 2", max(leaves-height, 0))
}

// program returns a few definitions, each of which may call those before it.
func (w *writer) program() string {
	var text strings.Builder
	text.WriteString("/spent { rand 1024 idiv 3 mod 0 eq } def\n")
	w.callees = nil
	for i := range 3 {
		p := made{fmt.Sprint("p", i), w.IntN(4), w.IntN(4)}
		body := w.code(p.inputs, p.outputs, 2)
		if w.IntN(6) == 0 {
			body = fmt.Sprintf("spent { %s } { %s %s %s } ifelse", body, w.code(p.inputs, p.inputs, 1), p.name, w.code(p.outputs, p.outputs, 1))
		}
		fmt.Fprintf(&text, "/%s { %s } def\n", p.name, body)
		w.callees = append(w.callees, p)
	}
	return text.String()
}
