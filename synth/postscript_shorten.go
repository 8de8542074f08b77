package synth

import (
	"context"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/synth/native"
)

// A Change replaces a run of PostScript with a shorter one.
type Change struct {
	Span     source.Span
	Old, New []string // tokens
	Optimal  bool     // New is proved shortest
}

// ShortenPostScript returns the runs of stack operators in a file that have a
// shorter form, in order. The file should come from [source.Document].
//
// It leaves alone what it cannot be sure of: an operator that the file may
// redefine, a count that is not a literal, a run with a comment inside, and
// whatever may be inline data.
func (sy *Synthesizer) ShortenPostScript(ctx context.Context, file *source.File) ([]Change, error) {
	tokens, faults := syntax.Scan(file, syntax.Options{Data: syntax.PossibleData})
	if len(faults) > 0 {
		return nil, faults[0]
	}
	redefined := syntax.Defined(tokens)
	isRedefined := func(op stackop.Op) bool { return redefined[op.Operator.String()] }
	known := map[string]native.Result{}
	var changes []Change
	for len(tokens) > 0 {
		run, length := leadingRun(tokens, redefined)
		written := tokens[:max(length, 1)]
		if tokens = tokens[len(written):]; length < 2 || slices.ContainsFunc(written, isComment) {
			continue
		}
		text := run.String()
		best, seen := known[text]
		if !seen {
			var err error
			if best, err = native.Shorten(ctx, run, sy.nativeOptions()); err != nil {
				best.Sequence = run // too tall a stack to work out
			}
			known[text] = best
		}
		if best.Sequence.Size() < run.Size() && !slices.ContainsFunc(best.Sequence, isRedefined) {
			span := source.Span{File: file, Start: written[0].Start, End: written[length-1].End()}
			changes = append(changes, Change{span, run.Tokens(), best.Sequence.Tokens(), best.Optimal()})
		}
	}
	return changes, nil
}

func isComment(t syntax.Token) bool { return t.Kind == syntax.Comment }

// leadingRun returns the run that tokens start with, and its length in tokens.
func leadingRun(tokens []syntax.Token, redefined map[string]bool) (run stackop.Sequence, length int) {
	for next := 0; next < len(tokens); {
		if length > 0 && isComment(tokens[next]) {
			next++
			continue
		}
		r := stackop.Read(tokens[next:])
		next += r.Length
		if operator := tokens[next-1]; r.Fault != stackop.NoFault || operator.Kind != syntax.Word || redefined[operator.Text] {
			break
		}
		run, length = append(run, r.Op), next
	}
	return run, length
}

// ApplyChanges returns the text of a file with the changes made, and every other byte kept.
func ApplyChanges(file *source.File, changes []Change) string {
	var out strings.Builder
	copied := 0
	for _, c := range changes {
		out.WriteString(file.Text[copied:c.Span.Start])
		out.WriteString(strings.Join(c.New, " "))
		copied = c.Span.End
	}
	return out.String() + file.Text[copied:]
}
