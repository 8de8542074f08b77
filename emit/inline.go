package emit

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/internal/pswrite"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
	"github.com/ps0c/ps0c/synth/native"
)

// Native is PostScript for one spec that needs no runtime, to be pasted anywhere.
type Native struct {
	Tokens     []string
	LowerBound int // no such code has fewer tokens
}

// Optimal reports whether the code is proved shortest.
func (n Native) Optimal() bool { return n.LowerBound >= len(n.Tokens) }

func (n Native) String() string { return strings.Join(n.Tokens, " ") }

// Summary returns the size and whether it is proved, for people to read.
func (n Native) Summary() string {
	if n.Optimal() {
		return fmt.Sprintf("size %d, proved shortest", len(n.Tokens))
	}
	return fmt.Sprintf("size %d, best found (lower bound %d)", len(n.Tokens), n.LowerBound)
}

// Definition returns the code as the definition of s, with its effect as a comment.
func (n Native) Definition(s *spec.Spec) Output {
	var w pswrite.Writer
	w.Line("% " + s.String() + "  % " + n.Summary())
	w.Line(slices.Concat([]string{pswrite.Name(s.Name)}, braced(n.Tokens), []string{"bind def"})...)
	return Output{Text: w.String(), Warnings: hidingWarnings(s.Name, s.Pos)}
}

// Synthesize returns the shortest PostScript it can find for s. A shuffle takes
// the stack operators alone. Any other spec is synthesised in PS0, and translated.
func Synthesize(ctx context.Context, s *spec.Spec, options synth.Options) (Native, error) {
	if picks, ok := s.Shuffle(); ok {
		search := native.Options{Effort: options.Effort, Timeout: options.Timeout, MaxMemory: options.MaxMemory}
		result, err := native.Shuffle(ctx, len(s.Inputs), picks, search)
		return Native{strings.Fields(result.Sequence.String()), result.LowerBound}, err
	}
	result, err := synth.Synthesize(ctx, s, options)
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
	newOptimizer(context.WithoutCancel(ctx)).translate(code[:reached], n.writeWord, func(tokens []string) { n.Tokens = append(n.Tokens, tokens...) })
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
		case t.Op() == ps0.OpQuote:
			n.Tokens = append(n.Tokens, strings.Fields(pswrite.InlineQuote)...)
		case t.Op() == ps0.OpCons:
			n.Tokens = append(n.Tokens, strings.Fields(pswrite.InlineCons)...)
		default:
			n.Tokens = append(n.Tokens, wordOf[t.Op()])
		}
	}
}
