package symbolic

import (
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// maxAlikeSteps bounds the work on code that may never end, and so the depth of the recursion.
const maxAlikeSteps = 1 << 16

// BehavesAlike reports whether what a program leaves is what its spec wants, once each
// instruction is run whose operands are pushed just before it: {q} exec is then q.
func BehavesAlike(e *spec.MismatchError) bool {
	if e.Stuck != nil || e.Spec.NeedsGrouping() {
		return false
	}
	var r reducer
	alike := func(a, b ps0.Code) bool { return slices.EqualFunc(r.reduce(a), r.reduce(b), (*ps0.Term).Equal) }
	return alike(e.Spec.Rest, e.Got.Rest) &&
		slices.EqualFunc(e.Spec.Outputs, e.Got.Stack, func(a, b *ps0.Term) bool {
			// An input must be left as it is, whatever it is later used for.
			return a.Equal(b) || a.Op() != ps0.OpSymbol && alike(ps0.Code{a}, ps0.Code{b})
		}) && r.steps <= maxAlikeSteps
}

type reducer struct{ steps int }

// reduce returns flat code that behaves as the given code does. Past the limit on steps it means nothing.
func (r *reducer) reduce(code ps0.Code) (reduced ps0.Code) {
	var pushed []*ps0.Term
	flush := func() {
		for _, value := range pushed {
			reduced = append(reduced, r.reduce(ps0.Code{value}).Literal())
		}
		pushed = nil
	}
	pending := slices.Clone(code)
	slices.Reverse(pending)
	for ; len(pending) > 0 && r.steps <= maxAlikeSteps; r.steps++ {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch under := len(pushed) - t.Op().Operands(); {
		case t.Op() == ps0.OpSymbol || under < 0:
			flush()
			reduced = append(reduced, t)
		case t.Op() == ps0.OpPair:
			first, second := t.Halves()
			pending = append(pending, second, first)
		case t.Op() == ps0.OpPush:
			pushed = append(pushed, t.Body())
		case t.Op() == ps0.OpExec:
			pending, pushed = append(pending, pushed[under]), pushed[:under]
		default:
			pushed = append(pushed[:under], results(t.Op(), pushed[under:])...)
		}
	}
	flush()
	return reduced
}
