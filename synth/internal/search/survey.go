package search

import (
	"bytes"
	"math/bits"
)

// A survey is what one pass over a state finds, for the bounds to reason from.
type survey struct {
	count   [maxSymbols]uint8 // occurrences of each symbol
	present set
	twice   set // occur more than once
	pushed  set // occur as {a}, at any depth
	exposed set // will be values of the stack with no exec: they are now, or are pushed by what is left to run
	covered set // occur elsewhere than as a value of the stack
	joined  set // occur inside a value next to something else

	pending set // occur in what is left to run

	matched  int // length of the longest prefix of the goal's symbols that occurs in order
	breaks   int // neighbouring symbols that are no neighbours in the goal
	previous uint8

	code         [words]int8 // occurrences of each word
	waiting      kit         // the words that are left to run, outside literals
	holes        uint32
	fresh        uint32
	freshWaiting bool // a fresh hole is left to run, outside literals
	shared       bool // a hole occurs twice
	codeStored   bool // a value or a literal holds a word or a hole
	literals     int  // values and literals that are not symbols

	values []value // the stack
	buffer [256]value
}

// A value is one value of the stack.
type value struct {
	symbols set
	bare    bool // it is a symbol
	hasCode bool
	wrong   bool // no filling of holes makes it the goal's value at this place
}

// take surveys s.
func (v *survey) take(s state, g *goal) {
	clear(v.count[:g.symbols])
	v.present, v.twice, v.pushed, v.exposed, v.covered, v.joined = 0, 0, 0, 0, 0, 0
	v.matched, v.breaks, v.previous = 0, 0, edge
	v.code, v.waiting, v.holes, v.fresh = [words]int8{}, 0, 0, 0
	v.shared, v.codeStored, v.freshWaiting, v.literals, v.pending = false, false, false, 0, 0

	v.values = v.buffer[:0]
	for i := 0; i < len(s.stack); {
		start, index := i, len(v.values)
		var found value
		if t := s.stack[i]; isSymbol(t) {
			i++
			v.symbol(t, g)
			v.exposed |= setOf(t)
			found = value{symbols: setOf(t), bare: true}
			found.wrong = index >= len(g.values) || g.values[index][0] != t
		} else {
			found, i = v.literal(s.stack, i, g)
			found.wrong = index >= len(g.values) || len(g.values[index]) == 1 ||
				!found.hasCode && !bytes.Equal(g.values[index], s.stack[start:i])
		}
		v.values = append(v.values, found)
	}
	for i := 0; i < len(s.rest); {
		t := s.rest[i]
		if t == open {
			var found value
			found, i = v.literal(s.rest, i, g)
			v.pending |= found.symbols
			continue
		}
		if i++; !isSymbol(t) {
			v.instruction(t)
			if t < words {
				v.waiting |= 1 << t
			}
			v.freshWaiting = v.freshWaiting || isFresh(t)
			continue
		}
		v.symbol(t, g)
		v.pending |= setOf(t)
		v.covered |= setOf(t)
		v.exposed |= setOf(t)
	}
	if g.follows[v.previous]&(1<<edge) == 0 {
		v.breaks++
	}
}

// literal surveys the literal that opens at i, and returns the index after it.
func (v *survey) literal(tokens []token, i int, g *goal) (found value, end int) {
	v.literals++
	items := 0
	for depth := 0; ; {
		t := tokens[i]
		i++
		switch {
		case t == open:
			depth++
		case t == shut:
			if depth--; depth == 0 {
				v.covered |= found.symbols
				v.codeStored = v.codeStored || found.hasCode
				if items > 1 {
					v.joined |= found.symbols
				}
				return found, i
			}
		case isSymbol(t):
			v.symbol(t, g)
			found.symbols |= setOf(t)
			items++
		default:
			v.instruction(t)
			found.hasCode = true
			items++
		}
	}
}

func (v *survey) symbol(t token, g *goal) {
	symbol, only := symbolOf(t), setOf(t)
	v.count[symbol]++
	v.twice |= v.present & only
	v.present |= only
	if t < runSymbol {
		v.pushed |= only
	}
	if v.matched < len(g.sequence) && g.sequence[v.matched] == symbol {
		v.matched++
	}
	if g.follows[v.previous%maxSymbols]&only == 0 {
		v.breaks++
	}
	v.previous = symbol
}

func (v *survey) instruction(t token) {
	if t < words {
		v.code[t] = min(v.code[t], 126) + 1
		return
	}
	hole := uint32(1) << holeOf(t)
	v.shared = v.shared || v.holes&hole != 0
	v.holes |= hole
	if isFresh(t) {
		v.fresh |= hole
	}
}

// dropped returns the number of literals that were dropped with nothing written in them.
func (v *survey) dropped(s state) int { return int(s.unfilled) - bits.OnesCount32(v.fresh) }

// A dig describes the way down to the deepest value that an instruction must
// still take as an operand. When that first happens, at most one value is above
// it, and whatever else is above it now is gone or waits in what is left to run.
type dig struct {
	depth    int // values above it now
	stranded set // wanted symbols that occur only above it, and only as values of the stack
	carriers int // values above it with no code in them, that cannot all be dropped
}

func (v *survey) dig(g *goal) dig {
	floor := 0
	for floor < len(v.values) && !v.values[floor].wrong {
		floor++
	}
	// A symbol that is wanted from the floor up, and is not there, must be fetched from below.
	upper := v.pending
	for _, value := range v.values[floor:] {
		upper |= value.symbols
	}
	for missing := g.above[min(floor, len(g.values))] &^ upper; missing != 0 && floor > 0; {
		floor--
		missing &^= v.values[floor].symbols
	}
	if floor >= len(v.values)-1 {
		return dig{}
	}

	precious := g.wanted
	for _, value := range v.values[:floor+1] {
		precious &^= value.symbols
	}
	d := dig{depth: len(v.values) - floor - 1, stranded: precious &^ v.covered}
	d.carriers = d.stranded.size()
	for _, value := range v.values[floor+1:] {
		if !value.bare && !value.hasCode && value.symbols&precious&^v.twice != 0 {
			d.carriers++
		}
	}
	return d
}
