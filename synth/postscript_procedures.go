package synth

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth/native"
)

// This file writes a spec that builds or runs code straight in PostScript: a
// phrase for each procedure, and before each the shuffle that brings up its operands.

// maxPlanned is the largest spec to plan. Planning recurses, and takes quadratic time.
const maxPlanned = 1000

// An operand is an input, a literal with no input in it, or what a phrase makes of other operands.
type operand struct {
	term   *ps0.Term
	phrase postscript.Phrase
	parts  []*operand
}

func (o *operand) isLiteral() bool { return o.parts == nil && o.term.Op() != ps0.OpSymbol }

// A plan holds each different operand once.
type plan struct{ operands []*operand }

func holdsInput(t *ps0.Term) bool {
	for part := range t.Parts(func(*ps0.Term) bool { return false }) {
		if part.Op() == ps0.OpSymbol {
			return true
		}
	}
	return false
}

// operand returns the operand whose value is t.
func (p *plan) operand(t *ps0.Term) *operand {
	if i := slices.IndexFunc(p.operands, func(o *operand) bool { return o.term.Equivalent(t) }); i >= 0 {
		return p.operands[i]
	}
	o := &operand{term: t}
	if t.Op() != ps0.OpSymbol && holdsInput(t) {
		o.phrase, o.parts = p.phrase(calls(ps0.Code{t}.Flat()))
	}
	p.operands = append(p.operands, o)
	return o
}

// A call is code that pushes some values made of inputs, and then runs an input, code with no input, or nothing.
type call struct{ pushes, runs ps0.Code }

// calls cuts flat code into calls.
func calls(code ps0.Code) (all []call) {
	for len(code) > 0 {
		pushes := 0
		for pushes < len(code) && code[pushes].Op() == ps0.OpPush && holdsInput(code[pushes]) {
			pushes++
		}
		end := pushes
		for end < len(code) && !holdsInput(code[end]) {
			end++
		}
		if end == pushes && end < len(code) {
			end++ // an input
		}
		all, code = append(all, call{code[:pushes], code[pushes:end]}), code[end:]
	}
	return all
}

// phrase returns the phrase that makes a procedure of some calls, and its operands.
func (p *plan) phrase(calls []call) (_ postscript.Phrase, parts []*operand) {
	if len(calls) > 1 {
		for _, c := range calls {
			parts = append(parts, p.operand(slices.Concat(c.pushes, c.runs).Term()))
		}
		return postscript.Phrase{Runs: len(calls)}, parts
	}
	c := calls[0]
	for _, push := range c.pushes {
		parts = append(parts, p.operand(push.Body()))
	}
	if len(c.runs) > 0 {
		parts = append(parts, p.operand(c.runs.Term()))
	}
	return postscript.Phrase{Pushes: len(c.pushes), Runs: len(parts) - len(c.pushes)}, parts
}

// An ending runs the code that a spec leaves to run.
type ending struct {
	operands []*operand
	phrase   *postscript.Phrase // or nil
	words    ps0.Code           // that follow it
}

// ending plans flat code that is empty or starts with an input.
func (p *plan) ending(code ps0.Code) ending {
	end := len(code)
	for end > 0 && !holdsInput(code[end-1]) {
		end--
	}
	all := calls(code[:end])
	switch {
	case end == 0:
		return ending{}
	case end == 1:
		return ending{operands: []*operand{p.operand(code[0])}, words: slices.Concat(ps0.Code{ps0.Exec}, code[1:])}
	}
	var first []*operand
	if len(all) == 2 && len(all[1].pushes) > 0 {
		first, all = []*operand{p.operand(code[0])}, all[1:]
	}
	phrase, parts := p.phrase(all)
	phrase.Now = true
	return ending{append(first, parts...), &phrase, code[end:]}
}

// inOrder returns what must be built for the wanted operands, each after its parts.
func inOrder(built, wanted []*operand, backwards bool) []*operand {
	if wanted = slices.Clone(wanted); backwards {
		slices.Reverse(wanted)
	}
	for _, o := range wanted {
		if o.parts != nil && !slices.Contains(built, o) {
			built = append(inOrder(built, o.parts, backwards), o)
		}
	}
	return built
}

// A procedureWriter writes tokens, and runs each on symbols to check the plan.
type procedureWriter struct {
	Native
	ctx     context.Context
	search  native.Options
	stack   []*operand // as planned
	machine ps0.Result // as run
	err     error
}

