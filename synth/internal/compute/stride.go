package compute

import (
	"bytes"
	"slices"
)

// A strider is a beam whose levels are equal in progress rather than in size. A stride
// is a few moves or constants, and then a step that computes a required node or drops
// a spare value. Only the stacks between strides are ranked, so a copy made long before
// its use cannot pass for progress. That suits long formulas, and misses some tricks of short ones.
type strider struct {
	pass
	following level

	// Of the state that is being expanded.
	from      int32
	computing int // the cost of the required nodes that are not constants
	required  nodeSet
	pushable  nodeSet
	spare     nodeSet
	operands  nodeSet    // of the required nodes that are ready to compute
	ready     neighbours // the top values that, on each value, let one be computed
	hops      [strideMoves + 1]hop
}

// strideMoves is how many moves and constants may come before the step that ends a stride.
const strideMoves = 2

// A hop is one step of a stride.
type hop struct {
	stack []byte
	size  int
	step  stepCode
}

func (s *searcher) stride(t *task, limit, width int, ranking *weights) outcome {
	p := strider{pass: pass{task: t, searcher: s, limit: limit, width: width, ranking: ranking}}
	s.store.reset()
	s.store.reach(t.start, state{parent: -1})
	if bytes.Equal(t.start, t.goal) {
		return outcome{program: Program{}, found: true}
	}
	for entries := []entry{{}}; len(entries) > 0; entries = p.following.entries {
		p.following = level{cutoff: never}
		for _, e := range entries {
			p.expand(e.state)
			if !s.spend(t) {
				return p.outcome
			}
		}
		p.following.trim(width)
	}
	return p.outcome
}

func (p *strider) expand(from int32) {
	store := &p.searcher.store
	stack := store.stack(from)
	var o outlook
	p.look(stack, &o)
	p.from, p.spare = from, o.spare
	p.required, p.pushable = o.agenda.required&^p.constants, (o.agenda.required|o.lacking)&p.constants
	p.computing, p.operands, p.ready = 0, 0, neighbours{}
	for i := range p.required.all() {
		n := &p.nodes[i]
		p.computing += p.costs[i]
		if slices.ContainsFunc(n.Args, p.required.has) {
			continue
		}
		for _, arg := range n.Args {
			p.operands |= only(arg)
		}
		top := n.Args[len(n.Args)-1]
		if len(n.Args) == 1 {
			for under := range p.ready {
				p.ready[under] |= only(top)
			}
			continue
		}
		under := n.Args[len(n.Args)-2]
		if p.ready[under] |= only(top); n.Swapped != nil {
			p.ready[top] |= only(under)
		}
	}
	p.extend(0, stack, int(store.states[from].size))
}

// extend tries each step that may be the nth of a stride.
func (p *strider) extend(n int, stack []byte, size int) {
	h := &p.hops[n]
	p.computations(stack, p.pushable|p.required, func(node int, code stepCode, cost int) {
		*h = hop{p.computed(h.stack[:0], stack, node), size + cost, code}
		if !p.constants.has(node) || p.pushedAsOutput(node) {
			p.finish(n)
		}
		if p.constants.has(node) && n < strideMoves {
			p.extend(n+1, h.stack, h.size)
		}
	})
	if n == strideMoves {
		return
	}
	moves := p.moves.at(len(stack))
	p.work += 2 + int64(len(moves)/5)
	for i := range moves {
		m := &moves[i]
		if size+m.cost+p.computing > p.limit {
			break
		}
		under, top := topAfter(stack, m.Move)
		// With nothing left to compute, any move may be progress.
		ends := m.loses > 0 && p.holdsSpare(stack[len(stack)-m.Takes:]) || p.required == 0 && n == 0
		continues := p.ready[under].has(top) || n == 0 && (p.operands|p.spare).has(top)
		if m.sweeps && p.required != 0 && !p.spare.has(top) || !ends && !continues {
			continue
		}
		*h = hop{moved(h.stack[:0], stack, m.Move), size + m.cost, stepCode(i)}
		if len(h.stack) > p.maxHeight {
			continue
		}
		if ends {
			p.finish(n)
		}
		if continues {
			p.extend(n+1, h.stack, h.size)
		}
	}
}

func (p *strider) pushedAsOutput(constant int) bool { return slices.Contains(p.goal, byte(constant)) }

func (p *strider) holdsSpare(values []byte) bool {
	return slices.ContainsFunc(values, func(v byte) bool { return p.spare.has(int(v)) })
}

// topAfter returns the two values that a move leaves on top, without making it.
func topAfter(stack []byte, m *Move) (under, top int) {
	base := len(stack) - m.Takes
	at := func(i int) int {
		switch {
		case i >= 0:
			return int(stack[base+m.Leaves[i]])
		case base+i >= 0:
			return int(stack[base+i])
		}
		return floor
	}
	return at(len(m.Leaves) - 2), at(len(m.Leaves) - 1)
}

// finish offers the stride that ends with its nth step to the following level.
func (p *strider) finish(n int) {
	last := &p.hops[n]
	var o outlook
	tooHigh := func(h hop) bool { return len(h.stack) > p.maxHeight }
	if slices.ContainsFunc(p.hops[:n+1], tooHigh) || !p.look(last.stack, &o) || last.size+p.bound(&o) > p.limit {
		return
	}
	solved := bytes.Equal(last.stack, p.goal)
	estimate := int32(tokenWeight*last.size + p.estimate(last.stack, &o, p.ranking))
	if estimate >= p.following.cutoff && !solved {
		return
	}
	index, better := p.from, false
	for _, h := range p.hops[:n+1] {
		p.work += storeWork
		index, better = p.searcher.store.reach(h.stack, state{parent: index, size: int32(h.size), step: h.step})
	}
	if solved {
		p.program, p.found, p.limit = p.retrace(p.searcher.store.states[index]), true, last.size-1
	} else if better {
		p.following.add(entry{index, estimate}, p.width)
	}
}
