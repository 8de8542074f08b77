package emit

import (
	"context"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// Specs is like [Program] for specs, which it synthesises first. Each must have a name.
// If there is just one, and the file is to print, it is also the main program.
func Specs(ctx context.Context, specs []*spec.Spec, search synth.Options, options Options) (Output, error) {
	sy := newSynthesizer(options.Plain, search)
	var program ps0.Program
	var comments []string
	for _, s := range specs {
		code, err := sy.program(ctx, s)
		if err != nil {
			return Output{}, s.Pos.Wrap(err)
		}
		d := ps0.Define(s.Name, code)
		d.Pos, comments = s.Pos, append(comments, s.String())
		program.Definitions = append(program.Definitions, d)
	}
	if len(specs) == 1 && options.Print != PrintNothing {
		program.Main = program.Definitions[0].Code()
	}
	return Output{}.withProgram(ctx, &program, comments, options)
}

// A specSynthesizer searches only where the search shows in the output: the
// optimiser turns every program for a shuffle into the same operators.
type specSynthesizer struct{ shuffles, others *synth.Synthesizer }

func newSynthesizer(plain bool, options synth.Options) specSynthesizer {
	searching := synth.New(options)
	if plain {
		return specSynthesizer{searching, searching}
	}
	options.Effort = synth.NoSearch
	return specSynthesizer{synth.New(options), searching}
}

func (sy specSynthesizer) program(ctx context.Context, s *spec.Spec) (ps0.Code, error) {
	synthesizer := sy.others
	if _, ok := s.Shuffle(); ok {
		synthesizer = sy.shuffles
	}
	result, err := synthesizer.Synthesize(ctx, s)
	return result.Program, err
}
