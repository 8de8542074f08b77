package synth

import (
	"context"
	"strings"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth/native"
)

// Native is code in a [Target] for one spec, which needs no runtime, to be pasted anywhere.
type Native struct {
	Tokens     []string
	LowerBound int // no such code has fewer tokens
	// OutOfMemory says that the proof for a formula ended at [Options.MaxMemory].
	OutOfMemory bool
}

// Optimal reports whether the code is proved shortest.
func (n Native) Optimal() bool { return n.LowerBound >= len(n.Tokens) }

func (n Native) String() string { return strings.Join(n.Tokens, " ") }

// Summary returns the size and whether it is proved, for people to read.
func (n Native) Summary() string {
	return verdict(int64(len(n.Tokens)), int64(n.LowerBound), n.OutOfMemory, "")
}

// nativeOptions returns the options of sy as those of a search in PostScript's operators.
func (sy *Synthesizer) nativeOptions() native.Options {
	return native.Options{Effort: sy.options.Effort, Timeout: sy.options.Timeout, MaxMemory: sy.options.MaxMemory}
}

// PostScript returns the shortest PostScript it can find for s. A shuffle takes
// the stack operators alone, and a formula those and its functions. Any
// other spec also takes arrays, to make its procedures.
func (sy *Synthesizer) PostScript(ctx context.Context, s *spec.Spec) (Native, error) {
	return sy.Code(ctx, PostScript, s)
}

// translated returns the PostScript of a spec that builds or runs code.
func (sy *Synthesizer) translated(ctx context.Context, s *spec.Spec) (Native, error) {
	if !canPlan(s) {
		return sy.throughPS0(ctx, s)
	}
	// PS0 pays a dozen tokens for each cons, so it gains only on long code that repeats itself.
	const long = 100
	planned, err := sy.planned(ctx, s)
	if err != nil || len(planned.Tokens) < long {
		return planned, err
	}
	if other, err := sy.throughPS0(ctx, s); err == nil && len(other.Tokens) < len(planned.Tokens) {
		return other, nil
	}
	return planned, nil
}

// throughPS0 returns the PostScript of a program in PS0.
func (sy *Synthesizer) throughPS0(ctx context.Context, s *spec.Spec) (Native, error) {
	result, err := sy.Synthesize(ctx, s)
	if err != nil {
		return Native{}, err
	}
	// Literals, and whatever waits behind a symbol, are results: they keep their words.
	code := result.Program.Flat()
	machine := ps0.NewState(s.Stack(), code)
	reached := 0
	for !machine.Done() && machine.Step() == nil {
		reached = max(reached, len(code)-machine.Pending())
	}
	n := Native{LowerBound: 1}
	native.NewTranslator(context.WithoutCancel(ctx)).Translate(code[:reached], n.writeWord, func(tokens []string) { n.Tokens = append(n.Tokens, tokens...) })
	for _, t := range code[reached:] {
		n.writeWord(t)
	}
	return n, nil
}

// writeWord adds the tokens of one instruction, word for word.
func (n *Native) writeWord(instruction *ps0.Term) {
	var closeBrace *ps0.Term
	for pending := []*ps0.Term{instruction}; len(pending) > 0; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case t == closeBrace:
			n.Tokens = append(n.Tokens, "}")
		case t.Op() == ps0.OpPair:
			first, second := t.Halves()
			pending = append(pending, second, first)
		case t.Op() == ps0.OpPush && t.Body().Equal(ps0.Nop):
			n.Tokens = append(n.Tokens, "{", "}")
		case t.Op() == ps0.OpPush:
			n.Tokens, pending = append(n.Tokens, "{"), append(pending, closeBrace, t.Body())
		default:
			n.Tokens = append(n.Tokens, postscript.Spell(t.Op())...)
		}
	}
}
