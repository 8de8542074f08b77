package search

// This file holds the rules that skip a move because another program, no
// larger, does the same. Each rewrite makes the program better, as phrases.go
// defines it. So rewriting ends, and some shortest program is never skipped.

// A moves is a set of moves.
type moves uint8

const everyMove moves = 1<<(openBrace+1) - 1

// redundant returns the moves from s that no search needs. The rewrites bring in
// other instructions, so they hold only while none is banned.
func (p *Problem) redundant(s *state, shared bool) moves {
	if p.banned != 0 {
		return 0
	}
	skipped := p.phrases[s.recent]
	if !shared && p.goal.shuffle && s.consTakesBareSymbol() {
		skipped |= 1 << cons
	}
	return skipped
}

// recentAfter returns the recent moves of the state in m, which a move from s led to.
// A phrase can be replaced only if its text does not matter, but only what it does:
// if it is written nowhere but at the front, or the goal keeps no literal.
func (e *expander) recentAfter(s *state, shared bool, by move, m *machine) phrase {
	textMayMatter := shared && !e.goal.codeless
	if textMayMatter || frontHole(m.rest()) != frontHole(s.rest) || e.pass.Unguided || e.pass.everyProgram {
		return 0
	}
	return s.recent.then(by).last(maxRecent)
}

// frontHole returns the number of the hole that rest starts with, or maxHoles for the main program's.
func frontHole(rest []token) uint8 {
	if len(rest) == 0 {
		return maxHoles
	}
	return holeOf(rest[0])
}

// forStoring returns s as it is stored. Recent moves are part of the key, since they decide
// which moves are tried. Where the hole has one copy, merging does more than they could.
func (s state) forStoring() state {
	if !s.frontIsShared() {
		s.recent = 0
	}
	return s
}

// consTakesBareSymbol reports whether cons would take a bare symbol. The result
// stops the machine if it is run, and is no output of a shuffle, so it can only
// be dropped. For an instruction that runs once, pop leaves a value that can be too.
func (s *state) consTakesBareSymbol() bool {
	if len(s.stack) == 0 {
		return false
	}
	top := valueStart(s.stack, len(s.stack))
	return isSymbol(s.stack[top]) || top > 0 && isSymbol(s.stack[top-1])
}
