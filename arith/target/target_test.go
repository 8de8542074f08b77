package target_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/internal/arithtest"
	"github.com/ps0c/ps0c/arith/target"
	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// smallCases returns programs whose numbers stay small enough for unary, with their inputs.
func smallCases(t *testing.T, n int) (programs []arith.Program, inputs []arith.Options) {
	g := arithtest.NewGenerator(7, 0)
	g.Names = append(g.Names, "p", "q", "r")
	for len(programs) < n {
		p, options := g.Program(), arith.Options{Env: g.Env(0), MaxDigits: 2}
		if _, err := arith.Eval(t.Context(), p, options); err == nil {
			programs, inputs = append(programs, p), append(inputs, options)
		}
	}
	return programs, inputs
}

func TestPS0LeavesTheValueOnAnyStack(t *testing.T) {
	t.Parallel()
	programs, inputs := smallCases(t, 100)
	var file, printed strings.Builder
	for i, p := range programs {
		compiled, decode, err := target.ForPS0(t.Context(), p, inputs[i], ps0.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		below := ps0.Symbols("below")
		end, err := compiled.Run(t.Context(), below, ps0.Limits{})
		if err != nil || end.Stack[0] != below[0] {
			t.Fatalf("%s: %v", p, err)
		}
		want, _ := arith.Eval(t.Context(), p, inputs[i])
		if got, err := decode(end.Stack[1:]); err != nil || got.String() != want.String() {
			t.Fatalf("%s: got %v, %v; want %v", p, got, err, want)
		}
		out, err := emit.Program(t.Context(), compiled, emit.Options{Stack: below, Print: emit.PrintNumerals, Plain: i%2 == 0})
		if err != nil {
			t.Fatal(err)
		}
		file.WriteString(out.Text + "clear\n")
		printed.WriteString("below")
		for line := range strings.Lines(want.String()) {
			printed.WriteString(" " + strings.Fields(line)[len(strings.Fields(line))-1])
		}
		printed.WriteString("\n")
	}
	if got := testenv.Ghostscript(t, file.String()); got != printed.String() {
		t.Errorf("Ghostscript printed\n%s\nwant\n%s", got, &printed)
	}
}

func postScript(t *testing.T, p arith.Program, options arith.Options) (file, want string) {
	t.Helper()
	result, err := arith.Eval(t.Context(), p, options)
	if err == nil {
		file, err = target.PostScript(p, options)
	}
	if err != nil {
		t.Fatal(err)
	}
	return file, result.String()
}

func TestPostScriptPrintsWhatEvalDoes(t *testing.T) {
	t.Parallel()
	g := arithtest.NewGenerator(8, 30)
	var files, wants []string
	add := func(p arith.Program, options arith.Options) {
		file, want := postScript(t, p, options)
		files, wants = append(files, "(below)\n"+file+"= count =\n"), append(wants, want+"below\n0\n")
	}
	for range 1000 {
		p, options := g.Program(), arith.Options{Env: g.Env(5), UnboundZero: true, MaxDigits: 300}
		if _, err := arith.Eval(t.Context(), p, options); err == nil {
			options.MaxDigits = 0
			add(p, options)
		}
	}
	for _, text := range []string{
		"999999999 + 1", "1000000000 - 1", "31623 * 31623", "94906267 * 94906267", "9223372036854775807 + 1", "100000000000 / 10001",
		"1" + strings.Repeat(" - (1", 400_000) + strings.Repeat(")", 400_000),
		"x <- 0; repeat 2 doing x <- x" + strings.Repeat(" + 1", 100_000) + " done",
	} {
		add(arithtest.Parse(t, text), arith.Options{})
	}
	add(arithtest.Parse(t, arithtest.Factorial), arith.Options{Env: arith.Env{"input": big.NewInt(100)}})
	// The second run has integers of 32 bits.
	for _, mode := range []string{"", "true .setcpsimode\n"} {
		got := testenv.Ghostscript(t, "{"+mode+"} stopped pop clear $error /newerror false put\n"+strings.Join(files, ""))
		for i, want := range wants {
			var ok bool
			if got, ok = strings.CutPrefix(got, want); !ok {
				t.Fatalf("%.500s\nprinted %.200q, want %q", files[i][strings.Index(files[i], "/unbound {"):], got, want)
			}
		}
	}
}

func TestPostScriptRefusesWhatEvalDoes(t *testing.T) {
	for text, want := range map[string]string{
		"x <- 2; repeat 100 doing x <- x * x done":   "more digits than the limit",
		"repeat 1000000000000000000 doing skip done": "10^9 rounds",
		"repeat 0 doing x <- 1 done; y <- x":         "/undefined in /x",
	} {
		file, err := target.PostScript(arithtest.Parse(t, text), arith.Options{MaxDigits: 1000})
		if err != nil {
			t.Fatal(err)
		}
		if said, err := testenv.TryGhostscript(t, file); err == nil || !strings.Contains(said, want) {
			t.Errorf("%s: %v\n%.200s", text, err, said)
		}
	}
}

func ExamplePS0() {
	p, err := arith.Parse(source.New("f.arith", "x * x + 1"), arith.ParseOptions{})
	if err != nil {
		log.Fatal(err)
	}
	compiled, err := target.PS0(context.Background(), p, arith.Options{})
	fmt.Println(compiled.Operands, strings.Contains(compiled.Text, "get0 get1 mul 1 add"), err)
	// Output: [x] true <nil>
}
