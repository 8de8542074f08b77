package driver

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/ps0c/ps0c/ps0"
)

// rowCopies is how many times over the text of a row is held, as it is joined and written.
const rowCopies = 8

// TraceRow returns the line of a trace for the state that m is in. What is left to
// run shows its pairs, since taking one apart is a step.
func TraceRow(p ps0.Printer, m *ps0.State) (string, error) {
	p.MaxMemory /= rowCopies
	stack, err := p.Stack(m.Stack)
	if err != nil {
		return "", err
	}
	p.Exact = true
	rest, err := p.Code(m.Rest())
	return fmt.Sprintf("%4d  %s", m.Steps, strings.TrimSpace(stack+" | "+rest)), err
}

// Trace runs m, and shows the row of each state that it is in. It ends with
// the error of the machine, of ctx or of show, or at the step or output limit.
func Trace(ctx context.Context, m *ps0.State, limits ps0.Limits, row func(*ps0.State) (string, error), show func(row string) error) error {
	limits = limits.OrDefault()
	for written := int64(0); ctx.Err() == nil; {
		text, err := row(m)
		if over, ok := errors.AsType[*ps0.LimitError](err); ok && over.Limit == ps0.LimitMemory {
			return fmt.Errorf("a row of the trace is %w", &ps0.LimitError{Limit: ps0.LimitMemory, Max: limits.Memory})
		}
		if err != nil {
			return err
		}
		written += int64(len(text))
		if err := checkTrace(written, limits); err != nil {
			return err
		}
		if err := show(text); err != nil || m.Done() {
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

// checkTrace returns an error if a trace of that many bytes is too long.
func checkTrace(bytes int64, limits ps0.Limits) error {
	if err := limits.CheckOutput(bytes); err != nil {
		return fmt.Errorf("the trace is %w", err)
	}
	return nil
}

// traceRun writes the trace of a run. Getting stuck is no error of the trace:
// the run that follows says where in the text it happens.
func traceRun(ctx context.Context, w io.Writer, stack ps0.Stack, code ps0.Code, limits ps0.Limits, row func(*ps0.State) (string, error)) error {
	// The first row holds all the code, at two bytes or more for each unit of size.
	if err := checkTrace(2*min(code.Size(), limits.OrDefault().Output), limits); err != nil {
		return err
	}
	err := Trace(ctx, ps0.NewState(stack, code), limits, row, func(row string) error {
		_, err := fmt.Fprintln(w, row)
		return err
	})
	if _, stuck := errors.AsType[*ps0.StuckError](err); stuck {
		return nil
	}
	return err
}
