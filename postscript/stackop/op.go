// Package stackop is PostScript's six stack operators with literal counts:
// pop, dup, exch, index, copy and roll. The size of a sequence is its number of tokens.
package stackop

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// An Operator is one of the six stack operators.
type Operator uint8

// The operators.
const (
	Pop Operator = iota
	Dup
	Exch
	Index // N index
	Copy  // N copy
	Roll  // N J roll
)

var operatorNames = []string{"pop", "dup", "exch", "index", "copy", "roll"}

func (o Operator) String() string { return operatorNames[o] }

// Lookup returns the operator with the given name.
func Lookup(name string) (Operator, bool) {
	i := slices.Index(operatorNames, name)
	return Operator(max(i, 0)), i >= 0
}

// Counts returns how many integers the operator takes.
func (o Operator) Counts() int { return [...]int{0, 0, 0, 1, 1, 2}[o] }

// An Op is an operator with its counts. N is never negative.
type Op struct {
	Operator Operator
	N, J     int
}

// Size returns the number of tokens in op.
func (op Op) Size() int { return 1 + op.Operator.Counts() }

func (op Op) String() string {
	switch op.Operator {
	case Roll:
		return fmt.Sprintf("%d %d roll", op.N, op.J)
	case Index, Copy:
		return fmt.Sprintf("%d %s", op.N, op.Operator)
	}
	return op.Operator.String()
}

// Effect returns how many values op reaches, and how much higher it leaves the stack.
func (op Op) Effect() (depth, growth int) {
	switch op.Operator {
	case Pop:
		return 1, -1
	case Dup:
		return 1, 1
	case Exch:
		return 2, 0
	case Index:
		return op.N + 1, 1
	case Copy:
		return op.N, op.N
	}
	return op.N, 0
}

// Apply runs op on stack, which it may overwrite. The stack must be as deep as op reaches.
func Apply[T any](op Op, stack []T) []T {
	depth, _ := op.Effect()
	reached := stack[len(stack)-depth:]
	switch op.Operator {
	case Pop:
		return stack[:len(stack)-1]
	case Dup, Index:
		return append(stack, reached[0])
	case Copy:
		return append(stack, reached...)
	}
	slices.Reverse(reached)
	if op.Operator == Roll && op.N > 0 {
		j := (op.J%op.N + op.N) % op.N
		slices.Reverse(reached[:j])
		slices.Reverse(reached[j:])
	}
	return stack
}

// RollBy returns the op that moves the top j of n values under the others, for 0 < j < n.
func RollBy(n, j int) Op {
	switch {
	case n == 2:
		return Op{Operator: Exch}
	case 2*j > n:
		j -= n // as people write it: 3 -1 roll
	}
	return Op{Roll, n, j}
}

// Fetch returns the op that copies to the top the value with depth others above it.
func Fetch(depth int) Op {
	if depth == 0 {
		return Op{Operator: Dup}
	}
	return Op{Operator: Index, N: depth}
}

// A Sequence is ops that run in turn.
type Sequence []Op

// Size returns the number of tokens in s.
func (s Sequence) Size() (tokens int) {
	for _, op := range s {
		tokens += op.Size()
	}
	return tokens
}

func (s Sequence) String() string {
	texts := make([]string, len(s))
	for i, op := range s {
		texts[i] = op.String()
	}
	return strings.Join(texts, " ")
}

// Tokens returns the tokens of s.
func (s Sequence) Tokens() []string { return strings.Fields(s.String()) }

// MaxHeight is the tallest stack on which a sequence is worked out.
const MaxHeight = 1 << 20

// Reach returns how many values s needs, and the most that the stack holds on the way.
func (s Sequence) Reach() (inputs, tallest int) {
	const huge = min(1<<40, math.MaxInt/4) // keeps sums of absurd counts from overflowing
	height := 0
	for _, op := range s {
		op.N = min(op.N, huge)
		depth, growth := op.Effect()
		inputs = max(inputs, depth-height)
		height = min(height+growth, huge)
		tallest = max(tallest, height)
	}
	return inputs, inputs + tallest
}

// Picks returns the index of the input that each output is, when s runs on n
// values. n must be at least the inputs that s needs.
func (s Sequence) Picks(n int) []int {
	stack := Identity(n)
	for _, op := range s {
		stack = Apply(op, stack)
	}
	return stack
}

// Identity returns the picks that leave n values as they are.
func Identity(n int) []int {
	stack := make([]int, n)
	for i := range stack {
		stack[i] = i
	}
	return stack
}
