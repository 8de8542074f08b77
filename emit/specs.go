package emit

import (
	"context"

	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// Specs is like [Program] for specs, which it synthesises first. Each must have a name.
// If there is just one, and the file is to print, it is also the main program.
//
// A formula works on PostScript's own numbers, unless the file is plain or prints
// numerals or booleans. Then it works on those of PS0.
func Specs(ctx context.Context, specs []*spec.Spec, search synth.Options, options Options) (Output, error) {
	onNumerals := options.Plain || options.Print == PrintNumerals || options.Print == PrintBooleans
	sy := newSynthesizer(options.Plain, onNumerals, search)
	var out Output
	var exports []export
	var main routine
	for _, s := range specs {
		r, err := sy.routine(ctx, s)
		if err == nil && len(specs) == 1 && options.Print != PrintNothing {
			if main = r; r.formula != nil {
				main, err = r.startingOn(options.Stack, len(s.Inputs))
			}
		}
		if err != nil {
			return Output{}, s.Pos.Place(err)
		}
		exports = append(exports, export{name: s.Name, comment: s.String(), routine: r})
		for _, warning := range s.Warnings {
			out.warn(warning)
		}
		out.Warnings = append(out.Warnings, hidingWarnings(s.Name, s.Pos)...)
	}
	return out.withFile(ctx, exports, main, options)
}

// A specSynthesizer searches only where the search shows in the output: the
// optimiser turns every program for a shuffle into the same operators.
type specSynthesizer struct {
	shuffles, others *synth.Synthesizer
	onNumerals       bool // formulas work on those of PS0
}

func newSynthesizer(plain, onNumerals bool, options synth.Options) specSynthesizer {
	searching := synth.New(options)
	if plain {
		return specSynthesizer{searching, searching, onNumerals}
	}
	options.Effort = synth.NoSearch
	return specSynthesizer{synth.New(options), searching, onNumerals}
}

func (sy specSynthesizer) routine(ctx context.Context, s *spec.Spec) (routine, error) {
	if s.Computes() && !sy.onNumerals {
		code, err := sy.others.PostScript(ctx, s)
		return routine{formula: append([]string{}, code.Tokens...)}, err
	}
	synthesizer := sy.others
	if _, ok := s.Shuffle(); ok {
		synthesizer = sy.shuffles
	}
	result, err := synthesizer.Synthesize(ctx, s)
	return routine{code: result.Program}, err
}
