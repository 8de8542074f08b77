// Package comment reads stack comments as people write them in PostScript:
//
//	% <table> <item> price <cents> true     the name in the middle, brackets optional
//	% x y -> y x                            any arrow
//	% Stack: low high step                  a picture of the stack
//
// Most comments are prose, and some prose looks like these. What could be either
// is marked doubtful, so that no error rests on it.
package comment

import (
	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/ps0/source"
)

// An Item is one value on the stack.
type Item struct {
	Name string          // without angle brackets
	Type postscript.Type // what the name surely allows
}

// A Form is one thing that a comment says a procedure takes and leaves, bottom first.
type Form struct {
	Span            source.Span
	Inputs, Outputs []Item
	// Variable says that the counts are not fixed. Inputs and Outputs then hold
	// only the fixed items on top.
	Variable bool
	// InputsOnly says that the comment is silent on the results.
	InputsOnly bool
	// Doubtful says that the comment might be prose, or show only part of the stack.
	// It is no fault if the code disagrees.
	Doubtful bool
}

// A Header is what the comments around a definition say of its effect.
type Header struct {
	Forms []Form // one for each outcome or alternative
	// Unreadable warns of a comment that was surely meant as a spec and cannot be read.
	Unreadable *source.Diagnostic
}

// A Line is a picture of the stack after a line of code, bottom first.
type Line struct {
	Items    []Item
	Labelled bool // by "Stack:" or the like
	// Partial says that the picture has an ellipsis. Items are those above the last one.
	Partial bool
}
