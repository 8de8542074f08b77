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
	return Trace(ctx, p, options, nil)
}

// A Step is an assignment that has just run, or a loop at the start of a round.
type Step struct {
	Command       Command
	Index         int   // how many commands are written before it, loops among them
	Round, Rounds int64 // of a loop, from 1; one that does not run has a step with both 0
	Env           Env   // the evaluator's own, which later steps change
}

// Trace is like [Eval], and gives each step of a block to yield, whose error ends the run.
func Trace(ctx context.Context, p Program, options Options, yield func(Step) error) (Result, error) {
	ev := evaluator{Meter: NewMeter(ctx, options), env: Env{}, unboundZero: options.UnboundZero, yield: yield, lengths: map[*Repeat]int{}}
	maps.Copy(ev.env, options.Env)
	var result Result
	var err error
	if p.Expr != nil {
		result.Value, err = ev.expr(p.Expr)
	} else {
		result.Env, err = ev.env, ev.block(p.Block, 0)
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

	yield   func(Step) error // or nil
	lengths map[*Repeat]int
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

// block runs b, whose first command has the given [Step.Index].
func (ev *evaluator) block(b Block, index int) (err error) {
	for _, c := range b {
		switch c := c.(type) {
		case *Assign:
			if ev.env[c.Name], err = ev.expr(c.Value); err == nil && ev.yield != nil {
				err = ev.yield(Step{Command: c, Index: index, Env: ev.env})
			}
		case *Repeat:
			err = ev.repeat(c, index)
		}
		if err != nil {
			return err
		}
		if ev.yield != nil {
			index += ev.length(c)
		}
	}
	return nil
}

// length counts c and the commands inside it.
func (ev *evaluator) length(c Command) int {
	loop, isLoop := c.(*Repeat)
	if !isLoop {
		return 1
	}
	if ev.lengths[loop] == 0 {
		n := 1
		for _, inner := range loop.Body {
			n += ev.length(inner)
		}
		ev.lengths[loop] = n
	}
	return ev.lengths[loop]
}

func (ev *evaluator) repeat(loop *Repeat, index int) error {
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
	rounds := count.Int64()
	if rounds == 0 && ev.yield != nil {
		return ev.yield(Step{Command: loop, Index: index, Env: ev.env})
	}
	for round := range rounds {
		if err := ev.Spend(1); err != nil {
			return loop.Pos.Wrap(err)
		}
		if ev.yield != nil {
			if err := ev.yield(Step{loop, index, round + 1, rounds, ev.env}); err != nil {
				return err
			}
		}
		if err := ev.block(loop.Body, index+1); err != nil {
			return err
		}
	}
	return nil
}
