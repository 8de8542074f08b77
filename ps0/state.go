package ps0

import (
	"fmt"
	"slices"
)

// A State is the machine between two steps. It is the plain statement of the
// eight rules; [Run] is the fast one.
type State struct {
	Stack Stack
	Steps int64 // taken so far

	rest []*Term // what is left to run, next last
}

// NewState returns the machine about to run code on a copy of stack.
func NewState(stack Stack, code Code) *State {
	s := &State{Stack: slices.Clone(stack)}
	for _, t := range code {
		isWord := t.Name() != ""
		s.rest = slices.AppendSeq(s.rest, t.split(func(part *Term) bool { return isWord && part.inARow }))
	}
	slices.Reverse(s.rest)
	return s
}

// Rest returns what is left to run.
func (s *State) Rest() Code { return reversed(s.rest) }

// Pending returns the length of what is left to run.
func (s *State) Pending() int { return len(s.rest) }

// Next returns the instruction that runs next, or nil if nothing is left.
func (s *State) Next() *Term {
	if len(s.rest) == 0 {
		return nil
	}
	return s.rest[len(s.rest)-1]
}

// Done reports whether the machine has stopped: nothing is left to run, or a symbol is next.
func (s *State) Done() bool {
	return len(s.rest) == 0 || s.rest[len(s.rest)-1].op == OpSymbol
}

// Step runs one instruction, or nothing once the machine is done. If the stack
// has too few values, it returns a [*StuckError] and changes nothing.
func (s *State) Step() error {
	if s.Done() {
		return nil
	}
	t, top := s.rest[len(s.rest)-1], len(s.Stack)-1
	if len(s.Stack) < t.op.Operands() {
		return &StuckError{Instruction: t, Stack: slices.Clone(s.Stack), Steps: s.Steps}
	}
	s.rest = s.rest[:len(s.rest)-1]
	s.Steps++
	switch t.op {
	case OpPop:
		s.Stack = s.Stack[:top]
	case OpCopy:
		s.Stack = append(s.Stack, s.Stack[top])
	case OpSwap:
		s.Stack[top-1], s.Stack[top] = s.Stack[top], s.Stack[top-1]
	case OpCons:
		s.Stack = append(s.Stack[:top-1], Pair(s.Stack[top-1], s.Stack[top]))
	case OpQuote:
		s.Stack[top] = Push(s.Stack[top])
	case OpExec:
		s.rest, s.Stack = append(s.rest, s.Stack[top]), s.Stack[:top]
	case OpPush:
		s.Stack = append(s.Stack, t.left)
	case OpPair:
		s.rest = append(s.rest, t.right, t.left)
	}
	return nil
}

// A StuckError says that an instruction found too few values.
type StuckError struct {
	Instruction *Term
	Stack       Stack
	Steps       int64 // taken before the instruction
}

// messageWidth is the room that an error message gives to a stack.
const messageWidth = 200

func (e *StuckError) Error() string {
	needs, holds := "a value", "is empty"
	if e.Instruction.op.Operands() == 2 {
		needs = "2 values"
	}
	if len(e.Stack) > 0 {
		holds = "holds only " + e.Stack.Brief(messageWidth)
	}
	return fmt.Sprintf("stuck at step %d: %s needs %s, but the stack %s", e.Steps+1, e.Instruction.op, needs, holds)
}
