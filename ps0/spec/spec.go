// Package spec reads stack specifications such as "a b c -- c b a", and checks
// programs against them.
//
// A program meets a spec if it does so for all values, on top of any stack,
// without touching what lies below. One run on symbols decides that, because a
// symbol can be moved but never looked at.
package spec

import (
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// Ignored is the name of an input that the outputs do not use. It may name several.
const Ignored = "_"

// A Spec states the stack before and after a program. The top is last.
type Spec struct {
	Name    string    // the label, or ""
	Inputs  []string  // distinct, but for Ignored
	Outputs ps0.Stack // built from symbols named after the inputs
	Rest    ps0.Code  // what is left to run: nothing, or code that starts with a symbol
	Pos     source.Pos

	// Formulas are the outputs of a spec that computes, and nil for any other. Outputs
	// then holds only a stand-in for each, which no program that moves values can leave.
	Formulas []*formula.Expr
	Where    []formula.Binding

	// Exact says of each output whether it must be the very tree, as one written with
	// pair( or push( must. It is nil if none is. ExactRest says so of the literals in Rest.
	Exact     []bool
	ExactRest bool

	// Warnings name another way in which the text may have been meant.
	Warnings []source.Diagnostic

	written string // the results with the names of their words, if they use any
}

// Stack returns the inputs as symbols.
func (s *Spec) Stack() ps0.Stack { return ps0.Symbols(s.Inputs...) }

// Shuffle reports whether s only moves, copies and drops its inputs. If so, it
// returns the index of the input that each output is.
func (s *Spec) Shuffle() (picks []int, ok bool) {
	if len(s.Rest) > 0 || s.Computes() {
		return nil, false
	}
	index := s.Index()
	picks = make([]int, len(s.Outputs))
	for i, output := range s.Outputs {
		if output.Op() != ps0.OpSymbol {
			return nil, false
		}
		picks[i] = index[output.Name()]
	}
	return picks, true
}

// Index returns the position of each input, from the bottom.
func (s *Spec) Index() map[string]int {
	index := make(map[string]int, len(s.Inputs))
	for i, name := range s.Inputs {
		index[name] = i
	}
	return index
}

// NewShuffle returns the spec with n inputs whose outputs are the inputs at picks.
func NewShuffle(n int, picks []int) *Spec {
	s := &Spec{Inputs: inputNames(n)}
	inputs := s.Stack()
	for _, pick := range picks {
		s.Outputs = append(s.Outputs, inputs[pick])
	}
	return s
}
