package search

import (
	"bytes"
	"math/bits"
)

// facts holds what one scan of a state finds, for the bounds to reason from.
// In its names, "rest" is what is left to run.
type facts struct {
	count           [maxSymbols]uint8 // occurrences of each symbol
	present         symbolSet
	twice           symbolSet // occur more than once
	pushed          symbolSet // occur as {a}, at any depth
	outsideLiterals symbolSet // are values of the stack, or stand in rest outside any literal
	inLiteralOrRest symbolSet // occur elsewhere than as a value of the stack
	joined          symbolSet // occur inside a value next to something else

	hasJunk, lostToJunk bool // something must be dropped whole; the goal cannot spare it
	hasRunSymbol        bool

	inRest symbolSet // occur in what is left to run

	matchedPrefix int   // length of the longest prefix of the goal's symbols that occurs in order
	breakpoints   int   // neighbouring symbols that are no neighbours in the goal
	previous      uint8 // the last symbol scanned

	wordCount       [words]int8 // occurrences of each word
	wordsInRest     wordSet     // the words that are left to run, outside literals
	holes           uint32      // bit h: hole h occurs
	emptyHoles      uint32      // those with nothing written in their literal
	emptyHoleInRest bool        // an empty hole is left to run, outside literals
	restHoles       uint32      // those that are left to run, outside literals
	sharedHoles     uint32      // those that occur twice
	holeIsShared    bool        // a hole occurs twice
	codeStored      bool        // a value or a literal holds a word or a hole
	literals        int         // values and literals that are not symbols

	values []value // the stack
	buffer [256]value
}

// A value is one value of the stack.
type value struct {
	symbols    symbolSet
	bare       bool // it is a symbol, not a literal
	hasCode    bool
	mismatched bool // it cannot become, by filling holes, the goal's value at this place
}

// scan replaces f with the facts of s.
func (f *facts) scan(s state, g *goal) {
	clear(f.count[:g.symbols])
	f.present, f.twice, f.pushed, f.outsideLiterals, f.inLiteralOrRest, f.joined = 0, 0, 0, 0, 0, 0
	f.matchedPrefix, f.breakpoints, f.previous = 0, 0, sentinel
	f.wordCount, f.wordsInRest, f.holes, f.emptyHoles = [words]int8{}, 0, 0, 0
	f.holeIsShared, f.codeStored, f.emptyHoleInRest, f.literals, f.inRest = false, false, false, 0, 0

	f.hasJunk, f.lostToJunk, f.hasRunSymbol, f.restHoles, f.sharedHoles = false, false, false, 0, 0

	f.values = f.buffer[:0]
	for i := 0; i < len(s.stack); {
		start, index := i, len(f.values)
		var found value
		if t := s.stack[i]; isSymbol(t) {
			i++
			f.symbol(t, g)
			f.outsideLiterals |= setOf(t)
			found = value{symbols: setOf(t), bare: true}
			found.mismatched = !g.hasSymbolAt(index, t)
		} else {
			found, i = f.literal(s.stack, i, g)
			found.mismatched = !g.hasLiteralAt(index) || !found.hasCode && !bytes.Equal(g.values[index], s.stack[start:i])
		}
		f.values = append(f.values, found)
	}
	for i := 0; i < len(s.rest); {
		t := s.rest[i]
		if t == openBrace {
			var found value
			found, i = f.literal(s.rest, i, g)
			f.inRest |= found.symbols
			continue
		}
		if i++; !isSymbol(t) {
			f.instruction(t)
			if t < words {
				f.wordsInRest |= 1 << t
			} else {
				f.restHoles |= 1 << holeOf(t)
			}
			f.emptyHoleInRest = f.emptyHoleInRest || isEmptyHole(t)
			continue
		}
		f.symbol(t, g)
		f.inRest |= setOf(t)
		f.inLiteralOrRest |= setOf(t)
		f.outsideLiterals |= setOf(t)
	}
	if !g.adjacent(f.previous, sentinel) {
		f.breakpoints++
	}
	f.holeIsShared = f.sharedHoles != 0
	if f.hasRunSymbol {
		f.hasJunk, f.lostToJunk = g.junkIn(s)
	}
}

// literal scans the literal that opens at i, and returns the index after it.
func (f *facts) literal(tokens []token, i int, g *goal) (found value, end int) {
	f.literals++
	items := 0
	for depth := 0; ; {
		t := tokens[i]
		i++
		switch {
		case t == openBrace:
			depth++
		case t == closeBrace:
			if depth--; depth == 0 {
				f.inLiteralOrRest |= found.symbols
				f.codeStored = f.codeStored || found.hasCode
				if items > 1 {
					f.joined |= found.symbols
				}
				return found, i
			}
		case isSymbol(t):
			f.symbol(t, g)
			found.symbols |= setOf(t)
			items++
		default:
			f.instruction(t)
			found.hasCode = true
			items++
		}
	}
}

func (f *facts) symbol(t token, g *goal) {
	symbol, only := symbolOf(t), setOf(t)
	f.count[symbol]++
	f.twice |= f.present & only
	f.present |= only
	if isRunSymbol(t) {
		f.hasRunSymbol = true
	} else {
		f.pushed |= only
	}
	if f.matchedPrefix < len(g.sequence) && g.sequence[f.matchedPrefix] == symbol {
		f.matchedPrefix++
	}
	if !g.adjacent(f.previous, symbol) {
		f.breakpoints++
	}
	f.previous = symbol
}

func (f *facts) instruction(t token) {
	if t < words {
		f.wordCount[t] = min(f.wordCount[t], 126) + 1
		return
	}
	hole := uint32(1) << holeOf(t)
	f.sharedHoles |= f.holes & hole
	f.holes |= hole
	if isEmptyHole(t) {
		f.emptyHoles |= hole
	}
}

// droppedEmpty returns the number of literals that were dropped with nothing written in them.
func (f *facts) droppedEmpty(s state) int {
	return int(s.emptyLiterals) - bits.OnesCount32(f.emptyHoles)
}