func (w *procedureWriter) run(code ps0.Code) {
	if w.err == nil {
		w.machine, w.err = ps0.Run(context.WithoutCancel(w.ctx), w.machine.Stack, code, ps0.Limits{})
	}
}

// arrange makes the stack hold just the wanted operands.
func (w *procedureWriter) arrange(wanted []*operand) {
	// Literals that go on top are written after the shuffle, and any others before it.
	shuffled := len(wanted)
	for shuffled > 0 && wanted[shuffled-1].isLiteral() && slices.Index(wanted, wanted[shuffled-1]) == shuffled-1 {
		shuffled--
	}
	picks := make([]int, shuffled)
	for i, o := range wanted[:shuffled] {
		if !slices.Contains(w.stack, o) {
			w.push(o)
		}
		picks[i] = slices.Index(w.stack, o)
	}
	result, err := native.Shuffle(w.ctx, len(w.stack), picks, w.search)
	if w.err = cmp.Or(w.err, err); w.err != nil {
		return
	}
	for _, op := range result.Sequence {
		w.machine.Stack = stackop.Apply(op, w.machine.Stack)
	}
	w.Tokens, w.stack = append(w.Tokens, result.Sequence.Tokens()...), slices.Clone(wanted[:shuffled])
	for _, o := range wanted[shuffled:] {
		w.push(o)
	}
}

func (w *procedureWriter) push(literal *operand) {
	w.writeWord(ps0.Push(literal.term))
	w.run(ps0.Code{ps0.Push(literal.term)})
	w.stack = append(w.stack, literal)
}

// write builds some operands in turn, leaves the wanted ones, and ends.
func (w *procedureWriter) write(built, wanted []*operand, end ending) {
	for i, o := range built {
		kept := slices.DeleteFunc(slices.Clone(w.stack), func(held *operand) bool {
			takesIt := func(later *operand) bool { return slices.Contains(later.parts, held) }
			return !slices.Contains(wanted, held) && !slices.ContainsFunc(built[i+1:], takesIt)
		})
		w.arrange(slices.Concat(kept, o.parts))
		w.Tokens, w.stack = append(w.Tokens, o.phrase.Tokens()...), append(kept, o)
		w.run(o.phrase.Meaning())
	}
	w.arrange(wanted)
	var last ps0.Code
	if end.phrase != nil {
		w.Tokens, last = append(w.Tokens, end.phrase.Tokens()...), end.phrase.Meaning()
	}
	for _, t := range end.words {
		w.writeWord(t)
	}
	w.run(append(last, end.words...))
}

// canPlan reports whether s is small enough, and leaves the grouping of its values free.
func canPlan(s *spec.Spec) bool {
	return s.Exact == nil && !s.ExactRest && max(int64(len(s.Inputs)), s.Outputs.Size(), s.Rest.Size()) <= maxPlanned
}

// planned returns PostScript for s that is made of phrases and shuffles.
func (sy *Synthesizer) planned(ctx context.Context, s *spec.Spec) (best Native, _ error) {
	const effortPerShuffle = 0.01
	var p plan
	var inputs, wanted []*operand
	for _, input := range s.Stack() {
		inputs = append(inputs, &operand{term: input}) // several may have the name of an ignored one
	}
	p.operands = slices.Clone(inputs)
	for _, output := range s.Outputs {
		wanted = append(wanted, p.operand(output))
	}
	end := p.ending(s.Rest.Flat())
	wanted = append(wanted, end.operands...)
	search := native.Options{Effort: effortPerShuffle * cmp.Or(sy.options.Effort, 1), MaxMemory: sy.options.MaxMemory}
	for i, backwards := range []bool{false, true} {
		w := procedureWriter{Native: Native{LowerBound: 1}, ctx: ctx, search: search, stack: slices.Clone(inputs), machine: ps0.Result{Stack: s.Stack()}}
		if w.write(inOrder(nil, wanted, backwards), wanted, end); w.err != nil {
			return Native{}, w.err
		}
		if !s.MetBy(w.machine.Stack, w.machine.Rest) {
			return Native{}, fmt.Errorf("a fault in ps0c: %s failed its check", w.Native)
		}
		if i == 0 || len(w.Tokens) < len(best.Tokens) {
			best = w.Native
		}
	}
	return best, nil
}
