package proof_test

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/internal/arithtest"
	"github.com/ps0c/ps0c/arith/proof"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/internal/testenv"
)

// A batch is several proofs in one file. They share its lemmas, which take most of the time.
type batch struct {
	shared, modules string
	count           int
}

// add adds the part of a file that is about its program, after any edit.
func (b *batch) add(t *testing.T, r proof.Rewriting, options arith.Options, edit func(string) string) {
	t.Helper()
	file, err := proof.ProvePS0(t.Context(), r, options)
	if err != nil {
		t.Fatal(err)
	}
	shared, own, _ := strings.Cut(file, "(* The program. *)")
	b.shared, b.count = shared, b.count+1
	b.modules += fmt.Sprintf("Module M%d.\n%s\nEnd M%[1]d.\n", b.count, edit(own))
}

func (b *batch) check(t *testing.T, theorems int) {
	t.Helper()
	if said, err := testenv.Coq(t, b.shared+b.modules); err != nil || said != strings.Repeat(testenv.CoqClosed, theorems) {
		t.Errorf("%v\n%s", err, said)
	}
}

func unedited(text string) string { return text }

func asWritten(p arith.Program) proof.Rewriting { return proof.Rewriting{Source: p, Result: p} }

func randomRewriting(t *testing.T, g *arithtest.Generator, p arith.Program) proof.Rewriting {
	r := asWritten(p)
	for range g.IntN(3) {
		s := proof.Substitution{Name: g.Name(), Value: g.Expr(g.IntN(3))}
		result, err := arith.Substitute(r.Result, s.Name, s.Value)
		if err != nil {
			t.Fatal(err)
		}
		r.Substitutions, r.Result = append(r.Substitutions, s), result
	}
	for range g.IntN(4) {
		switch g.IntN(3) {
		case 0:
			r.Result = arith.Commute(r.Result)
		case 1:
			r.Result = arith.Fold(t.Context(), r.Result, arith.Options{MaxDigits: g.Int64N(3)})
		default:
			r.Result, _ = arith.Unroll(t.Context(), r.Result, g.Int64N(30))
		}
	}
	return r
}

func TestCoqAcceptsCompiledPS0(t *testing.T) {
	if testing.Short() {
		t.Skip("coqc is slow to start")
	}
	t.Parallel()
	var b batch
	for _, text := range []string{
		arithtest.Factorial, "skip", "7", "repeat n doing skip done",
		"a <- b + c + d + e + f + g + h + i + z; z <- a; b <- 1",
		"a - (a - (a - (a - (a - (a + (a * (a - (a / 2))))))))",
	} {
		b.add(t, asWritten(arithtest.Parse(t, text)), arith.Options{}, unedited)
	}
	for _, text := range []string{
		"repeat 3 doing x <- x + 1 done; repeat 3 doing x <- x + 1 done; repeat 0 doing y <- z done",
		"repeat 2 doing repeat 1000000000000 doing x <- x + 1 done done; repeat 1000000000000 doing skip done",
	} {
		r := asWritten(arithtest.Parse(t, text))
		r.Result, _ = arith.Unroll(t.Context(), r.Source, 10)
		b.add(t, r, arith.Options{}, unedited)
	}
	for seed := range 40 {
		g := arithtest.NewGenerator(uint64(seed), seed%2*8)
		if seed%3 == 0 {
			g.Names = append(g.Names, "a", "b", "c", "d", "é")
		}
		options := arith.Options{Env: g.Env(1 + g.IntN(2)), UnboundZero: g.IntN(4) == 0}
		b.add(t, randomRewriting(t, g, g.Program()), options, unedited)
	}
	b.check(t, b.count)
}

func TestCoqAcceptsRewrittenListings(t *testing.T) {
	if testing.Short() {
		t.Skip("coqc is slow to start")
	}
	t.Parallel()
	for i, dialect := range []stack.Dialect{stack.CPDT, stack.SPSC, stack.FRAP} {
		g := arithtest.NewGenerator(uint64(i), 3)
		file, err := proof.ProveRewritten(t.Context(), randomRewriting(t, g, arith.Program{Expr: g.Expr(60)}), dialect)
		if err != nil {
			t.Fatal(err)
		}
		if said, err := testenv.Coq(t, file); err != nil || said != testenv.CoqClosed {
			t.Errorf("%s: %v\n%s", dialect, err, said)
		}
	}
}

