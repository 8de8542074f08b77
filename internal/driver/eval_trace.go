package driver

import (
	"context"
	"fmt"
	"io"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// A Step is a row of the trace of an evaluation: what has just run, and the state after it.
// It shares nothing with the machine, so it may be kept.
type Step struct {
	Kind   string `json:"kind"` // "step"
	Number int64  `json:"step"` // from 1; the PS0 machine starts with its first state, as 0

	// Code is an instruction, an assignment or the head of a loop; "" on the PS0 machine.
	// Index counts from 1 to its place among the instructions, or the commands as they are written.
	Code   string `json:"code,omitempty"`
	Index  int    `json:"index,omitempty"`
	Line   int    `json:"line,omitempty"` // 0 where no place in the text is known
	Column int    `json:"column,omitempty"`
	*Round        // nil but for a loop

	Stack     []string          `json:"stack,omitzero"`     // bottom first; nil for commands
	Variables map[string]string `json:"variables,omitzero"` // nil on the PS0 machine
	Rest      string            `json:"rest,omitempty"`     // what the PS0 machine has left to run
}

// A Round says which round of a loop starts, from 1. A loop that does not run has one step, 0 of 0.
type Round struct {
	Round  int64 `json:"round"`
	Rounds int64 `json:"rounds"`
}

func (s Step) String() string {
	code, values := s.Code, strings.Join(s.Stack, " ")
	if s.Round != nil {
		code += fmt.Sprintf(" (%d of %d)", s.Round.Round, s.Rounds)
	}
	var row string
	switch {
	case code == "":
		row = values + " | " + s.Rest
	case s.Stack == nil:
		row = fmt.Sprintf("%-28s %s", code, assignments(s.Variables))
	default:
		row = fmt.Sprintf("%-14s %s", code, values)
	}
	return fmt.Sprintf("%4d  %s", s.Number, strings.TrimSpace(row))
}

func (s Step) at(pos source.Pos) Step {
	if pos.IsValid() {
		s.Line, s.Column = pos.LineColumn()
	}
	return s
}

// A tracer hands on steps, until their text passes the output limit.
type tracer struct {
	yield          func(Step) error
	limits         ps0.Limits
	steps, written int64
}

func (t *tracer) show(s Step) error {
	t.written += int64(len(s.String()))
	if err := checkTrace(t.written, t.limits); err != nil {
		return err
	}
	s.Kind = "step"
	return t.yield(s)
}

func (t *tracer) instruction(l stack.Listing, index int, m *stack.Machine) error {
	i := l.Instructions[index]
	s := Step{Number: int64(index + 1), Code: l.Dialect.Format(i), Index: index + 1, Stack: decimals(m.Stack), Variables: decimalsByName(m.Variables())}
	for name, value := range s.Variables { // which the text of the row leaves out
		t.written += int64(len(name) + len(value))
	}
	return t.show(s.at(i.Pos))
}

func (t *tracer) command(step arith.Step) error {
	t.steps++
	s := Step{Number: t.steps, Index: step.Index + 1, Variables: decimalsByName(step.Env)}
	switch c := step.Command.(type) {
	case *arith.Assign:
		s.Code = arith.Program{Block: arith.Block{c}}.String()
	case *arith.Repeat:
		s.Code, s.Round = "repeat "+c.Count.String(), &Round{step.Round, step.Rounds}
		s = s.at(c.Pos)
	}
	return t.show(s)
}

func (t *tracer) runPS0(ctx context.Context, code ps0.Code, limits ps0.Limits) error {
	r := RunRequest{Limits: limits}
	r.Limits.Memory /= rowCopies
	exact := r.printer()
	exact.Exact = true // taking a pair apart is a step
	return traceRun(ctx, io.Discard, nil, code, limits, func(m *ps0.State) (string, error) {
		state, err := r.describe(ps0.Result{Stack: m.Stack, Rest: m.Rest()}, exact, r.asCode)
		if err != nil {
			return "", err
		}
		return "", t.show(Step{Number: m.Steps, Stack: state.Stack, Rest: state.Rest})
	})
}

func decimals(values []*big.Int) []string {
	texts := make([]string, len(values))
	for i, n := range values {
		texts[i] = n.String()
	}
	return texts
}

func decimalsByName(env arith.Env) map[string]string {
	texts := make(map[string]string, len(env))
	for name, n := range env {
		texts[name] = n.String()
	}
	return texts
}

// assignments returns a text such as "x = 1, y = 2".
func assignments(variables map[string]string) string {
	names := slices.Sorted(maps.Keys(variables))
	for i, name := range names {
		names[i] = arith.QuoteName(name) + " = " + variables[name]
	}
	return strings.Join(names, ", ")
}
