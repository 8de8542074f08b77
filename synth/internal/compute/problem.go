// Package compute finds the shortest stack code that computes some values from
// the inputs. It knows no language: a [Table] says how values can be moved, and
// each [Node] how it is computed.
package compute

// A Table is the ways in which one language moves values.
type Table struct {
	// Moves returns every move that reaches exactly depth values, for a depth from
	// 1. Each cost is at least 1. The caller does not change the result.
	Moves func(depth int) []Move
	// MaxHeight is the most values that the stack may hold, or 0 for no limit.
	MaxHeight int
}

// TypicalDepth is how much of a table [Search] reads to learn what a token can do.
// Its lower bounds hold if no deeper move is of a new kind: none drops more values
// or parts more neighbours for each token, or makes more copies with a single token,
// and none both copies and parts neighbours unless one within this depth does.
const TypicalDepth = 8

// A Move replaces the top values with some of them.
type Move struct {
	Tokens []string // their number is its cost
	Takes  int
	Leaves []int // indices among the values taken, bottom first
}

// A Problem is a stack of inputs, and the values to leave in their place.
type Problem struct {
	Inputs int
	// Nodes are the distinct values: first the inputs from the bottom, and then
	// each after its arguments. Every one but an input is a part of some output.
	Nodes   []Node
	Outputs []int // indices of nodes, bottom first
}

// A Node is an input, or a value that some tokens compute from the top of the stack.
type Node struct {
	Args    []int    // indices of nodes, bottom first; a constant has none
	Tokens  []string // their number is the cost; nil for an input
	Swapped []string // compute it from its two arguments the other way round, or nil
}

// A Step is a move or, where that is nil, the computing of a node.
type Step struct {
	Move    *Move
	Node    int
	Swapped bool
}

// A Program is steps that run in turn.
type Program []Step

// Tokens returns the code of a step.
func (p *Problem) Tokens(s Step) []string {
	switch {
	case s.Move != nil:
		return s.Move.Tokens
	case s.Swapped:
		return p.Nodes[s.Node].Swapped
	}
	return p.Nodes[s.Node].Tokens
}

// Size returns the number of tokens in a program.
func (p *Problem) Size(program Program) (size int) {
	for _, s := range program {
		size += len(p.Tokens(s))
	}
	return size
}
