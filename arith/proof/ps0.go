package proof

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/target"
	"github.com/ps0c/ps0c/emit/coq"
	"github.com/ps0c/ps0c/emit/coq/coqwrite"
)

var (
	//go:embed commands.v
	commands string
	//go:embed numerals.v
	numeralStacks string
	//go:embed ps0_compiler.v
	ps0Compiler string
)

// libraryWords are those that compiled code may use.
var libraryWords = []string{"add", "sub", "mul", "div", "mod", "gcd", "times"}

// ProvePS0 returns a self-contained Coq file. Its theorem says that the text which
// [target.PS0] gives for r.Result computes what r.Source means, for all operands and
// on any stack. It fails if the file would be too large for Coq to check.
func ProvePS0(ctx context.Context, r Rewriting, options arith.Options) (string, error) {
	var out file
	out.WriteString(coq.Prelude(append([]string{"literal"}, libraryWords...)...))
	for _, part := range []string{expressions, commands, rewrites, commandRewrites, numeralStacks, ps0Compiler} {
		out.WriteString("\n" + part)
	}
	out.WriteString("\n" + programMark)
	meaning, err := out.rewriting(ctx, r)
	if err != nil {
		return "", err
	}
	initial, err := initialValues(r.Result, options)
	if err != nil {
		return "", err
	}
	compiled, err := target.PS0(ctx, r.Result, options)
	if err != nil {
		return "", err
	}
	if err := out.ps0(compiled); err != nil {
		return "", err
	}

	var pairs []string
	for _, name := range initial.Names() {
		if !slices.Contains(compiled.Operands, name) {
			pairs = append(pairs, fmt.Sprintf("(%s, %s)", quote(name), initial[name]))
		}
	}
	out.printf("\nDefinition operands : list string := %s.\n", quoteAll(compiled.Operands))
	out.printf("Definition initial : list (string * N) := %s.\n", coqwrite.List(pairs))
	if r.Result.Expr != nil {
		out.printf(ps0Theorem, "["+meaning+" (starting initial v)]", "expr")
	} else {
		out.printf("Definition results : list string := %s.\n", quoteAll(compiled.Results))
		out.printf(ps0Theorem, "(map ("+meaning+" (starting initial v)) results)", "commands")
	}
	return out.String(), nil
}

// programMark parts what all files share from what is about one program.
const programMark = "(* The program. *)\n"

const ps0Theorem = `
(* Whatever the operands are, the code leaves what the source means. *)
Theorem code_correct : forall v : valuation,
  computes code (map v operands) %s.
Proof.
  eapply (%s_compiled movers movers_work operands initial last_words);
    [by_computing | exact rewritten_correct | finishes | by_computing].
Qed.
Print Assumptions code_correct.
`

// initialValues returns each variable that has a place on the stack, with the value that
// it starts with unless it is an operand.
func initialValues(p arith.Program, options arith.Options) (arith.Env, error) {
	initial := arith.Env{}
	maps.Copy(initial, options.Env)
	names := p.Block.Assigned()
	for _, input := range p.Inputs(options.Env) {
		names = append(names, input.Name)
	}
	for _, name := range names {
		initial[name] = cmp.Or(initial[name], new(big.Int))
	}
	if len(initial) > maxVariables {
		return nil, tooLarge("%d variables", maxVariables)
	}
	var assignments arith.Block
	for name, value := range initial {
		assignments = append(assignments, &arith.Assign{Name: name, Value: &arith.Num{Value: value}})
	}
	return initial, checkProgram(arith.Program{Block: assignments})
}

func quoteAll(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = quote(name)
	}
	return coqwrite.List(quoted)
}

// ownWord returns the name in Coq of a word that compiled code defines.
func ownWord(name string) string { return "c_" + strings.ReplaceAll(name, "-", "_") }
