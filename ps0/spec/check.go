package spec

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/ps0c/ps0c/ps0"
)

// Check proves that code meets s, by one run on symbols. If it does not, the
// error is a [*MismatchError]; any other error means that the run did not end.
func (s *Spec) Check(ctx context.Context, code ps0.Code, limits ps0.Limits) error {
	got, err := ps0.Run(ctx, s.Stack(), code, limits)
	if stuck, ok := errors.AsType[*ps0.StuckError](err); ok {
		return &MismatchError{Spec: s, Stuck: stuck}
	}
	if err != nil {
		return err
	}
	if !s.MetBy(got.Stack, got.Rest) {
		return &MismatchError{Spec: s, Got: got}
	}
	return nil
}

// MetBy reports whether a stack and what is left to run are those that s wants.
func (s *Spec) MetBy(stack ps0.Stack, rest ps0.Code) bool {
	return slices.EqualFunc(s.Outputs, stack, (*ps0.Term).Equivalent) && s.Rest.Equivalent(rest)
}

// isEffectOf reports whether s says what one instruction does, and no more.
func (s *Spec) isEffectOf(t *ps0.Term) bool {
	return len(s.Inputs) == t.Op().Operands() && s.Check(context.Background(), ps0.Code{t}, ps0.Limits{}) == nil
}

// A MismatchError shows how a program fails its spec.
type MismatchError struct {
	Spec  *Spec
	Got   ps0.Result      // where the run ended, unless it got stuck
	Stuck *ps0.StuckError // or nil
}

// mismatchWidth is the room that the message gives to each stack.
const mismatchWidth = 400

func (e *MismatchError) Error() string {
	state := func(stack ps0.Stack, rest ps0.Code) string {
		if len(stack) == 0 && len(rest) == 0 {
			return "(empty)"
		}
		return describe(stack.Brief(mismatchWidth), rest.Brief(mismatchWidth))
	}
	got := state(e.Got.Stack, e.Got.Rest)
	if e.Stuck != nil {
		got = e.Stuck.Error()
		if at := e.Stuck.Instruction.Pos(); at.IsValid() {
			got += fmt.Sprintf(" (%s)", at)
		}
	}
	name := e.Spec.Name
	if name == "" {
		name = "the program"
	}
	return fmt.Sprintf("%s does not meet its spec\n  from:   %s\n  wanted: %s\n  got:    %s",
		name, state(e.Spec.Stack(), nil), state(e.Spec.Outputs, e.Spec.Rest), got)
}

// maxEffectInputs bounds the search for an effect: a loop can eat values for ever.
const maxEffectInputs = 1 << 20

// Effect returns the spec that code meets with the fewest inputs, named a, b, c and so on.
func Effect(ctx context.Context, code ps0.Code, limits ps0.Limits) (*Spec, error) {
	var effect *Spec
	try := func(inputs int) (enough bool, err error) {
		s := &Spec{Inputs: inputNames(inputs)}
		got, err := ps0.Run(ctx, s.Stack(), code, limits)
		if _, stuck := errors.AsType[*ps0.StuckError](err); stuck {
			return false, nil
		}
		s.Outputs, s.Rest, effect = got.Stack, got.Rest, s
		return true, err
	}
	// More inputs never make a program stuck, so double until enough and then bisect.
	tooFew := -1
	for inputs := 0; effect == nil || len(effect.Inputs) > tooFew+1; {
		if inputs > maxEffectInputs {
			return nil, fmt.Errorf("the program has no effect to state: it takes more than %d values", maxEffectInputs)
		}
		enough, err := try(inputs)
		if err != nil {
			return nil, err
		}
		if !enough {
			tooFew = inputs
		}
		if inputs = max(2*inputs, 1); effect != nil {
			inputs = (tooFew + len(effect.Inputs)) / 2
		}
	}
	return effect, nil
}

// inputNames returns a, b, c… or, for more inputs than letters, x1, x2, x3….
func inputNames(n int) []string {
	names := make([]string, n)
	for i := range names {
		if n <= 26 {
			names[i] = string(rune('a' + i))
		} else {
			names[i] = "x" + strconv.Itoa(i+1)
		}
	}
	return names
}
