package symbolic

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// Run returns the stack that code leaves on the inputs of s, bottom first. It fails
// with [ErrTooFewValues], or with why the code cannot be followed on symbols.
func Run(ctx context.Context, s *spec.Spec, code ps0.Code, limits ps0.Limits) ([]Value, error) {
	m, err := newMachine(ctx, s, spec.Options{Limits: limits})
	if err != nil {
		return nil, err
	}
	ends, err := m.run(m.start(code))
	if err != nil {
		return nil, err
	}
	if err := m.settleSorts(); err != nil {
		return nil, err
	}
	if open := m.openClaims(); len(open) > 0 {
		if err := m.refute(open); err != nil {
			return nil, err
		}
		return nil, errors.New(open[0].unproved())
	}
	stack, err := m.join(ends, 0)
	return m.values(stack), err
}

// join returns one stack for the ends of some ways, which share their first conditions.
func (m *machine) join(ends []state, shared int) ([]*ps0.Term, error) {
	if len(ends) == 1 {
		return ends[0].stack.slice(), nil
	}
	condition := ends[0].given.slice()[shared]
	split := slices.IndexFunc(ends, func(s state) bool { return s.given.slice()[shared] != condition })
	yes, err := m.join(ends[:split], shared+1)
	if err != nil {
		return nil, err
	}
	no, err := m.join(ends[split:], shared+1)
	if err != nil {
		return nil, err
	}
	differ := fmt.Errorf("no one stack of formulas holds whether or not %s", brief(condition))
	if len(yes) != len(no) {
		return nil, differ
	}
	for i := range yes {
		if yes[i].Equal(no[i]) {
			continue
		}
		a, b := m.formula(yes[i]), m.formula(no[i])
		if a == nil || b == nil || !m.sorts.unify(a, b) {
			return nil, differ
		}
		yes[i] = m.symbol(m.call("if", condition, a, b))
	}
	return yes, nil
}

// maxEffectInputs is the most inputs that an effect may have.
const maxEffectInputs = 26

// Effect returns the spec with formulas that code meets with the fewest inputs, named
// a, b, c and so on. For code that leaves other code there is [spec.Effect].
func Effect(ctx context.Context, code ps0.Code, limits ps0.Limits) (*spec.Spec, error) {
	for n := 0; ; n++ {
		s := spec.NewShuffle(n, nil)
		stack, err := Run(ctx, s, code, limits)
		if errors.Is(err, ErrTooFewValues) && n < maxEffectInputs {
			continue
		} else if err != nil {
			return nil, err
		}
		outputs := make([]*formula.Expr, len(stack))
		for i, v := range stack {
			if outputs[i] = v.Formula; v.Formula == nil {
				return nil, fmt.Errorf("the code leaves %s, which is no formula", v)
			}
		}
		return spec.NewFormulas(s.Inputs, outputs), nil
	}
}
