package compute

import "math/bits"

// A role is what is likely to become of a value on the stack.
type role int

const (
	source  role = iota // it is still to be copied
	waiting             // it was given, and is to be used once
	result              // it was computed, and is to be used once
	spare               // it is to be dropped
	roles
)

// Weights say what each feature of a stack is likely to cost, against tokenWeight for a token.
// They rank the stacks of a beam. A poor guess can cost a good answer, and never a proof.
type weights struct {
	computing, constant, fresh             int // for the required nodes
	missing, missingLater, missingConstant int
	surplus, height                        int
	// awkward is for a value on one that the required nodes do not let it stay on, by the
	// roles of the lower and the upper. An upper one that is spare counts as a source.
	awkward  [roles][spare]int
	reversed int // is added if the two could stay the other way round
}

// tokenWeight is the weight of a token that is already written.
const tokenWeight = 8

// evenly returns weights for awkward neighbours that ignore their roles.
func evenly(w int) [roles][spare]int {
	return [roles][spare]int{{w, w, w}, {w, w, w}, {w, w, w}, {w, w, w}}
}

// boldWeights are for short programs, where the shortest often copies early and drops late.
var boldWeights = []weights{
	{computing: 6, missing: 5, missingLater: 6, missingConstant: 6, surplus: 6, awkward: evenly(4)},
	{computing: 7, missing: 3, missingLater: 4, missingConstant: 7, surplus: 5, awkward: evenly(3)},
}

// The weights for longer programs were fitted on random formulas.
var (
	beamWeights = weights{
		computing: 10, constant: -2, fresh: 3, missing: 10, missingLater: 25, missingConstant: -2, surplus: 24, height: 5,
		awkward: [roles][spare]int{{6, 8, 5}, {14, 8, 6}, {9, 16, 25}, {-3, 6, 6}}, reversed: -2,
	}
	strideWeights = weights{
		computing: 4, constant: -4, fresh: 8, missing: 14, missingLater: 8, missingConstant: 18, surplus: 24, height: 12,
		awkward: [roles][spare]int{{2, 2, 4}, {4, 6, 4}, {28, 20, 24}, {4, 10, -12}}, reversed: -4,
	}
)

// estimate guesses the cost of finishing from a stack.
func (t *task) estimate(stack []byte, o *outlook, w *weights) int {
	a := o.agenda
	cost := w.computing*o.computing +
		w.constant*bits.OnesCount64(uint64(a.required&t.constants)) +
		w.fresh*a.fresh +
		w.missing*(o.missing-o.missingLater-o.missingConstants) +
		w.missingLater*o.missingLater +
		w.missingConstant*o.missingConstants +
		w.surplus*o.surplus +
		w.height*len(stack)
	under, lower := floor, waiting
	for _, value := range stack {
		v := int(value)
		upper := t.roleOf(v, o)
		if !a.mayLieOn[under].has(v) {
			cost += w.awkward[lower][upper%spare]
			if under != floor && a.mayLieOn[v].has(under) {
				cost += w.reversed
			}
		}
		under, lower = v, upper
	}
	return cost
}

func (t *task) roleOf(v int, o *outlook) role {
	switch {
	case o.spare.has(v):
		return spare
	case (o.lacking &^ t.constants).has(v):
		return source
	case t.given.has(v):
		return waiting
	}
	return result
}
