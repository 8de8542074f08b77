package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/internal/present"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
)

var runCommand = command{
	name: "run", operands: "[FLAGS] (FILE.ps0 | - | -e PROGRAM)",
	summary: "run a PS0 program and print the stack",
	details: `Runs the main program and prints the stack on one line, bottom first. If the
machine stops at a symbol, what is left to run follows a bar.`,
	examples: []string{
		"ps0c run --stack 'a b c' -e 'quote swap quote cons swap quote cons exec'",
		"ps0c run --decode nat -e '1071 462 gcd'",
		"ps0c run --trace --stack 'x f' -e 'swap quote cons exec'",
	},
	define: func(inv *invocation) func() error {
		c := &runRun{invocation: inv}
		inv.ioFlags("program")
		c.stack, c.decode = inv.startFlags("")
		inv.flags.BoolVar(&c.trace, "trace", false, "print a row for each step: the stack, and what is left to run")
		inv.flags.BoolVar(&c.json, "json", false, "print JSON")
		inv.flags.BoolVar(&c.exact, "exact", false, "show how pairs are grouped")
		inv.limitFlags()
		return c.run
	},
}

type runRun struct {
	*invocation
	stack              func() (ps0.Stack, error)
	decode             *choice
	trace, json, exact bool
}

// A stateLine is a line of run --json.
type stateLine struct {
	Stack []string `json:"stack"`
	Rest  string   `json:"rest,omitempty"`
	Steps int64    `json:"steps"`
}

func (c *runRun) run() error {
	program, err := c.inputProgram()
	if err != nil {
		return err
	}
	stack, err := c.stack()
	if err != nil {
		return err
	}
	ctx := c.interruptible()
	if c.trace {
		if err := c.traceRun(ctx, stack, program.Main, c.row); err != nil {
			return err
		}
	}
	end, err := program.Run(ctx, stack, c.limits)
	if err != nil {
		if c.decode.word != "" {
			return numerals.ExplainLimit(err)
		}
		return err
	}
	if len(end.Rest) > 0 && c.decode.word != "" {
		return fmt.Errorf("the program runs the symbol %s, so it has no result to decode", end.Rest[0].Name())
	}
	line, err := c.describe(end, func(value *ps0.Term) (string, error) { return c.show(ctx, value) })
	switch {
	case err != nil:
	case c.json:
		c.println(jsonLine(line))
	case line.Rest != "":
		c.println(strings.Join(append(line.Stack, "|", line.Rest), " "))
	default:
		c.println(strings.Join(line.Stack, " "))
	}
	return err
}

// traceRun prints a trace. Getting stuck is no error of the trace: the run that follows says where in the text it happens.
func (inv *invocation) traceRun(ctx context.Context, stack ps0.Stack, code ps0.Code, row func(*ps0.State) (string, error)) error {
	// The first row holds all the code, at two bytes or more for each unit of size.
	if err := present.CheckTrace(2*min(code.Size(), inv.limits.Output), inv.limits); err != nil {
		return err
	}
	err := present.Trace(ctx, inv.out, ps0.NewState(stack, code), inv.limits, row)
	if _, stuck := errors.AsType[*ps0.StuckError](err); stuck {
		return nil
	}
	return err
}

func (c *runRun) printer() ps0.Printer {
	return ps0.Printer{Exact: c.exact, MaxOutput: c.limits.Output}
}

func (c *runRun) row(m *ps0.State) (string, error) {
	if !c.json {
		return present.Row(c.printer(), m)
	}
	line, err := c.describe(ps0.Result{Stack: m.Stack, Rest: m.Rest(), Steps: m.Steps}, c.value)
	return jsonLine(line), err
}

func (c *runRun) value(value *ps0.Term) (string, error) { return c.printer().Stack(ps0.Stack{value}) }

func (c *runRun) show(ctx context.Context, value *ps0.Term) (string, error) {
	switch {
	case c.decode.word == "" || value.Op() == ps0.OpSymbol:
		return c.value(value)
	case c.decode.word == "nat":
		n, err := numerals.DecodeNat(ctx, value, c.limits)
		return fmt.Sprint(n), err
	}
	b, err := numerals.DecodeBool(ctx, value, c.limits)
	return fmt.Sprint(b), err
}

func (c *runRun) describe(state ps0.Result, show func(*ps0.Term) (string, error)) (line stateLine, err error) {
	line = stateLine{Stack: make([]string, len(state.Stack)), Steps: state.Steps}
	var length int64
	for i, value := range state.Stack {
		if line.Stack[i], err = show(value); err != nil {
			return line, err
		}
		length += int64(len(line.Stack[i]))
		if err := c.limits.CheckOutput(length); err != nil {
			return line, err
		}
	}
	line.Rest, err = c.printer().Code(state.Rest)
	return line, err
}
