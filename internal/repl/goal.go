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

func (l *loop) setGoal(ctx context.Context, text source.Span) error {
	if text.Text() == "" && l.goal != nil {
		l.say("so far:  " + l.brief(l.goal.Program()))
		l.showGoal(l.goal)
		return nil
	}
	s, err := spec.ParseSpan(text, l.Specs)
	if err != nil {
		return err
	}
	for i := 1; s.Name == ""; i++ {
		if name := fmt.Sprint("goal", i); l.words.Lookup(name) == nil {
			s.Name = name
		}
	}
	l.dropGoal()
	l.goal = l.synthesizer.NewGoal(s)
	return l.report(ctx, 0)
}

func (l *loop) abandon(context.Context, source.Span) error {
	l.dropGoal()
	return nil
}

func (l *loop) dropGoal() {
	if l.goal != nil {
		l.say(l.unfinished())
	}
	l.goal, l.justMet, l.stepping = nil, nil, nil
}

func (l *loop) unfinished() string {
	text := l.goal.Spec().Name + " is left unfinished"
	if program := l.goal.Program(); len(program) > 0 {
		text += ", after: " + l.brief(program)
	}
	return text
}

// met defines the word of a goal that is met, and goes back to the calculator.
func (l *loop) met(ctx context.Context) error {
	s, program := l.goal.Spec(), l.goal.Program()
	l.Progress.Begin(s.Name)
	best, err := l.synthesizer.Synthesize(ctx, s)
	if l.Progress.Clear(); err != nil {
		return err
	}
	if own := ps0.Reserved(s.Name); own != nil {
		program = ps0.Code{own}
	}
	status := "best found"
	if best.Optimal() {
		status = "proved"
	}
	l.succeed(fmt.Sprintf("goal met: size %d; the shortest known is %d (%s)", program.Size(), min(best.Size(), program.Size()), status))
	body, err := ps0.Printer{Words: true}.Code(program)
	if err != nil {
		return err
	}
	text := present.Definition(s.Name, s.String(), body)
	d := ps0.Define(s.Name, program)
	d.Text, d.Spec = source.Verbatim(l.Name, text).Whole(), source.Verbatim(l.Name, s.String()).Whole()
	l.say(l.cut(text))
	l.define(d)
	l.justMet, l.goal = l.goal, nil
	return nil
}

func (l *loop) finish(ctx context.Context) (synth.Result, error) {
	l.Progress.Begin(l.goal.Spec().Name)
	defer l.Progress.Clear()
	result, err := l.goal.Finish(ctx)
	if lost := l.goal.Lost(); len(lost) > 0 {
		return result, fmt.Errorf("the goal cannot be met from here, since the program has dropped %s; :undo goes back", strings.Join(lost, ", "))
	}
	if notFound, ok := errors.AsType[*synth.NotFoundError](err); ok && notFound.Impossible {
		return result, errors.New("the goal cannot be met from here; :undo goes back")
	}
	return result, err
}

func (l *loop) hint(ctx context.Context, _ source.Span) error {
	result, err := l.finish(ctx)
	if err != nil {
		return err
	}
	code := result.Program.Flat()
	l.say(fmt.Sprintf("next: %s  (%d to go; %s)", l.brief(code[:1]), len(code), result.Summary()))
	return nil
}

func (l *loop) auto(ctx context.Context, _ source.Span) error {
	result, err := l.finish(ctx)
	if err != nil {
		return err
	}
	return l.applyFound(ctx, result)
}

func (l *loop) to(ctx context.Context, text source.Span) error {
	s, err := spec.ParseSpan(text, l.Specs)
	if err != nil {
		return err
	}
	if held := len(l.current().Stack()); held < len(s.Inputs) {
		return text.Pos().Errorf("the spec takes %d values, but the stack holds %d", len(s.Inputs), held)
	}
	l.Progress.Begin(":to")
	result, err := l.synthesizer.Synthesize(ctx, s)
	if l.Progress.Clear(); err != nil {
		return err
	}
	return l.applyFound(ctx, result)
}

// applyFound applies a synthesised program, unless its search was interrupted.
func (l *loop) applyFound(ctx context.Context, result synth.Result) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	lostBefore := len(l.current().Lost())
	if err := l.apply(ctx, &ps0.Program{Main: result.Program}); err != nil {
		return err
	}
	l.say(fmt.Sprintf("applied: %s  (%s)", l.brief(result.Program), result.Summary()))
	return l.report(ctx, lostBefore)
}
