package driver

import (
	"context"
	"errors"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
)

// A WatchRequest asks for pictures of a stretch of a run.
type WatchRequest struct {
	Input  Input
	Stack  string // the values to start on, bottom first; numbers are numerals
	ByWord bool   // a step is a word as it is written
	From   int    // the step of the first picture
	Limits ps0.Limits
}

// A Window is a stretch of a run, and what is known of the run beyond it.
type Window struct {
	From     int       `json:"from"`
	Pictures []Picture `json:"pictures"` // none, if the run ends before From
	Steps    int       `json:"steps"`    // as far as the run was followed
	Ending   Ending    `json:"ending"`
	Last     Picture   `json:"last"` // after Steps
	Err      error     `json:"-"`    // why the run failed, if it did
}

// An Ending says why a run was followed no further.
type Ending string

// The endings.
const (
	RunFinished Ending = "finished"
	RunAtSymbol Ending = "symbol" // one is next to run
	RunFailed   Ending = "failed"
	RunGoesOn   Ending = "goes-on" // a later window follows it further
	RunTooLong  Ending = "too-long"
)

const windowPictures = 200

// A stepper is a machine of either grain. Each window is reached from the start of
// the run, so there is a limit to its steps.
type stepper struct {
	step        func() error
	done        func() bool
	state       func() (ps0.Stack, ps0.Code)
	ahead, most int // steps to look past a window's start, and in all
}

func (r WatchRequest) stepper(ctx context.Context, stack ps0.Stack, code ps0.Code) stepper {
	if r.ByWord {
		m := numerals.NewWordMachine(stack, code, r.Limits)
		return stepper{func() error { return m.Step(ctx) }, m.Done, func() (ps0.Stack, ps0.Code) { return m.Stack, m.Rest() }, 2000, 20_000}
	}
	m := ps0.NewState(stack, code)
	return stepper{m.Step, m.Done, func() (ps0.Stack, ps0.Code) { return m.Stack, m.Rest() }, 100_000, 1_000_000}
}

// Watch runs the main program a step at a time. A run that fails is no error: its steps until then are shown.
func Watch(ctx context.Context, r WatchRequest) (Window, error) {
	read := reader{limits: r.Limits}
	program, err := read.program(r.Input.file())
	if err != nil {
		return Window{}, err
	}
	stack, err := read.stack(r.Stack, Auto)
	if err != nil {
		return Window{}, err
	}
	// Any value of any step may run without end when it is asked what it is.
	const stepsToRecognise = 10_000_000
	paint := newPainter(stack)
	paint.meanings = &Meanings{Limits: r.Limits.OrDefault()}
	paint.meanings.Limits.Steps = min(paint.meanings.Limits.Steps, stepsToRecognise)
	paint.booleans, paint.code.Exact = r.ByWord && len(paint.symbols) == 0, !r.ByWord

	m := r.stepper(ctx, stack, program.Main)
	w := Window{From: min(max(r.From, 0), m.most), Pictures: []Picture{}}
	picture := func() Picture {
		stack, rest := m.state()
		return paint.picture(ctx, stack, rest)
	}
	for w.Ending == "" && ctx.Err() == nil {
		if w.Steps >= w.From && len(w.Pictures) < windowPictures {
			w.Pictures = append(w.Pictures, picture())
		}
		switch {
		case m.done():
			w.Ending = RunFinished
		case w.Steps == m.most:
			w.Ending = RunTooLong
		case w.Steps == w.From+m.ahead:
			w.Ending = RunGoesOn
		default:
			if w.Err = m.step(); w.Err != nil {
				w.Ending = RunFailed
			} else {
				w.Steps++
			}
		}
	}
	if w.Last = picture(); w.Ending == RunFinished && len(w.Last.Rest) > 0 {
		w.Ending = RunAtSymbol
	}
	if _, stuck := errors.AsType[*ps0.StuckError](w.Err); stuck {
		_, w.Err = program.Run(ctx, stack, r.Limits) // the same error, with its place
	}
	return w, ctx.Err()
}
