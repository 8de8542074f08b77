package cli

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/arith/target"
	"github.com/ps0c/ps0c/internal/present"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

var evalCommand = command{
	name: "eval", operands: "[FLAGS] (FILE.arith | - | -e PROGRAM)",
	summary: "evaluate an arithmetic program",
	details: `Prints the value of an expression, or each variable after some commands. With
--syntax stack it runs a listing, and prints the stack, bottom first.`,
	examples: []string{
		"ps0c eval -e 'let x = 2 + 3 in x * y' --set y=7",
		"ps0c eval --via stack --trace -e '(2 + 3) * 7'",
		"ps0c eval --syntax coq -e 'term MULT (const 2) (const 4)'",
	},
	define: func(inv *invocation) func() error {
		inv.ioFlags("program")
		c := &evalRun{via: inv.choice("via", "compile, and run on this machine", "", "stack", "ps0")}
		inv.flags.BoolVar(&c.trace, "trace", false, "print each step of the machine; alone, it means --via stack")
		c.arithFlags = inv.arithFlags("arith", "coq", "stack")
		inv.count(&inv.limits.Steps, "max-steps", arith.DefaultMaxSteps, "the most steps; via ps0, the default is that of run")
		inv.limitFlags()
		return c.run
	},
}

type evalRun struct {
	*arithFlags
	via   *choice
	trace bool
}

func (c *evalRun) run() error {
	options, err := c.options()
	if err != nil {
		return err
	}
	file, err := c.input()
	if err != nil {
		return err
	}
	ctx := c.interruptible()
	if c.syntax.word == "stack" {
		return c.typedListing(ctx, file, options)
	}
	program, err := c.program(ctx, file, options)
	if err != nil {
		return err
	}
	var result arith.Result
	switch {
	case c.via.word == "ps0":
		result, err = c.viaPS0(ctx, program, options)
	case c.via.word == "stack" || c.trace:
		e, err := expression(program, nil, file)
		if err != nil {
			return err
		}
		return c.runListing(ctx, stack.Compile(e, c.dialect()), options)
	default:
		result, err = arith.Eval(ctx, program, options)
	}
	if err != nil {
		return err
	}
	return c.printText(result.String())
}

func (c *evalRun) typedListing(ctx context.Context, file *source.File, options arith.Options) error {
	if c.via.word == "ps0" || len(c.passes)+len(c.substitutions) > 0 {
		return usagef("a listing runs as it is: --via ps0, --pass and --subst do not go with --syntax stack")
	}
	dialect := c.dialect()
	if !c.flags.Changed("dialect") {
		dialect = stack.Guess(file)
	}
	listing, err := stack.Parse(file, dialect)
	if err != nil {
		return err
	}
	return c.runListing(ctx, listing, options)
}

func (c *evalRun) runListing(ctx context.Context, listing stack.Listing, options arith.Options) error {
	m := stack.NewMachine(ctx, listing.Dialect, options)
	var written int64
	for step, instruction := range listing.Instructions {
		if err := m.Step(instruction); err != nil {
			return err
		}
		if !c.trace {
			continue
		}
		row := fmt.Sprintf("%4d  %-14s %s", step+1, listing.Dialect.Format(instruction), numbers(m.Stack))
		written += int64(len(row))
		if err := present.CheckTrace(written, c.limits); err != nil {
			return err
		}
		c.println(strings.TrimRight(row, " "))
	}
	return c.printText(numbers(m.Stack) + "\n")
}

func numbers(values []*big.Int) string { return strings.Trim(fmt.Sprint(values), "[]") }

func (c *evalRun) viaPS0(ctx context.Context, program arith.Program, options arith.Options) (arith.Result, error) {
	if !c.flags.Changed("max-steps") {
		c.limits.Steps = ps0.DefaultMaxSteps
	}
	compiled, decode, err := target.ForPS0(ctx, program, options, c.limits)
	if err == nil && c.trace {
		err = c.traceRun(ctx, nil, compiled.Main, func(m *ps0.State) (string, error) { return present.Row(c.printer(), m) })
	}
	if err != nil {
		return arith.Result{}, err
	}
	end, err := ps0.Run(ctx, nil, compiled.Main, c.limits)
	if err != nil {
		return arith.Result{}, numerals.ExplainLimit(err)
	}
	return decode(end.Stack)
}
