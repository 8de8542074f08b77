package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/numerals/symbolic"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

func (e *Engine) setGoal(ctx context.Context, text source.Span) error {
	if text.Text() == "" && e.goal != nil {
		e.say("so far:  " + e.brief(e.goal.Program()))
		e.showGoal(e.goal)
		return nil
	}
	s, err := e.readSpec(text)
	if err != nil {
		return err
	}
	if _, err := symbolic.Sorts(s); err != nil {
		return err
	}
	for i := 1; s.Name == ""; i++ {
		if name := fmt.Sprint("goal", i); e.words.Lookup(name) == nil {
			s.Name = name
		}
	}
	e.dropGoal()
	e.goal = e.synthesizer.NewGoal(s)
	return e.report(ctx, 0)
}

func (e *Engine) readSpec(text source.Span) (*spec.Spec, error) {
	s, err := spec.ParseSpan(text, e.specOptions())
	if err != nil {
		return nil, err
	}
	for _, warning := range s.Warnings {
		e.warn(warning.Err.Error())
	}
	return s, nil
}

func (e *Engine) abandon(context.Context, source.Span) error {
	e.dropGoal()
	return nil
}

func (e *Engine) dropGoal() {
	if e.goal != nil {
		e.say(e.unfinished())
	}
	e.goal, e.justMet, e.stepping = nil, nil, nil
}

func (e *Engine) unfinished() string {
	text := e.goal.Spec().Name + " is left unfinished"
	if program := e.goal.Program(); len(program) > 0 {
		text += ", after: " + e.brief(program)
	}
	return text
}

// met defines the word of a goal that is met, and goes back to the calculator.
func (e *Engine) met(ctx context.Context) error {
	s, program := e.goal.Spec(), e.goal.Program()
	e.options.Search.Announce(s.Name)
	best, err := e.synthesizer.Synthesize(ctx, s)
	if err != nil {
		return err
	}
	if own := ps0.Reserved(s.Name); own != nil {
		program = ps0.Code{own}
	}
	e.succeed(driver.CompareMet(program, best, e.brief))
	body, err := ps0.Printer{Words: true}.Code(program)
	if err != nil {
		return err
	}
	text := driver.DefinitionText(s.Name, s.String(), body)
	d := ps0.Define(s.Name, program)
	d.Text, d.Spec = source.Verbatim(e.options.Name, text).Whole(), source.Verbatim(e.options.Name, s.String()).Whole()
	e.say(e.cut(text))
	e.define(d)
	e.justMet, e.goal = e.goal, nil
	return nil
}

func (e *Engine) finish(ctx context.Context) (synth.Result, error) {
	e.options.Search.Announce(e.goal.Spec().Name)
	result, err := driver.FinishGoal(ctx, e.goal)
	if errors.Is(err, driver.ErrDeadEnd) {
		err = fmt.Errorf("%w; :undo goes back", err)
	}
	return result, err
}

func (e *Engine) hint(ctx context.Context, _ source.Span) error {
	result, err := e.finish(ctx)
	if err != nil {
		return err
	}
	moves, note, err := driver.MovesOf(e.goal, result)
	if err != nil {
		return err
	}
	e.say(fmt.Sprintf("next: %s  (%s)", e.brief(moves[:1]), note))
	return nil
}

func (e *Engine) auto(ctx context.Context, _ source.Span) error {
	result, err := e.finish(ctx)
	if err != nil {
		return err
	}
	return e.applyFound(ctx, result)
}

func (e *Engine) to(ctx context.Context, text source.Span) error {
	s, err := e.readSpec(text)
	if err != nil {
		return err
	}
	if held := len(e.current().Stack()); held < len(s.Inputs) {
		return text.Pos().Errorf("the spec takes %d values, but the stack holds %d", len(s.Inputs), held)
	}
	e.options.Search.Announce(":to")
	result, err := e.synthesizer.Synthesize(ctx, s)
	if err != nil {
		return err
	}
	return e.applyFound(ctx, result)
}

// applyFound applies a synthesised program, unless its search was interrupted.
func (e *Engine) applyFound(ctx context.Context, result synth.Result) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	lostBefore := len(e.current().Lost())
	if err := e.apply(ctx, &ps0.Program{Main: result.Program}); err != nil {
		return err
	}
	e.say(fmt.Sprintf("applied: %s  (%s)", e.brief(result.Program), result.Summary()))
	return e.report(ctx, lostBefore)
}
