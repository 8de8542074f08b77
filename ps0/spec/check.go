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
	if s.Computes() {
		return ErrComputes
	}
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
// Pairs may be grouped in any way, but where s states a tree, and in an output that is the work of a numeral.
func (s *Spec) MetBy(stack ps0.Stack, rest ps0.Code) bool {
	if len(stack) != len(s.Outputs) || !s.Rest.Equivalent(rest) || s.ExactRest && !s.hasVeryRest(rest) {
		return false
	}
	for i, wanted := range s.Outputs {
		if !wanted.Equal(stack[i]) && (s.isExact(i) || isPower(wanted) || !wanted.Equivalent(stack[i])) {
			return false
		}
	}
	return true
}

// MetExactlyBy is like [Spec.MetBy], and holds every value to the very tree that s has.
func (s *Spec) MetExactlyBy(stack ps0.Stack, rest ps0.Code) bool {
	// Equivalence comes first, since it tells a vast difference without writing it out.
	return slices.EqualFunc(s.Outputs, stack, (*ps0.Term).Equal) && s.Rest.Equivalent(rest) && s.hasVeryRest(rest)
}

func (s *Spec) hasVeryRest(rest ps0.Code) bool {
	return slices.EqualFunc(s.Rest, rest, (*ps0.Term).Equal) || slices.EqualFunc(s.Rest.Flat(), rest.Flat(), (*ps0.Term).Equal)
}

// NeedsGrouping reports whether a program can fail s only by how it groups pairs.
func (s *Spec) NeedsGrouping() bool {
	return s.StatesTrees() || slices.ContainsFunc(s.Outputs, isPower)
}

// StatesTrees reports whether s holds any result to the very tree by pair( or push(.
func (s *Spec) StatesTrees() bool { return s.ExactRest || slices.Contains(s.Exact, true) }

func (s *Spec) isExact(output int) bool { return output < len(s.Exact) && s.Exact[output] }

// isPower reports whether t is nop with one symbol joined on once or more. That
// is what a numeral makes of the symbol, and the law of numerals asks for the very tree.
func isPower(t *ps0.Term) bool {
	_, symbol := t.Halves()
	if symbol == nil || symbol.Op() != ps0.OpSymbol {
		return false
	}
	for before, last := t.Halves(); last != nil && last.Equal(symbol); before, last = t.Halves() {
		t = before
	}
	return t.Equal(ps0.Nop)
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
	// Where the grouping is all that is wrong, the plain texts would be the same.
	regrouped := e.Stuck == nil && e.Spec.Rest.Equivalent(e.Got.Rest) && slices.EqualFunc(e.Spec.Outputs, e.Got.Stack, (*ps0.Term).Equivalent)
	state := func(stack ps0.Stack, rest ps0.Code) string {
		if len(stack) == 0 && len(rest) == 0 {
			return "(empty)"
		}
		values, _ := ps0.Printer{Exact: regrouped, Width: mismatchWidth}.Stack(stack) // the cut comes before the limit
		code, _ := ps0.Printer{Exact: regrouped, Width: mismatchWidth}.Code(rest)
		return describe(values, code)
	}
	got := state(e.Got.Stack, e.Got.Rest)
	if regrouped && e.Spec.StatesTrees() {
		got += "\n  the pairs are grouped otherwise, and the spec states the very tree"
	} else if regrouped {
		got += "\n  the pairs are grouped otherwise, and a numeral must build the very tree"
	}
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
