package synth_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/synth"
)

func shortening(t testing.TB, options synth.Options, text string) synth.Shortening {
	t.Helper()
	found, err := synth.New(options).ShortenPostScript(t.Context(), source.Document("f", text))
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestArithmeticIsShortened(t *testing.T) {
	for text, want := range map[string]string{
		"exch add":                                "exch add -> add",
		"exch lt":                                 "exch lt -> gt",
		"x 16#FF exch and":                        "exch and -> and",
		"0 0 0 0 0 0 2. exch mul 1 1":             "exch mul -> mul",
		"1.50 +2 exch sub":                        "1.50 +2 exch -> +2 1.50",
		"exch add 5 mul\n7 sub exch mul":          "exch add -> add; exch mul -> mul",
		"exch add 40 index exch mul":              "exch add -> add; exch mul -> mul",
		"exch exch 1 add":                         "exch exch -> ",
		"exch add % why\nexch mul":                "exch add -> add; exch mul -> mul",
		"dup cvi pop exch eq":                     "exch eq -> eq",
		"exch add copy":                           "exch add -> add",
		strings.Repeat("1 add ", 99) + "exch mul": "exch mul -> mul",
	} {
		var got []string
		for _, c := range shortening(t, synth.Options{}, text).Changes {
			got = append(got, c.Span.Text()+" -> "+strings.Join(c.New, " "))
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestArithmeticIsLeftWhereItMustBe(t *testing.T) {
	for _, text := range []string{
		"/gt {} def exch lt",
		"/lt {} def exch lt",
		"(add) cvn {} def exch add",
		"/true {x} def 1 true exch sub",
		"exch //add",
		"exch sub x exch div x exch exp x exch atan x exch max",
		"exch % why\nadd",
		"{0 0 0 0 0 0 0 0}",
		"[0 0 0 0 0 0 0 0 1 2 add]",
		"0 0 0 0 0 0 add add add add add",
		"{dup cvi pop} stopped",
		"dup 1 add exch 1.0 add",
		"add add",
		"currentfile s readline\nexch add",
	} {
		if found := shortening(t, synth.Options{}, text); len(found.Changes) > 0 {
			t.Errorf("%q: got %v", text, found.Changes)
		}
	}
}

func TestSuspiciousRollIsKeptWithAWarning(t *testing.T) {
	found := shortening(t, synth.Options{}, "exch exch 2 -6 roll add 1 3 roll 3 3 roll")
	if len(found.Changes) != 2 || found.Changes[0].Span.Text() != "exch exch" || found.Changes[1].Span.Text() != "3 3 roll" ||
		len(found.Warnings) != 2 || !strings.HasPrefix(found.Warnings[0].String(), "f:1:11: warning: 2 -6 roll turns") {
		t.Errorf("got %v", found)
	}
}

func TestArithmeticIsCalledOptimalOnlyIfProved(t *testing.T) {
	if c := shortening(t, synth.Options{}, "exch add").Changes; len(c) != 1 || !c[0].Optimal {
		t.Errorf("got %v", c)
	}
	random, unproved := testenv.Seeded(3), 0
	for range 100 {
		for _, c := range shortening(t, synth.Options{Effort: synth.NoSearch}, randomStretch(random, 10)).Changes {
			if !slices.ContainsFunc(c.New, func(token string) bool { return strings.Contains("add sub mul", token) }) {
				continue
			}
			if code := strings.Join(c.New, " "); !c.Optimal {
				unproved++
			} else if better := shortening(t, synth.Options{}, code).Changes; len(better) > 0 {
				t.Errorf("%s is called optimal, but there is %v", code, better)
			}
		}
	}
	if unproved == 0 {
		t.Error("all is proved without a search")
	}
}

func randomStretch(random *rand.Rand, length int) string {
	pick := func(words string) string { list := strings.Fields(words); return list[random.IntN(len(list))] }
	var words []string
	for range length {
		n := 1 + random.IntN(3)
		words = append(words, []string{
			"exch", "exch", pick("dup dup pop"), fmt.Sprint(n, " ", pick("index copy")), fmt.Sprint(n+1, " ", pick("1 -1 2"), " roll"),
			pick("1 1.0 2 -3 .5 8#17 2147483647 0"), pick("add sub mul"), pick("add sub mul div neg abs"),
			pick("idiv mod exp atan bitshift and or xor eq ne lt le gt ge sqrt sin cos ln log ceiling floor round truncate cvi cvr not true"),
		}[random.IntN(9)])
	}
	return strings.Join(words, " ")
}

func TestShortenedArithmeticAgreesWithGhostscript(t *testing.T) {
	stacks := []string{
		"9 8 17 6 5 14 3 2 11 7 4 13", "1.1 2.7 3 0.3 5e9 6.25 7 0.1 9.9 16777217 1e-3 2.5", "3 4.5", "7", "",
		"1 2 (b) 3 (12) (a)", "true 1 false true false", "1 2 /x cvx {y} [1] null 5",
	}
	var program strings.Builder
	// try gives the stack that code leaves, or null. agree prints - if the old code failed, else = or !.
	program.WriteString(`
/try { /code exch def aload pop /code load stopped { clear null } { count array astore } ifelse } def
/nan { dup ne } def
/same { 2 copy eq 2 index nan 2 index nan and or 3 1 roll type exch type eq and } def
/equal { a length b length eq dup { 0 1 a length 1 sub { dup a exch get exch b exch get same and } for } if } def
/agree { /b exch def /a exch def a null eq { (-) } { b null ne { equal } { false } ifelse { (=) } { (!) } ifelse } ifelse print } def
`)
	random := testenv.Seeded(15)
	var changed []string
	for range 250 {
		old := randomStretch(random, 2+random.IntN(24))
		found := shortening(t, synth.Options{Effort: 0.02}, old)
		if len(found.Warnings) > 0 {
			t.Errorf("%s: %v", old, found.Warnings)
		}
		shorter := synth.ApplyChanges(source.Document("f", old), found.Changes)
		if shorter == old {
			continue
		}
		changed = append(changed, old+" -> "+shorter)
		for _, stack := range stacks {
			fmt.Fprintf(&program, "/s [%s] def s {%s} try /r exch def s {%s} try r exch agree\n", stack, old, shorter)
		}
		program.WriteString("() =\n")
	}
	out := testenv.Ghostscript(t, program.String())
	lines := strings.Fields(out)
	if len(lines) != len(changed) || strings.Count(out, "=") < 100 {
		t.Fatalf("for %d changes, Ghostscript printed\n%.500s", len(changed), out)
	}
	for i, line := range lines {
		if at := strings.Index(line, "!"); at >= 0 {
			t.Errorf("%s: differs on %s", changed[i], stacks[at])
		}
	}
}

func BenchmarkShortenDrawing(b *testing.B) {
	for name, line := range map[string]string{"numbers": "%d %d lineto\n", "arithmetic": "%d %d exch sub 3 exch mul 7 lineto\n"} {
		var text strings.Builder
		for i := range 100_000 {
			fmt.Fprintf(&text, line, i, 2*i+1)
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				shortening(b, synth.Options{}, text.String())
			}
		})
	}
}
