package driver

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/await"
	"github.com/ps0c/ps0c/arith/proof"
	"github.com/ps0c/ps0c/ps0/source"
)

// arithmetic proves the code that [Compile] gives for the same settings.
func (r ProveRequest) arithmetic(ctx context.Context, file *source.File) (Output, error) {
	j, err := r.Arith.read(ctx, file, r.Search.Limits)
	output := Output{Warnings: j.warnings}
	if err == nil {
		output.Text, err = await.Result(ctx, func() (string, error) { return r.compiled(ctx, j) })
	}
	// A listing can still be proved against what the rewrites made of the source.
	if errors.Is(err, proof.ErrTooLarge) && r.Target != PS0 {
		output.Warnings = append(output.Warnings, file.At(0).Warnf("rewrites-not-proved", "the theorem is about the expression as rewritten, since with its rewrites %w", err))
		r.Arith.Substitutions, r.Arith.Passes = nil, nil
		output.Text, err = await.Result(ctx, func() (string, error) { return r.compiled(ctx, j) })
	}
	return output, err
}

func (r ProveRequest) compiled(ctx context.Context, j arithJob) (string, error) {
	if r.Target != "" && r.Target != Listing && r.Target != PS0 {
		return "", unknownTarget(r.Target)
	}
	if r.Target != PS0 && j.program.Expr == nil {
		return "", j.file.At(0).Errorf("prove takes an expression, and this program has commands; --target ps0 takes both")
	}
	rewriting, err := r.rewriting(ctx, j)
	if err != nil {
		return "", err
	}
	if r.Target == PS0 {
		return proof.ProvePS0(ctx, rewriting, j.options)
	}
	e, err := j.expression(j.options.Env)
	if err != nil {
		return "", err
	}
	if len(r.Arith.Substitutions)+len(r.Arith.Passes) == 0 {
		return proof.Prove(e, j.dialect)
	}
	// A listing has the values written into it.
	for _, name := range slices.Backward(j.options.Env.Names()) {
		rewriting.Substitutions = append(rewriting.Substitutions, proof.Substitution{Name: name, Value: &arith.Num{Value: j.options.Env[name]}})
	}
	rewriting.Result = arith.Program{Expr: e}
	return proof.ProveRewritten(ctx, rewriting, j.dialect)
}

// rewriting returns how the program of j came of its text.
func (r ProveRequest) rewriting(ctx context.Context, j arithJob) (proof.Rewriting, error) {
	asWritten := r.Arith
	asWritten.Substitutions, asWritten.Passes = nil, nil
	written, err := asWritten.read(ctx, j.file, j.limits)
	if err != nil {
		return proof.Rewriting{}, err
	}
	rewriting := proof.Rewriting{Source: written.program, Result: j.program}
	for _, text := range r.Arith.Substitutions {
		// The value of a substitution is what it makes of its own variable.
		name, _, _ := strings.Cut(text, "=")
		name = strings.TrimSpace(name)
		value, err := substitute(arith.Program{Expr: &arith.Var{Name: name}}, text, arith.ParseOptions{MaxNesting: j.limits.OrDefault().Nesting})
		if err != nil {
			return rewriting, err
		}
		rewriting.Substitutions = append(rewriting.Substitutions, proof.Substitution{Name: name, Value: value.Expr})
	}
	return rewriting, nil
}
