package compute

import (
	"iter"
	"math/bits"
)

// maxNodes is the most nodes in a task, so that a set of them is one word.
const maxNodes = 64

// A nodeSet is a set of the nodes of a task.
type nodeSet uint64

func only[T int | byte](node T) nodeSet { return 1 << (uint(node) % maxNodes) }

func (s nodeSet) has(node int) bool { return s&only(node) != 0 }

func (s nodeSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; s != 0 && yield(bits.TrailingZeros64(uint64(s))); s &= s - 1 {
		}
	}
}

// floor stands for what lies under the lowest value of a stack.
const floor = maxNodes

// A task is to turn one stack into another: a whole problem, or a window of a
// program. A stack is a byte for each value, which is the index of its node.
type task struct {
	moves       *moveSet
	nodes       []Node
	start, goal []byte
	maxHeight   int

	constants nodeSet
	given     nodeSet           // the values of the start
	costs     [maxNodes]int     // of the cheaper way to compute each node
	parts     [maxNodes]nodeSet // each node, its arguments, theirs, and so on
	usersOf   [maxNodes]nodeSet // the nodes that can be computed with it on top
	mayLieOn  neighbours        // given every node
	dropping  rate              // by a move, or by computing one value from several
	agendas   [1 << agendaBits]*agenda
	work      int64 // done since a pass last collected it
}

func newTask(moves *moveSet, nodes []Node, start, goal []byte, maxHeight int) *task {
	t := &task{moves: moves, nodes: nodes, start: start, goal: goal, maxHeight: maxHeight, dropping: moves.dropping}
	for _, v := range start {
		t.given |= only(v)
	}
	var computable nodeSet
	for i, n := range nodes {
		t.parts[i] = only(i)
		if n.Tokens == nil {
			continue
		}
		computable |= only(i)
		t.costs[i] = n.leastCost()
		t.dropping.raise(len(n.Args)-1, t.costs[i])
		for _, arg := range n.Args {
			t.parts[i] |= t.parts[arg]
		}
		if len(n.Args) == 0 {
			t.constants |= only(i)
			continue
		}
		t.usersOf[n.Args[len(n.Args)-1]] |= only(i)
		if n.Swapped != nil {
			t.usersOf[n.Args[0]] |= only(i)
		}
	}
	t.findNeighbours(&t.mayLieOn, computable)
	return t
}

// leastCost returns the cost of the cheaper way to compute n.
func (n *Node) leastCost() int {
	if n.Swapped != nil {
		return min(len(n.Tokens), len(n.Swapped))
	}
	return len(n.Tokens)
}

// neighbours holds, for each node and the floor, the values that can lie directly
// on it and never be moved off: those that are next to it among the arguments of a
// node or in the goal, and those that can be turned into such a value where they lie.
type neighbours [maxNodes + 1]nodeSet

// findNeighbours fills in the neighbours for programs that compute only some nodes.
func (t *task) findNeighbours(mayLieOn *neighbours, computed nodeSet) {
	*mayLieOn = neighbours{}
	var becomes [maxNodes]nodeSet // a result lies where its lowest argument did
	for i := range t.nodes {
		becomes[i] = only(i)
		n := &t.nodes[i]
		if !computed.has(i) || len(n.Args) == 0 {
			continue
		}
		becomes[i] |= becomes[n.Args[0]]
		for j, arg := range n.Args[1:] {
			mayLieOn[n.Args[j]] |= becomes[arg]
		}
		if n.Swapped != nil {
			becomes[i] |= becomes[n.Args[1]]
			mayLieOn[n.Args[1]] |= becomes[n.Args[0]]
		}
	}
	under := byte(floor)
	for _, v := range t.goal {
		mayLieOn[under] |= becomes[v]
		under = v
	}
}

// An agenda is what must still be computed, given the set of values on the stack.
type agenda struct {
	present  nodeSet
	hopeless bool    // a value that is needed, and cannot be computed, is gone
	required nodeSet // the absent values that are in the goal, or are arguments of required ones
	cost     int     // of computing each of those once
	// wanted is how many of each value that uses up and the goal holds, less the one that it makes.
	wanted   [maxNodes]int32
	reused   nodeSet    // the required nodes that are wanted again
	fresh    int        // the required nodes whose arguments are all given values or constants
	mayLieOn neighbours // given only the required nodes
}

const (
	agendaBits = 10
	agendaWork = 4 // making an agenda takes about as long as judging this many stacks
)

// agendaFor returns the agenda for a set of values. It is valid until the next call.
func (t *task) agendaFor(present nodeSet) *agenda {
	slot := &t.agendas[uint64(present)*goldenRatio>>(64-agendaBits)]
	if *slot == nil {
		*slot = new(agenda)
	} else if (*slot).present == present {
		return *slot
	}
	t.work += agendaWork
	a := *slot
	*a = agenda{present: present}
	for _, v := range t.goal {
		a.wanted[v]++
	}
	for i := len(t.nodes) - 1; i >= 0; i-- {
		if a.wanted[i] == 0 || present.has(i) {
			continue
		}
		if t.nodes[i].Tokens == nil {
			a.hopeless = true
			return a
		}
		a.required |= only(i)
		a.cost += t.costs[i]
		if a.wanted[i]--; a.wanted[i] > 0 {
			a.reused |= only(i)
		}
		var args nodeSet
		for _, arg := range t.nodes[i].Args {
			a.wanted[arg]++
			args |= only(arg)
		}
		if args != 0 && args&^(present&t.given|t.constants) == 0 {
			a.fresh++
		}
	}
	t.findNeighbours(&a.mayLieOn, a.required)
	return a
}
