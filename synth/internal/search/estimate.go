package search

import "math/bits"

var W = [16]int{4, 4, 4, 4, 4, 2, 2, 2, 2, 2, 0, 0}

// estimate guesses how far a state is from the goal.
func (p *Problem) estimate(s state, v *survey, n *needs, bound int) uint8 {
	g := &p.goal
	lacking, extra := 0, 0
	for symbol, want := range g.count[:g.symbols] {
		lacking += max(int(want)-int(v.count[symbol]), 0)
		extra += max(int(v.count[symbol])-int(want), 0)
	}
	e := W[0]*p.boundCopyingNoCode(v, n) + W[1]*bound + W[2]*n.dig.stranded.size() + W[3]*v.breaks + W[4]*lacking + W[5]*extra +
		W[6]*bits.OnesCount32(v.holes) + W[7]*v.literals + W[8]*(len(g.sequence)-v.matched) + W[9]*n.dig.depth + W[10]*n.dig.carriers + W[11]*bits.OnesCount32(v.fresh)
	return uint8(min(max(e, 0), 255))
}
