package search

import (
	"context"
	"math/bits"
)

// Nearly all the states of an exact pass are in its last few sizes, where merging
// saves little. So those are searched depth-first, and not stored: a dive.

const (
	// diveDepth is how many sizes a dive covers, while memory is plentiful.
	diveDepth = 5
	// minDiveWidth is the fewest states to dive from. Below it storing is cheap,
	// and only storing can show that a problem has no more states.
	minDiveWidth = 1 << 11
	// maxLevelWidth is the most states whose children are stored.
	maxLevelWidth = 1 << 18
	// mergedDepth is how far into a dive states are still looked up among the stored ones.
	mergedDepth = 2
	// diveTaskStates is how many states one task dives from.
	diveTaskStates = 4
	// pollEvery is how many states a dive looks at between looks at its context.
	pollEvery = 1 << 12
)

// divesFrom reports whether a pass stores nothing beyond a size that has so many states.
func (p *Pass) divesFrom(width, sizesLeft int) bool {
	if p.Beam != Exact || p.Unguided || p.everyProgram {
		return false
	}
	return width > maxLevelWidth || sizesLeft <= diveDepth && (width >= minDiveWidth || p.alwaysDive)
}

// A diver searches depth-first from the states of one task.
type diver struct {
	*expander
	ctx    context.Context
	stored *[shards]shard
	task   *task
	from   address // of the stored state
	base   int     // its size
	limit  int
	path   [MaxSize]step // from it
}

// dive searches all that follows from t's states, which have the given size.
func (e *expander) dive(ctx context.Context, stored *[shards]shard, t *task, size, limit int) {
	t.reset()
	for len(e.machines) < limit-size {
		e.machines = append(e.machines, new(machine))
	}
	d := diver{expander: e, ctx: ctx, stored: stored, task: t, base: size, limit: limit}
	for offset := 0; offset < len(t.records); {
		r := firstRecord(t.records[offset:])
		d.from, offset = t.first+address(offset), offset+len(r)
		s := r.state()
		d.children(s, r.moves(), holesIn(s), 0)
	}
}

// children visits the children of s, which holds the given holes, and is depth moves into the dive.
func (d *diver) children(s state, allowed moves, holes uint32, depth int) {
	m, shared, newHole := d.machines[depth], s.frontIsShared(), uint8(bits.TrailingZeros32(^holes))
	m.maxTokens = d.maxTokens
	for ; allowed != 0 && d.base+depth < d.limit; allowed &= allowed - 1 {
		by := &d.path[depth]
		*by = step{move: move(bits.TrailingZeros8(uint8(allowed)))}
		running := m.write(s, shared, by.move, newHole)
		recent := d.recentAfter(s, shared, by.move, m)
		for running && d.visit(m, recent, depth+1) && m.atStartedHole() {
			running, recent = m.endLiteral(), 0
			by.ended++
		}
	}
}

// visit is to a dive what consider is to a stored size.
func (d *diver) visit(m *machine, recent phrase, depth int) bool {
	t, s, size := d.task, m.state(recent), d.base+depth
	if t.work++; t.work%pollEvery == 0 && d.ctx.Err() != nil {
		t.interrupted, d.limit = true, 0
	}
	if rest := d.goal.leastEnding(s); size+rest <= d.limit {
		t.best = solution{originOf(d.from, d.path[0]), append([]step(nil), d.path[1:depth]...), size + rest}
		d.limit = d.pass.limitAfter(t.best)
	}
	if s.halted() || size > d.limit {
		return false
	}
	if size == d.limit {
		return true
	}
	next, viable := d.movesFrom(t, s, d.limit-size)
	if next != 0 && !(depth <= mergedDepth && d.isStored(s)) {
		d.children(s, next, d.facts.holes, depth)
	}
	return viable
}

// isStored reports whether s was reached by a smaller program.
func (d *diver) isStored(s state) bool {
	key, shard := d.buffer.encode(s.forStoring(), true, noOrigin, 0, 0)
	return *d.stored[shard].find(key) != 0
}

func holesIn(s state) (holes uint32) {
	for _, tokens := range [][]token{s.stack, s.rest} {
		for _, t := range tokens {
			if isHole(t) {
				holes |= 1 << holeOf(t)
			}
		}
	}
	return holes
}
