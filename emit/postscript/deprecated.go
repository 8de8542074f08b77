// Package postscript keeps released names working.
//
// Deprecated: Use [check] to check PostScript, and [synth] to shorten it.
package postscript

import (
	"context"
	"strings"

	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
	"github.com/ps0c/ps0c/synth/native"
)

// Deprecated: Use [check.Code].
type Code = check.Code

// Deprecated: Use [check.Definition].
type Definition = check.Definition

// Deprecated: Use [check.Parse].
func Parse(file *source.File) (*Code, error) { return check.Parse(file) }

// Deprecated: Use [check.Definitions].
func Definitions(file *source.File, options spec.Options) ([]Definition, error) {
	return check.Definitions(file, options)
}

// Deprecated: Use [synth.Change].
type Change struct {
	Span     source.Span
	Old, New stackop.Sequence
	Optimal  bool
}

// Deprecated: Use [synth.Synthesizer.ShortenPostScript].
func Shorten(ctx context.Context, file *source.File, options native.Options) ([]Change, error) {
	found, err := synth.New(synth.Options{Effort: options.Effort, Timeout: options.Timeout, MaxMemory: options.MaxMemory}).ShortenStackOperators(ctx, file)
	var changes []Change
	for _, c := range found.Changes {
		changes = append(changes, Change{c.Span, sequenceOf(c.Old), sequenceOf(c.New), c.Optimal})
	}
	return changes, err
}

func sequenceOf(texts []string) (s stackop.Sequence) {
	tokens, _ := syntax.Scan(source.Verbatim("", strings.Join(texts, " ")), syntax.Options{Data: syntax.NoData})
	for len(tokens) > 0 {
		r := stackop.Read(tokens)
		s, tokens = append(s, r.Op), tokens[r.Length:]
	}
	return s
}

// Deprecated: Use [synth.ApplyChanges].
func Apply(file *source.File, changes []Change) string {
	converted := make([]synth.Change, len(changes))
	for i, c := range changes {
		converted[i] = synth.Change{Span: c.Span, New: c.New.Tokens()}
	}
	return synth.ApplyChanges(file, converted)
}
