package search

import (
	"bytes"
	"math/bits"
)

// A Beam says which programs a pass looks at.
type Beam uint8

// The kinds of pass.
const (
	Exact         Beam = iota // all programs
	PlainBeam                 // those with one unfinished literal at a time, never copied
	CopyingBeam               // those with two, which may be copied
	SelfApplyBeam             // those that copy one only to run it on itself: {p} copy exec
)

// admits reports whether a state is of the kind that a beam looks at.
func (b Beam) admits(s state, f *facts) bool {
	unfinished := bits.OnesCount32(f.holes)
	switch {
	case f.droppedEmpty(s) > 0 || unfinished > 2:
		return false
	case b == PlainBeam:
		return unfinished <= 1 && !f.holeIsShared
	case b == SelfApplyBeam && f.holeIsShared:
		return s.runsOwnCopy()
	}
	return true
}

// runsOwnCopy reports whether s is inside {p} copy exec: between the copy and the exec, or in p.
func (s state) runsOwnCopy() bool {
	if len(s.rest) > 0 {
		outermost := s.rest[len(s.rest)-1]
		others := state{stack: s.stack, rest: s.rest[:len(s.rest)-1]}
		return isHole(outermost) && others.recurs(outermost, 0)
	}
	if len(s.stack) < len("{F}{F}") {
		return false
	}
	hole := s.stack[len(s.stack)-2]
	return isEmptyHole(hole) && bytes.HasSuffix(s.stack, []token{openBrace, hole, closeBrace, openBrace, hole, closeBrace})
}
