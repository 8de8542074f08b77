package search

import "bytes"

// A symbol that would have to run stops the machine, so the tokens from it to the
// end of its literal never run, and cons never comes apart. If that stretch is
// nowhere in the goal, the literal is junk: it can be neither run nor kept, so it
// must be dropped with all that it holds.

// junkIn reports whether s holds junk, and whether that puts the goal out of reach.
func (g *goal) junkIn(s state) (found, fatal bool) {
	onStack, junkOnStack := g.outsideJunk(s.stack)
	inRest, junkInRest := g.outsideJunk(s.rest)
	if restIsJunk := inRest == allLost; restIsJunk {
		return true, true // what is left to run cannot be dropped
	}
	return junkOnStack || junkInRest, !(onStack | inRest).hasAll(g.wanted)
}

// allLost stands for the symbols of code that is itself junk.
const allLost symbolSet = 1 << sentinel

// outsideJunk returns the symbols of code that are in no junk, or allLost, and whether there is any junk.
func (g *goal) outsideJunk(code []token) (symbols symbolSet, found bool) {
	for i := 0; i < len(code); i++ {
		switch t := code[i]; {
		case t == openBrace:
			end := valueEnd(code, i)
			inner, junk := g.outsideJunk(code[i+1 : end-1])
			symbols, found, i = symbols|inner&^allLost, found || junk, end-1
		case isRunSymbol(t) && !g.holdsStretch(code[i:]):
			return allLost, true
		case isSymbol(t):
			symbols |= setOf(t)
		}
	}
	return symbols, found
}

// holdsStretch reports whether the goal holds code, as far as its first hole.
func (g *goal) holdsStretch(code []token) bool {
	if g.shuffle {
		return false
	}
	end := 0
	for end < len(code) && !isHole(code[end]) {
		end++
	}
	return bytes.Contains(g.stack, code[:end]) || bytes.Contains(g.rest, code[:end])
}

// fatalMoves returns moves that would at once stop the machine for nothing, or lose a
// symbol that the goal needs. The state after one would be dropped; this saves making it.
func (f *facts) fatalMoves(g *goal) (fatal moves) {
	if len(f.values) == 0 {
		return everyMove &^ (1 << openBrace)
	}
	irreplaceable := g.wanted &^ f.twice
	top := &f.values[len(f.values)-1]
	if top.symbols&irreplaceable != 0 {
		fatal |= 1 << pop
	}
	if top.bare && len(g.rest) == 0 {
		fatal |= 1 << exec
	}
	if len(f.values) == 1 {
		return fatal | 1<<swap | 1<<cons
	}
	under := &f.values[len(f.values)-2]
	if makesJunk := g.shuffle && (top.bare || under.bare); makesJunk && (top.symbols|under.symbols)&irreplaceable != 0 {
		fatal |= 1 << cons
	}
	return fatal
}
