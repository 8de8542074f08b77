package search

import "math/bits"

// A Beam says which programs a pass looks at.
type Beam uint8

// The kinds of pass.
const (
	Exact       Beam = iota // all programs
	PlainBeam               // those with one unfinished literal at a time, never copied
	CopyingBeam             // those with two, which may be copied
)

// Beams lists the kinds of beam.
var Beams = []Beam{PlainBeam, CopyingBeam}

// admits reports whether a state is of the kind that a beam looks at.
func (b Beam) admits(s state, f *facts) bool {
	unfinished := bits.OnesCount32(f.holes)
	switch {
	case f.droppedEmpty(&s) > 0 || unfinished > 2:
		return false
	case b == PlainBeam:
		return unfinished <= 1 && !f.holeIsShared
	}
	return true
}
