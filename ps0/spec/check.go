package spec

import (
	"context"
	"errors"
	"fmt"
	"slices"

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
