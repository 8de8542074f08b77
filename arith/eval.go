package arith

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/arith/await"
	"github.com/ps0c/ps0c/arith/internal/scope"
	"github.com/ps0c/ps0c/ps0"
)

// An Env gives values to variables.
type Env map[string]*big.Int

// Names returns the variables, sorted.
func (env Env) Names() []string { return slices.Sorted(maps.Keys(env)) }

// The default limits. Reaching one takes a few seconds at most.
const (
	DefaultMaxSteps  = 100_000_000
	DefaultMaxDigits = 1_000_000
)

// LimitDigits is the limit on the length of a number.
const LimitDigits ps0.Limit = "digits"

// Options say how to evaluate. A zero limit means its default.
type Options struct {
	Env         Env  // the inputs; it is not changed
	UnboundZero bool // read a variable with no value as 0
	// MaxSteps bounds the work: a step for each operand, operator and round of a
	// loop, two for a let, and more for an operator on large numbers.
	MaxSteps  int64
	MaxDigits int64
}

// A Result is the value of an expression, or else the variables after a block.
type Result struct {
	Value *big.Int
	Env   Env
}

// String returns the value, or a "name = value" line for each variable, sorted. Each line is ended.
func (r Result) String() string {
	if r.Value != nil {
		return r.Value.String() + "\n"
	}
	var lines strings.Builder
	for _, name := range r.Env.Names() {
		fmt.Fprintf(&lines, "%s = %d\n", name, r.Env[name])
	}
	return lines.String()
}

// Text is like String, which is slow for huge numbers, and returns soon after ctx ends.
func (r Result) Text(ctx context.Context) (string, error) {
	return await.Result(ctx, func() (string, error) { return r.String(), nil })
}

// Eval runs p. It fails with an [*UnboundError] or a [*ps0.LimitError], at their place in the text, or with ctx's error.
func Eval(ctx context.Context, p Program, options Options) (Result, error) {
	ev := evaluator{Meter: NewMeter(ctx, options), env: Env{}, unboundZero: options.UnboundZero}
	maps.Copy(ev.env, options.Env)
	var result Result
	var err error
	if p.Expr != nil {
		result.Value, err = ev.expr(p.Expr)
	} else {
		result.Env, err = ev.env, ev.block(p.Block)
	}
	// Only operators and loops look at the limit, so the last few steps are still to be paid for.
	if err := cmp.Or(err, ev.Spend(0), ctx.Err()); err != nil {
		return Result{}, err
	}
	return result, nil
}

type evaluator struct {
	*Meter
	env         Env
	unboundZero bool
	bound       scope.Bindings[*big.Int]
	values      []*big.Int
}

func (ev *evaluator) expr(root Expr) (*big.Int, error) {
	for e, phase := range Walk(root, nil) {
		switch e := e.(type) {
		case *Num:
			ev.values = append(ev.values, e.Value)
		case *Var:
			value, bound := ev.bound.Lookup(e.Name)
			if !bound {
				value = ev.env[e.Name]
			}
			if value == nil && !ev.unboundZero {
				return nil, e.Unbound(ev.env)
			}
			ev.values = append(ev.values, cmp.Or(value, zero))
		case *Let:
			switch phase {
			case Before:
				continue
			case Between:
				ev.bound.Bind(e.Name, pop(&ev.values))
			case After:
				ev.bound.Unbind()
			}
		case *Binary:
			if phase != After {
				continue
			}
			right := pop(&ev.values)
			value, err := ev.Apply(e.Op, pop(&ev.values), right)
			if err != nil {
				return nil, e.Pos.Wrap(err)
			}
			ev.values = append(ev.values, value)
		}
		ev.steps++
	}
	return pop(&ev.values), nil
}

var zero = new(big.Int)

func (ev *evaluator) block(b Block) (err error) {
	for _, c := range b {
		switch c := c.(type) {
		case *Assign:
			ev.env[c.Name], err = ev.expr(c.Value)
		case *Repeat:
			err = ev.repeat(c)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (ev *evaluator) repeat(loop *Repeat) error {
	count, err := ev.expr(loop.Count)
	if err != nil {
		return err
	}
	if !count.IsInt64() || count.Int64() > ev.maxSteps {
		rounds := "over 10^30" // a huge count would take long to print
		if count.BitLen() <= 100 {
			rounds = count.String()
		}
		return loop.Pos.Errorf("a loop of %s rounds is %w", rounds, &ps0.LimitError{Limit: ps0.LimitSteps, Max: ev.maxSteps})
	}
	for range count.Int64() {
		if err := ev.Spend(1); err != nil {
			return loop.Pos.Wrap(err)
		}
		if err := ev.block(loop.Body); err != nil {
			return err
		}
	}
	return nil
}
