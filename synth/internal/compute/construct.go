package compute

import (
	"math"
	"slices"
)

// Construct returns a good program without searching. It is never longer than
// the one that fetches a copy of each operand and drops the inputs at the end. It
// fails if the table lacks a move that it needs, or the stack would grow too high.
func Construct(table Table, p *Problem) (best Program, found bool) {
	moves, size := newCatalog(table), math.MaxInt
	try := func(s strategy) {
		if program, ok := newBuilder(moves, p, s, size).build(); ok {
			best, size, found = program, p.Size(program), true
		}
	}
	for _, order := range []order{tallestFirst, firstToLast, lastToFirst} {
		for _, late := range []bool{true, false} {
			try(strategy{order: order, liftLate: late})
			if len(p.Outputs) > 1 {
				try(strategy{order: order, liftLate: late, topOutputFirst: true})
			}
		}
	}
	if found { // or else nothing would bound a formula that is far larger written out
		try(strategy{order: firstToLast, plain: true})
	}
	return best, found
}

// A strategy is one set of answers to the choices that a builder meets.
type strategy struct {
	order          order
	topOutputFirst bool
	liftLate       bool // leave a value where it lies until the other operands are ready
	plain          bool // share nothing, and copy an input even at its last use
}

// An order says which of two arguments is worked out first.
type order uint8

const (
	firstToLast order = iota
	lastToFirst
	tallestFirst // which keeps the stack lowest
)

// A slot names one value on the stack, wherever that moves. None is 0.
type slot int

// A builder writes a program by one strategy. Once it has failed, it only unwinds.
type builder struct {
	strategy
	*Problem
	moves *catalog

	uses   []int  // of each node, still to come
	height []int  // of stack that each node takes to work out, roughly
	home   []slot // of each node that is kept for a later use
	stack  []slot
	slots  slot // how many have been named

	program      Program
	size, toBeat int
	failed       bool
}

func newBuilder(moves *catalog, p *Problem, s strategy, toBeat int) *builder {
	n := len(p.Nodes)
	b := &builder{strategy: s, Problem: p, moves: moves, toBeat: toBeat, uses: make([]int, n), height: make([]int, n), home: make([]slot, n)}
	for i, node := range p.Nodes {
		args := node.Args
		if b.isSquare(node) {
			args = args[:1]
		}
		for j, arg := range args {
			b.uses[arg]++
			if j > 0 && b.height[arg] == b.height[i] {
				b.height[i]++
			}
			b.height[i] = max(b.height[i], b.height[arg], 1)
		}
	}
	for _, output := range p.Outputs {
		b.uses[output]++
	}
	for i := range p.Inputs {
		b.home[i] = b.push()
	}
	return b
}

// isSquare reports whether a node takes one value twice, which is worked out once and copied.
func (b *builder) isSquare(n Node) bool {
	return !b.plain && len(n.Args) == 2 && n.Args[0] == n.Args[1]
}

func (b *builder) build() (Program, bool) {
	for i := b.Inputs - 1; i >= 0 && b.uses[i] == 0; i-- {
		b.drop()
	}
	outputs := b.operands(b.Outputs, b.topOutputFirst)
	if !b.failed {
		b.finish(outputs)
	}
	return b.program, !b.failed && b.size < b.toBeat
}

// operands returns a slot of its own for each of some nodes.
func (b *builder) operands(nodes []int, backward bool) []slot {
	slots := make([]slot, len(nodes))
	for i := range nodes {
		if backward {
			i = len(nodes) - 1 - i
		}
		slots[i] = b.operand(nodes[i])
	}
	return slots
}

// operand returns a slot that holds a node, for one use to take.
func (b *builder) operand(node int) slot {
	switch {
	case b.failed:
		return 0
	case node >= b.Inputs && (b.plain || len(b.Nodes[node].Args) == 0):
		return b.compute(node)
	case b.home[node] == 0:
		b.home[node] = b.compute(node)
	}
	if b.uses[node]--; b.uses[node] > 0 || b.plain {
		return b.fetch(b.home[node])
	}
	if !b.liftLate {
		b.lift(b.home[node])
	}
	return b.home[node]
}

