package search

import (
	"context"
	"math/bits"
	"slices"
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
	// diveDiscount is how many states of a dive cost as much work as one that is stored.
	diveDiscount = 4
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

// A frame holds the state at one depth of a dive.
type frame struct {
	machine
	current state // a view of the machine
	facts   facts
	needs   needs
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
	for len(e.frames) < limit-size {
		e.frames = append(e.frames, new(frame))
	}
	d := diver{expander: e, ctx: ctx, stored: stored, task: t, base: size, limit: limit}
	for offset := 0; offset < len(t.records); {
		r := firstRecord(t.records[offset:])
		d.from, offset = t.first+address(offset), offset+len(r)
		s := r.state()
		e.facts.scan(&s, &e.goal)
		d.children(&s, &e.facts, r.moves(), 0)
	}
}

// children visits the children of s, which is depth moves into the dive.
func (d *diver) children(s *state, f *facts, allowed moves, depth int) {
	child, shared, newHole := d.frames[depth], f.frontIsShared(s), uint8(bits.TrailingZeros32(^f.holes))
	child.maxTokens = d.maxTokens
	for ; allowed != 0 && d.base+depth < d.limit; allowed &= allowed - 1 {
		by := &d.path[depth]
		*by = step{move: move(bits.TrailingZeros8(uint8(allowed)))}
		running, scanned := child.write(s, shared, by.move, newHole), false
		recent := d.recentAfter(s, shared, by.move, &child.machine)
		for running && d.visit(child, recent, depth+1, scanned) && child.atStartedHole() {
			// If nothing runs after the literal ends, what is known of the state still holds.
			if scanned = len(child.rest()) == 1; scanned {
				child.facts.forget(child.rest()[0])
			}
			running, recent = child.endLiteral(), 0
			by.ended++
		}
	}
}

// visit is to a dive what consider is to a stored size.
func (d *diver) visit(at *frame, recent phrase, depth int, scanned bool) bool {
	t, s, size := d.task, &at.current, d.base+depth
	s.stack, s.rest, s.emptyLiterals, s.recent = at.stack(), at.rest(), at.emptyLiterals, recent
	if t.work++; t.work%pollEvery == 0 && d.ctx.Err() != nil {
		t.interrupted, d.limit = true, 0
	}
	if rest := d.goal.leastEnding(s); size+rest <= d.limit {
		t.best = solution{originOf(d.from, d.path[0]), slices.Clone(d.path[1:depth]), size + rest}
		d.limit = d.pass.limitAfter(t.best)
	}
	if s.halted() || size+int(s.emptyLiterals) > d.limit {
		return false
	}
	if size == d.limit {
		return true
	}
	if !scanned {
		at.facts.scan(s, &d.goal)
		at.needs.derive(&at.facts, d.Problem)
	}
	next, viable := d.movesFrom(t, s, &at.facts, &at.needs, d.limit-size)
	if next &^= at.facts.fatalMoves(&d.goal); next != 0 && !(depth <= mergedDepth && d.isStored(s)) {
		d.children(s, &at.facts, next, depth)
	}
	return viable
}

// isStored reports whether s was reached by a smaller program.
func (d *diver) isStored(s *state) bool {
	key, shard := d.buffer.encode(s.forStoring(), true, noOrigin, 0, 0)
	return *d.stored[shard].find(key) != 0
}
