package search

import "math/bits"

// A wordSet is a set of the six words: bit w stands for word w.
type wordSet uint8

const everyWord wordSet = 1<<words - 1

func (s wordSet) has(w token) bool { return s&(1<<w) != 0 }

// wordSets is a family of sets of words: bit s stands for the wordSet s. There
// are 64 such sets, so this is the truth table of a condition on the words that
// a program holds, and & and | are "and" and "or" of conditions.
type wordSets uint64

// anyWords is the condition that always holds.
const anyWords = ^wordSets(0)

// anyIf returns the condition that always holds, or the one that never does.
func anyIf(holds bool) (family wordSets) {
	if holds {
		family = anyWords
	}
	return family
}

// The sets that hold each word.
const (
	withPop   wordSets = 0xaaaaaaaaaaaaaaaa
	withCopy  wordSets = 0xcccccccccccccccc
	withSwap  wordSets = 0xf0f0f0f0f0f0f0f0
	withCons  wordSets = 0xff00ff00ff00ff00
	withQuote wordSets = 0xffff0000ffff0000
	withExec  wordSets = 0xffffffff00000000
)

var with = [words]wordSets{withPop, withCopy, withSwap, withCons, withQuote, withExec}

// addingAtMost[have][n] holds the sets that have at most n words beyond those of have.
var addingAtMost = func() (table [1 << words][words + 1]wordSets) {
	for have := range table {
		for s := range 1 << words {
			for n := bits.OnesCount(uint(s &^ have)); n <= words; n++ {
				table[have][n] |= 1 << s
			}
		}
	}
	return table
}()

// subsetsOf returns the sets that have no word outside s.
func subsetsOf(s wordSet) wordSets { return addingAtMost[s][0] }

// ofAtMost returns the sets of at most n words. The empty set is always one.
func ofAtMost(n int) wordSets { return addingAtMost[0][min(max(n, 0), words)] }

// allHold reports whether every set of the family holds w.
func (family wordSets) allHold(w token) bool { return family&^with[w] == 0 }

// fewestBeyond returns the fewest words that a set of the family has beyond those
// of have, or unreachable if the family is empty.
func (family wordSets) fewestBeyond(have wordSet) int {
	for n, near := range &addingAtMost[have&everyWord] {
		if family&near != 0 {
			return n
		}
	}
	return unreachable
}

// fewestWords returns the size of the smallest set of the family.
func (family wordSets) fewestWords() int { return family.fewestBeyond(0) }
