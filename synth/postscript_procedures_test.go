package synth_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

func postScriptFor(t *testing.T, text string) (*spec.Spec, synth.Native) {
	t.Helper()
	s, err := spec.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	code, err := synth.New(synth.Options{Effort: 0.01}).PostScript(t.Context(), s)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return s, code
}

func TestCombinatorsAreShortInPostScript(t *testing.T) {
	for text, most := range map[string]int{
		"x f -- | f {x}": 15, "f -- | f f": 8, "x f -- {{x} f}": 14, "x p q -- | {x} p {x} q": 20, "f -- | f swap": 2,
	} {
		if _, code := postScriptFor(t, text); len(code.Tokens) > most {
			t.Errorf("%s: %d tokens, want %d: %s", text, len(code.Tokens), most, code)
		}
	}
}

// randomBody returns code over a, b and c. As a trace, it also returns what running it
// prints and pushes, given that each input prints its name; a pushed procedure is run at once.
func randomBody(random *rand.Rand, depth int) (code, trace string) {
	for range 1 + random.IntN(3) {
		name := string(rune('a' + random.IntN(3)))
		switch kind := random.IntN(6); {
		case kind < 2:
			code, trace = code+" "+name, trace+name
		case kind == 2:
			code += " {" + name + "} pop"
		case kind == 3 && depth > 0:
			inner, printed := randomBody(random, depth-1)
			code, trace = code+" {"+inner+"} exec", trace+printed
		default:
			other := string(rune('a' + random.IntN(3)))
			code, trace = code+" {"+name+"} {"+other+"} exec exec", trace+other+name
		}
	}
	return code, trace
}

func TestBuiltProceduresRunInGhostscriptAndPassTheCheck(t *testing.T) {
	random := testenv.Seeded(18)
	var program, want strings.Builder
	for range 60 {
		value, later := randomBody(random, 1)
		rest, now := randomBody(random, 1)
		s, code := postScriptFor(t, "a b c -- {"+value+"} | b"+rest)
		// The inputs are an executable name, an executable string and a procedure.
		fmt.Fprintf(&program, "/A cvx ((b) print) cvx {(c) print} {%s} exec exec count =\n", code)
		fmt.Fprintf(&want, "b%s%s0\n", now, later)
		read, err := check.Parse(source.New("test", code.String()))
		if err == nil {
			err = read.Check(t.Context(), s, ps0.Limits{})
		}
		if err != nil {
			t.Errorf("%s: %s: %v", s, code, err)
		}
	}
	if got := testenv.Ghostscript(t, "/A {(a) print} def\n"+program.String()); got != want.String() {
		t.Errorf("Ghostscript printed\n%s\nwant\n%s", got, &want)
	}
}

func TestAnyObjectComesThroughACombinator(t *testing.T) {
	objects := []string{"/add cvx", "/add load", "(1 2 add) cvx", "mark", "null cvx", "{1 2}", "[1 2]", "{1} executeonly", "currentfile cvx"}
	var program, want strings.Builder
	// Each leaves x on top, and the given number of values, once the code after it has run.
	for _, c := range []struct {
		spec, after string
		count       int
	}{
		{"x f -- | f {x}", "", 1}, {"x f -- | f {x} {x}", "", 2}, {"x f -- | f {x} f", "", 1}, {"x f -- | f {x} f {x} f", "", 2},
		{"x f -- {{x} f}", "exec", 1}, {"x f -- {f {x}}", "exec", 1}, {"x f -- {{f} {x}}", "exec", 2}, {"x f -- {{{x}}}", "exec exec", 1},
	} {
		_, code := postScriptFor(t, c.spec)
		for _, object := range objects {
			fmt.Fprintf(&program, "%s 1 array astore /box exch def box 0 get {} {%s} bind exec %s\n", object, code, c.after)
			program.WriteString("count =only dup xcheck box 0 get xcheck eq =only box 0 get eq = clear\n")
			fmt.Fprintf(&want, "%dtruetrue\n", c.count)
		}
	}
	if got := testenv.Ghostscript(t, program.String()); got != want.String() {
		t.Errorf("Ghostscript printed\n%s\nwant\n%s", got, &want)
	}
}
