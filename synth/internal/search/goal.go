package search

import (
	"bytes"
	"slices"
)

// A goal is the state to reach, with what the bounds need to know about it.
type goal struct {
	stack, rest []token
	values      [][]token // the stack, value by value
	codeless    bool      // it holds no word, so no literal of a program is part of it
	shuffle     bool      // only symbols, and nothing left to run

	sequence  []uint8               // the symbols from left to right
	tailStart int                   // where the equal symbols at the end of it start
	follows   [maxSymbols]symbolSet // the symbols that come right after each, with sentinel for both ends
	count     [maxSymbols]uint8     // how often each occurs
	symbols   int                   // how many the problem has
	above     []symbolSet           // the symbols in the values from each index up, and in rest

	wanted symbolSet // occur anywhere
	twice  symbolSet // occur more than once
	pushed symbolSet // occur as {a}, at any depth
	bare   symbolSet // are values of the stack
	quoted symbolSet // occur as {a} inside a value or in rest
	joined symbolSet // occur inside a value next to something else

	wordCount [words]int8 // how often each word occurs
}

// sentinel stands before the first symbol of a sequence and after the last.
const sentinel = maxSymbols - 1

func newGoal(stack, rest []token, symbols int) goal {
	g := goal{stack: stack, rest: rest, symbols: symbols}
	for i := 0; i < len(stack); i = valueEnd(stack, i) {
		g.values = append(g.values, stack[i:valueEnd(stack, i)])
	}
	g.shuffle = len(g.values) == len(stack) && len(rest) == 0

	previous := uint8(sentinel)
	g.above = make([]symbolSet, len(g.values)+1)
	for i, part := range append(g.values, rest) {
		isValue := i < len(g.values)
		for _, t := range part {
			if t < openBrace {
				g.wordCount[t]++
			}
			if !isSymbol(t) {
				continue
			}
			if symbolOf(t) != previous {
				g.tailStart = len(g.sequence)
			}
			g.sequence = append(g.sequence, symbolOf(t))
			g.follows[previous] |= setOf(t)
			previous = symbolOf(t)
			if g.count[previous]++; g.count[previous] > 1 {
				g.twice |= setOf(t)
			}
			for j := range i + 1 {
				g.above[j] |= setOf(t)
			}
			if isValue && !isLone(part) {
				g.joined |= setOf(t)
			}
			if isPushSymbol(t) && isValue && len(part) == 1 {
				g.bare |= setOf(t)
			} else if isPushSymbol(t) {
				g.quoted |= setOf(t)
			}
		}
	}
	g.follows[previous] |= 1 << sentinel
	g.codeless = g.wordCount == [words]int8{}
	g.wanted, g.pushed = g.above[0], g.bare|g.quoted
	return g
}

// isLone reports whether a value is one symbol, quoted any number of times.
func isLone(value []token) bool {
	for len(value) > 1 && value[0] == openBrace {
		value = value[1 : len(value)-1]
	}
	return len(value) == 1
}

// hasSymbolAt reports whether the goal's value at index is the bare symbol t.
func (g *goal) hasSymbolAt(index int, t token) bool {
	return index < len(g.values) && g.values[index][0] == t
}

// hasLiteralAt reports whether the goal has a value at index that is no bare symbol.
func (g *goal) hasLiteralAt(index int) bool { return index < len(g.values) && len(g.values[index]) > 1 }

// adjacent reports whether, in the goal, the symbol second ever comes right after first.
func (g *goal) adjacent(first, second uint8) bool {
	return g.follows[first%maxSymbols]&setOf(second) != 0
}

// An ending is what must still be written to make a state the goal: the holes
// that are part of its values, and the end of the main program.
type ending struct {
	holes  [maxHoles][]token
	filled uint32
	main   []token
}

// nothingMore is the ending that writes nothing.
var nothingMore ending

// endings calls found with each way to make s the goal without running
// anything more, and with the size of what that writes.
func (g *goal) endings(s state, found func(e *ending, size int)) {
	if g.shuffle {
		if len(s.rest) == 0 && bytes.Equal(s.stack, g.stack) {
			found(&nothingMore, int(s.emptyLiterals))
		}
		return
	}
	if !g.stopsLike(&s) || !g.mayMatch(s.stack) {
		return
	}
	e := new(ending)
	e.match(s.stack, g.stack, int(s.emptyLiterals), func(unmatched []token, size int) {
		if len(unmatched) > 0 {
			return
		}
		e.match(s.rest, g.rest, size, func(unmatched []token, size int) {
			if !slices.ContainsFunc(unmatched, isSymbol) {
				e.main = unmatched
				found(e, size+sizeOf(unmatched))
			}
		})
	})
}

// leastEnding returns the size of the smallest ending of s, or unreachable.
func (g *goal) leastEnding(s *state) int {
	if g.shuffle && len(s.stack) != len(g.stack) {
		return unreachable
	}
	least := unreachable
	if g.stopsLike(s) {
		g.endings(*s, func(_ *ending, size int) { least = min(least, size) })
	}
	return least
}

// stopsLike reports whether s has stopped as the goal does: at a symbol, or with nothing left to run.
func (g *goal) stopsLike(s *state) bool {
	if len(g.rest) > 0 {
		return s.halted()
	}
	return len(s.rest) == 0
}

// mayMatch is a quick test that most states fail: holes hold no symbols, so
// the symbols of a stack must already be those of the goal's.
func (g *goal) mayMatch(stack []token) bool {
	want := g.stack
	for _, t := range stack {
		if !isSymbol(t) {
			continue
		}
		for len(want) > 0 && !isSymbol(want[0]) {
			want = want[1:]
		}
		if len(want) == 0 || want[0] != t {
			return false
		}
		want = want[1:]
	}
	return !slices.ContainsFunc(want, isSymbol)
}

// match fills the holes of have so that it becomes a prefix of want, in every
// possible way, and calls then with what remains of want and the size so far.
func (e *ending) match(have, want []token, size int, then func(unmatched []token, size int)) {
	for ; len(have) > 0; have = have[1:] {
		text := have[:1]
		if isHole(have[0]) {
			if e.filled&(1<<holeOf(have[0])) == 0 {
				e.tryFillings(have, want, size, then)
				return
			}
			text = e.holes[holeOf(have[0])]
		}
		if !bytes.HasPrefix(want, text) {
			return
		}
		want = want[len(text):]
	}
	then(want, size)
}

// tryFillings goes on with match for each prefix of want that the hole at the start of have could be.
func (e *ending) tryFillings(have, want []token, size int, then func([]token, int)) {
	hole := holeOf(have[0])
	if isEmptyHole(have[0]) {
		size-- // its first instruction is in the size already
	}
	e.filled |= 1 << hole
	for end, depth := 0, 0; depth >= 0; end++ {
		if depth == 0 && (end > 0 || !isEmptyHole(have[0])) {
			e.holes[hole] = want[:end]
			e.match(have[1:], want[end:], size+sizeOf(want[:end]), then)
		}
		if end == len(want) || isSymbol(want[end]) {
			break
		}
		switch want[end] {
		case openBrace:
			depth++
		case closeBrace:
			depth--
		}
	}
	e.filled &^= 1 << hole
	e.holes[hole] = nil
}
