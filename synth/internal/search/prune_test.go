package search

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// Phrases are skipped inside copied literals, where a wrong one would first cost a program too
// large for the unguided search. So the machine of ps0 must find a better equivalent of each.
func TestEachRedundantPhraseHasABetterEquivalent(t *testing.T) {
	t.Parallel()
	// effects returns what code does to each stack that it can run on, the least first.
	effects := func(code ps0.Code) (all []string) {
		for inputs := range maxRecent + 3 {
			if end, err := ps0.Run(t.Context(), spec.NewShuffle(inputs, nil).Stack(), code, ps0.Limits{Steps: 100}); err == nil {
				all = append(all, fmt.Sprintf("%d: %s |%s", inputs, end.Stack, end.Rest))
			}
		}
		return all
	}
	book, seen, skipped := redundantAfter(), map[string]bool{}, 0
	for texts := [][]move{nil}; len(texts) > 0; texts = texts[1:] {
		for word := range token(words) {
			text := append(slices.Clip(texts[0]), word)
			own := effects(draft{}.code(text))
			if book[phraseOf(texts[0])]&(1<<word) != 0 {
				if skipped++; !seen[own[0]] {
					t.Errorf("%s is skipped, and nothing better does the same", draft{}.code(text))
				}
				continue
			}
			for _, effect := range own {
				seen[effect] = true
			}
			if stops := !strings.HasSuffix(own[0], "|"); !stops && len(text) <= maxRecent {
				texts = append(texts, text)
			}
		}
	}
	if book[0] != 0 || skipped == 0 {
		t.Errorf("%d phrases are skipped, and %q at the start of a literal", skipped, spell(book[0]))
	}
}

func TestNothingIsPrunedWhileAnInstructionIsBanned(t *testing.T) {
	start := spec.NewShuffle(2, nil).Stack()
	p := NewProblem(start, start[:1], nil, Instructions(0).With(ps0.OpCopy))
	afterSwap := state{stack: []token{openBrace, swap, startedHole, closeBrace}, rest: []token{startedHole}, recent: phraseOf([]move{swap, swap})}
	if skipped := p.redundant(&afterSwap, true); skipped != 0 {
		t.Errorf("%s is skipped", spell(skipped))
	}
}
