package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// current returns what a line of code acts on.
func (e *Engine) current() *synth.Goal {
	if e.goal != nil {
		return e.goal
	}
	return e.calculator
}

// enter takes some PS0. If any of it fails, nothing changes.
func (e *Engine) enter(ctx context.Context, text source.Span) error {
	return e.enterThen(ctx, text, func() {
		if e.tracing {
			e.showTrace(ctx)
		}
	})
}

// enterThen is like enter, and calls applied between running the code and showing where it led.
func (e *Engine) enterThen(ctx context.Context, text source.Span, applied func()) error {
	program, err := e.parse(text)
	if err != nil {
		return err
	}
	specs, err := driver.CheckDefinitions(ctx, program, e.specOptions())
	if err != nil {
		return err
	}
	lostBefore := len(e.current().Lost())
	if len(program.Main) > 0 {
		if err := e.apply(ctx, program); err != nil {
			return err
		}
	}
	for i, d := range program.Definitions {
		// Words are kept, shown and saved with the top on the right.
		if e.options.TopLeft && specs[i] != nil {
			restate(d, specs[i])
		}
		e.define(d)
	}
	if len(program.Main) == 0 {
		return nil
	}
	applied()
	return e.report(ctx, lostBefore)
}

func (e *Engine) apply(ctx context.Context, program *ps0.Program) error {
	err := e.current().Apply(ctx, program.Main)
	if _, stuck := errors.AsType[*ps0.StuckError](err); stuck {
		_, err = program.Run(ctx, e.current().Stack(), e.limits) // the same error, with its place
	}
	if err != nil {
		return fmt.Errorf("%w\n  the line is refused, and nothing has changed", err)
	}
	e.justMet, e.stepping = nil, nil
	return nil
}

// report shows the stack after a change, and deals with a goal that is lost or met.
func (e *Engine) report(ctx context.Context, lostBefore int) error {
	if e.goal == nil {
		e.showCalculator(ctx, e.calculator)
		return nil
	}
	e.showGoal(e.goal)
	if lost := e.goal.Lost(); len(lost) > lostBefore {
		e.warn("the goal needs " + strings.Join(lost, ", ") + ", which the program has dropped; :undo takes the line back")
	}
	if e.goal.Met() {
		return e.met(ctx)
	}
	return nil
}

func (e *Engine) undo(ctx context.Context, _ source.Span) error {
	if e.justMet != nil && e.justMet.Undo() {
		e.goal = e.justMet
	} else if !e.current().Undo() {
		return errors.New("there is nothing to undo")
	}
	e.justMet, e.stepping = nil, nil
	return e.report(ctx, len(e.current().Lost()))
}

func (e *Engine) clear(ctx context.Context, names source.Span) error {
	if e.goal != nil {
		return errors.New(":clear is for the calculator; use :undo or :abandon")
	}
	start, err := spec.Parse(names.Text() + " --")
	if err != nil {
		return names.Pos().Errorf("%s", e.headline(err))
	}
	e.calculator, e.justMet, e.stepping = e.synthesizer.NewGoal(start), nil, nil
	return e.report(ctx, 0)
}

// replay returns the machine at the start of the last line.
func (e *Engine) replay() *ps0.State {
	if e.justMet != nil {
		return e.justMet.Replay()
	}
	return e.current().Replay()
}

// computes reports whether the last line ran on formulas.
func (e *Engine) computes() bool {
	return cmp.Or(e.justMet, e.current()).Spec().Computes()
}

// step only looks: the line that it goes through has been run to its end already.
func (e *Engine) step(ctx context.Context, code source.Span) error {
	if code.Text() != "" {
		if err := e.enter(ctx, code); err != nil {
			return err
		}
	}
	if e.stepping == nil && e.computes() {
		return errors.New("a formula runs by the laws of its words, and has no machine steps; try it on numbers, with no goal")
	}
	if e.stepping == nil {
		if e.stepping = e.replay(); e.stepping == nil {
			return errors.New("there is no line to step through; enter one first")
		}
		e.showRow(e.stepping)
	}
	if err := e.stepping.Step(); err != nil {
		return err
	}
	if e.showRow(e.stepping); e.stepping.Done() {
		e.say("that was the last step of the line")
		e.stepping = nil
	}
	return nil
}

func (e *Engine) trace(ctx context.Context, code source.Span) error {
	switch code.Text() {
	case "":
		e.tracing = !e.tracing
	case "on", "off":
		e.tracing = code.Text() == "on"
	default:
		return e.enterThen(ctx, code, func() { e.showTrace(ctx) })
	}
	e.say(map[bool]string{true: "tracing is on", false: "tracing is off"}[e.tracing])
	return nil
}

func (e *Engine) showTrace(ctx context.Context) {
	const maxRows = 1000
	if e.computes() {
		return
	}
	limits := ps0.Limits{Steps: maxRows, Output: e.limits.Output}
	show := func(row string) error {
		e.say(row)
		return nil
	}
	if driver.Trace(ctx, e.replay(), limits, e.row, show) != nil {
		e.say("      … the trace stops here; :step goes through all of it")
	}
}
