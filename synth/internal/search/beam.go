package search

import (
	"bytes"
	"math/bits"
)

// This file holds the guesses that steer a beam. No proof rests on them.

// A Beam says which programs a pass looks at.
type Beam uint8

// The kinds of pass.
const (
	Exact       Beam = iota // all programs
	PlainBeam               // those with one unfinished literal at a time, never copied
	CopyingBeam             // those with two, which may be copied
	TwiceBeam               // those that copy one only to run it on itself: {p} copy exec
)

// admits reports whether a state is of the kind that a beam looks at.
func (b Beam) admits(s state, v *survey) bool {
	unfinished := bits.OnesCount32(v.holes)
	switch {
	case v.dropped(s) > 0 || unfinished > 2:
		return false
	case b == PlainBeam:
		return unfinished <= 1 && !v.shared
	case b == TwiceBeam && v.shared:
		return s.runsOwnCopy()
	}
	return true
}

// runsOwnCopy reports whether s is inside {p} copy exec: between the copy and the exec, or in p.
func (s state) runsOwnCopy() bool {
	if len(s.rest) > 0 {
		outermost := s.rest[len(s.rest)-1]
		return isHole(outermost) && state{s.stack, s.rest[:len(s.rest)-1], 0}.recurs(outermost, 0)
	}
	if len(s.stack) < len("{F}{F}") {
		return false
	}
	hole := s.stack[len(s.stack)-2]
	return isFresh(hole) && bytes.HasSuffix(s.stack, []token{open, hole, shut, open, hole, shut})
}

// estimate guesses how far a state is from the goal, as a weighted sum of what is
// wrong with it. The weights were fitted by random search, so that narrow beams
// find small programs for the specs of testdata/cases and for random shuffles.
func (p *Problem) estimate(b Beam, s state, v *survey, n *needs, bound int) uint8 {
	g, sum := &p.goal, 0
	weigh := func(plain, copying, twice, amount int) {
		sum += amount * [...]int{PlainBeam: plain, CopyingBeam: copying, TwiceBeam: twice}[b]
	}
	lacking, extra := 0, 0
	for symbol, want := range g.count[:g.symbols] {
		lacking += max(int(want)-int(v.count[symbol]), 0)
		extra += max(int(v.count[symbol])-int(want), 0)
	}
	misjoined, buried, storedWords := g.packing(s.stack)
	weigh(16, 16, 100, 1) // keeps the sum positive
	weigh(2, 4, 2, bound)
	weigh(2, 1, 0, p.boundCopyingNoCode(v, n))
	weigh(2, 13, -2, lacking)
	weigh(3, 8, 40, extra)
	weigh(4, 0, -1, (g.twice &^ v.twice).size())
	weigh(13, 8, 10, n.dig.stranded.size())
	weigh(3, 4, 3, n.dig.depth)
	weigh(-3, 2, 1, n.dig.carriers)
	weigh(4, 3, 2, v.breaks)
	weigh(2, 2, 7, len(g.sequence)-v.matched)
	weigh(5, 5, 24, misjoined)
	weigh(8, 7, 20, buried)
	weigh(0, 24, 0, storedWords)
	weigh(3, 3, 2, v.literals)
	weigh(0, 0, -6, bits.OnesCount32(v.holes))
	weigh(5, 0, -6, bits.OnesCount32(v.fresh))
	weigh(5, 1, 3, v.covered.size())
	weigh(-1, 1, 3, v.joined.size())
	weigh(1, -2, -10, v.pending.size())
	weigh(1, 2, 0, len(v.values))
	weigh(-1, 2, 1, len(s.rest))
	if v.shared {
		weigh(0, 0, -16, 1)
	}
	return uint8(min(max(sum/2, 0), 255))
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
