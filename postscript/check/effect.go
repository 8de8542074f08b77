package check

import (
	"context"
	"errors"
	"fmt"

	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// errUnderflow is PostScript's name for too few operands.
var errUnderflow = errors.New("stackunderflow")

// run runs c on symbols.
func (c *Code) run(ctx context.Context, stack ps0.Stack, limits ps0.Limits) (ps0.Result, error) {
	for i, s := range c.steps {
		if s.instruction == nil {
			depth, growth := s.op.Effect()
			if depth > len(stack) {
				return ps0.Result{}, s.pos.Errorf("%w: %s reaches %d deep, but the stack holds %d", errUnderflow, s.op, depth, len(stack))
			}
			if len(stack)+growth > stackop.MaxHeight {
				return ps0.Result{}, s.pos.Errorf("the stack would hold more than %d values", stackop.MaxHeight)
			}
			stack = stackop.Apply(s.op, stack)
			continue
		}
		end, err := ps0.Run(ctx, stack, ps0.Code{s.instruction}, limits)
		if _, stuck := errors.AsType[*ps0.StuckError](err); stuck {
			err = fmt.Errorf("%w: too few values", errUnderflow)
		}
		if err != nil {
			return ps0.Result{}, s.pos.Wrap(err)
		}
		if stack = end.Stack; len(end.Rest) > 0 {
			waiting, err := instructionsOf(c.steps[i+1:])
			return ps0.Result{Stack: stack, Rest: append(end.Rest, waiting...)}, err
		}
	}
	return ps0.Result{Stack: stack}, nil
}

// Effect returns the spec that c meets with the fewest inputs.
func (c *Code) Effect(ctx context.Context, limits ps0.Limits) (*spec.Spec, error) {
	if c.unread != nil {
		return nil, &UnprovedError{Reason: c.unread}
	}
	if c.computes {
		return c.formulas(ctx)
	}
	return spec.EffectOf(func(inputs ps0.Stack) (ps0.Result, bool, error) {
		end, err := c.run(ctx, inputs, limits)
		if errors.Is(err, errUnderflow) {
			return end, false, nil
		}
		return end, true, err
	})
}

// Check proves that c meets s. If it does not, the error shows its real effect.
//
// Where either computes, c meets s if it leaves equal values on all inputs for which
// the formulas have a value. The error is then a [*DifferenceError] with inputs on
// which it does not, or an [*UnprovedError] if there is neither those nor a proof.
func (c *Code) Check(ctx context.Context, s *spec.Spec, limits ps0.Limits) error {
	if c.unread != nil {
		return &UnprovedError{Reason: c.unread}
	}
	if c.computes || s.Computes() {
		return c.compare(ctx, s)
	}
	got, err := c.run(ctx, s.Stack(), limits)
	switch {
	case err == nil && s.MetBy(got.Stack, got.Rest):
		return nil
	case err == nil:
		err = &spec.MismatchError{Spec: s, Got: got}
	case !errors.Is(err, errUnderflow):
		return err
	}
	effect, effectErr := c.Effect(ctx, limits)
	if effectErr != nil {
		return err
	}
	return fmt.Errorf("%w\n  effect: %.400s", err, effect)
}
