// Package repl is the interactive loop: it reads lines, hands them to a
// [synth.Goal], and shows the stack.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/ps0c/ps0c/internal/present"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// Options say what the loop reads, and how.
type Options struct {
	In       io.Reader // a terminal, or a script
	Name     string    // of In, for errors
	Out      io.Writer
	Load     string // a file of definitions to start with, or ""
	MaxInput int64
	Specs    spec.Options
	Search   synth.Options // its limits apply to everything
	Progress *present.ProgressLine
}

// A lineReader is a terminal or a script.
type lineReader interface {
	// readLine returns io.EOF at the end, and errCancelled for Ctrl-C.
	readLine(prompt string) (string, error)
}

var errCancelled = errors.New("cancelled")

type loop struct {
	Options
	display
	lines       lineReader
	lineCount   int
	synthesizer *synth.Synthesizer
	words       *ps0.Scope
	saved       map[*ps0.Definition]bool

	calculator *synth.Goal // with nothing to reach
	goal       *synth.Goal // or nil
	justMet    *synth.Goal // which :undo takes up again
	stepping   *ps0.State
	tracing    bool

	warnedOfQuit, quit bool
}

// Run reads lines until they end or say :quit. For a script, it fails if a line did.
func Run(options Options) error {
	l := &loop{Options: options, synthesizer: synth.New(options.Search), words: ps0.NewScope(numerals.Library()), saved: map[*ps0.Definition]bool{}}
	l.calculator = l.synthesizer.NewGoal(&spec.Spec{})
	l.display = newDisplay(options.Out, options.Search.Limits)
	in, out := present.Terminal(options.In), present.Terminal(options.Out)
	interactive := in != nil && out != nil
	if interactive {
		l.lines = newTerminal(in, out, l.completions)
		l.say("Type PS0 to run it, :goal SPEC to build a program, or :help.")
	} else {
		l.lines = newScript(options.In, options.Out, options.MaxInput)
	}
	if options.Load != "" {
		if err := l.load(context.Background(), source.Verbatim("", options.Load).Whole()); err != nil {
			return err
		}
	}
	var failures []error
	for !l.quit && l.writeErr == nil {
		entry, err := l.readEntry()
		if err == io.EOF {
			break
		} else if err != nil {
			return err
		}
		if err := l.do(entry); err != nil {
			l.fail(err)
			failures = append(failures, fmt.Errorf("line %d failed: %s", entry.LinesBefore+1, headline(err)))
		}
	}
	l.farewell()
	if interactive || l.writeErr != nil {
		return l.writeErr
	}
	return errors.Join(failures...)
}

func headline(err error) string {
	if placed, ok := errors.AsType[*source.Error](err); ok {
		err = placed.Err
	}
	line, _, _ := strings.Cut(err.Error(), "\n")
	return line
}

// readEntry reads a command, or as many lines as it takes to close all that is open in some PS0.
func (l *loop) readEntry() (*source.File, error) {
	var entry *source.File
	for text, prompt, before := "", l.prompt(), l.lineCount; ; prompt = "...> " {
		line, err := l.lines.readLine(prompt)
		switch {
		case err == errCancelled:
			return source.New(l.Name, ""), nil
		case err == io.EOF && entry != nil:
			return entry, nil // and its error says what is open
		case err != nil:
			return nil, err
		}
		l.lineCount++
		text += line + "\n"
		entry = source.New(l.Name, text)
		if entry.LinesBefore = before; !l.isIncomplete(entry) {
			return entry, nil
		}
	}
}

func (l *loop) isIncomplete(entry *source.File) bool {
	if name, _ := splitCommand(entry); name.File != nil {
		return false
	}
	_, err := l.parse(entry.Whole())
	errs, _ := errors.AsType[source.ErrorList](err)
	return len(errs) > 0 && errs[len(errs)-1].Incomplete
}

func (l *loop) prompt() string {
	if l.goal != nil {
		return l.goal.Spec().Name + "> "
	}
	return "ps0> "
}

// do carries out one entry. Ctrl-C ends its context, and nothing more.
func (l *loop) do(entry *source.File) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	defer l.Progress.Clear()
	name, argument := splitCommand(entry)
	if name.Text() != ":quit" {
		l.warnedOfQuit = false
	}
	if name.File == nil {
		return l.enter(ctx, entry.Whole())
	}
	c, err := findCommand(name)
	switch {
	case err != nil:
		return err
	case c.argument == "" && argument.Text() != "" && !strings.ContainsAny(argument.Text()[:1], "%#"):
		return argument.Pos().Errorf("%s takes nothing after it", c.name)
	case c.argument != "" && c.argument[0] != '[' && argument.Text() == "":
		return argument.Pos().Errorf("expected %s after %s", c.argument, c.name)
	case c.needsGoal && l.goal == nil:
		return name.Pos().Errorf("there is no goal; start one with :goal rev3: a b c -- c b a")
	}
	return c.run(l, ctx, argument)
}

func (l *loop) parse(text source.Span) (*ps0.Program, error) {
	return ps0.ParseSpan(text, ps0.ParseOptions{Library: l.words, Limits: l.Search.Limits})
}