// mustFail returns an edit that spoils a text, and has Coq confirm that the proof of a lemma then fails.
func mustFail(t *testing.T, lemma, good, bad string) func(string) string {
	return func(text string) string {
		if !strings.Contains(text, good) {
			t.Fatalf("no %q in\n%s", good, text)
		}
		parts := regexp.MustCompile(`(?s)(.* ` + lemma + ` :.*?Proof\.)(.*?)\.\sQed\.`).FindStringSubmatch(strings.Replace(text, good, bad, 1))
		script := strings.ReplaceAll(parts[2], ".\n", ";\n")
		return fmt.Sprintf("%s Fail solve [%s]. Abort.", parts[1], strings.ReplaceAll(script, "). apply", "); apply"))
	}
}

func TestCoqRejectsWhatIsSpoiled(t *testing.T) {
	if testing.Short() {
		t.Skip("coqc is slow to start")
	}
	t.Parallel()
	var b batch
	factorial := asWritten(arithtest.Parse(t, arithtest.Factorial))
	for _, spoiled := range [][3]string{
		{"code_correct", "w_mul", "w_add"},
		{"code_correct", "Push n_0; Push n_1", "Push n_0; Push n_0"},
		{"code_correct", `["input"; "output"]`, `["output"; "input"]`},
		{"code_correct", `("output", 0)`, `("output", 1)`},
		{"movers_work", "c_get0 : term := Copy", "c_get0 : term := Copy ;; Copy"},
	} {
		b.add(t, factorial, arith.Options{}, mustFail(t, spoiled[0], spoiled[1], spoiled[2]))
	}
	for _, wrong := range [][2]string{
		{"x - y", "y - x"},
		{"x + (2 - 3)", "x + 1"},
		{"let y = z in x + y", "let x = z in x + x"},
		{"repeat 3 doing x <- x + 1 done", "x <- x + 1; x <- x + 1"},
		{"repeat n doing x <- x + 1 done", "x <- x + 1"},
	} {
		r := proof.Rewriting{Source: arithtest.Parse(t, wrong[0]), Result: arithtest.Parse(t, wrong[1])}
		b.add(t, r, arith.Options{}, mustFail(t, "rewritten_correct", "", ""))
	}
	// The same scripts succeed where nothing is spoiled.
	for _, lemma := range []string{"code_correct", "movers_work", "rewritten_correct"} {
		r := proof.Rewriting{Source: factorial.Source, Result: arith.Commute(factorial.Source)}
		b.add(t, r, arith.Options{}, func(text string) string {
			return strings.Replace(mustFail(t, lemma, "", "")(text), "Fail solve", "solve", 1)
		})
	}
	b.check(t, 0)
}

// The theorem must apply to real stacks, and the meaning in it must be Go's.
func TestTheTheoremAboutPS0IsNotVacuous(t *testing.T) {
	if testing.Short() {
		t.Skip("coqc is slow to start")
	}
	t.Parallel()
	var b batch
	p := arithtest.Parse(t, arithtest.Factorial)
	want, err := arith.Eval(t.Context(), p, arith.Options{Env: arith.Env{"input": big.NewInt(5)}})
	if err != nil {
		t.Fatal(err)
	}
	b.add(t, asWritten(p), arith.Options{}, func(text string) string {
		return text + fmt.Sprintf(`
Goal exists s t, (Empty :+ literal 5, code) -->* (s :+ t, []) /\ is_nat (N.to_nat %d) t.
  destruct (code_correct (fun _ => 5) Empty (Empty :+ literal 5)) as (after & R & H).
  - apply one_more; [apply no_numerals | apply literal_correct].
  - apply numerals_top in H as (s & t & -> & _ & T). exists s, t. exact (conj (R []) T).
Qed.`, want.Env["output"])
	})
	b.check(t, 1)
}

func TestWhatCoqCannotCheckOfPS0IsRefused(t *testing.T) {
	var variables strings.Builder
	for i := range 101 {
		fmt.Fprintf(&variables, "x%d + ", i)
	}
	for text, want := range map[string]string{
		"x" + strings.Repeat("+1", 2000):               "operators and operands",
		strings.Repeat("7", 301):                       "digits in a number",
		strings.Repeat("x", 5001):                      "bytes in a name",
		variables.String() + "1":                       "variables",
		"a+b+c+d+e+f+g+h" + strings.Repeat("+a", 1500): "words of compiled code",
		strings.Repeat("repeat n doing ", 101) + "skip" + strings.Repeat(" done", 101): "loops",
		strings.Repeat("let a = a * a in ", 40) + "a * 2":                              "constant part",
	} {
		r := asWritten(arithtest.Parse(t, text))
		if want == "constant part" {
			r.Substitutions = []proof.Substitution{{Name: "a", Value: &arith.Num{Value: big.NewInt(2)}}}
		}
		if _, err := proof.ProvePS0(t.Context(), r, arith.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: %v", text, err)
		}
	}
}
