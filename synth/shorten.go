package synth

import (
	"context"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// maxRebuiltSize bounds the effect for which Shorten constructs a program
// afresh. A small program can build results too large to write out.
const maxRebuiltSize = 1 << 20

// Shorten returns the smallest program it can find with the same effect as
// code: it leaves the same values and the same code to run, and needs no more
// operands. If it finds none smaller, the result holds code itself.
func (sy *Synthesizer) Shorten(ctx context.Context, code ps0.Code) (Result, error) {
	// Finding the effect may not end, so an interrupt must stop it.
	effect, err := spec.Effect(ctx, code, sy.options.Limits)
	if err != nil {
		return Result{}, err
	}
	return sy.ShortenFor(ctx, code, effect)
}

// ShortenFor is like [Synthesizer.Shorten], for code that is known to meet s.
// The result meets s, and may use all of its inputs.
func (sy *Synthesizer) ShortenFor(ctx context.Context, code ps0.Code, s *spec.Spec) (Result, error) {
	if err := s.Check(context.WithoutCancel(ctx), code, sy.options.Limits); err != nil {
		return Result{}, err
	}
	known := []ps0.Code{code}
	if s.Outputs.Size() <= maxRebuiltSize && s.Rest.Size() <= maxRebuiltSize {
		rebuilt, err := sy.construct(s)
		if err != nil {
			return Result{}, err
		}
		known = append(known, rebuilt...)
	}
	return sy.solve(ctx, s.Stack(), s, known...)
}
