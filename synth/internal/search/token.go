package search

import "github.com/ps0c/ps0c/ps0"

// A token is one byte of a state. Pairs leave no token, since no program can
// tell how they are grouped, and a value on the stack is written as the literal
// that pushes it. The tokens below open are the six words, numbered as their ops.
type token = byte

const (
	pop   = token(ps0.OpPop)
	dup   = token(ps0.OpCopy)
	swap  = token(ps0.OpSwap)
	cons  = token(ps0.OpCons)
	quote = token(ps0.OpQuote)
	exec  = token(ps0.OpExec)
	open  = token(ps0.OpPush)
	shut  = open + 1

	startedHole token = 32  // plus its number: the unwritten end of a literal, which may stay empty
	freshHole   token = 64  // plus its number: the whole body of a literal, one instruction at least
	pushSymbol  token = 128 // plus its number: {a}
	runSymbol   token = 192 // plus its number: a

	words      = 6
	maxHoles   = 32
	maxSymbols = 64
)

func isHole(t token) bool    { return t >= startedHole && t < pushSymbol }
func isFresh(t token) bool   { return t >= freshHole && t < pushSymbol }
func isSymbol(t token) bool  { return t >= pushSymbol }
func holeOf(t token) uint8   { return t % maxHoles }
func symbolOf(t token) uint8 { return t % maxSymbols }

// A set is a set of symbols.
type set uint64

func setOf(t token) set { return 1 << symbolOf(t) }

// valueEnd returns the index after the value or instruction that starts at i.
func valueEnd(tokens []token, i int) int {
	for depth := 0; ; {
		switch tokens[i] {
		case open:
			depth++
		case shut:
			depth--
		}
		if i++; depth == 0 {
			return i
		}
	}
}

// valueStart returns the index of the value that ends before end.
func valueStart(tokens []token, end int) int {
	for depth := 0; ; {
		switch end--; tokens[end] {
		case shut:
			depth++
		case open:
			depth--
		}
		if depth == 0 {
			return end
		}
	}
}

// sizeOf returns the size of the code that tokens spell.
func sizeOf(tokens []token) (size int) {
	for _, t := range tokens {
		if t <= open {
			size++
		}
	}
	return size
}