// compute leaves a node on top of the stack.
func (b *builder) compute(node int) slot {
	n := b.Nodes[node]
	var args []slot
	if b.isSquare(n) {
		first := b.operand(n.Args[0])
		b.lift(first)
		args = []slot{first, b.fetch(first)}
	} else {
		secondIsTaller := len(n.Args) == 2 && b.height[n.Args[1]] > b.height[n.Args[0]]
		args = b.operands(n.Args, len(n.Args) == 2 && b.order == lastToFirst || b.order == tallestFirst && secondIsTaller)
	}
	if b.failed {
		return 0
	}
	swapped := false
	if len(args) == 2 {
		// The upper one comes up first, since it is often on top already.
		if swapped = b.depth(args[1]) < b.depth(args[0]) && b.depth(args[0]) > 2 || b.onTop([]slot{args[1], args[0]}); swapped {
			slices.Reverse(args)
		}
	}
	if b.gather(args); swapped && n.Swapped == nil {
		b.lift(args[0])
		swapped = false
	}
	b.write(Step{Node: node, Swapped: swapped})
	b.stack = b.stack[:len(b.stack)-len(args)]
	return b.push()
}

// finish leaves the outputs, in order, and nothing else.
func (b *builder) finish(outputs []slot) {
	if len(b.stack) == len(outputs) {
		b.gather(outputs)
		return
	}
	isOutput := map[slot]bool{}
	for _, s := range outputs {
		isOutput[s] = true
	}
	spare := slices.DeleteFunc(slices.Clone(b.stack), func(s slot) bool { return isOutput[s] })
	if b.onTop(outputs) && len(outputs) > 0 {
		if bury := b.moves.rotation(len(b.stack), len(spare)); bury != nil {
			b.move(bury)
			b.stack = slices.Concat(outputs, spare)
		}
	}
	for _, s := range slices.Backward(spare) {
		b.lift(s)
		b.drop()
	}
	b.gather(outputs)
}

// gather brings some slots to the top, in order.
func (b *builder) gather(slots []slot) {
	// Those that will be in place once the others are lifted from among them stay.
	placed := 0
	for _, s := range b.stack[len(b.stack)-len(slots):] {
		if s == slots[placed] {
			placed++
		} else if placed > 0 && !slices.Contains(slots[placed:], s) {
			placed = 0
			break
		}
	}
	for _, s := range slots[placed:] {
		b.lift(s)
	}
}

func (b *builder) onTop(slots []slot) bool {
	return slices.Equal(b.stack[len(b.stack)-len(slots):], slots)
}

// depth returns 1 for the slot on top, and so on.
func (b *builder) depth(s slot) int {
	depth := 1
	for b.stack[len(b.stack)-depth] != s {
		depth++
	}
	return depth
}

func (b *builder) push() slot {
	b.slots++
	b.stack = append(b.stack, b.slots)
	b.failed = b.failed || b.moves.MaxHeight > 0 && len(b.stack) > b.moves.MaxHeight
	return b.slots
}

// fetch copies a slot to the top.
func (b *builder) fetch(s slot) slot {
	if b.failed {
		return 0
	}
	b.move(b.moves.fetch(b.depth(s)))
	return b.push()
}

// lift moves a slot to the top.
func (b *builder) lift(s slot) {
	if b.failed {
		return
	}
	if depth := b.depth(s); depth > 1 {
		b.move(b.moves.rotation(depth, 1))
		at := len(b.stack) - depth
		b.stack = append(slices.Delete(b.stack, at, at+1), s)
	}
}

func (b *builder) drop() {
	b.move(b.moves.drop())
	b.stack = b.stack[:len(b.stack)-1]
}

// move writes m, or fails if it is nil. It joins the moves before it where that is shorter.
func (b *builder) move(m *Move) {
	if m == nil {
		b.failed = true
		return
	}
	for len(b.program) > 0 {
		last := b.program[len(b.program)-1].Move
		if last == nil {
			break
		}
		both := b.moves.join(last, m)
		if both == nil {
			break
		}
		b.program, b.size, m = b.program[:len(b.program)-1], b.size-len(last.Tokens), both
	}
	if len(m.Tokens) > 0 {
		b.write(Step{Move: m})
	}
}

func (b *builder) write(s Step) {
	const mayYetJoin = 8 // tokens that the next moves could take back
	b.program, b.size = append(b.program, s), b.size+len(b.Tokens(s))
	b.failed = b.failed || b.size-mayYetJoin > b.toBeat
}
