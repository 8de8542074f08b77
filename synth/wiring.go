package synth

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A Wiring is each value's way through a program, for a diagram. Stacks are listed bottom first.
type Wiring struct {
	Inputs  []string `json:"inputs"`
	Stages  []Stage  `json:"stages"`
	Outputs []string `json:"outputs"`        // as the spec names them
	Rest    string   `json:"rest,omitempty"` // the code that is left to run
}

// A Stage is one operator with its counts, or a branch or a phrase as a whole.
type Stage struct {
	Code string `json:"code"`
	// Moves says that the code only moves, copies and drops values. Any other
	// code uses the values that no wire comes from, and makes the wires that are [Made].
	Moves bool   `json:"moves"`
	Inner bool   `json:"inner"` // an earlier exec runs it
	Wires []Wire `json:"wires"` // one for each value on the stack after it
}

// A Wire is a value after a [Stage].
type Wire struct {
	From  int    `json:"from"` // its place before the stage, or Made
	Value string `json:"value"`
}

// Made is the [Wire.From] of a value that comes out of its stage's code.
const Made = -1

const (
	maxStages  = 100
	maxWires   = 32
	labelWidth = 60
)

// ErrWiringTooLarge refuses a [Wiring] that nobody could follow.
var ErrWiringTooLarge = fmt.Errorf("it has more than %d steps, or more than %d values side by side", maxStages, maxWires)

// Wiring returns the wiring of r, which must be the result for s.
func (r Result) Wiring(s *spec.Spec) (*Wiring, error) {
	if r.InWords {
		text, err := ps0.Printer{Words: true}.Code(r.Program)
		if err != nil {
			return nil, err
		}
		return Native{Tokens: strings.Fields(text)}.Wiring(PS0, s)
	}
	w, err := newWiring(s)
	if err != nil {
		return nil, err
	}
	machine := ps0.NewState(s.Stack(), r.Program.Flat())
	unread, unpacking := machine.Pending(), false
	for !machine.Done() {
		instruction, height, inner := machine.Next(), len(machine.Stack), machine.Pending() > unread
		if !inner {
			unread--
		}
		if err := machine.Step(); err != nil {
			return nil, err
		}
		if instruction.Op() == ps0.OpPair {
			continue
		}
		stage := instructionStage(instruction, height)
		stage.Inner = inner
		// What executed code starts by pushing comes out of the exec, so that its way is unbroken.
		if unpacking = unpacking && inner && instruction.Op() == ps0.OpPush; unpacking {
			stage = w.Stages[len(w.Stages)-1]
			stage.Wires, w.Stages = append(stage.Wires, Wire{From: Made}), w.Stages[:len(w.Stages)-1]
		}
		unpacking = unpacking || instruction.Op() == ps0.OpExec
		for i, t := range machine.Stack {
			stage.Wires[i].Value = termLabel(t)
		}
		if err := w.add(stage); err != nil {
			return nil, err
		}
	}
	return w, nil
}

// instructionStage runs an instruction on values that all differ, to see where each goes.
func instructionStage(instruction *ps0.Term, height int) Stage {
	before := ps0.Symbols(placeNames(height)...)
	probe := ps0.NewState(before, ps0.Code{instruction})
	_ = probe.Step() // it has just run on a stack as high
	stage := Stage{Code: ps0.Code{instruction}.Brief(labelWidth), Moves: probe.Pending() == 0, Wires: []Wire{}}
	for _, t := range probe.Stack {
		from := slices.Index(before, t)
		stage.Moves, stage.Wires = stage.Moves && from != Made, append(stage.Wires, Wire{From: from})
	}
	return stage
}

// Wiring returns the wiring of n, which must be the code for s in the target.
func (n Native) Wiring(target Target, s *spec.Spec) (*Wiring, error) {
	l, err := target.language()
	if err != nil {
		return nil, err
	}
	w, err := newWiring(s)
	if err != nil {
		return nil, err
	}
	v := l.newVerifier()
	stack := v.inputs(s.Inputs)
	_, isShuffle := s.Shuffle()
	for tokens := n.Tokens; len(tokens) > 0; {
		stage, length := v.stage(tokens, len(stack))
		if !stage.Moves && !isShuffle && !s.Computes() {
			return w, w.add(w.phraseStage(tokens))
		}
		if length == 0 {
			return nil, errors.New("a fault in ps0c: it cannot follow " + tokens[0])
		}
		stack, _ = v.stepWord(tokens, stack)
		for i, e := range stack {
			stage.Wires[i].Value = e.String()
		}
		if err := w.add(stage); err != nil {
			return nil, err
		}
		tokens = tokens[length:]
	}
	return w, nil
}

// stepWord is step, and also reads the divmod that may end a program in PS0.
func (v *verifier) stepWord(tokens []string, stack []value) ([]value, int) {
	if base := len(stack) - 2; tokens[0] == "divmod" && base >= 0 {
		return append(stack[:base], v.call("div", stack[base:]...), v.call("mod", stack[base:]...)), 1
	}
	return v.step(tokens, stack)
}

// stage runs what some tokens start with on values that all differ, to see where each goes.
func (v *verifier) stage(tokens []string, height int) (_ Stage, length int) {
	before := v.inputs(placeNames(height))
	after, length := v.stepWord(tokens, slices.Clone(before))
	_, moved := v.readMove(tokens, slices.Clone(before))
	stage := Stage{Code: strings.Join(tokens[:length], " "), Moves: moved > 0, Wires: []Wire{}}
	untouched := 0
	for untouched < min(height, len(after)) && before[untouched] == after[untouched] {
		untouched++
	}
	for e := range formula.Walk(after[untouched:]...) { // a branch may read a value that it leaves in place
		if place := slices.Index(before, e); place >= 0 {
			untouched = min(untouched, place)
		}
	}
	for i, e := range after {
		wire := Wire{From: Made}
		if stage.Moves || i < untouched {
			wire.From = slices.Index(before, e)
		}
		stage.Wires = append(stage.Wires, wire)
	}
	return stage, length
}

// phraseStage returns the PostScript that builds and runs procedures as one stage, which leaves the outputs.
func (w *Wiring) phraseStage(tokens []string) Stage {
	stage := Stage{Code: strings.Join(tokens, " "), Wires: []Wire{}}
	for _, output := range w.Outputs {
		stage.Wires = append(stage.Wires, Wire{Made, output})
	}
	return stage
}

func newWiring(s *spec.Spec) (*Wiring, error) {
	if max(len(s.Inputs), len(s.Outputs)) > maxWires {
		return nil, ErrWiringTooLarge
	}
	w := &Wiring{Inputs: append([]string{}, s.Inputs...), Stages: []Stage{}, Outputs: []string{}}
	for i, t := range s.Outputs {
		if s.Computes() {
			w.Outputs = append(w.Outputs, s.Formulas[i].String())
		} else {
			w.Outputs = append(w.Outputs, termLabel(t))
		}
	}
	if len(s.Rest) > 0 {
		w.Rest = s.Rest.Brief(labelWidth)
	}
	return w, nil
}

func (w *Wiring) add(stage Stage) error {
	if len(w.Stages) == maxStages || len(stage.Wires) > maxWires {
		return ErrWiringTooLarge
	}
	w.Stages = append(w.Stages, stage)
	return nil
}

func termLabel(t *ps0.Term) string { return ps0.Stack{t}.Brief(labelWidth) }

// placeNames returns a name for each place on a stack, which no input can have.
func placeNames(height int) []string {
	names := make([]string, height)
	for i := range names {
		names[i] = "#" + strconv.Itoa(i)
	}
	return names
}
