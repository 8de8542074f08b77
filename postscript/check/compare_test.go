package check

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

func mustRead(t *testing.T, codeText, specText string) (*Code, *spec.Spec) {
	t.Helper()
	code, codeErr := Parse(source.New("f", codeText))
	s, specErr := spec.Parse(specText)
	if err := errors.Join(codeErr, specErr); err != nil {
		t.Fatal(codeText, specText, err)
	}
	return code, s
}

func TestVerdictsOnFormulas(t *testing.T) {
	const ok, differ, regrouped, tested = "<nil>", "does not meet", "only when regrouped", "tested on"
	for _, c := range [][3]string{
		{"dup mul exch dup mul add sqrt", "x y -- sqrt(x^2 + y^2)", ok},
		{"exch gt", "a b -- a < b", ok},
		{"lt not", "a b -- a >= b", ok},
		{"dup add -3 mul", "a -- -3*(2*a)", ok},
		{"2 copy gt {exch} if pop", "a b -- min(a, b)", ok},
		{"2 copy lt {pop} {exch pop} ifelse", "a b -- min(a, b)", ok},
		{"dup 0 le {pop 0} if dup 1 ge {pop 1} if", "x -- max(0, min(x, 1))", ok},
		{"dup 0 eq {pop 0} {1 exch div} ifelse", "x -- if(x != 0, 1/x, 0)", ok},
		{"3 -1 roll not {exch} if pop", "c a b -- if(c, a, b)", ok},
		{"1" + strings.Repeat(" exch 2 copy lt {exch} if pop", 16), "a b c d e f g h i j k l m n o p -- " +
			"max(max(max(max(max(max(max(max(max(max(max(max(max(max(max(max(1,p),o),n),m),l),k),j),i),h),g),f),e),d),c),b),a)", ok},
		{"exch pop exch pop 1 add", "_ _ a -- a + 1", ok},
		{"add", "_ a -- a + a", differ},
		{"exch sub", "a b -- a - b", "from:   1 2\n  wanted: -1\n  got:    1"},
		{"le", "a b -- a < b", differ},
		{"2 copy lt {exch} if pop", "a b -- min(a, b)", differ},
		{"1 0 div pop 1 add", "a -- a + 1", "undefinedresult"},
		{"1 1 index div exch 0 eq {pop 0} if", "x -- if(x = 0, 0, 1/x)", "undefinedresult"},
		{"dup 12345 eq {pop 0} if 1 add", "x -- x + 1", "from:   12345"},
		{"dup 0 lt {1} if neg", "x -- -x", differ},
		{"dup {} if 1 add", "x -- x + 1", "typecheck"},
		{"add", "a -- a + 1", "stackunderflow"},
		{"cvi", "a -- floor(a)", differ},
		{"3.1416 mul", "a -- 3.14159*a", differ},
		{"dup 3 1 roll mul exch div", "a b -- a^1", "undefinedresult"},
		{"add add", "a b c -- a + b + c", regrouped},
		{"2 copy add 3 1 roll sub mul sqrt", "a b -- sqrt(a^2 - b^2)", regrouped},
		{"0.1 mul", "a -- a/10", regrouped},
		{"neg abs", "a -- abs(a)", tested},
		{"dup dup mul 2 mul 7 sub 1 exch div pop 1 add", "a -- a + 1", tested},
		{"1 add", "a -- succ(a)", "PostScript has no succ"},
	} {
		code, s := mustRead(t, c[0], c[1])
		if got := fmt.Sprint(code.Check(t.Context(), s, ps0.Limits{})); !strings.Contains(got, c[2]) {
			t.Errorf("%s against %s: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

// randomFormula returns a formula of a and b, and its plain code above the given number of other values.
func randomFormula(random *rand.Rand, depth, above int) (text, code string) {
	pick := func(words string) string { list := strings.Fields(words); return list[random.IntN(len(list))] }
	if depth == 0 {
		if i := random.IntN(3); i < 2 {
			return "ba"[i : i+1], fmt.Sprint(above+i, " index")
		}
		text = pick("0 1 2 0.5 90")
		return text, text
	}
	x, first := randomFormula(random, depth-1, above)
	y, second := randomFormula(random, random.IntN(depth), above+1)
	switch random.IntN(5) {
	case 0:
		f := pick("neg abs sqrt floor round cvi")
		return f + "(" + x + ")", first + " " + f
	case 1:
		return "min(" + x + ", " + y + ")", first + " " + second + " 2 copy gt {exch} if pop"
	case 2:
		f := pick("lt le eq ne ge gt")
		yes, arm := randomFormula(random, depth-1, above)
		return fmt.Sprintf("if(%s(%s, %s), %s, 1)", f, x, y, yes), fmt.Sprintf("%s %s %s {%s} {1} ifelse", first, second, f, arm)
	}
	f := pick("add sub mul div idiv mod")
	return f + "(" + x + ", " + y + ")", first + " " + second + " " + f
}

// inGhostscript runs each piece of code on an empty stack, and returns what it leaves, or its error.
func inGhostscript(t *testing.T, codes []string) []string {
	var program strings.Builder
	for _, code := range codes {
		fmt.Fprintf(&program, "{%s} stopped {clear $error /errorname get} if count array astore {==only ( ) print} forall () =\n", code)
	}
	lines := strings.Split(testenv.Ghostscript(t, program.String()), "\n")
	if len(lines) < len(codes) {
		t.Fatalf("got %d lines, want %d", len(lines), len(codes))
	}
	return lines
}

func sameText(ours, theirs string) bool {
	theirs = strings.Trim(theirs, " /")
	x, xErr := strconv.ParseFloat(ours, 32)
	y, yErr := strconv.ParseFloat(theirs, 32)
	if xErr != nil || yErr != nil {
		return theirs != "" && strings.Contains(ours, theirs)
	}
	return x == y && strings.ContainsAny(ours, ".e") == strings.ContainsAny(theirs, ".e")
}

func TestOperatorsAreGhostscripts(t *testing.T) {
	operands := strings.Fields("0 1 -1 2 -7 30 90 270 46341 0.0 0.1 -0.5 2.5 -2.5 3.0 123.456 true false")
	var codes, ours []string
	for _, name := range calculatorOperators {
		for i := 0; isOperator(name) && i < len(operands)*len(operands); i++ {
			text := fmt.Sprint(operands[i/len(operands)], " ", operands[i%len(operands)], " ", name)
			code, _ := mustRead(t, text, "--")
			switch stack, err := runSteps(numbers{new(int)}, code.steps, nil); {
			case err == nil:
				codes, ours = append(codes, text+" count 1 gt {exch pop} if"), append(ours, stack[len(stack)-1].String())
			case name == "div" && errors.Is(err, errType) && strings.Contains(text, "e 0"): // two faults, and either may be named
			case !errors.Is(err, errUnportable):
				codes, ours = append(codes, text), append(ours, err.Error())
			}
		}
	}
	for i, theirs := range inGhostscript(t, codes)[:len(codes)] {
		if !sameText(ours[i], theirs) {
			t.Errorf("%s: got %s, and Ghostscript %s", codes[i], ours[i], theirs)
		}
	}
}

// Plain code is proved. With one word changed, a proof must survive testing, and a difference must be real.
func TestVerdictsHoldInGhostscript(t *testing.T) {
	random := testenv.Seeded(14)
	changes := [][2]string{{"gt", "ge"}, {"gt", "lt"}, {"le", "lt"}, {"eq", "le"}, {"add", "sub"}, {" div", " exch div"}, {"mul", "exch mul"}, {"{1}", "{2}"}, {"abs", "dup sqrt pop abs"}}
	var codes, ours []string
	for range 150 {
		text, plain := randomFormula(random, 3, 0)
		const tidy = " 3 1 roll pop pop"
		code, s := mustRead(t, plain+tidy, "a b -- "+text)
		if err := code.Check(t.Context(), s, ps0.Limits{}); err != nil {
			t.Fatalf("%s against %s: %v", plain, text, err)
		}
		change := changes[random.IntN(len(changes))]
		if !strings.Contains(plain, change[0]) {
			continue
		}
		changed := strings.Replace(plain, change[0], change[1], 1)
		code, _ = mustRead(t, changed+tidy, "--")
		err := code.Check(t.Context(), s, ps0.Limits{})
		if d, differs := errors.AsType[*DifferenceError](err); differs {
			if d.Failure != nil {
				d.Got = d.Failure.Error()
			}
			codes, ours = append(codes, d.Inputs+" "+plain+tidy, d.Inputs+" "+changed+tidy), append(ours, d.Wanted, d.Got)
		} else if p, _ := code.problem(s); err == nil {
			if _, d := p.test(t.Context()); d != nil {
				t.Errorf("%s is proved to be %s, but %v", changed, text, d)
			}
		}
	}
	if len(codes) < 20 {
		t.Fatalf("only %d differences", len(codes)/2)
	}
	for i, theirs := range inGhostscript(t, codes)[:len(codes)] {
		if !sameText(ours[i], theirs) {
			t.Errorf("%s: got %s, and Ghostscript %s", codes[i], ours[i], theirs)
		}
	}
}

func TestCalculatorRules(t *testing.T) {
	if len(calculatorOperators) != 42 {
		t.Errorf("got %d operators", len(calculatorOperators))
	}
	for text, want := range map[string]string{
		"{ 0 gt {1} {true {2} if} ifelse }":    "<nil>",
		"dup":                                  "one pair of braces",
		"{ {dup} exec }":                       "inner braces",
		"{ true {/a} if }":                     "no names or strings",
		"{ sqr }":                              "did you mean sqrt",
		"{ 1e3 }":                              "no exponent",
		"{ 1 if }":                             "in braces right before if",
		"{" + strings.Repeat(" dup", 99) + "}": "<nil>",
		"{" + strings.Repeat(" dup", 98) + " 2 1 roll}": "holds 101 values",
	} {
		functions, err := Calculators(source.New("f", text), spec.Options{})
		if err == nil {
			err = functions[0].Code.FitsCalculator(1)
		}
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
