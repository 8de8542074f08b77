package spec

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/ps0c/ps0c/ps0"
)

// maxEffectInputs bounds the search for an effect: a loop can eat values for ever.
const maxEffectInputs = 1 << 20

// Effect returns the spec that code meets with the fewest inputs, named a, b, c and so on.
func Effect(ctx context.Context, code ps0.Code, limits ps0.Limits) (*Spec, error) {
	return EffectOf(func(inputs ps0.Stack) (ps0.Result, bool, error) {
		end, err := ps0.Run(ctx, inputs, code, limits)
		if _, stuck := errors.AsType[*ps0.StuckError](err); stuck {
			return end, false, nil
		}
		return end, true, err
	})
}

// EffectOf is like [Effect] for code in any stack language. The function runs
// the code on some symbols, and reports whether they were enough.
func EffectOf(run func(inputs ps0.Stack) (end ps0.Result, enough bool, err error)) (*Spec, error) {
	var effect *Spec
	// More inputs never make a program stuck, so double until enough and then bisect.
	tooFew := -1
	for inputs := 0; effect == nil || len(effect.Inputs) > tooFew+1; {
		if inputs > maxEffectInputs {
			return nil, fmt.Errorf("the program has no effect to state: it takes more than %d values", maxEffectInputs)
		}
		names := inputNames(inputs)
		switch end, enough, err := run(ps0.Symbols(names...)); {
		case err != nil:
			return nil, err
		case enough:
			effect = &Spec{Inputs: names, Outputs: end.Stack, Rest: end.Rest}
		default:
			tooFew = inputs
		}
		if inputs = max(2*inputs, 1); effect != nil {
			inputs = (tooFew + len(effect.Inputs)) / 2
		}
	}
	return effect, nil
}

// inputNames returns a, b, c… or, for more inputs than letters, x1, x2, x3….
func inputNames(n int) []string {
	names := make([]string, n)
	for i := range names {
		if n <= 26 {
			names[i] = string(rune('a' + i))
		} else {
			names[i] = "x" + strconv.Itoa(i+1)
		}
	}
	return names
}
