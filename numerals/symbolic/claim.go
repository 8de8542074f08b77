package symbolic

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A claim is one of the things that together make a proof: that two formulas are equal, on some conditions.
type claim struct {
	given       []*formula.Expr
	got, wanted *formula.Expr
	fault       string // in place of the formulas, why the two stacks cannot be equal

	loop  source.Pos // of the invariant, unless this is about the end of the code
	round string     // its name, unless this is about the start of the loop
}

// claim notes that two stacks must be equal in the state s.
func (m *machine) claim(s state, got, wanted []*ps0.Term, c claim) {
	c.given = s.given.slice()
	if m.steps += int64(len(got)); len(got) != len(wanted) {
		c.fault = fmt.Sprintf("the stack has a height of %d, not %d", len(got), len(wanted))
		m.claims = append(m.claims, c)
		return
	}
	for i := range got {
		if got[i].Equal(wanted[i]) {
			continue
		}
		c := c
		if c.got, c.wanted = m.formula(got[i]), m.formula(wanted[i]); c.got == nil || c.wanted == nil || !m.sorts.unify(c.got, c.wanted) {
			c.fault = fmt.Sprintf("the stack has %s in place of %s", m.value(got[i]), m.value(wanted[i]))
		}
		// Code may rely on the very tree of {} or {swap}, which another boolean of that value lacks.
		if c.fault == "" && wanted[i].Op() != ps0.OpSymbol && m.sorts.of(c.wanted) == Boolean {
			c.got, c.fault = nil, "a boolean under the invariant is replaced"
		}
		m.claims = append(m.claims, c)
	}
}

// settleSorts gives one sort to all the values that a claim or the spec chooses
// between. The prover cannot tell true from 1, and relies on that.
func (m *machine) settleSorts() error {
	roots := slices.Clone(m.wanted)
	for _, c := range m.claims {
		if c.fault == "" {
			roots = append(roots, m.graph.Call("if", m.graph.Constant("true"), c.got, c.wanted))
		}
	}
	if m.sorts.infer(roots) != nil {
		return errors.New("the code takes one value as a numeral and another as a boolean, and either may be a result")
	}
	return nil
}

// openClaims returns the claims from the first that is not proved.
func (m *machine) openClaims() []claim {
	if i := slices.IndexFunc(m.claims, func(c claim) bool { return !m.proves(c) }); i >= 0 {
		return m.claims[i:]
	}
	return nil
}

// unproved says that c is not proved.
func (c claim) unproved() string {
	text := c.fault
	if text == "" {
		text = fmt.Sprintf("no proof was found that %s is %s", brief(c.got), brief(c.wanted))
	}
	switch {
	case c.round != "":
		return "after a round of the loop, " + text
	case c.loop.IsValid():
		return "at the start of the loop, " + text
	}
	return text
}

// An InvariantError says that the invariant of a loop is wrong.
type InvariantError struct {
	AtStart bool   // it does not hold at 0; or else a round does not keep it
	Where   string // the smallest values for which it fails, as in "n = 2, k = 1"
	Fault   string
}

func (e *InvariantError) Error() string {
	text := "a round of the loop does not keep its invariant"
	if e.AtStart {
		text = "the invariant does not hold before the first round"
	}
	if e.Where != "" {
		text += "\n  with " + e.Where + ","
	} else {
		text += "\n "
	}
	return text + " " + e.Fault
}

// maxWitnessWork bounds the parts of formulas that are evaluated in the search for a claim that fails.
const maxWitnessWork = 1 << 18

// refute returns an error for the first of the open claims that fails on some small
// values. It needs no run, and so finds faults in results too large for a test.
func (m *machine) refute(claims []claim) error {
	work := 0
	for _, c := range claims {
		// Stacks that differ in a value's form may still agree, as {copy n swap cons} is a numeral.
		if c.fault != "" && c.got == nil && c.wanted != nil {
			continue
		}
		// What the code leaves is known only once each invariant is proved, and those claims come first.
		if !c.loop.IsValid() && (claims[0].loop.IsValid() || c.fault != "") {
			continue
		}
		roots := c.given
		if c.fault == "" {
			roots = slices.Concat(roots, []*formula.Expr{c.got, c.wanted})
		}
		var names []string
		var sorts []Sort
		size := 1
		for e := range formula.Walk(roots...) {
			if size++; e.Kind == formula.Input {
				names, sorts = append(names, e.Name), append(sorts, max(m.sorts[e.Name], Numeral))
			}
		}
		for tuple := range smallestFirst(sorts, maxTests) {
			if work += size; work > maxWitnessWork {
				return nil
			}
			inputs, where := map[string]*big.Int{}, []string{}
			for i, name := range names {
				inputs[name] = big.NewInt(tuple[i])
				where = append(where, name+" = "+show(inputs[name], sorts[i]))
			}
			values, fault := evaluate(roots, inputs), c.fault
			if slices.Contains(values, nil) || slices.ContainsFunc(values[:len(c.given)], func(n *big.Int) bool { return n.Sign() == 0 }) {
				continue
			}
			if pair := values[len(c.given):]; fault == "" && pair[0].Cmp(pair[1]) != 0 {
				sort := m.sorts.of(c.got)
				if !c.loop.IsValid() {
					return &CounterexampleError{Name: m.name, From: strings.Join(where, ", "), Wanted: shown(c.wanted, pair[1], sort), Got: shown(c.got, pair[0], sort)}
				}
				fault = fmt.Sprintf("the stack has %s where the invariant has %s", shown(c.got, pair[0], sort), shown(c.wanted, pair[1], sort))
			}
			if fault != "" {
				return c.loop.Wrap(&InvariantError{c.round == "", strings.Join(where, ", "), fault})
			}
		}
	}
	return nil
}

// shown writes a formula with its value.
func shown(e *formula.Expr, n *big.Int, sort Sort) string {
	if e.Kind == formula.Constant || sort == Any {
		return brief(e)
	}
	return fmt.Sprintf("%s = %s", brief(e), cut(show(n, sort)))
}
