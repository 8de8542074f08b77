package synth

import (
	"context"
	"errors"
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// A Goal is a program under construction: a spec, the instructions chosen so
// far, and the state in which they leave the machine.
type Goal struct {
	sy    *Synthesizer
	spec  *spec.Spec
	stack ps0.Stack
	rest  ps0.Code
	moves []move
	plan  ps0.Code // the whole program, as Finish last saw it
}

// A move is some code that was applied, and what it replaced. Only the top of the
// stack is kept, so that a move costs no more on a tall one.
type move struct {
	code      ps0.Code
	untouched int // values at the bottom
	top       ps0.Stack
	rest      ps0.Code
	meets     bool // the program is then proved to meet a spec with formulas
}

// NewGoal starts an empty program for s.
func (sy *Synthesizer) NewGoal(s *spec.Spec) *Goal {
	return &Goal{sy: sy, spec: s, stack: s.Stack()}
}

// A position is where the machine stands.
type position struct {
	stack ps0.Stack
	rest  ps0.Code
}

func (g *Goal) now() position { return position{g.Stack(), g.rest} }

// Spec returns the spec that the program is to meet.
func (g *Goal) Spec() *spec.Spec { return g.spec }

// Stack returns the stack that the program so far leaves.
func (g *Goal) Stack() ps0.Stack { return slices.Clone(g.stack) }

// Top returns the top n values of [Goal.Stack], or all of them if there are fewer.
func (g *Goal) Top(n int) ps0.Stack { return slices.Clone(g.stack[max(len(g.stack)-n, 0):]) }

// Rest returns what is left to run: nothing, unless the machine has stopped at a symbol.
func (g *Goal) Rest() ps0.Code { return slices.Clone(g.rest) }

// Met reports whether the program so far meets the spec.
func (g *Goal) Met() bool {
	if g.spec.Computes() {
		return len(g.moves) > 0 && g.moves[len(g.moves)-1].meets
	}
	return g.spec.MetBy(g.stack, g.rest)
}

// Program returns the program so far.
func (g *Goal) Program() (program ps0.Code) {
	for _, m := range g.moves {
		program = append(program, m.code...)
	}
	return program
}

// Apply adds code to the program, and runs the machine as far as it goes. If
// the run fails, as with a [*ps0.StuckError], nothing changes.
func (g *Goal) Apply(ctx context.Context, code ps0.Code) error {
	if g.spec.Computes() {
		return g.applyByLaws(ctx, code)
	}
	// A run loads every value that it is given, so it gets more only if it runs out.
	for depth := 4; ; depth *= 8 {
		top := g.Top(depth)
		untouched := len(g.stack) - len(top)
		end, err := ps0.Run(ctx, top, slices.Concat(g.rest, code), g.sy.options.Limits)
		if _, stuck := errors.AsType[*ps0.StuckError](err); stuck && untouched > 0 {
			continue
		}
		if err == nil {
			g.moves = append(g.moves, move{code: slices.Clone(code), untouched: untouched, top: top, rest: g.rest})
			g.stack, g.rest = append(g.stack[:untouched], end.Stack...), end.Rest
		}
		return err
	}
}

// Undo takes back the last Apply, and reports whether there was one.
func (g *Goal) Undo() bool {
	if len(g.moves) == 0 {
		return false
	}
	last := g.moves[len(g.moves)-1]
	g.stack, g.rest, g.moves = append(g.stack[:last.untouched], last.top...), last.rest, g.moves[:len(g.moves)-1]
	return true
}

// Replay returns the machine as it was about to run the code of the last Apply,
// to be stepped through. It returns nil if there was none.
func (g *Goal) Replay() *ps0.State {
	if len(g.moves) == 0 {
		return nil
	}
	last := g.moves[len(g.moves)-1]
	return ps0.NewState(slices.Concat(g.stack[:last.untouched], last.top), slices.Concat(last.rest, last.code))
}

// Lost returns the inputs that the spec needs and the machine no longer holds. Of a spec
// with formulas it returns none, since what is computed may serve in their place.
func (g *Goal) Lost() []string {
	needed := symbolsIn(slices.Concat(g.spec.Rest, ps0.Code(g.spec.Outputs)))
	if len(needed) == 0 || g.spec.Computes() {
		return nil
	}
	held := symbolsIn(slices.Concat(g.rest, ps0.Code(g.stack)))
	return slices.DeleteFunc(slices.Clone(g.spec.Inputs), func(name string) bool { return !needed[name] || held[name] })
}

func symbolsIn(terms []*ps0.Term) map[string]bool {
	names, seen := map[string]bool{}, map[*ps0.Term]bool{}
	for _, root := range terms {
		for t := range root.Parts(func(t *ps0.Term) bool { return seen[t] }) {
			if seen[t] = true; t.Op() == ps0.OpSymbol {
				names[t.Name()] = true
			}
		}
	}
	return names
}
