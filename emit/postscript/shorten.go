// Package postscript works on PostScript that people have written: it shortens
// the runs of stack operators in a file, and works out what some code does to the stack.
package postscript

import (
	"context"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/internal/psscan"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/synth/native"
)

// A Change replaces a run of stack operators with a shorter one.
type Change struct {
	Span     source.Span
	Old, New native.Sequence
	Optimal  bool // New is proved shortest
}

// Shorten returns the runs of stack operators in a file that have a shorter
// form, in order. The file should come from [source.Document].
//
// It leaves alone what it cannot be sure of: an operator that the file may
// redefine, a count that is not a literal, a run with a comment inside, and
// whatever may be inline data.
func Shorten(ctx context.Context, file *source.File, options native.Options) ([]Change, error) {
	tokens, err := psscan.Scan(file)
	if err != nil {
		return nil, err
	}
	redefined := psscan.Defined(tokens)
	isRedefined := func(op native.Op) bool { return redefined[op.Operator.String()] }
	known := map[string]native.Result{}
	var changes []Change
	for len(tokens) > 0 {
		run, length, commented := leadingRun(tokens, redefined)
		span := source.Span{File: file, Start: tokens[0].Start, End: tokens[max(length-1, 0)].End()}
		if tokens = tokens[max(length, 1):]; length < 2 || commented {
			continue
		}
		text := run.String()
		best, seen := known[text]
		if !seen {
			if best, err = native.Shorten(ctx, run, options); err != nil {
				best.Sequence = run // too tall a stack to work out
			}
			known[text] = best
		}
		if best.Sequence.Size() < run.Size() && !slices.ContainsFunc(best.Sequence, isRedefined) {
			changes = append(changes, Change{span, run, best.Sequence, best.Optimal()})
		}
	}
	return changes, nil
}

// leadingRun returns the run that tokens start with, its length in tokens, and whether a comment is inside.
func leadingRun(tokens []psscan.Token, redefined map[string]bool) (run native.Sequence, length int, commented bool) {
	var counts []int
	sawComment := false
	for i, t := range tokens {
		operator, isOperator := native.Lookup(t.Text)
		switch {
		case t.Kind == psscan.Comment && i > 0:
			sawComment = true
			continue
		case t.Kind == psscan.Integer && len(counts) < 2:
			counts = append(counts, t.Value())
			continue
		case t.Kind != psscan.Word || !isOperator || redefined[t.Text] || len(counts) != operator.Counts():
			return run, length, commented
		}
		counts = append(counts, 0, 0)
		if counts[0] < 0 {
			break
		}
		run = append(run, native.Op{Operator: operator, N: counts[0], J: counts[1]})
		counts, length, commented = nil, i+1, sawComment
	}
	return run, length, commented
}

// Apply returns the text of a file with the changes made, and every other byte kept.
func Apply(file *source.File, changes []Change) string {
	var out strings.Builder
	copied := 0
	for _, c := range changes {
		out.WriteString(file.Text[copied:c.Span.Start])
		out.WriteString(c.New.String())
		copied = c.Span.End
	}
	return out.String() + file.Text[copied:]
}
