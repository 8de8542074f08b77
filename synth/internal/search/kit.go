package search

import "math/bits"

// A kit is a set of the six words.
type kit uint8

// kits is a set of kits: bit k stands for kit k.
type kits uint64

const everyKit = ^kits(0)

// The kits that hold each word.
const (
	withPop   kits = 0xaaaaaaaaaaaaaaaa
	withCopy  kits = 0xcccccccccccccccc
	withSwap  kits = 0xf0f0f0f0f0f0f0f0
	withCons  kits = 0xff00ff00ff00ff00
	withQuote kits = 0xffff0000ffff0000
	withExec  kits = 0xffffffff00000000
)

var with = [words]kits{withPop, withCopy, withSwap, withCons, withQuote, withExec}

// within[have][n] holds the kits that have at most n words beyond those of have.
var within = func() (table [1 << words][words + 1]kits) {
	for have := range table {
		for k := range 1 << words {
			for n := bits.OnesCount(uint(k &^ have)); n <= words; n++ {
				table[have][n] |= 1 << k
			}
		}
	}
	return table
}()

// cheapest returns the fewest words that must be added to have for a kit of ks.
func (ks kits) cheapest(have kit) int {
	for n, near := range &within[have%(1<<words)] {
		if ks&near != 0 {
			return n
		}
	}
	return unreachable
}

// unreachable is the bound of a state from which no program reaches the goal.
const unreachable = 1000
