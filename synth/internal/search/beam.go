package search

import "math/bits"

// This file holds the guesses that steer a beam. No proof rests on them.

// A Beam says which programs a pass looks at.
type Beam uint8

// The kinds of pass.
const (
	Exact       Beam = iota // all programs
	PlainBeam               // those with one unfinished literal at a time, never copied
	CopyingBeam             // those with two, which may be copied
)

// admits reports whether a state is of the kind that a beam looks at.
func (b Beam) admits(s state, v *survey) bool {
	unfinished := bits.OnesCount32(v.holes)
	if b == PlainBeam {
		return unfinished <= 1 && !v.shared && v.dropped(s) == 0
	}
	return unfinished <= 2 && v.dropped(s) == 0
}

// estimate guesses how far a state is from the goal, as a weighted sum of what is
// wrong with it. The weights were fitted by random search, for the least total
// size that a narrow beam finds on testdata/cases and on random shuffles.
func (p *Problem) estimate(b Beam, s state, v *survey, n *needs, bound int) uint8 {
	g, sum := &p.goal, 0
	weigh := func(plain, copying, amount int) {
		if b == PlainBeam {
			sum += plain * amount
		} else {
			sum += copying * amount
		}
	}
	for symbol, want := range g.count[:g.symbols] {
		weigh(2, 13, max(int(want)-int(v.count[symbol]), 0))
		weigh(3, 8, max(int(v.count[symbol])-int(want), 0))
	}
	misjoined, buried, storedWords := g.packing(s.stack)
	weigh(2, 4, bound)
	weigh(2, 1, p.boundCopyingNoCode(v, n))
	weigh(13, 8, n.dig.stranded.size())
	weigh(3, 4, n.dig.depth)
	weigh(-3, 2, n.dig.carriers)
	weigh(4, 3, v.breaks)
	weigh(2, 2, len(g.sequence)-v.matched)
	weigh(4, 0, (g.twice &^ v.twice).size())
	weigh(5, 5, misjoined)
	weigh(8, 7, buried)
	weigh(0, 24, storedWords)
	weigh(3, 3, v.literals)
	weigh(5, 0, bits.OnesCount32(v.fresh))
	weigh(5, 1, v.covered.size())
	weigh(-1, 1, v.joined.size())
	weigh(1, -2, v.pending.size())
	weigh(1, 2, len(v.values))
	weigh(-1, 2, len(s.rest))
	return uint8(min(max(sum/2+8, 0), 255))
}

// packing counts, inside the values of a stack, the neighbours that are none in
// the goal, the symbols under two quotes or more, and the words.
func (g *goal) packing(stack []token) (misjoined, buried, words int) {
	previous, depth := uint8(edge), 0
	for _, t := range stack {
		switch {
		case t < open:
			words++
		case t == open:
			depth++
		case t == shut:
			if depth--; depth == 0 {
				previous = edge
			}
		case isSymbol(t) && depth > 0:
			if previous != edge && g.follows[previous]&setOf(t) == 0 {
				misjoined++
			}
			if previous = symbolOf(t); depth > 1 {
				buried++
			}
		}
	}
	return misjoined, buried, words
}
