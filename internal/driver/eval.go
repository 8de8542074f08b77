package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/await"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/arith/target"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// An EvalRequest asks for the result of an arithmetic program, or of a listing.
type EvalRequest struct {
	Input Input
	Via   Language // Listing or PS0, to compile and run on that machine
	Arith Arith
	// Trace, if not nil, gets each step, and its error ends the run. Without Via,
	// an expression takes its steps as a Listing, and commands as they are written.
	Trace func(Step) error
	// Warn, if not nil, gets each warning, before any trace.
	Warn   func(source.Diagnostic)
	Limits ps0.Limits
}

// ErrListingAsIs refuses a request to rewrite or compile a listing.
var ErrListingAsIs = errors.New("a listing runs as it is")

// An Evaluation is the value of an expression, the variables after some commands,
// or the stack that a listing leaves. The other two are zero.
type Evaluation struct {
	Kind      string            `json:"kind"` // "result"
	Value     string            `json:"value,omitzero"`
	Variables map[string]string `json:"variables,omitzero"`
	Stack     []string          `json:"stack,omitzero"`
}

// Text returns a line for each variable, or else one line. Each is ended.
func (e Evaluation) Text() string {
	if e.Variables == nil {
		return e.Value + strings.Join(e.Stack, " ") + "\n"
	}
	var lines strings.Builder
	for _, name := range slices.Sorted(maps.Keys(e.Variables)) {
		fmt.Fprintf(&lines, "%s = %s\n", name, e.Variables[name])
	}
	return lines.String()
}

// Eval returns the text of what [Evaluate] finds.
func Eval(ctx context.Context, r EvalRequest) (string, error) {
	e, err := Evaluate(ctx, r)
	if err != nil {
		return "", err
	}
	return e.Text(), nil
}

// Evaluate runs an arithmetic program, or a listing.
func Evaluate(ctx context.Context, r EvalRequest) (Evaluation, error) {
	if r.Arith.isListing(ctx, r.Input.file(), r.Limits) {
		return r.writtenListing(ctx)
	}
	j, err := r.Arith.read(ctx, r.Input.file(), r.Limits)
	if r.Warn != nil {
		for _, warning := range j.warnings {
			r.Warn(warning)
		}
	}
	if err != nil {
		return Evaluation{}, err
	}
	var result arith.Result
	switch {
	case r.Via == PS0:
		result, err = r.viaPS0(ctx, j)
	case r.Via == Listing || r.Trace != nil && j.program.Expr != nil:
		result, err = r.viaListing(ctx, j)
	case r.Trace != nil:
		result, err = arith.Trace(ctx, j.program, j.options, r.tracer().command)
	default:
		result, err = arith.Eval(ctx, j.program, j.options)
	}
	if err != nil {
		return Evaluation{}, err
	}
	return await.Result(ctx, func() (Evaluation, error) {
		if result.Value != nil {
			return Evaluation{Kind: "result", Value: result.Value.String()}, nil
		}
		return Evaluation{Kind: "result", Variables: decimalsByName(result.Env)}, nil
	})
}

func (r EvalRequest) tracer() *tracer { return &tracer{yield: r.Trace, limits: r.Limits} }

func (r EvalRequest) writtenListing(ctx context.Context) (Evaluation, error) {
	options, err := r.Arith.options()
	if err != nil {
		return Evaluation{}, err
	}
	if r.Via == PS0 || len(r.Arith.Passes)+len(r.Arith.Substitutions) > 0 {
		return Evaluation{}, ErrListingAsIs
	}
	listing, err := r.Arith.readListing(ctx, r.Input.file(), r.Limits)
	if err != nil {
		return Evaluation{}, err
	}
	left, err := r.runListing(ctx, listing, options)
	if err != nil {
		return Evaluation{}, err
	}
	return await.Result(ctx, func() (Evaluation, error) { return Evaluation{Kind: "result", Stack: decimals(left)}, nil })
}

func (r EvalRequest) runListing(ctx context.Context, listing stack.Listing, options arith.Options) ([]*big.Int, error) {
	m, trace := stack.NewMachine(ctx, listing.Dialect, options), r.tracer()
	for index, instruction := range listing.Instructions {
		err := m.Step(instruction)
		if err == nil && r.Trace != nil {
			err = trace.instruction(listing, index, m)
		}
		if err != nil {
			return nil, err
		}
	}
	return m.Stack, nil
}

func (r EvalRequest) viaListing(ctx context.Context, j arithJob) (arith.Result, error) {
	e, err := j.expression(nil)
	if err != nil {
		return arith.Result{}, err
	}
	left, err := r.runListing(ctx, stack.Compile(e, j.dialect), j.options)
	if err != nil {
		return arith.Result{}, err
	}
	return arith.Result{Value: left[0]}, nil
}

func (r EvalRequest) viaPS0(ctx context.Context, j arithJob) (arith.Result, error) {
	limits := r.Limits
	limits.Steps = cmp.Or(r.Arith.MaxSteps, ps0.DefaultMaxSteps)
	compiled, decode, err := target.ForPS0(ctx, j.program, j.options, limits)
	if err == nil && r.Trace != nil {
		err = r.tracer().runPS0(ctx, compiled.Main, limits)
	}
	if err != nil {
		return arith.Result{}, err
	}
	end, err := ps0.Run(ctx, nil, compiled.Main, limits)
	if err != nil {
		return arith.Result{}, numerals.ExplainLimit(err)
	}
	return decode(end.Stack)
}
