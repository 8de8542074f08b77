package synth

import (
	"context"
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth/internal/construct"
)

// Finish returns the shortest code it can find that meets the goal from here,
// and does not apply it. If there is none, the error is a [*NotFoundError].
func (g *Goal) Finish(ctx context.Context) (Result, error) {
	if g.spec.Computes() {
		return g.finishFormulas(ctx)
	}
	now := g.now()
	if len(g.Lost()) > 0 {
		return Result{}, &NotFoundError{Impossible: true}
	}
	if len(now.rest) > 0 {
		return g.finishStopped()
	}
	known, program := g.constructFinish(context.WithoutCancel(ctx)), g.Program().Flat()
	// Whoever follows the advice must never be told of a longer way.
	if len(program) < len(g.plan) && program.Equivalent(g.plan[:len(program)]) {
		known = slices.Insert(known, 0, g.plan[len(program):])
	}
	result, err := g.sy.solve(ctx, now.stack, g.spec, nil, known...)
	if err == nil {
		g.plan = slices.Concat(program, result.Program.Flat())
	}
	return result, err
}

// finishStopped finishes a program whose machine has stopped at a symbol. All
// that further instructions can do is wait behind it.
func (g *Goal) finishStopped() (Result, error) {
	now, want := g.now(), g.spec.Rest.Flat()
	if now.rest.Size() <= want.Size() {
		have := now.rest.Flat()
		missing := want[min(len(have), len(want)):]
		if len(symbolsIn(missing)) == 0 && g.spec.MetBy(now.stack, slices.Concat(have, missing)) {
			return Result{Program: missing, LowerBound: missing.Size()}, nil
		}
	}
	return Result{}, &NotFoundError{Impossible: true}
}

// constructFinish returns a finish that takes no search, if there is a plain
// one: run the values that have inputs packed in them, and then construct.
func (g *Goal) constructFinish(ctx context.Context) []ps0.Code {
	const maxUnpackings = 1000

	stack, code := g.now().stack, ps0.Code{}
	for range maxUnpackings {
		s, missing := g.specOn(stack)
		if len(missing) == 0 {
			programs, err := g.sy.construct(s)
			if err != nil {
				return nil
			}
			return []ps0.Code{append(code, programs[len(programs)-1]...)} // the last has the very trees
		}
		unpack := unpacking(ctx, stack, missing)
		end, err := ps0.Run(ctx, stack, unpack, g.sy.options.Limits)
		if unpack == nil || err != nil {
			return nil
		}
		stack, code = end.Stack, append(code, unpack...)
	}
	return nil
}

// specOn returns the goal as a spec whose inputs are the values of stack, and
// the symbols that it needs and that are not among them.
func (g *Goal) specOn(stack ps0.Stack) (s *spec.Spec, missing map[string]bool) {
	s = &spec.Spec{Outputs: slices.Clone(g.spec.Outputs), Rest: g.spec.Rest, Exact: g.spec.Exact, ExactRest: g.spec.ExactRest}
	for i, value := range stack {
		name := value.Name()
		if value.Op() != ps0.OpSymbol {
			name = fmt.Sprintf("(%d)", i) // no input has such a name
			for at, output := range s.Outputs {
				if output.Equivalent(value) {
					s.Outputs[at] = ps0.Symbol(name)
				}
			}
		}
		s.Inputs = append(s.Inputs, name)
	}
	missing = symbolsIn(slices.Concat(s.Rest, ps0.Code(s.Outputs)))
	for _, name := range s.Inputs {
		delete(missing, name)
	}
	return s, missing
}

// unpacking returns code that runs a value with a missing symbol in it, or nil if none can be run.
func unpacking(ctx context.Context, stack ps0.Stack, missing map[string]bool) ps0.Code {
	const maxSteps = 1 << 20
	for i, value := range slices.Backward(stack) {
		useful := false
		for name := range symbolsIn(ps0.Code{value}) {
			useful = useful || missing[name]
		}
		if !useful {
			continue
		}
		if end, err := ps0.Run(ctx, nil, ps0.Code{value}, ps0.Limits{Steps: maxSteps}); err == nil && len(end.Rest) == 0 {
			above := len(stack) - i
			picks := make([]int, above)
			for at := range picks {
				picks[at] = (at + 1) % above
			}
			return append(construct.Builder{}.Shuffle(above, picks), ps0.Exec)
		}
	}
	return nil
}
