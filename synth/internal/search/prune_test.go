package search

import (
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// These rules act only inside a copied literal of a shuffle, where a wrong one
// would first cost a program too large for the unguided search.
func TestEachRedundantPairHasABetterEquivalent(t *testing.T) {
	start := spec.NewShuffle(3, nil).Stack()
	effect := func(code ps0.Code) string {
		end, err := ps0.Run(t.Context(), start, code, ps0.Limits{Steps: 100})
		if err != nil {
			return "fails"
		}
		return end.Stack.String() + " | " + end.Rest.String()
	}
	instruction := func(last token) *ps0.Term {
		if last >= openBrace {
			return ps0.Push(ps0.Swap)
		}
		return ps0.Primitive(ps0.Op(last))
	}
	// Rewriting ends at whatever is smaller, or at pop pop.
	better := map[string]bool{effect(nil): true, effect(ps0.Code{ps0.Pop, ps0.Pop}): true}
	testenv.EveryCode(1, func(code ps0.Code) { better[effect(code)] = true })
	if redundantAfter[openBrace] != 0 {
		t.Error("a move is skipped at the start of a literal")
	}
	for last, skipped := range redundantAfter {
		for next := range openBrace + 1 {
			if pair := (ps0.Code{instruction(token(last)), instruction(next)}); skipped&(1<<next) != 0 && !better[effect(pair)] {
				t.Errorf("%s is skipped, and nothing better does the same", pair)
			}
		}
	}
}

func TestOnlyAHoleWithOneCopyCanServeForAnother(t *testing.T) {
	const first, second = startedHole, startedHole + 1
	for _, c := range []struct {
		name string
		s    state
		want bool
	}{
		{"the main program", state{rest: []token{first}}, true},
		{"a hole with one copy", state{rest: []token{first, second}}, true},
		{"a hole that runs twice", state{rest: []token{first, second, second}}, false},
		{"a hole that is stored too", state{stack: []token{openBrace, pop, second, closeBrace}, rest: []token{first, second}}, false},
		{"a word", state{rest: []token{first, swap}}, false},
		{"the main program, for a literal that may not end yet", state{rest: []token{emptyHole}}, false},
	} {
		if got := c.s.nextHoleCanServe(); got != c.want {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}

func TestNothingIsPrunedWhileAnInstructionIsBanned(t *testing.T) {
	start := spec.NewShuffle(2, nil).Stack()
	p := NewProblem(start, start[:1], nil, Instructions(0).With(ps0.OpCopy))
	afterSwap := state{stack: []token{openBrace, swap, startedHole, closeBrace}, rest: []token{startedHole}}
	if skipped := p.redundant(afterSwap, true); skipped != 0 {
		t.Errorf("%s is skipped", spell(skipped))
	}
}
