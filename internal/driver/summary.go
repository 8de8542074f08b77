package driver

import (
	"context"
	"errors"
	"slices"

	"github.com/ps0c/ps0c/numerals/symbolic"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// summaries keep the check of a file linear. A word stands for its body, so in a
// chain of definitions each would run all those before it again. A summary is small
// code with exactly the effect of a large word, and later words run that in its place.
type summaries struct {
	limits      ps0.Limits
	reading     spec.Options // for invariants
	computing   symbolic.Detector
	byWord      map[*ps0.Term]ps0.Code
	constructor *synth.Synthesizer
	// spare is the size of code that may still be run for effects that nobody asked about.
	spare int64
}

const (
	// worthSummarising is the size above which a word costs more to run again than to sum up.
	worthSummarising = 64
	// sparePerWord lets the work on such effects grow with the file.
	sparePerWord = 1000
)

func newSummaries(limits ps0.Limits) *summaries {
	return &summaries{limits: limits, byWord: map[*ps0.Term]ps0.Code{}, constructor: synth.New(synth.Options{Effort: synth.NoSearch}), spare: 1 << 21}
}

// of returns the code of s, which must come after the words that it uses.
func (known *summaries) of(ctx context.Context, s subject) checkable {
	if s.word == nil {
		return s.code
	}
	code := ps0Code{written: s.word.Body, reading: known.reading, computes: known.computing.Computes(s.word.Body)}
	for _, t := range s.word.Body {
		if summary, ok := known.byWord[t]; ok {
			code.quick = append(code.quick, summary...)
		} else {
			code.quick = append(code.quick, t)
		}
	}
	if s.name == "" || len(code.written) == 0 {
		return code
	}
	known.spare += sparePerWord + int64(len(code.written))
	cost := min(code.quick.Size(), briefLimits.Steps)
	if code.costly = cost > known.spare; !code.costly {
		known.spare -= cost
		known.sumUp(ctx, s.word, code.quick)
	}
	return code
}

// sumUp notes the least code that it can see for a word.
func (known *summaries) sumUp(ctx context.Context, word *ps0.Definition, quick ps0.Code) {
	if quick.Size() > worthSummarising {
		quick = known.constructed(ctx, quick)
	}
	if quick.Size() < word.Body.Size() && len(quick) <= 2*worthSummarising {
		known.byWord[word.Code()[0]] = quick
	}
}

// constructed returns smaller code with the effect of code, or else code itself.
func (known *summaries) constructed(ctx context.Context, code ps0.Code) ps0.Code {
	effect, err := spec.Effect(ctx, code, briefLimits)
	if err != nil || len(effect.Rest) > 0 || effect.Outputs.Size() > worthSummarising {
		return code
	}
	built, err := known.constructor.Synthesize(ctx, effect)
	if err != nil || built.Size() >= code.Size() {
		return code
	}
	if end, err := ps0.Run(ctx, effect.Stack(), built.Program, briefLimits); err != nil || !effect.MetExactlyBy(end.Stack, end.Rest) {
		return code
	}
	// The effect needs all its inputs, and so must its summary. It does if it is stuck on one fewer.
	if len(effect.Inputs) > 0 {
		if _, err := ps0.Run(ctx, effect.Stack()[1:], built.Program, briefLimits); err == nil {
			return slices.Concat(touching(len(effect.Inputs)), built.Program)
		}
	}
	return built.Program
}

// touching returns code that needs n values, and leaves them as they are.
func touching(n int) ps0.Code {
	pack := slices.Repeat(ps0.Code{ps0.Swap, ps0.Quote, ps0.Swap, ps0.Cons}, n-1)
	return slices.Concat(ps0.Code{ps0.Quote}, pack, ps0.Code{ps0.Exec})
}

// A ps0Code is a body as it is written, and with summaries in the place of its words.
// The two differ in what they leave to run, and in where they get stuck.
type ps0Code struct {
	written, quick ps0.Code
	costly         bool // to run, unless a spec asks for it
	computes       bool // with numerals
	reading        spec.Options
}

var errCostly = errors.New("the effect takes too long to find")

// Check returns a [*symbolic.QualifiedError] for code that is not wrong, and not simply proved.
func (c ps0Code) Check(ctx context.Context, s *spec.Spec, limits ps0.Limits) error {
	if !s.Computes() && len(s.Rest) == 0 && !slices.Equal(c.quick, c.written) {
		err := s.Check(ctx, c.quick, limits)
		mismatch, ok := errors.AsType[*spec.MismatchError](err)
		if !ok || mismatch.Stuck == nil && len(mismatch.Got.Rest) == 0 && !symbolic.BehavesAlike(mismatch) {
			return err
		}
	}
	c.reading.Limits = limits
	return symbolic.Require(ctx, s, c.written, c.reading)
}

func (c ps0Code) Effect(ctx context.Context, limits ps0.Limits) (*spec.Spec, error) {
	if c.costly {
		return nil, errCostly
	}
	if c.computes {
		if effect, err := symbolic.Effect(ctx, c.written, limits); err == nil && effect.Computes() {
			return effect, limits.CheckOutput(int64(len(effect.String())))
		}
	}
	effect, err := spec.Effect(ctx, c.quick, limits)
	if err == nil && len(effect.Rest) > 0 && !slices.Equal(c.quick, c.written) {
		return spec.Effect(ctx, c.written, limits)
	}
	return effect, err
}
