package search

import (
	"math/bits"

	"github.com/ps0c/ps0c/ps0"
)

// A token is one byte of a state. Pairs leave no token, since no program can
// tell how they are grouped, and a value on the stack is written as the literal
// that pushes it. The tokens below openBrace are the six words, numbered as their ops.
type token = byte

const (
	pop        = token(ps0.OpPop)
	dup        = token(ps0.OpCopy)
	swap       = token(ps0.OpSwap)
	cons       = token(ps0.OpCons)
	quote      = token(ps0.OpQuote)
	exec       = token(ps0.OpExec)
	openBrace  = token(ps0.OpPush)
	closeBrace = openBrace + 1

	startedHole token = 32  // plus its number: the unwritten end of a literal, which may stay empty
	emptyHole   token = 64  // plus its number: the whole body of a literal, one instruction at least
	pushSymbol  token = 128 // plus its number: {a}
	runSymbol   token = 192 // plus its number: a

	words      = 6
	maxHoles   = 32
	maxSymbols = 64
)

func isHole(t token) bool        { return t >= startedHole && t < pushSymbol }
func isEmptyHole(t token) bool   { return t >= emptyHole && t < pushSymbol }
func isSymbol(t token) bool      { return t >= pushSymbol }
func isStartedHole(t token) bool { return t&^(maxHoles-1) == startedHole }
func isPushSymbol(t token) bool  { return t >= pushSymbol && t < runSymbol }
func isRunSymbol(t token) bool   { return t >= runSymbol }
func holeOf(t token) uint8       { return t % maxHoles }
func symbolOf(t token) uint8     { return t % maxSymbols }

// A symbolSet is a set of symbols.
type symbolSet uint64

func (s symbolSet) size() int { return bits.OnesCount64(uint64(s)) }

// hasAll reports whether other is a subset of s.
func (s symbolSet) hasAll(other symbolSet) bool { return other&^s == 0 }

func setOf(t token) symbolSet { return 1 << symbolOf(t) }

// nesting holds what each token adds to the depth of braces. Braces come at random, so a table beats a branch.
var nesting = [256]int8{openBrace: 1, closeBrace: -1}

// valueEnd returns the index after the value or instruction that starts at i.
func valueEnd(tokens []token, i int) int {
	for depth := int8(0); ; {
		depth += nesting[tokens[i]]
		if i++; depth == 0 {
			return i
		}
	}
}

// valueStart returns the index of the value that ends before end.
func valueStart(tokens []token, end int) int {
	for depth := int8(0); ; {
		end--
		if depth += nesting[tokens[end]]; depth == 0 {
			return end
		}
	}
}

// sizeOf returns the size of the code that tokens spell.
func sizeOf(tokens []token) (size int) {
	for _, t := range tokens {
		if t <= openBrace {
			size++
		}
	}
	return size
}
