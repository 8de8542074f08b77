package native

import "math/bits"

// A stack is the floor, and then a byte for each value from the bottom up. It may be of any height.
type stack []byte

const (
	floor = 0
	// maxSearched is the most inputs, and the most outputs, that a search takes: a set of either fits a word.
	maxSearched = 63
)

// A pairSet is a set of the goal's pairs. A pair is a value and the one directly
// under it, which may be the floor. Bit i is the pair that ends in output i.
type pairSet uint64

// A goal is the stack to reach.
type goal struct {
	copies   [maxSearched + 1]int       // of each value
	pairs    [][maxSearched + 1]pairSet // by lower and upper value, the places where the goal has them
	distinct pairSet                    // the first place of each pair
	outputs  stack
}

// newGoal returns the goal of a shuffle, and the stack that it starts from.
func newGoal(n int, picks []int) (*goal, stack) {
	g := &goal{pairs: make([][maxSearched + 1]pairSet, n+1), outputs: stack{floor}}
	for i, pick := range picks {
		lower, value := g.outputs[i], byte(pick+1)
		if g.pairs[lower][value] == 0 {
			g.distinct |= 1 << i
		}
		g.pairs[lower][value] |= 1 << i
		g.copies[value]++
		g.outputs = append(g.outputs, value)
	}
	start := make(stack, n+1)
	for i := range start {
		start[i] = byte(i)
	}
	return g, start
}

// lacks returns how many different pairs of the goal are not in the set.
func (g *goal) lacks(set pairSet) int { return bits.OnesCount64(uint64(g.distinct &^ set)) }

// A difference says how a stack differs from the goal.
type difference struct {
	present  pairSet // the pairs that it has
	repeated pairSet // those that it has more than once
	surplus  int     // copies of values beyond those that the goal has
	deficit  int     // copies that it is short of
	bound    int     // no sequence that reaches the goal is smaller
}

// compare returns how s differs from the goal.
//
// The bound is a token for each missing pair and a token for each surplus copy.
// Take a shortest sequence. Each surplus copy needs a pop of its own, and a pop
// makes no pair. Charge each missing pair to the op that last brings it into being:
//
//	op               tokens  new pairs  tokens to spare
//	roll             3       2           1
//	index, copy      2       1           1   (the pairs inside a copy were there already)
//	dup              1       1           0
//	exch before pop  1       1           0   (the pop parts the upper pair again)
//	any other exch   1       2          -1
//
// Only the last kind overdraws. But a shortest sequence has no exch exch, dup exch
// or dup pop, so after such an exch only dups can come before the next roll, index
// or copy. That one's spare token pays for the next such exch. This leaves one
// that may be unpaid, with nothing but pop and exch pop before it: see mayStartCheaply below.
//
// Apart from that, the pops make no copies, and one token makes at most one.
func (g *goal) compare(s stack) (d difference) {
	var copies [maxSearched + 1]int32
	for i, value := range s[1:] {
		pair := g.pairs[s[i]][value]
		d.repeated |= d.present & pair
		d.present |= pair
		if copies[value]++; int(copies[value]) > g.copies[value] {
			d.surplus++
		}
	}
	d.deficit = len(g.outputs) - (len(s) - d.surplus)
	missing := g.lacks(d.present)
	if top := len(s) - 1; top >= 2 {
		isSurplus := func(value byte) bool { return int(copies[value]) > g.copies[value] }
		exchanged := g.pairs[s[top-2]][s[top]] | g.pairs[s[top]][s[top-1]]
		// The unpaid exch comes first and makes two missing pairs, or comes after a pop of
		// one of the top two. If that pops no surplus, it is a token that was not counted.
		mayStartCheaply := missing-g.lacks(d.present|exchanged) == 2 || isSurplus(s[top]) || isSurplus(s[top-1])
		if mayStartCheaply {
			missing--
		}
	}
	d.bound = d.surplus + max(missing, min(d.deficit, 2))
	return d
}

// leastBound is the least that compare can give a stack with at most these pairs, and this surplus.
func (g *goal) leastBound(present pairSet, surplus int) int { return g.lacks(present) - 1 + surplus }
