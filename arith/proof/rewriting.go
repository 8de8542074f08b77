package proof

import (
	"context"
	_ "embed"
	"fmt"

	"github.com/ps0c/ps0c/arith"
)

var (
	//go:embed rewrites.v
	rewrites string
	//go:embed command_rewrites.v
	commandRewrites string
)

// A Rewriting is a program as written, and what became of it before it was compiled.
type Rewriting struct {
	Source        arith.Program
	Substitutions []Substitution // in the order of their making
	// Result came of the substitutions and then of any passes: [arith.Commute],
	// [arith.Fold] and [arith.Unroll]. Coq checks that it means the same.
	Result arith.Program
}

// A Substitution is one use of [arith.Substitute].
type Substitution struct {
	Name  string
	Value arith.Expr
}

// rewriting defines source and rewritten, and proves as rewritten_correct that the
// second has the meaning that it returns: a function of a valuation, in terms of source.
func (out *file) rewriting(ctx context.Context, r Rewriting) (meaning string, _ error) {
	kind, meaning := "commands", "execute source"
	if r.Source.Expr != nil {
		kind, meaning = "expr", "evaluate source"
	}
	changed := r.Source.String() != r.Result.String()
	check := func(p arith.Program) error {
		if err := checkProgram(p); err != nil || !changed && len(r.Substitutions) == 0 {
			return err
		}
		return checkFolding(ctx, p)
	}
	if err := check(r.Source); err != nil {
		return "", err
	}
	out.source(r.Source)

	// The proof goes backwards, so each step comes before those of the steps before it.
	program, name, steps := r.Source, "source", fmt.Sprintf("  apply %s_written.\n", kind)
	step := func(lemma string) {
		steps = fmt.Sprintf("  apply (%s_%s %s); [|vm_compute; reflexivity].\n%s", kind, lemma, name, steps)
	}
	for i, s := range r.Substitutions {
		next, err := arith.Substitute(program, s.Name, s.Value)
		for _, p := range []arith.Program{{Expr: s.Value}, next} {
			if err == nil {
				err = check(p)
			}
		}
		if err != nil {
			return "", err
		}
		how := "locally"
		if program.Expr != nil || len(next.Block) > len(program.Block) {
			how = "given"
		}
		step(how)
		meaning = fmt.Sprintf("%s %s (%s) (%s)", how, quote(s.Name), out.expr(s.Value), meaning)
		program, name = next, fmt.Sprint("substituted", i+1)
		out.program(name, program)
	}
	if program.String() == r.Result.String() {
		out.printf("\nDefinition rewritten := %s.\n", name)
	} else {
		if err := check(r.Result); err != nil {
			return "", err
		}
		step("passes")
		out.WriteString("\n")
		out.program("rewritten", r.Result)
	}
	out.printf("\nLemma rewritten_correct : %s_means rewritten (%s).\nProof.\n%sQed.\n", kind, meaning, steps)
	return meaning, nil
}
