package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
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
	// Trace, if not nil, gets a line for each step of the machine, by default that of a Listing.
	Trace io.Writer
	// Warn, if not nil, gets each warning, before any trace.
	Warn   func(source.Diagnostic)
	Limits ps0.Limits
}

// ErrListingAsIs refuses a request to rewrite or compile a listing.
var ErrListingAsIs = errors.New("a listing runs as it is")

// Eval returns lines with the value of an expression, each variable after some
// commands, or the stack that a listing leaves.
func Eval(ctx context.Context, r EvalRequest) (string, error) {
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
		return "", err
	}
	var result arith.Result
	switch {
	case r.Via == PS0:
		result, err = r.viaPS0(ctx, j)
	case r.Via == Listing || r.Trace != nil:
		e, err := j.expression(nil)
		if err != nil {
			return "", err
		}
		return r.runListing(ctx, stack.Compile(e, j.dialect), j.options)
	default:
		result, err = arith.Eval(ctx, j.program, j.options)
	}
	if err != nil {
		return "", err
	}
	return result.Text(ctx)
}

func (r EvalRequest) writtenListing(ctx context.Context) (string, error) {
	options, err := r.Arith.options()
	if err != nil {
		return "", err
	}
	if r.Via == PS0 || len(r.Arith.Passes)+len(r.Arith.Substitutions) > 0 {
		return "", ErrListingAsIs
	}
	listing, err := r.Arith.readListing(ctx, r.Input.file(), r.Limits)
	if err != nil {
		return "", err
	}
	return r.runListing(ctx, listing, options)
}

func (r EvalRequest) runListing(ctx context.Context, listing stack.Listing, options arith.Options) (string, error) {
	m := stack.NewMachine(ctx, listing.Dialect, options)
	var written int64
	for step, instruction := range listing.Instructions {
		if err := m.Step(instruction); err != nil {
			return "", err
		}
		if r.Trace == nil {
			continue
		}
		row := fmt.Sprintf("%4d  %-14s %s", step+1, listing.Dialect.Format(instruction), numbers(m.Stack))
		written += int64(len(row))
		if err := checkTrace(written, r.Limits); err != nil {
			return "", err
		}
		if _, err := fmt.Fprintln(r.Trace, strings.TrimRight(row, " ")); err != nil {
			return "", err
		}
	}
	return await.Result(ctx, func() (string, error) { return numbers(m.Stack) + "\n", nil })
}

func numbers(values []*big.Int) string { return strings.Trim(fmt.Sprint(values), "[]") }

func (r EvalRequest) viaPS0(ctx context.Context, j arithJob) (arith.Result, error) {
	limits := r.Limits
	limits.Steps = cmp.Or(r.Arith.MaxSteps, ps0.DefaultMaxSteps)
	compiled, decode, err := target.ForPS0(ctx, j.program, j.options, limits)
	if err == nil && r.Trace != nil {
		row := func(m *ps0.State) (string, error) {
			return TraceRow(ps0.Printer{MaxOutput: limits.Output, MaxMemory: limits.Memory}, m)
		}
		err = traceRun(ctx, r.Trace, nil, compiled.Main, limits, row)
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
