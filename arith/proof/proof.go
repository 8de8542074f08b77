// Package proof writes Coq proofs that compiled code computes what its source means: the
// stack code for an expression, and the PS0 for any program.
//
// Each file holds a compiler and a check of rewrites, both proved right once and for all.
// The proof about a program runs them, and compares their answers with those of ps0c.
package proof

import (
	"context"
	_ "embed"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/emit/coq/coqwrite"
)

var (
	//go:embed expressions.v
	expressions string
	//go:embed compiler.v
	compiler string
)

// Limits that keep a file within what coqc checks in a minute or so, on its usual stack of 8 MiB.
const (
	maxInstructions = 20_000
	// Coq reads a number in quadratic time, so this also bounds the root of the sum of the squares of their lengths.
	maxDigits = 3000
	// Coq reads a string as a term that is as deep as it is long.
	maxName      = 5000
	maxNameBytes = 300_000
)

// checkSize returns an error if Coq could not check the proof about a listing.
func checkSize(listing stack.Listing) error {
	var squares float64
	var longestName, nameBytes int
	for _, i := range listing.Instructions {
		if i.Kind == stack.Const {
			digits := math.Floor(float64(i.Value.BitLen()) * (math.Ln2 / math.Ln10))
			squares += digits * digits
		}
		longestName, nameBytes = max(longestName, len(i.Name)), nameBytes+len(i.Name)
	}
	const tooLarge = "the expression is too large for Coq to check: the most is "
	switch {
	case len(listing.Instructions) > maxInstructions:
		return fmt.Errorf(tooLarge+"%d instructions", maxInstructions)
	case squares > maxDigits*maxDigits:
		return fmt.Errorf(tooLarge+"one number of %d digits, or four of half that length, and so on", maxDigits)
	case longestName > maxName || nameBytes > maxNameBytes:
		return fmt.Errorf(tooLarge+"%d bytes in a name, and %d in all uses of names", maxName, maxNameBytes)
	}
	return nil
}

// Prove returns a self-contained Coq file. Its theorem says that the listing of
// [stack.Compile] leaves the value of e on top of any stack, for every valuation.
// It fails if the file would be too large for Coq to check.
func Prove(e arith.Expr, dialect stack.Dialect) (string, error) {
	listing := stack.Compile(e, dialect)
	if err := checkSize(listing); err != nil {
		return "", err
	}
	var out file
	out.stackMachine(dialect)
	out.source(arith.Program{Expr: e})
	out.listing(listing, dialect)
	out.WriteString(theorem)
	return out.String(), nil
}

// ProveRewritten is like [Prove] for the listing of r.Result, an expression.
// Its theorem is about the source as written.
func ProveRewritten(ctx context.Context, r Rewriting, dialect stack.Dialect) (string, error) {
	listing := stack.Compile(r.Result.Expr, dialect)
	if err := checkSize(listing); err != nil {
		return "", err
	}
	var out file
	out.stackMachine(dialect)
	out.WriteString("\n" + rewrites)
	meaning, err := out.rewriting(ctx, r)
	if err != nil {
		return "", err
	}
	out.listing(listing, dialect)
	out.printf(rewrittenTheorem, meaning)
	return out.String(), nil
}

func (out *file) stackMachine(dialect stack.Dialect) {
	out.printf("%s(* The rules of the %s dialect. *)\n", coqwrite.Header, dialect)
	out.printf("Definition left_on_top := %t.\nDefinition too_few_is_error := %t.\n\n%s\n%s\n", dialect.LeftOnTop(), dialect.Strict(), expressions, compiler)
	writeNotations(&out.Builder, dialect)
}

func (out *file) listing(listing stack.Listing, dialect stack.Dialect) {
	code := make([]string, len(listing.Instructions))
	for i, instruction := range listing.Instructions {
		if code[i] = dialect.Format(instruction); instruction.Name != "" {
			word, _, _ := strings.Cut(code[i], " ")
			code[i] = word + " " + quote(instruction.Name)
		}
	}
	out.printf("\n(* As ps0c compile prints it. *)\nDefinition code : list instruction :=\n  %s.\n", coqwrite.List(code))
}

const theorem = `
Theorem code_correct : forall (v : valuation) (s : list N),
  run code (v, [], s) = Some (v, [], value v source :: s).
Proof.
  intros. assert (compiled : code = compile source []) by (vm_compute; reflexivity).
  rewrite compiled. apply compile_correct.
Qed.
Print Assumptions code_correct.
`

const rewrittenTheorem = `
Theorem code_correct : forall (v : valuation) (s : list N),
  run code (v, [], s) = Some (v, [], %s v :: s).
Proof.
  intros. assert (compiled : code = compile rewritten []) by (vm_compute; reflexivity).
  rewrite compiled, <- rewritten_correct. apply compile_correct.
Qed.
Print Assumptions code_correct.
`

var opNames = [...]string{arith.Add: "OpAdd", arith.Sub: "OpSub", arith.Mul: "OpMul", arith.Div: "OpDiv", arith.Mod: "OpMod", arith.Gcd: "OpGcd"}

func quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// writeNotations gives the instructions the names that they have in the dialect.
func writeNotations(out *strings.Builder, dialect stack.Dialect) {
	notation := func(name, meaning string) { fmt.Fprintf(out, "Notation %s := %s (only parsing).\n", name, meaning) }
	for kind, constructor := range []string{"DoConst", "DoLoad", "DoApply", "DoBind", "DoUnbind"} {
		if kind := stack.Kind(kind); kind != stack.Apply || !dialect.BareOperators() {
			notation(strings.Fields(dialect.Format(stack.Instruction{Kind: kind, Value: new(big.Int)}))[0], constructor)
		}
	}
	for op, constructor := range opNames {
		words := strings.Fields(dialect.Format(stack.Instruction{Kind: stack.Apply, Op: arith.Op(op)}))
		if dialect.BareOperators() {
			constructor = "(DoApply " + constructor + ")"
		}
		notation(words[len(words)-1], constructor)
	}
}
