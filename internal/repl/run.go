package repl

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/internal/present"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// current returns what a line of code acts on.
func (l *loop) current() *synth.Goal {
	if l.goal != nil {
		return l.goal
	}
	return l.calculator
}

// enter takes some PS0. If any of it fails, nothing changes.
func (l *loop) enter(ctx context.Context, text source.Span) error {
	return l.enterThen(ctx, text, func() {
		if l.tracing {
			l.showTrace(ctx)
		}
	})
}

// enterThen is like enter, and calls applied between running the code and showing where it led.
func (l *loop) enterThen(ctx context.Context, text source.Span, applied func()) error {
	program, err := l.parse(text)
	if err != nil {
		return err
	}
	specs, err := l.checkSpecs(ctx, program, l.Specs)
	if err != nil {
		return err
	}
	lostBefore := len(l.current().Lost())
	if len(program.Main) > 0 {
		if err := l.apply(ctx, program); err != nil {
			return err
		}
	}
	for i, d := range program.Definitions {
		// Words are kept, shown and saved with the top on the right.
		if l.Specs.TopLeft && specs[i] != nil {
			restate(d, specs[i])
		}
		l.define(d)
	}
	if len(program.Main) == 0 {
		return nil
	}
	applied()
	return l.report(ctx, lostBefore)
}

func (l *loop) apply(ctx context.Context, program *ps0.Program) error {
	err := l.current().Apply(ctx, program.Main)
	if _, stuck := errors.AsType[*ps0.StuckError](err); stuck {
		_, err = program.Run(ctx, l.current().Stack(), l.Search.Limits) // the same error, with its place
	}
	if err != nil {
		return fmt.Errorf("%w\n  the line is refused, and nothing has changed", err)
	}
	l.justMet, l.stepping = nil, nil
	return nil
}

// report shows the stack after a change, and deals with a goal that is lost or met.
func (l *loop) report(ctx context.Context, lostBefore int) error {
	if l.goal == nil {
		l.showCalculator(ctx, l.calculator)
		return nil
	}
	l.showGoal(l.goal)
	if lost := l.goal.Lost(); len(lost) > lostBefore {
		l.warn("the goal needs " + strings.Join(lost, ", ") + ", which the program has dropped; :undo takes the line back")
	}
	if l.goal.Met() {
		return l.met(ctx)
	}
	return nil
}

func (l *loop) undo(ctx context.Context, _ source.Span) error {
	if l.justMet != nil && l.justMet.Undo() {
		l.goal = l.justMet
	} else if !l.current().Undo() {
		return errors.New("there is nothing to undo")
	}
	l.justMet, l.stepping = nil, nil
	return l.report(ctx, len(l.current().Lost()))
}

func (l *loop) clear(ctx context.Context, names source.Span) error {
	if l.goal != nil {
		return errors.New(":clear is for the calculator; use :undo or :abandon")
	}
	start, err := spec.Parse(names.Text() + " --")
	if err != nil {
		return names.Pos().Errorf("%s", headline(err))
	}
	l.calculator, l.justMet, l.stepping = l.synthesizer.NewGoal(start), nil, nil
	return l.report(ctx, 0)
}

// replay returns the machine at the start of the last line.
func (l *loop) replay() *ps0.State {
	if l.justMet != nil {
		return l.justMet.Replay()
	}
	return l.current().Replay()
}

// step only looks: the line that it goes through has been run to its end already.
func (l *loop) step(ctx context.Context, code source.Span) error {
	if code.Text() != "" {
		if err := l.enter(ctx, code); err != nil {
			return err
		}
	}
	if l.stepping == nil {
		if l.stepping = l.replay(); l.stepping == nil {
			return errors.New("there is no line to step through; enter one first")
		}
		l.showRow(l.stepping)
	}
	if err := l.stepping.Step(); err != nil {
		return err
	}
	if l.showRow(l.stepping); l.stepping.Done() {
		l.say("that was the last step of the line")
		l.stepping = nil
	}
	return nil
}

func (l *loop) trace(ctx context.Context, code source.Span) error {
	switch code.Text() {
	case "":
		l.tracing = !l.tracing
	case "on", "off":
		l.tracing = code.Text() == "on"
	default:
		return l.enterThen(ctx, code, func() { l.showTrace(ctx) })
	}
	l.say(map[bool]string{true: "tracing is on", false: "tracing is off"}[l.tracing])
	return nil
}

func (l *loop) showTrace(ctx context.Context) {
	const maxRows = 1000
	limits := ps0.Limits{Steps: maxRows, Output: l.Search.Limits.Output}
	if present.Trace(ctx, l.out, l.replay(), limits, l.row) != nil {
		l.say("      … the trace stops here; :step goes through all of it")
	}
}
