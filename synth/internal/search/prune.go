package search

import "bytes"

// This file holds the rules that skip a move because another program, no
// larger, does the same. Each rewrite makes the program smaller, or keeps its size
// and has fewer of swap, cons and quote, or only moves instructions to a later
// hole. So rewriting ends, and some shortest program is never skipped.

// A moves is a set of moves.
type moves uint8

const everyMove moves = 1<<(openBrace+1) - 1

// redundantAfter holds the moves that are redundant after each instruction of one literal:
//
//	swap swap, quote exec   do nothing; copy pop serves if the literal would be left empty
//	copy swap               is copy
//	quote pop               is pop
//	cons pop                is pop pop
//	{p} exec                is p
var redundantAfter = [closeBrace + 1]moves{
	swap:       1 << swap,
	dup:        1 << swap,
	quote:      1<<pop | 1<<exec,
	cons:       1 << pop,
	closeBrace: 1 << exec,
}

// redundant returns the moves from s that no search needs. The rewrites bring in
// pop and copy, so they hold only while no instruction is banned.
func (p *Problem) redundant(s state, shared bool) moves {
	switch {
	case p.banned != 0:
		return 0
	case shared && p.goal.shuffle:
		// A shuffle keeps no literal, so only what a body does matters, not its text.
		// Where a hole has one copy, merging equal states has the same effect.
		return redundantAfter[s.lastWritten()]
	case shared:
		return 0
	case s.nextHoleCanServe():
		return everyMove
	case p.goal.shuffle && s.consTakesBareSymbol():
		return 1 << cons
	}
	return 0
}

// lastWritten returns the last token written into the hole at the front, which
// stands just before any copy of it on the stack, or openBrace if there is none. A
// copy in what is left to run will not do: its start may have run already.
func (s state) lastWritten() token {
	if i := bytes.IndexByte(s.stack, s.rest[0]); i >= 0 && !isEmptyHole(s.rest[0]) {
		return s.stack[i-1]
	}
	return openBrace
}

// nextHoleCanServe reports whether the front hole, which has one copy, may end now
// and is followed at once by another with one copy. Whatever would be written
// in the first can then be written at the start of the second.
func (s state) nextHoleCanServe() bool {
	if len(s.rest) == 0 || isEmptyHole(s.rest[0]) {
		return false
	}
	mainProgramIsNext := len(s.rest) == 1
	return mainProgramIsNext || isHole(s.rest[1]) && !s.recurs(s.rest[1], 2)
}

// consTakesBareSymbol reports whether cons would take a bare symbol. The result
// stops the machine if it is run, and is no output of a shuffle, so it can only
// be dropped. For an instruction that runs once, pop leaves a value that can be too.
func (s state) consTakesBareSymbol() bool {
	if len(s.stack) == 0 {
		return false
	}
	top := valueStart(s.stack, len(s.stack))
	return isSymbol(s.stack[top]) || top > 0 && isSymbol(s.stack[top-1])
}
