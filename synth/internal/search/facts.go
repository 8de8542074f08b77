package search

import (
	"bytes"
	"encoding/binary"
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

	wordCount    [8]uint8 // occurrences of each word
	wordsInRest  wordSet  // the words that are left to run, outside literals
	holes        uint32   // bit h: hole h occurs
	emptyHoles   uint32   // those with nothing written in their literal
	restHoles    uint32   // those that are left to run, outside literals
	sharedHoles  uint32   // those that occur twice
	holeIsShared bool     // there is one of those
	literals     int      // values and literals that are not symbols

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

// A tally sums up some tokens that are not symbols.
type tally struct {
	counts      uint64 // a byte for each word, and one for holes
	holes       uint64 // bit h: hole h; bit maxHoles+h: it is empty
	sharedHoles uint64
}

// tallies holds the tally of each token alone, so that scanning code takes no branch.
var tallies = func() (table [pushSymbol]struct{ counts, holes uint64 }) {
	for t := range pushSymbol {
		switch entry := &table[t]; {
		case t < words:
			entry.counts = 1 << (8 * t)
		case isEmptyHole(t):
			entry.counts, entry.holes = 1<<(8*words), (1<<maxHoles|1)<<holeOf(t)
		case isHole(t):
			entry.counts, entry.holes = 1<<(8*words), 1<<holeOf(t)
		}
	}
	return table
}()

func (sum tally) plus(t token) tally {
	own := &tallies[t%pushSymbol]
	return tally{sum.counts + own.counts, sum.holes | own.holes, sum.sharedHoles | sum.holes&own.holes}
}

// scan replaces f with the facts of s.
func (f *facts) scan(s *state, g *goal) {
	f.count = [maxSymbols]uint8{}
	f.present, f.twice, f.pushed, f.outsideLiterals, f.inLiteralOrRest, f.joined, f.inRest = 0, 0, 0, 0, 0, 0, 0
	f.matchedPrefix, f.breakpoints, f.previous = 0, 0, sentinel
	f.hasJunk, f.lostToJunk, f.hasRunSymbol = false, false, false
	f.wordsInRest, f.restHoles, f.literals = 0, 0, 0

	var code tally
	values := 0
	for i := 0; i < len(s.stack); values++ {
		found := &f.buffer[uint8(values)]
		if t := s.stack[i]; isSymbol(t) {
			i++
			f.symbol(t, g)
			f.outsideLiterals |= setOf(t)
			*found = value{symbols: setOf(t), bare: true, mismatched: !g.hasSymbolAt(values, t)}
			continue
		}
		start, before := i, code.counts
		found.symbols, code, i = f.literal(s.stack, i, code, g)
		found.bare, found.hasCode = false, code.counts != before
		found.mismatched = !g.hasLiteralAt(values) || !found.hasCode && !bytes.Equal(g.values[values], s.stack[start:i])
	}
	f.values = f.buffer[:values]
	for i := 0; i < len(s.rest); {
		switch t := s.rest[i]; {
		case t == openBrace:
			var symbols symbolSet
			symbols, code, i = f.literal(s.rest, i, code, g)
			f.inRest |= symbols
			continue
		case isSymbol(t):
			f.symbol(t, g)
			f.inRest |= setOf(t)
			f.inLiteralOrRest |= setOf(t)
			f.outsideLiterals |= setOf(t)
		default:
			code = code.plus(t)
			f.wordsInRest |= 1 << t
			f.restHoles |= uint32(tallies[t].holes)
		}
		i++
	}
	if !g.adjacent(f.previous, sentinel) {
		f.breakpoints++
	}
	binary.LittleEndian.PutUint64(f.wordCount[:], code.counts%(1<<(8*words)))
	f.holes, f.emptyHoles, f.sharedHoles = uint32(code.holes), uint32(code.holes>>maxHoles), uint32(code.sharedHoles)
	f.holeIsShared = f.sharedHoles != 0
	if f.hasRunSymbol {
		f.hasJunk, f.lostToJunk = g.junkIn(*s)
	}
}

// literal scans the literal that opens at i. It returns its symbols, code with its own added, and the index after it.
func (f *facts) literal(tokens []token, i int, code tally, g *goal) (symbols symbolSet, _ tally, end int) {
	f.literals++
	before, occurrences := code.counts, 0
	for depth := int8(1); depth > 0; {
		i++
		if t := tokens[i]; isSymbol(t) {
			f.symbol(t, g)
			symbols |= setOf(t)
			occurrences++
		} else {
			depth += nesting[t]
			code = code.plus(t)
		}
	}
	f.inLiteralOrRest |= symbols
	if occurrences > 1 || code.counts != before {
		f.joined |= symbols
	}
	return symbols, code, i + 1
}

// forget makes f the facts of its state with a started hole taken out. Such a hole stands after other code, so no value changes its kind.
func (f *facts) forget(hole token) {
	others := ^(uint32(1) << holeOf(hole))
	f.holes, f.restHoles, f.sharedHoles = f.holes&others, f.restHoles&others, f.sharedHoles&others
	f.holeIsShared = f.sharedHoles != 0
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

// droppedEmpty returns the number of literals that were dropped with nothing written in them.
func (f *facts) droppedEmpty(s *state) int {
	return int(s.emptyLiterals) - bits.OnesCount32(f.emptyHoles)
}

// frontIsShared reports whether the hole at the front of s has other copies.
func (f *facts) frontIsShared(s *state) bool {
	return len(s.rest) > 0 && f.sharedHoles&(1<<holeOf(s.rest[0])) != 0
}
