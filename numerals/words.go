package numerals

import (
	"context"
	"slices"
	"sync"

	"github.com/ps0c/ps0c/ps0"
)

// A WordMachine runs a program a word at a time, as it is written. A number, a
// literal and a defined word each take one step. The code that exec, execif or times
// runs is stepped through in the same way.
type WordMachine struct {
	Stack ps0.Stack
	Steps int64 // words run so far

	rest   []*ps0.Term // what is left to run, next last
	limits ps0.Limits  // with the machine's steps that are left
}

// NewWordMachine returns the machine about to run code on a copy of stack.
func NewWordMachine(stack ps0.Stack, code ps0.Code, limits ps0.Limits) *WordMachine {
	m := &WordMachine{Stack: slices.Clone(stack), limits: limits.OrDefault()}
	m.runNext(code...)
	return m
}

// Rest returns what is left to run.
func (m *WordMachine) Rest() ps0.Code {
	rest := slices.Clone(m.rest)
	slices.Reverse(rest)
	return rest
}

// Done reports whether nothing is left to run, or a symbol is next.
func (m *WordMachine) Done() bool {
	return len(m.rest) == 0 || m.rest[len(m.rest)-1].Op() == ps0.OpSymbol
}

// runNext puts the words of some code in front of what is left to run.
func (m *WordMachine) runNext(code ...*ps0.Term) {
	for _, t := range slices.Backward(code) {
		m.rest = append(m.rest, t)
	}
	for len(m.rest) > 0 {
		next := m.rest[len(m.rest)-1]
		if next.Op() != ps0.OpPair || next.Name() != "" {
			return
		}
		m.rest = m.rest[:len(m.rest)-1]
		if first, second := next.Halves(); !next.Equal(ps0.Nop) {
			m.rest = append(m.rest, second, first)
		}
	}
}

// Step runs one word. If that fails, as [ps0.Run] can, nothing changes.
func (m *WordMachine) Step(ctx context.Context) error {
	if m.Done() {
		return nil
	}
	word, top := m.rest[len(m.rest)-1], len(m.Stack)-1
	stack, next := m.Stack, ps0.Code(nil)
	switch {
	case word.Op() == ps0.OpExec && top >= 0:
		stack, next = stack[:top], ps0.Code{stack[top]}
	case isWord(word, "execif") && top >= 2 && m.isBool(ctx, stack[top-2]):
		chosen := top
		if truth, _ := DecodeBool(ctx, stack[top-2], m.limits); truth {
			chosen--
		}
		stack, next = stack[:top-2], ps0.Code{stack[chosen]}
	case isWord(word, "times") && top >= 1 && m.rounds(ctx, stack[top-1]) >= 0:
		stack, next = stack[:top-1], slices.Repeat(ps0.Code{stack[top]}, m.rounds(ctx, stack[top-1]))
	default:
		end, err := ps0.Run(ctx, stack, ps0.Code{word}, m.limits)
		if err != nil {
			return err
		}
		stack, next, m.limits.Steps = end.Stack, end.Rest, max(m.limits.Steps-end.Steps, 1)
	}
	m.Stack, m.rest, m.Steps = slices.Clip(stack), m.rest[:len(m.rest)-1], m.Steps+1
	m.runNext(next...)
	return nil
}

func (m *WordMachine) isBool(ctx context.Context, value *ps0.Term) bool {
	_, err := DecodeBool(ctx, value, m.limits)
	return err == nil
}

// rounds returns the number that a value is, or -1 if it is none or too many rounds to watch.
func (m *WordMachine) rounds(ctx context.Context, value *ps0.Term) int {
	const maxWatched = 1000
	if n, err := DecodeNat(ctx, value, m.limits); err == nil && n <= maxWatched {
		return int(n)
	}
	return -1
}

var sharedWords = sync.OnceValue(publicWords)

// isWord reports whether t is the library's word of that name, and no other that hides it.
func isWord(t *ps0.Term, name string) bool {
	return t.Name() == name && t.Equal(sharedWords().Lookup(name).Code()[0])
}
