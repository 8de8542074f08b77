package target_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/internal/arithtest"
	"github.com/ps0c/ps0c/arith/target"
	"github.com/ps0c/ps0c/internal/testenv"
)

func TestPostScriptStaysWithin500Operands(t *testing.T) {
	t.Parallel()
	const level2 = "<< /MaxOpStack 500 >> setuserparams\n"
	if _, err := testenv.TryGhostscript(t, level2+"{"+strings.Repeat("1 ", 1000)+"} pop"); err == nil {
		t.Skip("this Ghostscript does not hold to MaxOpStack")
	}
	r := strings.Repeat
	long := r("1234567", 1000)
	for _, text := range []string{
		"x <- 0; repeat 2 doing " + r("x <- x + 1; ", 30_000) + "done",
		"x <- 0; " + r("repeat 1 doing "+r("x <- x + 1; ", 20), 60) + r("done; x <- x * 2 ", 60),
		"x <- 0; " + r("repeat 1 doing ", 1000) + "x <- x + 1 " + r("done ", 1000),
		"x <- 0; repeat 2 doing " + r("repeat 2 doing x <- x + 1 done; ", 500) + "done",
		long + " + 1",
		"x <- 0; repeat 2 doing repeat 2 doing x <- x + " + long + r(" + "+long[:400], 9) + " done done",
		"1" + r(" - (1", 5000) + r(")", 5000),
		r("(let x = 1 in x) + (", 2000) + "1" + r(")", 2000),
	} {
		file, want := postScript(t, arithtest.Parse(t, text), arith.Options{})
		if got, err := testenv.TryGhostscript(t, level2+file); err != nil || got != want {
			t.Errorf("%.60s: %v\n%.200s", text, err, got)
		}
	}
}

func TestPostScriptHoldsToTheDigitsThatEvalDoes(t *testing.T) {
	t.Parallel()
	g := arithtest.NewGenerator(10, 14)
	var files strings.Builder
	var wants, cases []string
	add := func(p arith.Program, options arith.Options) {
		file, err := target.PostScript(p, options)
		if err != nil {
			return
		}
		want := "refused\n"
		if result, err := arith.Eval(t.Context(), p, options); err == nil {
			want = result.String()
		}
		fmt.Fprintf(&files, "{%s} stopped {clear cleardictstack (refused) =} if\n", file)
		wants, cases = append(wants, want), append(cases, fmt.Sprintf("%s with %v in %d digits", p, options.Env, options.MaxDigits))
	}
	for digits := 1; digits <= 21; digits++ {
		nines := strings.Repeat("9", digits)
		for _, text := range []string{nines + " * 1", nines + " + 1", "2 * 5" + strings.Repeat("0", digits-1), "1" + strings.Repeat("0", digits/2) + " * 1" + strings.Repeat("0", (digits-1)/2)} {
			add(arithtest.Parse(t, text), arith.Options{MaxDigits: int64(digits)})
		}
		if _, err := target.PostScript(arithtest.Parse(t, "repeat 0 doing x <- 1"+nines+" done"), arith.Options{MaxDigits: int64(digits)}); !strings.Contains(fmt.Sprint(err), "digits limit") {
			t.Errorf("a literal of %d digits: %v", digits+1, err)
		}
	}
	for range 600 {
		add(arith.Program{Expr: g.Expr(1 + g.IntN(3))}, arith.Options{Env: g.Env(0), MaxDigits: 1 + g.Int64N(14)})
	}
	got := testenv.Ghostscript(t, files.String()+"$error /newerror false put\n")
	for i, want := range wants {
		var ok bool
		if got, ok = strings.CutPrefix(got, want); !ok {
			t.Fatalf("%s: printed %.60q, want %q", cases[i], got, want)
		}
	}
}
