package proof_test

import (
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/internal/arithtest"
	"github.com/ps0c/ps0c/arith/proof"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/internal/testenv"
)

func TestCoqAcceptsCompiledCodeAndRefusesOther(t *testing.T) {
	e := arithtest.NewGenerator(9, 30).Expr(600)
	for _, dialect := range []stack.Dialect{stack.CPDT, stack.SPSC, stack.FRAP} {
		file, err := proof.Prove(e, dialect)
		if err != nil {
			t.Fatal(err)
		}
		if said, err := testenv.Coq(t, file); err != nil || said != testenv.CoqClosed {
			t.Errorf("%s: %v\n%s", dialect, err, said)
		}
	}
	file, _ := proof.Prove(arithtest.Parse(t, "x - 3").Expr, stack.CPDT)
	if _, err := testenv.Coq(t, strings.Replace(file, "iBinop Minus]", "iBinop Plus]", 1)); err == nil {
		t.Error("coqc accepts an altered listing")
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
