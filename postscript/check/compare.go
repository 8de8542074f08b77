package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A DifferenceError shows inputs on which code and its spec differ.
type DifferenceError struct {
	Spec                *spec.Spec
	Inputs, Wanted, Got string // values as PostScript reads them
	Failure             error  // where the code stops, or nil
	Effect              *spec.Spec
}

func (e *DifferenceError) Error() string {
	got := cmp.Or(e.Got, "(empty)")
	if e.Failure != nil {
		got = "an error: " + e.Failure.Error()
	}
	text := fmt.Sprintf("%s does not meet its spec\n  from:   %.400s\n  wanted: %.400s\n  got:    %.400s",
		cmp.Or(e.Spec.Name, "the program"), cmp.Or(e.Inputs, "(empty)"), cmp.Or(e.Wanted, "(empty)"), got)
	if e.Effect != nil {
		text += fmt.Sprintf("\n  effect: %.400s", e.Effect)
	}
	return text
}

// An UnprovedError says that code is neither proved right nor shown to be wrong.
type UnprovedError struct {
	// Regrouped says that the code would meet its spec if reals were exact.
	Regrouped bool
	Rounding  *DifferenceError // an example of that, or nil
	Tested    int              // on how many different inputs the two agree
	Reason    error            // why there is no proof
}

func (e *UnprovedError) Error() string {
	switch {
	case e.Regrouped && e.Rounding != nil:
		return fmt.Sprintf("they agree only when regrouped, and reals round otherwise: %.100s gives %.100s, not %.100s",
			cmp.Or(e.Rounding.Inputs, "the code"), e.Rounding.Got, e.Rounding.Wanted)
	case e.Regrouped:
		return "they agree only when regrouped, which may change how reals round"
	case e.Tested > 0:
		return fmt.Sprintf("tested on %d values, but %v", e.Tested, e.Reason)
	}
	return e.Reason.Error()
}

// A problem is code and a spec, of which one or both compute.
type problem struct {
	code     *Code
	spec     *spec.Spec
	formulas []*formula.Expr // expanded
}

func (c *Code) problem(s *spec.Spec) (*problem, error) {
	var g formula.Graph
	picks, shuffles := s.Shuffle()
	if c.find(isInstruction) != nil || !shuffles && !s.Computes() {
		return nil, errors.New("formulas and procedures as values cannot be compared: one side computes, and the other builds or runs code")
	}
	if e := lacking(s.Formulas); e != nil {
		return nil, e.Pos.Errorf("PostScript has no %s", e.Name)
	}
	p := &problem{c, s, g.Expand(s.Formulas)}
	for _, pick := range picks {
		p.formulas = append(p.formulas, g.Input(s.Inputs[pick]))
	}
	return p, nil
}

// compare is [Code.Check] where there is something to compute.
func (c *Code) compare(ctx context.Context, s *spec.Spec) error {
	p, err := c.problem(s)
	if err != nil {
		return err
	}
	if p.prove(ctx, joining) == nil {
		return nil
	}
	reason := p.prove(ctx, splitting)
	if reason == nil {
		return nil
	}
	agreed, difference := p.test(ctx)
	regrouped := (difference == nil || difference.Failure == nil) && p.prove(ctx, regrouping) == nil
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case regrouped && (agreed > 0 || difference != nil):
		return &UnprovedError{Regrouped: true, Rounding: difference, Tested: agreed}
	case difference != nil:
		difference.Effect, _ = c.Effect(ctx, ps0.Limits{}) // not all code has one
		return difference
	case agreed == 0:
		reason = fmt.Errorf("%w, and no input that was tried gives the formula a value", reason)
	}
	return &UnprovedError{Tested: agreed, Reason: reason}
}
