package target

import (
	"context"
	"math/big"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// ForPS0 compiles p to run with no operands, or fails as [arith.Eval] does for a
// variable with no value. The function it returns reads the result off the final stack.
func ForPS0(ctx context.Context, p arith.Program, options arith.Options, limits ps0.Limits) (*ps0.Program, func(ps0.Stack) (arith.Result, error), error) {
	// A numeral cannot be absent, so the evaluator says which variables have values. It supplies none.
	reference, err := arith.Eval(ctx, p, options)
	if err != nil {
		return nil, nil, err
	}
	options.UnboundZero = true
	compiled, err := PS0(ctx, p, options)
	if err != nil {
		return nil, nil, err
	}
	program, err := ps0.Parse(source.Verbatim("<compiled>", compiled.Text), ps0.ParseOptions{Library: numerals.Library(), Limits: limits})
	return program, func(stack ps0.Stack) (arith.Result, error) {
		result := arith.Result{Env: arith.Env{}}
		for i, value := range stack {
			n, err := numerals.DecodeNat(ctx, value, limits)
			switch {
			case err != nil:
				return arith.Result{}, err
			case p.Expr != nil:
				result = arith.Result{Value: new(big.Int).SetUint64(n)}
			case reference.Env[compiled.Results[i]] != nil:
				result.Env[compiled.Results[i]] = new(big.Int).SetUint64(n)
			}
		}
		return result, nil
	}, err
}
