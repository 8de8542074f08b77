package ps0_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
)

func TestTheStepLimitIsExact(t *testing.T) {
	// The longer runs cross the points where the machine stops to look at its limits.
	for _, text := range []string{"copy pop", "{swap} exec", "copy exec swap", ": w copy pop ; : v w w ; v v", repeat("copy pop", 12), repeat("quote", 16)} {
		code, stack := parse(t, text).Main, ps0.Symbols("a", "b")
		slow := ps0.NewState(stack, code)
		for !slow.Done() {
			if err := slow.Step(); err != nil {
				t.Fatal(err)
			}
		}
		if end, err := ps0.Run(t.Context(), stack, code, ps0.Limits{Steps: slow.Steps}); err != nil || end.Steps != slow.Steps {
			t.Errorf("%s, allowed its %d steps: took %d, %v", text, slow.Steps, end.Steps, err)
		}
		_, err := ps0.Run(t.Context(), stack, code, ps0.Limits{Steps: slow.Steps - 1})
		if limit, ok := errors.AsType[*ps0.LimitError](err); !ok || *limit != (ps0.LimitError{Limit: ps0.LimitSteps, Max: slow.Steps - 1}) {
			t.Errorf("%s, allowed one step too few: %v", text, err)
		}
	}
}

// smallTerms returns every term of at most the given size, over two words and two symbols.
func smallTerms(most int) []*ps0.Term {
	bySize := [][]*ps0.Term{1: {ps0.Pop, ps0.Swap, ps0.Symbol("a"), ps0.Symbol("b")}}
	for size := 2; size <= most; size++ {
		var terms []*ps0.Term
		for _, body := range bySize[size-1] {
			terms = append(terms, ps0.Push(body))
		}
		for left := 1; left < size; left++ {
			for _, first := range bySize[left] {
				for _, second := range bySize[size-left] {
					terms = append(terms, ps0.Pair(first, second))
				}
			}
		}
		bySize = append(bySize, terms)
	}
	return slices.Concat(bySize...)
}

// spell writes t with the given marks around each pair.
func spell(t *ps0.Term, before, after string) string {
	switch first, second := t.Halves(); t.Op() {
	case ps0.OpPair:
		return before + spell(first, before, after) + " " + spell(second, before, after) + after
	case ps0.OpPush:
		return "{" + spell(t.Body(), before, after) + "}"
	}
	return t.Op().String() + t.Name()
}

func TestEqualAndEquivalentOnAllSmallTerms(t *testing.T) {
	terms, again := smallTerms(4), smallTerms(4)
	var trees, rows []string
	for _, term := range terms {
		trees, rows = append(trees, spell(term, "(", ")")), append(rows, spell(term, "", ""))
	}
	for i, a := range terms {
		for j, b := range again {
			if alike := rows[i] == rows[j]; a.Equal(b) != (i == j) || a.Equivalent(b) != alike || (ps0.Code{a}).Equivalent(ps0.Code{b}) != alike {
				t.Fatalf("%s and %s: Equal is %t, and Equivalent %t", trees[i], trees[j], a.Equal(b), a.Equivalent(b))
			}
		}
	}
}

func TestEqualComparesASharedPartWithEachOfItsPartners(t *testing.T) {
	large := func(last *ps0.Term) *ps0.Term {
		half := slices.Repeat(ps0.Code{ps0.Pop}, 100).Term()
		return ps0.Pair(half, ps0.Pair(half, last))
	}
	shared := large(ps0.Pop)
	for _, other := range []*ps0.Term{ps0.Pair(large(ps0.Pop), large(ps0.Swap)), ps0.Pair(large(ps0.Swap), large(ps0.Pop))} {
		if twice := ps0.Pair(shared, shared); twice.Equal(other) || other.Equal(twice) {
			t.Error("unequal values are equal")
		}
	}
}

// Words are numbered apart from cells. Here there are more of them than of the cells that never move.
func TestCollectionLeavesPendingWordsAlone(t *testing.T) {
	const levels = 17
	text := ": w0 quote quote quote quote quote ;" // five, so that a collection finds gaps among the pending words
	for i := 1; i < levels; i++ {
		text += fmt.Sprintf(" : w%d w%d w%[2]d ;", i, i-1)
	}
	end, err := parse(t, fmt.Sprint(text, " w", levels-1)).Run(t.Context(), ps0.Symbols("a"), ps0.Limits{})
	if err != nil || end.Steps != 5<<(levels-1) || end.Stack.Size() != 1+end.Steps {
		t.Errorf("a size of %d in %d steps, %v", end.Stack.Size(), end.Steps, err)
	}
}

// The moves that start a word take a path of their own through the machine.
func TestWordsOfMovesAgreeWithTheRules(t *testing.T) {
	random, instructions := testenv.Seeded(1), []string{"swap", "copy", "pop", "swap", "copy", "quote"}
	for range 2000 {
		var body string
		for range 1 + random.IntN(40) {
			body += instructions[random.IntN(len(instructions))] + " "
		}
		code, stack := parse(t, ": w "+body+"; : v copy w swap w ; copy v v").Main, ps0.Symbols("a", "b", "c")
		slow, stuck := ps0.NewState(stack, code), error(nil)
		for !slow.Done() && stuck == nil {
			stuck = slow.Step()
		}
		end, err := ps0.Run(t.Context(), stack, code, ps0.Limits{})
		if fmt.Sprint(err) != fmt.Sprint(stuck) || err == nil && (end.Steps != slow.Steps || end.Stack.String() != slow.Stack.String()) {
			t.Fatalf("%s: got %v in %d steps, %v; want %v in %d, %v", body, end.Stack, end.Steps, err, slow.Stack, slow.Steps, stuck)
		}
	}
}
