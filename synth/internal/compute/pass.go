package compute

import (
	"bytes"
	"cmp"
	"slices"
)

// A pass visits the stacks of a task in order of the size of program that reaches them.
// With no width it is exact: it finds a shortest program, if one is within the limit.
// With a width it is a beam, which keeps only that many stacks of each size.
type pass struct {
	*task
	searcher *searcher
	limit    int // the largest size of interest; it falls when a program is found
	width    int
	ranking  *weights

	levels []level // by size
	next   []byte
	outcome
}

// An outcome is what a pass found.
type outcome struct {
	program  Program
	found    bool
	complete bool // it had the work and the memory to finish
	limited  bool // the limit cut off some stack from which a program might finish
}

// A level is the states of one size.
type level struct {
	entries []entry
	cutoff  int32 // a beam has enough entries that rank better than this
}

type entry struct{ state, estimate int32 }

// add adds an entry to a level of a beam, or with width 0 of an exact pass.
func (l *level) add(e entry, width int) {
	if l.entries = append(l.entries, e); width > 0 && len(l.entries) >= 2*width {
		l.trim(width)
	}
}

// trim keeps the best entries, and among equals the earliest.
func (l *level) trim(width int) {
	if len(l.entries) > width {
		slices.SortFunc(l.entries, func(a, b entry) int {
			return cmp.Or(cmp.Compare(a.estimate, b.estimate), cmp.Compare(a.state, b.state))
		})
		l.entries = l.entries[:width]
		l.cutoff = l.entries[width-1].estimate
	}
}

// storeWork is how many stacks can be judged in the time that it takes to look one up.
const storeWork = 2

func (s *searcher) exact(t *task, limit int) outcome { return s.beam(t, limit, 0, nil) }

func (s *searcher) beam(t *task, limit, width int, ranking *weights) outcome {
	p := pass{task: t, searcher: s, limit: limit, width: width, ranking: ranking}
	s.store.reset()
	p.offer(t.start, state{parent: -1})
	for size := 0; size < len(p.levels) && size < p.limit; size++ {
		if width > 0 {
			p.levels[size].trim(width)
		}
		for _, e := range p.levels[size].entries {
			if int(s.store.states[e.state].size) == size { // or else a shorter way has turned up
				p.expand(e.state, size)
			}
			if !s.spend(t) {
				return p.outcome
			}
		}
		p.levels[size].entries = nil
	}
	p.complete = true
	// The stacks at the limit itself were not expanded.
	p.limited = p.limited || len(p.levels) > p.limit
	return p.outcome
}

// expand offers every stack that one step makes of a state.
func (p *pass) expand(from int32, size int) {
	stack := p.searcher.store.stack(from)
	var o outlook
	p.look(stack, &o)
	p.computations(stack, ^nodeSet(0), func(node int, code stepCode, cost int) {
		p.next = p.computed(p.next[:0], stack, node)
		p.offer(p.next, state{parent: from, size: int32(size + cost), step: code})
	})

	inAnyOrder := o.computing + p.extraCost(&o, 0)
	moves := p.moves.at(len(stack))
	for i := range moves {
		m := &moves[i]
		if size+m.cost+o.computing > p.limit { // no move shortens the agenda, and the rest cost no less
			p.limited = true
			break
		}
		if m.onlyReorders() && size+m.cost+inAnyOrder > p.limit {
			p.limited = true
			continue
		}
		if m.sweeps && p.width > 0 {
			continue
		}
		p.next = moved(p.next[:0], stack, m.Move)
		p.offer(p.next, state{parent: from, size: int32(size + m.cost), step: stepCode(i)})
	}
}

// computations visits each way to compute one of some nodes from the top of a stack.
func (t *task) computations(stack []byte, among nodeSet, visit func(node int, code stepCode, cost int)) {
	candidates := t.constants
	if len(stack) > 0 {
		candidates |= t.usersOf[stack[len(stack)-1]]
	}
	for i := range (candidates & among).all() {
		n := &t.nodes[i]
		if endsWith(stack, n.Args...) {
			visit(i, computeCode(i, false), len(n.Tokens))
		}
		if n.Swapped != nil && endsWith(stack, n.Args[1], n.Args[0]) {
			visit(i, computeCode(i, true), len(n.Swapped))
		}
	}
}

// computed appends to dst what computing a node makes of a stack.
func (t *task) computed(dst, stack []byte, node int) []byte {
	return append(append(dst, stack[:len(stack)-len(t.nodes[node].Args)]...), byte(node))
}

func endsWith(stack []byte, nodes ...int) bool {
	base := len(stack) - len(nodes)
	if base < 0 {
		return false
	}
	for i, node := range nodes {
		if int(stack[base+i]) != node {
			return false
		}
	}
	return true
}

// offer keeps a stack for later, if it may lead to a program within the limit.
func (p *pass) offer(stack []byte, way state) {
	var o outlook
	if len(stack) > p.maxHeight || !p.look(stack, &o) {
		return
	}
	size := int(way.size)
	if bound := p.bound(&o); size+bound > p.limit {
		p.limited = p.limited || bound < never
		return
	} else if bound == 0 && bytes.Equal(stack, p.goal) {
		p.program, p.found, p.limit = p.retrace(way), true, size-1
		return
	}
	for len(p.levels) <= size {
		p.levels = append(p.levels, level{cutoff: never})
	}
	l := &p.levels[size]
	var estimate int32
	if p.width > 0 {
		if estimate = int32(p.estimate(stack, &o, p.ranking)); estimate >= l.cutoff {
			return
		}
	}
	p.work += storeWork
	if index, better := p.searcher.store.reach(stack, way); better {
		l.add(entry{index, estimate}, p.width)
	}
}

// retrace returns the program that ends with some step.
func (p *pass) retrace(way state) Program {
	store := &p.searcher.store
	program := Program{}
	for ; way.parent >= 0; way = store.states[way.parent] {
		if code := int(way.step); code >= 0 {
			program = append(program, Step{Move: p.moves.at(len(store.stack(way.parent)))[code].Move})
		} else {
			program = append(program, Step{Node: ^code % maxNodes, Swapped: ^code >= maxNodes})
		}
	}
	slices.Reverse(program)
	return program
}
