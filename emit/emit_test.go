package emit_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

func parse(t testing.TB, text string) *ps0.Program {
	t.Helper()
	program, err := ps0.Parse(source.New("test", text), ps0.ParseOptions{Library: numerals.Library()})
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func translate(t testing.TB, program *ps0.Program, options emit.Options) string {
	t.Helper()
	out, err := emit.Program(t.Context(), program, options)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(out.Text) {
		if len(line) >= 255 {
			t.Fatalf("a line of %d characters: %s", len(line), line)
		}
	}
	return out.Text
}

// bothWays runs a test on plain output, and on optimised.
func bothWays(t *testing.T, test func(t *testing.T, options emit.Options)) {
	testenv.Need(t, "gs")
	for name, plain := range map[string]bool{"plain": true, "optimised": false} {
		t.Run(name, func(t *testing.T) { test(t, emit.Options{Plain: plain}) })
	}
}

func expect(t *testing.T, postScript, want string) {
	t.Helper()
	if got := strings.Join(strings.Fields(testenv.Ghostscript(t, postScript)), " "); got != want {
		t.Errorf("Ghostscript printed %.300q, want %.300q", got, want)
	}
}

// expectLines runs cases, each of which prints one line, in one Ghostscript.
func expectLines(t *testing.T, prolog string, cases [][3]string) {
	t.Helper()
	var file strings.Builder
	for _, c := range cases {
		file.WriteString(c[1] + " clear\n")
	}
	got := strings.Split(testenv.Ghostscript(t, prolog+file.String()), "\n")
	for i, c := range cases {
		if strings.TrimSpace(got[i]) != c[2] {
			t.Fatalf("%s: Ghostscript printed %q, want %q", c[0], got[i], c[2])
		}
	}
}

const rev3 = ": rev3 quote swap quote cons swap quote cons exec ;"

func TestGhostscriptPrintsWhatTheMachineLeaves(t *testing.T) {
	bothWays(t, func(t *testing.T, options emit.Options) {
		random := testenv.Seeded(10)
		options.Stack, options.Print = ps0.Symbols("a", "b", "(c%", "δ", "e"), emit.PrintValues
		var cases [][3]string
		for len(cases) < quickOr(500, 5000) {
			code := withNops(random, testenv.RandomCode(random, random.IntN(40)))
			if end, err := ps0.Run(t.Context(), options.Stack, code, ps0.Limits{Steps: 500}); err == nil && end.Stack.Size() < 2000 {
				want := end.Stack.String()
				if len(end.Rest) > 0 {
					want += " | " + end.Rest.String()
				}
				cases = append(cases, [3]string{code.String(), translate(t, &ps0.Program{Main: code}, options), strings.TrimSpace(want)})
			}
		}
		expectLines(t, "", cases)
		expectLines(t, "true setglobal true setpacking\n", cases[:200])
	})
}

// quickOr returns the size of a test, which is smaller under -short.
func quickOr(quick, full int) int {
	if testing.Short() {
		return quick
	}
	return full
}

// withNops strews code with nop, its parts and its lookalikes, since the runtime must tell them apart.
func withNops(random *rand.Rand, code ps0.Code) (strewn ps0.Code) {
	nop, pop := ps0.Push(ps0.Nop), ps0.Push(ps0.Pop)
	pieces := []ps0.Code{
		{nop}, {nop, ps0.Cons}, {nop, ps0.Swap, ps0.Cons}, {pop}, {ps0.Push(pop), pop, ps0.Cons},
		{pop, ps0.Quote, pop, ps0.Cons}, {ps0.Code{ps0.Nop, ps0.Swap}.Literal()}, {ps0.Code{nop, ps0.Pop}.Literal()},
	}
	for _, t := range code {
		if t.Op() == ps0.OpPush && random.IntN(3) == 0 {
			t = withNops(random, ps0.Code{t.Body()}.Flat()).Literal()
		}
		if strewn = append(strewn, t); random.IntN(6) == 0 {
			strewn = append(strewn, pieces[random.IntN(len(pieces))]...)
		}
	}
	return strewn
}

// unpacked returns code followed by what it takes to leave only symbols: each
// built value on top is run, and each symbol is moved out of the way by printing it.
func unpacked(t *testing.T, stack ps0.Stack, code ps0.Code) (tail, printed string, ok bool) {
	for range 200 {
		end, err := ps0.Run(t.Context(), stack, code, ps0.Limits{Steps: 500})
		if stack = end.Stack; err != nil || len(end.Rest) > 0 {
			return "", "", false
		}
		for len(stack) > 0 && stack[len(stack)-1].Op() == ps0.OpSymbol {
			tail, printed, stack = tail+" show", printed+stack[len(stack)-1].Name(), stack[:len(stack)-1]
		}
		if len(stack) == 0 {
			return tail, printed, true
		}
		tail, code = tail+" exec", ps0.Code{ps0.Exec}
	}
	return "", "", false
}

// Optimised values have another text, so they are compared by what they do.
func TestOptimisedValuesBehaveAsPlainOnes(t *testing.T) {
	bothWays(t, func(t *testing.T, options emit.Options) {
		random, names := testenv.Seeded(11), strings.Fields("a b c d e f g h i j k l")
		var cases [][3]string
		for len(cases) < quickOr(300, 3000) {
			code := withNops(random, testenv.RandomCode(random, random.IntN(40)))
			if tail, want, ok := unpacked(t, ps0.Symbols(names...), code); ok {
				file := "(" + strings.Join(names, ")(") + ")\n" + translate(t, &ps0.Program{Main: code}, options)
				cases = append(cases, [3]string{code.String(), file + tail + " count =", want + "0"})
			}
		}
		expectLines(t, "/show /print load def\n", cases)
	})
}

func TestAnyObjectComesThroughAShuffle(t *testing.T) {
	objects := []string{
		"/add cvx", "/add load", "(1 2 add) cvx", "mark", "null", "null cvx", "{1 2}", "[1 2]", "/name", "1.5", "3 cvx",
		"3 dict", "(text)", "currentfile cvx", "{1} executeonly", "1 2 2 packedarray cvx", "save",
	}
	bothWays(t, func(t *testing.T, options emit.Options) {
		var cases [][3]string
		for _, object := range objects {
			same := "xcheck 1 index xcheck eq =only box 0 get eq =only =only =only count ="
			cases = append(cases, [3]string{object, object + " 1 array astore /box exch def box 0 get 1 2 rev3 late box 0 get " + same, "truetrue120"})
		}
		expectLines(t, translate(t, parse(t, rev3+": q quote {swap swap} cons ; : late q exec ;"), options), cases)
	})
}

func TestADocumentAndItsRuntimeLeaveEachOtherAlone(t *testing.T) {
	var hostile string
	for name := range strings.FieldsSeq("pair cons quote roll exch dup pop exec index copy get put astore array cvx type ifelse bind end") {
		hostile += "/" + name + " {(hijacked) =} def "
	}
	bothWays(t, func(t *testing.T, options emit.Options) {
		file := translate(t, parse(t, rev3+": dip swap quote cons exec ;"), options)
		// Ghostscript itself needs the real pop to read this line, and to end a file.
		file = strings.TrimPrefix(file, "%!PS")
		use := "1 2 3 rev3 {neg} dip = = = cons currentdict length = systemdict begin"
		expect(t, "9 dict begin "+hostile+file+use, "1 -2 3 hijacked 21")
		expect(t, "9 dict begin "+file+hostile+use, "1 -2 3 hijacked 21")
	})
}

func TestPackingIsNoHarmAndIsKept(t *testing.T) {
	bothWays(t, func(t *testing.T, options emit.Options) {
		options.Print = emit.PrintNumerals
		expect(t, "true setpacking\n"+translate(t, parse(t, "0 9 6 gcd"), options)+"currentpacking =", "0 3 true")
	})
}

func TestHidingAnOperatorWarns(t *testing.T) {
	out, err := emit.Program(t.Context(), parse(t, ": roll pop ; : put swap ; : fine pop ; "+rev3), emit.Options{})
	if err != nil || len(out.Warnings) != 2 || !strings.Contains(out.Warnings[0].Error(), "test:1:3: warning: /roll hides") {
		t.Fatalf("got %v, %v", out.Warnings, err)
	}
	expect(t, out.Text+"1 2 3 rev3 roll put = =", "3 2")
}

func TestAMillionConsRunNestedEitherWay(t *testing.T) {
	t.Parallel()
	bothWays(t, func(t *testing.T, options emit.Options) {
		options.Library = true
		library := translate(t, &ps0.Program{}, options)
		// The two procedures take turns, so that the value is no power.
		n := quickOr(20_000, 1_000_000) // either is past Ghostscript's execution stack
		expect(t, library+fmt.Sprint("0 {} ", n/2, " {{1 add} cons {1 add} cons} repeat exec ="), fmt.Sprint(n))
		expect(t, library+fmt.Sprint("0 {} ", n/2, " {{1 add} exch cons {1 add} exch cons} repeat exec ="), fmt.Sprint(n))
		expect(t, library+"0 {} 20000 {{} exch cons {1 add} cons} repeat exec =", "20000")
		expect(t, library+fmt.Sprint(n, " natenc natdec ="), fmt.Sprint(n))
	})
}

func TestALoopRunsInConstantDepth(t *testing.T) {
	bothWays(t, func(t *testing.T, options emit.Options) {
		file := translate(t, parse(t, ": forever {copy exec} cons copy exec ;"), options)
		expect(t, file+"/n 0 def {{/n n 1 add def n 50000 eq {stop} if} forever} stopped n =", "50000")
	})
}

func TestLargeCodeStaysWithinTheInterpretersLimits(t *testing.T) {
	doubled := ": w0 swap {swap} exec swap ;"
	for i := range 16 {
		doubled += fmt.Sprintf(": w%d w%d w%[2]d ;", i+1, i)
	}
	bothWays(t, func(t *testing.T, options emit.Options) {
		depth := quickOr(6000, 50_000)
		deep := strings.Repeat("{", depth) + "swap" + strings.Repeat("}", depth)
		expect(t, "1 2\n"+translate(t, parse(t, deep), options)+fmt.Sprint(depth, " {exec} repeat = ="), "1 2")
		expect(t, "1 2\n"+translate(t, parse(t, "{"+strings.Repeat("swap ", quickOr(2001, 200_001))+"}"), options)+"exec = =", "1 2")
		file := translate(t, parse(t, doubled), options)
		if expect(t, file+"1 2 w16 = =", "2 1"); len(file) > 10_000 {
			t.Errorf("shared words are written out: %d bytes", len(file))
		}
	})
}

func TestAPermutationOfAThousand(t *testing.T) {
	n := quickOr(200, 1000)
	s := spec.NewShuffle(n, testenv.Seeded(12).Perm(n))
	s.Name = "a name with (odd) characters " + strings.Repeat("é", 100)
	bothWays(t, func(t *testing.T, options emit.Options) {
		options.Stack, options.Print = s.Stack(), emit.PrintValues
		out, err := emit.Specs(t.Context(), []*spec.Spec{s}, synth.Options{Effort: synth.NoSearch}, options)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, out.Text, s.Outputs.String())
	})
}

func TestAShuffleNeedsNoRuntime(t *testing.T) {
	if file := translate(t, parse(t, rev3), emit.Options{}); !strings.Contains(file, "/rev3 { exch 3 -1 roll } bind") || strings.Contains(file, "ps0.") {
		t.Error(file)
	}
	if file := translate(t, parse(t, ": q quote ;"), emit.Options{}); strings.Contains(file, "cons") {
		t.Errorf("the runtime has more than quote needs:\n%s", file)
	}
}

func TestNativeCodeForBuiltValuesRuns(t *testing.T) {
	for text, c := range map[string][2]string{
		"x f -- | f {x}":         {"5 /add cvx {neg} %s == =", "add -5"},
		"x f -- {{x} f} {f {x}}": {"7 5 {neg} %s exch 3 1 roll exec = = exec =", "5 -7 -5"},
		"a b -- {a swap} b":      {"1 2 {3} 4 %s = exec = = =", "4 2 3 1"},
	} {
		s, _ := spec.Parse(text)
		code, err := synth.New(synth.Options{Effort: 0.05}).PostScript(t.Context(), s)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, fmt.Sprintf(c[0], code), c[1])
	}
}
