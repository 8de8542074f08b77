package proof_test

import (
	"fmt"
	"log"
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

func TestCoqAcceptsCompiledCode(t *testing.T) {
	e := arithtest.NewGenerator(9, 30).Expr(600)
	for _, dialect := range []stack.Dialect{stack.CPDT, stack.SPSC, stack.FRAP, stack.SF} {
		file, err := proof.Prove(e, dialect)
		if err != nil {
			t.Fatal(err)
		}
		if said, err := testenv.Coq(t, file); err != nil || said != testenv.CoqClosed {
			t.Errorf("%s: %v\n%s", dialect, err, said)
		}
	}
}

// The listing is spoiled under the theorem as it ships, and Coq is asked to prove that theorem false.
// So a theorem that holds of any code fails here, whatever its proof would do.
func TestTheTheoremIsFalseOfSpoiledCode(t *testing.T) {
	t.Parallel()
	for dialect, spoiled := range map[stack.Dialect]string{
		stack.CPDT: `[iVar "x"; iConst 3; iBinop Minus]`,
		stack.SPSC: `[save 3; load "x"; eval PLUS]`,
		stack.FRAP: `[PushConst 3; PushVar "x"; Subtract]`,
		stack.SF:   `[SPush 3; SLoad "x"; SMinus]`,
	} {
		file, err := proof.Prove(arithtest.Parse(t, "x - 3").Expr, dialect)
		if err != nil {
			t.Fatal(err)
		}
		file = regexp.MustCompile(`(Definition code .*\n  ).*\.`).ReplaceAllString(file, "${1}"+spoiled+".")
		if said, err := testenv.Coq(t, file); err == nil || !strings.Contains(said, "Unable to unify") {
			t.Errorf("%s: coqc said %v\n%s", dialect, err, said)
		}
		refuted := regexp.MustCompile(`(?s)(Theorem code_correct :)(.*?)\.\nProof\..*`).ReplaceAllString(file,
			"$1 ~ ($2).\nProof. intros H. specialize (H (fun _ => 5) []). discriminate H. Qed.\n")
		if said, err := testenv.Coq(t, refuted); err != nil {
			t.Errorf("%s: the theorem cannot be refuted: %v\n%s", dialect, err, said)
		}
	}
}

// Coq's source and machine must mean what Go's do, or the theorem is about something else.
func TestCoqComputesWhatGoDoes(t *testing.T) {
	if testing.Short() {
		t.Skip("coqc is slow to start")
	}
	t.Parallel()
	e := arithtest.Parse(t, `let y = x - 3 in (100 / y) * 1000000 + (100 % y) * 10000 + gcd(y, 21) * 100 + (3 - x) + x / 0 + x % 0`).Expr
	options := arith.Options{Env: arith.Env{"x": big.NewInt(17)}}
	want, err := arith.Eval(t.Context(), arith.Program{Expr: e}, options)
	if err != nil {
		t.Fatal(err)
	}
	for dialect, tooFew := range map[stack.Dialect]string{stack.CPDT: "None", stack.SPSC: "None", stack.FRAP: "Some (v, [], [])", stack.SF: "Some (v, [], [])"} {
		file, err := proof.Prove(e, dialect)
		if err != nil {
			t.Fatal(err)
		}
		file += fmt.Sprintf("Goal value (fun _ => 17) source = %d. reflexivity. Qed.\n", want.Value)
		file += fmt.Sprintf("Goal forall v, run [DoApply OpAdd] (v, [], []) = %s. reflexivity. Qed.\n", tooFew)
		if said, err := testenv.Coq(t, file); err != nil {
			t.Errorf("%s: %v\n%s", dialect, err, said)
		}
	}
}

func TestWhatCoqCannotCheckIsRefused(t *testing.T) {
	for _, text := range []string{
		"x" + strings.Repeat("+1", 10_000),
		strings.Repeat("7", 3100),
		"x" + strings.Repeat("+"+strings.Repeat("7", 1000), 10),
		strings.Repeat("x", 5001),
		"1" + strings.Repeat("+"+strings.Repeat("x", 4000), 100),
	} {
		if _, err := proof.Prove(arithtest.Parse(t, text).Expr, stack.CPDT); err == nil || !strings.Contains(err.Error(), "too large for Coq") {
			t.Errorf("%.20s: %v", text, err)
		}
	}
}

func ExampleProve() {
	file, err := proof.Prove(&arith.Binary{Op: arith.Sub, Left: &arith.Var{Name: "x"}, Right: &arith.Var{Name: "y"}}, stack.SPSC)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(file[strings.Index(file, "Definition code"):strings.LastIndex(file, "Proof.")])
	// Output:
	// Definition code : list instruction :=
	//   [load "y"; load "x"; eval MINUS].
	//
	// Theorem code_correct : forall (v : valuation) (s : list N),
	//   run code (v, [], s) = Some (v, [], value v source :: s).
}
