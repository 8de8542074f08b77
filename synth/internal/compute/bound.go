package compute

// An outlook is what a stack lacks.
//
// Any program that finishes from it computes each required node of its agenda at
// least once. Call every other step extra: a move, or a computation that is repeated
// or was not required. Together the extra steps must make up exactly the difference
// between the values that are wanted and those on the stack.
type outlook struct {
	computing int // the cost of the required nodes
	missing   int // copies that are wanted and not there
	surplus   int // copies that are there and not wanted
	useless   int // those of the surplus that are no part of a missing value
	misplaced int // values that cannot stay on the one under them, whatever is computed

	agenda           *agenda
	lacking, spare   nodeSet // the values of which copies are missing, and surplus
	missingConstants int     // those of the missing copies that are constants
	missingLater     int     // those of the missing copies whose value, not a constant, is yet to be computed
}

// look fills in the outlook of a stack. It reports false if no program can finish from there.
func (t *task) look(stack []byte, o *outlook) bool {
	t.work += 1 + int64(len(stack)/8)
	var present nodeSet
	var count [maxNodes]int32
	for _, v := range stack {
		present |= only(v)
		count[v%maxNodes]++
	}
	a := t.agendaFor(present)
	if a.hopeless {
		return false
	}
	*o = outlook{computing: a.cost, agenda: a}

	var partsOfMissing nodeSet
	for v := range (present | a.reused).all() {
		switch lack := int(a.wanted[v] - count[v]); {
		case lack < 0:
			o.surplus -= lack
			o.spare |= only(v)
		case lack > 0:
			o.missing += lack
			partsOfMissing |= t.parts[v]
			o.lacking |= only(v)
			if t.constants.has(v) {
				o.missingConstants += lack
			} else if !present.has(v) {
				o.missingLater += lack
			}
		}
	}
	for v := range (o.spare &^ partsOfMissing).all() {
		o.useless += int(count[v] - a.wanted[v])
	}

	under := byte(floor)
	for _, v := range stack {
		o.misplaced += int(^t.mayLieOn[under] >> (v % maxNodes) & 1)
		under = v
	}
	return true
}

// bound returns a size that no program which finishes from a stack is under.
func (t *task) bound(o *outlook) int {
	// A computation takes only neighbours that may lie on each other, and its result
	// is misplaced if its lowest argument was. Pushing parts nothing. So only a move
	// that parts neighbours lowers the count, and in the goal it is 0.
	placing := t.moves.parting.costOf(o.misplaced)
	return o.computing + t.extraCost(o, placing)
}

// extraCost returns the least cost of the extra steps, given that moves which part
// neighbours cost at least placing. With placing 0 it holds for any order of the stack.
func (t *task) extraCost(o *outlook, placing int) int {
	// Some extra step makes each missing copy. A computation makes one. So a single
	// token is enough only for one copy, or for as many as a move of one token makes.
	copying := min(o.missing, 1)
	if o.missing > max(1, t.moves.gainOfOneToken) {
		copying = 2
	}

	// Take the values that are no part of a missing one. Whatever is computed from
	// one of them is another, so their number falls only by a move that drops, or by
	// computing one from several. It must fall by o.useless.
	clearing := t.dropping.costOf(o.useless)

	// One step may both clear and place, as pop does. But a computation that clears
	// makes no missing value, and a move that drops also parts neighbours. So unless
	// some move both copies and parts, the steps that copy are different steps.
	extra := copying + max(clearing, placing)
	if t.moves.gainsAndParts {
		extra = max(copying, clearing, placing)
	}

	// The extra steps together lower the stack by the surplus less what is missing.
	return max(extra, t.dropping.costOf(o.surplus-o.missing))
}

// plainBound is the lower bound for a problem of any size. Each node is computed.
// If that is all, each value is used exactly once.
func plainBound(p *Problem) (bound int) {
	uses := make([]int, len(p.Nodes))
	for _, v := range p.Outputs {
		uses[v]++
	}
	extra := 0
	for i := len(p.Nodes) - 1; i >= 0; i-- {
		bound += p.Nodes[i].leastCost()
		for _, arg := range p.Nodes[i].Args {
			uses[arg]++
		}
		if uses[i] != 1 {
			extra = 1
		}
	}
	return bound + extra
}
