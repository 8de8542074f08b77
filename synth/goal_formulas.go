package synth

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/numerals/symbolic"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// In a goal that computes, the program so far runs by the laws of the library, and
// each number or boolean on the stack is a symbol that is named by its formula.

// applyByLaws is [Goal.Apply] for a spec with formulas.
func (g *Goal) applyByLaws(ctx context.Context, code ps0.Code) error {
	program := append(g.Program(), code...)
	values, err := symbolic.Run(ctx, g.spec, program, g.sy.options.Limits)
	if err != nil {
		return err
	}
	m := move{code: slices.Clone(code), top: g.stack}
	if len(values) == len(g.spec.Formulas) {
		verdict, err := symbolic.Check(ctx, g.spec, program, g.sy.options.Limits)
		m.meets = err == nil && verdict.Outcome == symbolic.Proved
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	g.moves, g.stack = append(g.moves, m), nil
	for _, v := range values {
		if v.Formula == nil {
			g.stack = append(g.stack, v.Code)
		} else {
			g.stack = append(g.stack, symbolFor(v.Formula, len(values) > 1))
		}
	}
	return nil
}

// symbolFor returns the symbol for a formula. Beside others, one with spaces is put in parentheses.
func symbolFor(e *formula.Expr, besideOthers bool) *ps0.Term {
	text := e.String()
	if besideOthers && slices.ContainsFunc([]string{"add", "sub", "lt", "le", "gt", "ge", "eq", "ne", "and", "or", "not"}, e.IsCall) {
		text = "(" + text + ")"
	}
	return ps0.Symbol(text)
}

// Wanted returns the stack that the spec asks for, as [Goal.Stack] would show it.
func (g *Goal) Wanted() (stack ps0.Stack) {
	if !g.spec.Computes() {
		return slices.Clone(g.spec.Outputs)
	}
	for _, e := range g.spec.Formulas {
		stack = append(stack, symbolFor(e, len(g.spec.Formulas) > 1))
	}
	return stack
}

// finishFormulas takes the values on the stack as the inputs of a spec for the rest of the work.
func (g *Goal) finishFormulas(ctx context.Context) (Result, error) {
	program := g.Program()
	if len(program) == 0 {
		result, err := g.sy.Synthesize(ctx, g.spec)
		g.plan = result.Program
		return result, err
	}
	values, err := symbolic.Run(ctx, g.spec, program, g.sy.options.Limits)
	if err != nil {
		return Result{}, err
	}
	result, err := Result{}, errors.New("no way is known to finish from here; the stack lacks a part of the formulas")
	if rest, ok := remainingSpec(g.spec, values); ok {
		result, err = g.sy.Synthesize(ctx, rest)
		result.LowerBound = min(result.LowerBound, 1) // the search made no use of a second copy, or of code on the stack
	}
	// Whoever follows the advice must never be told of a longer way.
	onPlan := len(program) < len(g.plan) && program.Equivalent(g.plan[:len(program)])
	if onPlan && (err != nil || len(g.plan)-len(program) < len(result.Program)) {
		return Result{Program: g.plan[len(program):], InWords: true, words: int64(len(g.plan) - len(program))}, nil
	}
	if err == nil {
		g.plan = slices.Concat(program, result.Program)
	}
	return result, err
}

// remainingSpec returns the formulas of s over some values, and whether those are all that they need.
func remainingSpec(s *spec.Spec, values []symbolic.Value) (_ *spec.Spec, ok bool) {
	var canonical, remaining formula.Graph
	// Parts that differ only in the order of operands, or in how a power is written, are one.
	canonise := func(e *formula.Expr, args []*formula.Expr) *formula.Expr {
		name := e.Name
		if f := formula.Lookup(name); e.Kind == formula.Call && f.Swapped != "" && args[0].ID > args[1].ID {
			name, args = f.Swapped, []*formula.Expr{args[1], args[0]}
		}
		return canonical.Make(e.Kind, name, e.Pos, args...)
	}
	inputs, held := make([]string, len(values)), map[*formula.Expr]*formula.Expr{}
	for i, v := range values {
		if inputs[i] = fmt.Sprintf("v%d", i); v.Formula != nil {
			held[formula.Rewrite(new(formula.Graph).Expand([]*formula.Expr{v.Formula}), canonise)[0]] = remaining.Input(inputs[i])
		}
	}
	// A part is nil if it needs an input that is gone.
	outputs := formula.Rewrite(formula.Rewrite(new(formula.Graph).Expand(s.Formulas), canonise), func(e *formula.Expr, args []*formula.Expr) *formula.Expr {
		if held[e] != nil || e.Kind == formula.Input || slices.Contains(args, nil) {
			return held[e]
		}
		return remaining.Make(e.Kind, e.Name, e.Pos, args...)
	})
	if slices.Contains(outputs, nil) {
		return nil, false
	}
	return spec.NewFormulas(inputs, outputs), true
}
