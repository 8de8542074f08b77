package search

import "math/bits"

// An expander makes the children of states. Each goroutine has its own.
type expander struct {
	*Problem
	pass    *Pass
	machine machine
	frames  []*frame // one for each depth of a dive
	facts   facts
	needs   needs
	buffer  recordBuffer
}

// A task is a chunk of the states of one level, and what came of expanding them.
type task struct {
	first       address
	records     []byte
	children    [shards][]byte // records, by the shard they belong to
	work        int64
	best        solution
	cutByLimit  bool // something was skipped only for the size limit
	interrupted bool // the context ended before the task did
	_           [64]byte
}

func (t *task) reset() {
	t.work, t.best, t.cutByLimit, t.interrupted = 0, solution{size: unreachable}, false, false
	for i := range t.children {
		t.children[i] = t.children[i][:0]
	}
}

func (t *task) add(child record, shard int) { t.children[shard] = append(t.children[shard], child...) }

// A solution is a way to the goal.
type solution struct {
	origin origin // of the first state on it that is not stored
	dive   []step // from there to the state that needs only its ending
	size   int    // unreachable if there is none
}

// expand makes the children of t's states, which have the given size. It skips
// states whose priority is worse than cutoff, and keeps no child that cannot
// finish within limit.
func (e *expander) expand(t *task, size, limit, cutoff int) {
	t.reset()
	for offset := 0; offset < len(t.records); {
		r := firstRecord(t.records[offset:])
		parent := t.first + address(offset)
		if offset += len(r); r.priority() > cutoff {
			continue
		}
		e.children(r.state(), r.moves(), func(child state, by step) bool {
			t.work++
			return e.consider(t, child, originOf(parent, by), size+1, limit)
		})
	}
}

// unusedHole is a number that no stored state uses.
const unusedHole = maxHoles - 1

// children calls visit with each child of s, which lies in e.machine. A move
// has a child for each number of literals that it goes on to end; visit returns
// false if those that end more are of no use either.
func (e *expander) children(s state, allowed moves, visit func(state, step) bool) {
	shared := s.frontIsShared()
	for ; allowed != 0; allowed &= allowed - 1 {
		by := step{move: move(bits.TrailingZeros8(uint8(allowed)))}
		running := e.machine.write(&s, shared, by.move, unusedHole)
		recent := e.recentAfter(&s, shared, by.move, &e.machine)
		for running && visit(e.machine.state(recent), by) && e.machine.atStartedHole() {
			running, recent = e.machine.endLiteral(), 0
			by.ended++
		}
	}
}

// consider looks at s, reached by a program of the given
// size: it notes a solution, and keeps the state if it may lead to one. It
// returns false if nothing that follows from the state can.
func (e *expander) consider(t *task, s state, from origin, size, limit int) bool {
	if rest := e.goal.leastEnding(&s); size+rest <= limit && size+rest < t.best.size {
		t.best = solution{origin: from, size: size + rest}
	} else if rest < unreachable && size+rest > limit {
		t.cutByLimit = true
	}
	if s.halted() {
		return false
	}
	if size == limit {
		t.cutByLimit = true
		return true
	}
	if e.pass.Unguided {
		t.add(e.buffer.encode(s, true, from, 0, everyMove&^moves(e.banned)))
		return true
	}
	e.facts.scan(&s, &e.goal)
	if e.pass.Beam != Exact && !e.pass.Beam.admits(s, &e.facts) {
		return !e.facts.holeIsShared
	}
	e.needs.derive(&e.facts, e.Problem)
	next, viable := e.movesFrom(t, &s, &e.facts, &e.needs, limit-size)
	if next == 0 {
		return viable
	}
	var rank uint8
	if e.pass.Beam != Exact {
		rank = e.estimate(e.pass.Beam, s, &e.facts, &e.needs)
	}
	t.add(e.buffer.encode(s.forStoring(), e.facts.holes != 0, from, rank, next))
	return true
}

// movesFrom returns the moves to try from s if the rest of the program may have the size
// room. The state is not viable if ending its literal is no use either.
func (e *expander) movesFrom(t *task, s *state, f *facts, n *needs, room int) (next moves, viable bool) {
	bound, next := e.bound(s, f, n, room)
	limitRulesOutAMove := bound < unreachable && next != everyMove
	t.cutByLimit = t.cutByLimit || limitRulesOutAMove
	if bound > room {
		return 0, false
	}
	if next &^= moves(e.banned); !e.pass.everyProgram {
		next &^= e.redundant(s, f.frontIsShared(s))
	}
	return next, true
}
