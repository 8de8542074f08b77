package emit

import (
	"context"

	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// Deprecated: Use [synth.Native], and [Definition].
type Native struct {
	Tokens     []string
	LowerBound int
}

func (n Native) moved() synth.Native { return synth.Native{Tokens: n.Tokens, LowerBound: n.LowerBound} }

func (n Native) Optimal() bool                  { return n.moved().Optimal() }
func (n Native) String() string                 { return n.moved().String() }
func (n Native) Summary() string                { return n.moved().Summary() }
func (n Native) Definition(s *spec.Spec) Output { return Definition(s, n.moved()) }

// Deprecated: Use [synth.Synthesizer.PostScript].
func Synthesize(ctx context.Context, s *spec.Spec, options synth.Options) (Native, error) {
	code, err := synth.New(options).PostScript(ctx, s)
	return Native{code.Tokens, code.LowerBound}, err
}
