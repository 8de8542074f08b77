// Package present holds the texts that the commands and the interactive loop both print.
package present

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// Terminal returns the file behind a stream if it is a terminal, or else nil.
func Terminal(stream any) *os.File {
	if f, ok := stream.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		return f
	}
	return nil
}

// State returns a stack and, after a bar, what is left to run, if anything is.
func State(p ps0.Printer, stack ps0.Stack, rest ps0.Code) (string, error) {
	text, err := p.Stack(stack)
	if err != nil || len(rest) == 0 {
		return text, err
	}
	waiting, err := p.Code(rest)
	return strings.TrimLeft(text+" | "+waiting, " "), err
}

// Spec is like [spec.Spec.String], but refuses a spec that is too large to print.
func Spec(s *spec.Spec, limits ps0.Limits) (string, error) {
	results, err := State(ps0.Printer{MaxOutput: limits.Output}, s.Outputs, s.Rest)
	return strings.TrimSpace(strings.Join(s.Inputs, " ") + " -- " + results), err
}

// Definition returns the text that defines a word. The spec may be "".
func Definition(name, spec, body string) string {
	if spec != "" {
		name += " ( " + spec + " )"
	}
	return ": " + name + "  " + strings.TrimLeft(body+" ;", " ")
}

// Row returns the line of a trace for the state that m is in. What is left to
// run shows its pairs, since taking one apart is a step.
func Row(p ps0.Printer, m *ps0.State) (string, error) {
	stack, err := p.Stack(m.Stack)
	if err != nil {
		return "", err
	}
	p.Exact = true
	rest, err := p.Code(m.Rest())
	return fmt.Sprintf("%4d  %s", m.Steps, strings.TrimSpace(stack+" | "+rest)), err
}

// Trace runs m, and writes the row of each state that it is in. It ends with
// the error of the machine, of ctx or of w, or at the step or output limit.
func Trace(ctx context.Context, w io.Writer, m *ps0.State, limits ps0.Limits, row func(*ps0.State) (string, error)) error {
	limits = limits.OrDefault()
	for written := int64(0); ctx.Err() == nil; {
		text, err := row(m)
		if err != nil {
			return err
		}
		written += int64(len(text))
		if err := CheckTrace(written, limits); err != nil {
			return err
		}
		if _, err := fmt.Fprintln(w, text); err != nil || m.Done() {
			return err
		}
		if m.Steps >= limits.Steps {
			return &ps0.LimitError{Limit: ps0.LimitSteps, Max: limits.Steps}
		}
		if err := m.Step(); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// CheckTrace returns an error if a trace of that many bytes is too long.
func CheckTrace(bytes int64, limits ps0.Limits) error {
	if err := limits.CheckOutput(bytes); err != nil {
		return fmt.Errorf("the trace is %w", err)
	}
	return nil
}

// Error returns the text of err, with prefix in front unless it starts with a place in a file.
func Error(prefix string, err error) string {
	if at, ok := errors.AsType[*source.Error](err); ok && at.Pos.IsValid() && strings.HasPrefix(err.Error(), at.Pos.String()) {
		return err.Error()
	}
	return prefix + err.Error()
}
