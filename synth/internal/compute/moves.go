package compute

import (
	"cmp"
	"slices"
)

// A measuredMove is a move, with what the bounds need to know of it.
type measuredMove struct {
	*Move
	cost   int
	gains  int  // copies made
	loses  int  // values taken and not put back
	parts  int  // neighbours parted, counting the lowest value taken and the one under it
	sweeps bool // it is deep, and turns more than two values past the rest; beams leave it out
}

// A rate is how much one step can do for its cost. The zero rate does nothing.
type rate struct{ amount, cost int }

// never is the cost of what cannot be done. A few can be added without overflow.
const never = 1 << 28

// raise makes r at least amount/cost.
func (r *rate) raise(amount, cost int) {
	if amount > 0 && (r.amount == 0 || amount*r.cost > r.amount*cost) {
		*r = rate{amount, cost}
	}
}

// costOf returns the least that some amount costs at this rate.
func (r rate) costOf(amount int) int {
	switch {
	case amount <= 0:
		return 0
	case r.amount == 0:
		return never
	}
	return (amount*r.cost + r.amount - 1) / r.amount
}

// A moveSet is a table's moves by the height of stack that allows them, and the best that any can do.
type moveSet struct {
	table    *Table
	byHeight [][]measuredMove // cheapest first

	dropping, parting rate
	gainOfOneToken    int
	gainsAndParts     bool // some move copies and also parts neighbours, as tuck does
}

func newMoveSet(table *Table) *moveSet {
	s := &moveSet{table: table, byHeight: [][]measuredMove{nil}}
	for _, m := range s.at(TypicalDepth) {
		s.dropping.raise(m.loses, m.cost)
		s.parting.raise(m.parts, m.cost)
		if m.cost == 1 {
			s.gainOfOneToken = max(s.gainOfOneToken, m.gains)
		}
		s.gainsAndParts = s.gainsAndParts || m.gains > 0 && m.parts > 0
	}
	return s
}

// at returns the moves that a stack of some height allows, cheapest first.
func (s *moveSet) at(height int) []measuredMove {
	for depth := len(s.byHeight); depth <= height; depth++ {
		all := slices.Clone(s.byHeight[depth-1])
		moves := s.table.Moves(depth)
		for i := range moves {
			all = append(all, measure(&moves[i]))
		}
		slices.SortStableFunc(all, func(a, b measuredMove) int { return cmp.Compare(a.cost, b.cost) })
		s.byHeight = append(s.byHeight, all)
	}
	return s.byHeight[height]
}

func measure(m *Move) measuredMove {
	kept := make([]bool, m.Takes)
	onSameValue := make([]bool, m.Takes)
	under := -1
	for _, i := range m.Leaves {
		kept[i] = true
		onSameValue[i] = onSameValue[i] || under == i-1
		under = i
	}
	result := measuredMove{Move: m, cost: len(m.Tokens)}
	for i := range m.Takes {
		if !kept[i] {
			result.loses++
		}
		if !onSameValue[i] {
			result.parts++
		}
	}
	result.gains = len(m.Leaves) - (m.Takes - result.loses)
	if m.Takes > TypicalDepth && result.onlyReorders() {
		result.sweeps = min(m.Leaves[0], m.Takes-m.Leaves[0]) > 2
	}
	return result
}

func (m *measuredMove) onlyReorders() bool { return m.gains == 0 && m.loses == 0 }

// moved appends to dst what a move makes of a stack.
func moved[T any](dst, stack []T, m *Move) []T {
	base := len(stack) - m.Takes
	dst = append(dst, stack[:base]...)
	for _, i := range m.Leaves {
		dst = append(dst, stack[base+i])
	}
	return dst
}
