package coq

import (
	"fmt"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// Limits that keep a theorem within what coqc checks in a minute or so, on its usual stack of 8 MiB.
const (
	maxSize  = 200_000
	maxSteps = 50_000_000
	// Coq recurses on the depth of a term. It overflows a little past this; see depthOf.
	maxDepth = 10_000
	// Coq's time grows faster than the square of the number of a theorem's variables.
	maxInputs    = 2000
	maxRegrouped = 400
	// Tactics work on a formula written out, with nothing shared, and on its numbers in unary.
	maxFormulaBytes = 20_000
	maxUnary        = 1000
)

// tooLarge returns the error for a claim that is past a limit, which most describes.
func tooLarge(s *spec.Spec, most string, limit int) error {
	return fmt.Errorf("%s is too large for Coq to check: the most is "+most, s.Name, limit)
}

// checkShape returns an error if Coq could not read the theorem about code that ends in end.
// It recurses, which maxSize makes safe.
func checkShape(s *spec.Spec, code ps0.Code, end ps0.Result) error {
	if len(s.Inputs) > maxInputs {
		return tooLarge(s, "%d inputs", maxInputs)
	}
	depth := max(deepest(code), deepest(s.Rest), deepest(end.Rest))
	for i, wanted := range s.Outputs {
		above := len(s.Outputs) - 1 - i // a stack is a term too, with its bottom deepest
		depth = max(depth, len(s.Inputs)+above+max(depthOf(wanted), depthOf(end.Stack[i])))
	}
	if depth > maxDepth {
		return tooLarge(s, "a depth of %d, where a pair of braces counts 2, and a word in them or a value on the stack 1", maxDepth)
	}
	return nil
}

func deepest(code ps0.Code) (depth int) {
	for _, t := range code {
		depth = max(depth, depthOf(t))
	}
	return depth
}

// depthOf returns how deep Coq recurses to read t. An operand in parentheses costs it twice what another does.
func depthOf(t *ps0.Term) int {
	switch t.Op() {
	case ps0.OpPush:
		return 2 + depthOf(t.Body())
	case ps0.OpPair:
		first, second := t.Halves()
		return max(1+depthOf(first), 2+depthOf(second))
	}
	return 0
}
