package search

import "math/bits"

// This file turns the needs of a state into a lower bound. A bound that is too
// high proves falsehoods, so each comes with its reason.
//
// The danger is a literal that is copied and run twice: one written instruction
// then does the work of many. So needs are first gathered as kinds of word,
// which no copying can save, and counted only where plan.go shows that a word runs once.

// unreachable is the bound of a state from which no program reaches the goal.
const unreachable = 1000

// bound returns a size that the rest of the program must reach, if the state is
// to become the goal. If that is at most room, it also returns the moves with
// which a program that fits in room can go on.
func (p *Problem) bound(s *state, f *facts, n *needs, room int) (int, moves) {
	if n.enough == 0 {
		return unreachable, 0
	}
	fitting := p.plans(f, n)
	size := fitting.least()

	// Each empty literal needs an instruction, which may be one counted above.
	// One that was dropped never runs, so its instruction meets no need.
	execOutside := p.needsExecOutsideEmptyLiterals(f, fitting[0].words|fitting[1].words)
	forEmptyLiterals := bits.OnesCount32(f.emptyHoles)
	if execOutside {
		forEmptyLiterals++
	}
	dropped := f.droppedEmpty(s)
	if size = max(size, forEmptyLiterals) + dropped; size > room {
		return size, 0
	}
	next := fitting[0].firstMoves(room-dropped) | fitting[1].firstMoves(room-dropped)

	// A move that is none of those instructions must fit beside them. A literal takes the room of two.
	spare := room - dropped - forEmptyLiterals
	if len(s.rest) > 0 && isEmptyHole(s.rest[0]) {
		spare++
	}
	switch {
	case spare == 0 && execOutside:
		next &= 1 << exec
	case spare == 0:
		next = 0
	case spare == 1:
		next &^= 1 << openBrace
	}
	return size, next
}

// needsExecOutsideEmptyLiterals reports whether an exec must be written somewhere
// other than in the literals that are empty now. That is so if an exec is needed
// to run, not as text of the goal, and nothing that waits to run can supply it:
// the exec that sets stored code going cannot be in a literal that is stored.
func (p *Problem) needsExecOutsideEmptyLiterals(f *facts, enough wordSets) bool {
	mustWriteExec := enough.allHold(exec)
	restMayRunExec := f.wordsInRest.has(exec) || f.emptyHoles&f.restHoles != 0
	goalHoldsExec := p.goal.wordCount[exec] != 0
	return mustWriteExec && !restMayRunExec && !goalHoldsExec
}
