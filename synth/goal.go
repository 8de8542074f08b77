package synth

import (
	"context"
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// A Goal is a program under construction: a spec, the instructions chosen so
// far, and the state in which they leave the machine.
type Goal struct {
	sy    *Synthesizer
	spec  *spec.Spec
	moves []move   // the first is the start, and has no code
	plan  ps0.Code // the whole program, as Finish last saw it
}

// A move is some code that was applied, and the state after it.
type move struct {
	code  ps0.Code
	stack ps0.Stack
	rest  ps0.Code
}

// NewGoal starts an empty program for s.
func (sy *Synthesizer) NewGoal(s *spec.Spec) *Goal {
	return &Goal{sy: sy, spec: s, moves: []move{{stack: s.Stack()}}}
}

func (g *Goal) now() move { return g.moves[len(g.moves)-1] }

// Spec returns the spec that the program is to meet.
func (g *Goal) Spec() *spec.Spec { return g.spec }

// Stack returns the stack that the program so far leaves.
func (g *Goal) Stack() ps0.Stack { return slices.Clone(g.now().stack) }

// Rest returns what is left to run: nothing, unless the machine has stopped at a symbol.
func (g *Goal) Rest() ps0.Code { return slices.Clone(g.now().rest) }

// Met reports whether the program so far meets the spec.
func (g *Goal) Met() bool { return g.spec.MetBy(g.now().stack, g.now().rest) }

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
	now := g.now()
	end, err := ps0.Run(ctx, now.stack, slices.Concat(now.rest, code), g.sy.options.Limits)
	if err == nil {
		g.moves = append(g.moves, move{slices.Clone(code), end.Stack, end.Rest})
	}
	return err
}

// Undo takes back the last Apply, and reports whether there was one.
func (g *Goal) Undo() bool {
	if len(g.moves) == 1 {
		return false
	}
	g.moves = g.moves[:len(g.moves)-1]
	return true
}

// Replay returns the machine as it was about to run the code of the last Apply,
// to be stepped through. It returns nil if there was none.
func (g *Goal) Replay() *ps0.State {
	if len(g.moves) == 1 {
		return nil
	}
	before := g.moves[len(g.moves)-2]
	return ps0.NewState(before.stack, slices.Concat(before.rest, g.now().code))
}

// Lost returns the inputs that the spec needs and the machine no longer holds.
func (g *Goal) Lost() []string {
	needed := symbolsIn(slices.Concat(g.spec.Rest, ps0.Code(g.spec.Outputs)))
	held := symbolsIn(slices.Concat(g.now().rest, ps0.Code(g.now().stack)))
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
