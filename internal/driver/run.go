package driver

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
)

// A Decoding says what values are shown as. The zero Decoding shows them as code.
type Decoding string

// The decodings.
const (
	Numbers  Decoding = "nat"
	Booleans Decoding = "bool"
	Auto     Decoding = "auto" // each as a number, a boolean or code, whichever it is
)

// A RunRequest asks for a run of a PS0 program.
type RunRequest struct {
	Input  Input
	Stack  string // the values to start on, bottom first
	Decode Decoding
	Exact  bool // show how pairs are grouped
	Limits ps0.Limits
	// Trace, if not nil, gets a line for each step: a row, or with TraceJSON a [State].
	Trace      io.Writer
	TraceJSON  bool
	TraceWords bool        // a step is a word as it is written
	Words      ps0.Library // from [Load], or nil for the library alone
}

// A State is where a run stands.
type State struct {
	Stack []string `json:"stack"`
	Rest  string   `json:"rest,omitempty"`
	Steps int64    `json:"steps"`
}

// String returns the stack and, after a bar, what is left to run, if anything is.
func (s State) String() string { return strings.Join(s.words(), " ") }

func (s State) words() []string {
	if s.Rest == "" {
		return s.Stack
	}
	return slices.Concat(s.Stack, []string{"|", s.Rest})
}

// Print writes the line that String or [JSONLine] gives, and its end, without holding a copy of it.
func (s State) Print(w *bufio.Writer, asJSON bool) {
	write := func(text string) { w.WriteString(text) }
	if !asJSON {
		writeList(w, s.words(), ' ', write)
		write("\n")
		return
	}
	write(`{"stack":[`)
	writeList(w, s.Stack, ',', func(text string) { writeJSONString(w, text) })
	if write("]"); s.Rest != "" {
		write(`,"rest":`)
		writeJSONString(w, s.Rest)
	}
	fmt.Fprintf(w, `,"steps":%d}`+"\n", s.Steps)
}

// Run runs the main program, and returns where it ends.
func Run(ctx context.Context, r RunRequest) (State, error) {
	read := reader{words: r.Words, limits: r.Limits}
	program, err := read.program(r.Input.file())
	if err != nil {
		return State{}, err
	}
	stack, err := read.stack(r.Stack, r.Decode)
	if err == nil && r.Trace != nil && r.TraceWords {
		err = r.traceWords(ctx, numerals.NewWordMachine(stack, program.Main, r.Limits))
	} else if err == nil && r.Trace != nil {
		err = traceRun(ctx, r.Trace, stack, program.Main, r.Limits, r.row)
	}
	if err != nil {
		return State{}, err
	}
	end, err := program.Run(ctx, stack, r.Limits)
	switch {
	case err != nil && r.Decode != "":
		return State{}, numerals.ExplainLimit(err)
	case err != nil:
		return State{}, err
	case r.Decode == Auto:
		return r.describeAuto(ctx, end, &Meanings{Limits: r.Limits})
	case len(end.Rest) > 0 && r.Decode != "":
		return State{}, fmt.Errorf("the program runs the symbol %s, so it has no result to decode", end.Rest[0].Name())
	}
	return r.describe(end, r.printer(), func(value *ps0.Term) (string, error) { return r.decoded(ctx, value) })
}

func (r RunRequest) printer() ps0.Printer {
	return ps0.Printer{Exact: r.Exact, MaxOutput: r.Limits.Output, MaxMemory: r.Limits.Memory}
}

func (r RunRequest) row(m *ps0.State) (string, error) {
	if !r.TraceJSON {
		return TraceRow(r.printer(), m)
	}
	r.Limits.Memory /= rowCopies
	state, err := r.describe(ps0.Result{Stack: m.Stack, Rest: m.Rest(), Steps: m.Steps}, r.printer(), r.asCode)
	return JSONLine(state), err
}

func (r RunRequest) asCode(value *ps0.Term) (string, error) {
	return r.printer().Stack(ps0.Stack{value})
}

func (r RunRequest) decoded(ctx context.Context, value *ps0.Term) (string, error) {
	switch {
	case r.Decode == "" || value.Op() == ps0.OpSymbol:
		return r.asCode(value)
	case r.Decode == Numbers:
		n, err := numerals.DecodeNat(ctx, value, r.Limits)
		return fmt.Sprint(n), err
	}
	b, err := numerals.DecodeBool(ctx, value, r.Limits)
	return fmt.Sprint(b), err
}

// describeAuto shows each value as what it is, and code by its words.
func (r RunRequest) describeAuto(ctx context.Context, result ps0.Result, meanings *Meanings) (State, error) {
	printer := r.printer()
	printer.Words = true
	meanings.NextStack()
	return r.describe(result, printer, func(value *ps0.Term) (string, error) {
		if meaning := meanings.Of(ctx, value); meaning != "" {
			return meaning, nil
		}
		text, err := printer.Stack(ps0.Stack{value})
		return text, cmp.Or(err, ctx.Err())
	})
}

// traceWords writes a row for each word. A failure is left to the run that follows, which says where it is.
func (r RunRequest) traceWords(ctx context.Context, m *numerals.WordMachine) error {
	meanings := &Meanings{Limits: r.Limits}
	for written := int64(0); ; {
		state, err := r.describeAuto(ctx, ps0.Result{Stack: m.Stack, Rest: m.Rest(), Steps: m.Steps}, meanings)
		if err != nil {
			return err
		}
		row := fmt.Sprintf("%4d  %s", m.Steps, strings.TrimSpace(strings.Join(state.Stack, " ")+" | "+state.Rest))
		if r.TraceJSON {
			row = JSONLine(state)
		}
		written += int64(len(row))
		if err := checkTrace(written, r.Limits); err != nil {
			return err
		}
		if _, err := fmt.Fprintln(r.Trace, row); err != nil || m.Done() || m.Steps >= r.Limits.OrDefault().Steps || m.Step(ctx) != nil {
			return cmp.Or(err, ctx.Err())
		}
	}
}

func (r RunRequest) describe(result ps0.Result, printer ps0.Printer, show func(*ps0.Term) (string, error)) (state State, err error) {
	state = State{Stack: make([]string, len(result.Stack)), Steps: result.Steps}
	var length int64
	for i, value := range result.Stack {
		if state.Stack[i], err = show(value); err != nil {
			return state, err
		}
		length += int64(len(state.Stack[i]))
		if err := r.Limits.CheckOutput(length); err != nil {
			return state, err
		}
		if limit := r.Limits.OrDefault().Memory; length > limit {
			return state, fmt.Errorf("the result is %w", &ps0.LimitError{Limit: ps0.LimitMemory, Max: limit})
		}
	}
	state.Rest, err = printer.Code(result.Rest)
	return state, err
}
