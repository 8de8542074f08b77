package synth

import (
	"context"
	"fmt"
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

// A Shortening is what can be done to a file of PostScript.
type Shortening struct {
	Changes  []Change            // in order
	Warnings []source.Diagnostic // on each stretch that was not looked into
}

// ShortenPostScript finds the runs of stack operators in a file that have a
// shorter form. The file should come from [source.Document]. If ctx ends, it
// returns what it has found so far, with the error of ctx.
//
// It leaves alone what it cannot be sure of: an operator that the file may
// redefine, a count that is not a literal, a run with a comment inside, and
// whatever may be inline data.
func (sy *Synthesizer) ShortenPostScript(ctx context.Context, file *source.File) (Shortening, error) {
	tokens, faults := syntax.ScanContext(ctx, file, syntax.Options{Data: syntax.PossibleData})
	if err := ctx.Err(); err != nil {
		return Shortening{}, err
	} else if len(faults) > 0 {
		return Shortening{}, faults[0]
	}
	redefined := syntax.Rebound(tokens, func(name string) bool { _, ok := stackop.Lookup(name); return ok })
	isRedefined := func(op stackop.Op) bool { return redefined[op.Operator.String()] }
	known := map[string]native.Result{}
	var found Shortening
	for len(tokens) > 0 && ctx.Err() == nil {
		if tokens[0].Kind == syntax.Data {
			found.Warnings = append(found.Warnings, passedOver(file, tokens[0]))
		}
		run, length := leadingRun(tokens, redefined)
		written := tokens[:max(length, 1)]
		if tokens = tokens[len(written):]; length < 2 || slices.ContainsFunc(written, isComment) {
			continue
		}
		span := source.Span{File: file, Start: written[0].Start, End: written[length-1].End()}
		text := run.String()
		best, seen := known[text]
		if !seen {
			var err error
			if best, err = sy.shortenRun(ctx, run); err != nil {
				found.Warnings = append(found.Warnings, span.Pos().Warnf("left-as-is", "this run is left as it is: %w", err))
				continue
			}
			known[text] = best
		}
		if best.Sequence.Size() < run.Size() && !slices.ContainsFunc(best.Sequence, isRedefined) {
			found.Changes = append(found.Changes, Change{span, run.Tokens(), best.Sequence.Tokens(), best.Optimal()})
		}
	}
	return found, ctx.Err()
}

// maxMoves bounds the values that a run moves in all, since working out its effect cannot be interrupted.
const maxMoves = 1 << 24

func (sy *Synthesizer) shortenRun(ctx context.Context, run stackop.Sequence) (native.Result, error) {
	var moves int64
	for _, op := range run {
		moves += int64(op.N)
	}
	if moves > maxMoves {
		return native.Result{}, fmt.Errorf("its counts add up to more than %d", maxMoves)
	}
	return native.Shorten(ctx, run, sy.nativeOptions())
}

// passedOver returns the warning for a token of data.
func passedOver(file *source.File, data syntax.Token) source.Diagnostic {
	reach := "the end of the file"
	if data.End() < len(file.Text) {
		line, _ := file.At(data.End() - 1).LineColumn()
		reach = fmt.Sprint("line ", line)
	}
	reason := "it may be data that the program reads"
	if code, ok := syntax.BinaryTokenIn(data); ok {
		reason = fmt.Sprintf("outside a string, the byte %#x starts a binary token", code)
	}
	warning := file.At(data.Start).Warnf("possible-data", "not shortened from here to %s: %s", reach, reason)
	warning.Span.End = data.End()
	return warning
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

// ApplyChanges returns a file with the changes made, and every other byte as it was saved.
func ApplyChanges(file *source.File, changes []Change) string {
	fixes := make([]source.Fix, len(changes))
	for i, c := range changes {
		fixes[i] = source.Fix{Span: c.Span, Text: strings.Join(c.New, " ")}
	}
	return file.Apply(fixes)
}
