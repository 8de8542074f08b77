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

// A Change replaces a stretch of PostScript with a shorter one.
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

// ShortenPostScript finds the stretches of stack operators and arithmetic in a
// file that have a shorter form. That form leaves the same values, and fails only
// where the stretch does. The file should come from [source.Document]. If ctx
// ends, it returns what it has found so far, with the error of ctx.
//
// It leaves alone what it cannot be sure of: an operator that the file may
// redefine, a count that is not a literal, a run with a comment inside, a roll
// that looks like a mistake, and whatever may be inline data.
func (sy *Synthesizer) ShortenPostScript(ctx context.Context, file *source.File) (Shortening, error) {
	return (&shortener{sy: sy, file: file, arithmetic: true}).shorten(ctx)
}

// ShortenStackOperators is like [Synthesizer.ShortenPostScript], but each change
// replaces a run of stack operators with another.
func (sy *Synthesizer) ShortenStackOperators(ctx context.Context, file *source.File) (Shortening, error) {
	return (&shortener{sy: sy, file: file}).shorten(ctx)
}

// A shortener works on one file.
type shortener struct {
	sy         *Synthesizer
	file       *source.File
	arithmetic bool // whether stretches go on past numbers and arithmetic
	redefined  map[string]bool
	runs       map[string]native.Result
	formulas   formulaSearches
	stretch    []piece // what has been read since the last token that is not understood
	found      Shortening
}

func (s *shortener) shorten(ctx context.Context) (Shortening, error) {
	tokens, faults := syntax.ScanContext(ctx, s.file, syntax.Options{Data: syntax.PossibleData})
	if err := ctx.Err(); err != nil {
		return Shortening{}, err
	} else if len(faults) > 0 {
		return Shortening{}, faults[0]
	}
	s.redefined = syntax.Rebound(tokens, func(name string) bool {
		_, moves := stackop.Lookup(name)
		_, computes := operandCounts[name]
		return moves || computes
	})
	s.runs, s.formulas.known = map[string]native.Result{}, map[string]Native{}
	for len(tokens) > 0 && ctx.Err() == nil {
		tokens = tokens[s.read(ctx, tokens):]
	}
	s.endStretch(ctx)
	return s.found, ctx.Err()
}

// read takes in what tokens start with, and returns how many tokens that is.
func (s *shortener) read(ctx context.Context, tokens []syntax.Token) int {
	if run, length := leadingRun(tokens, s.redefined); length > 0 {
		s.readRun(ctx, run, tokens[:length])
		return length
	}
	first := tokens[0]
	if r := stackop.Read(tokens); r.Fault == stackop.NoFault && overturns(r.Op) {
		s.endStretch(ctx)
		s.warn(first.Start, "suspicious-roll", "%s turns %d values by %d places, which may be a mistake; it is left as it is", r.Op, r.Op.N, r.Op.J)
		return r.Length
	}
	if in, ok := computing(first); ok && s.arithmetic && !s.redefined[first.Text] {
		s.stretch = append(s.stretch, kept(in))
		return 1
	}
	s.endStretch(ctx)
	if first.Kind == syntax.Data {
		s.found.Warnings = append(s.found.Warnings, passedOver(s.file, first))
	}
	return 1
}

// readRun adds a run of stack operators to the stretch, in its shortest form.
func (s *shortener) readRun(ctx context.Context, run stackop.Sequence, written []syntax.Token) {
	if slices.ContainsFunc(written, isComment) {
		s.endStretch(ctx)
		return
	}
	best, err := s.shortenRun(ctx, run)
	if err != nil {
		s.endStretch(ctx)
		s.warn(written[0].Start, "left-as-is", "this run is left as it is: %w", err)
		return
	}
	old, _ := instructionsOf(written)
	if shorter := moving(best.Sequence); best.Sequence.Size() < run.Size() && !s.usesRedefined(shorter) {
		s.stretch = append(s.stretch, piece{old, shorter, best.Optimal()})
		return
	}
	for _, in := range old {
		s.stretch = append(s.stretch, kept(in))
	}
}

// endStretch shortens the stretch as a whole, and records its changes.
func (s *shortener) endStretch(ctx context.Context) {
	for _, p := range s.shortenStretch(ctx, s.stretch) {
		if p.changed() {
			span := source.Span{File: s.file, Start: p.old[0].start, End: p.old[len(p.old)-1].end}
			s.found.Changes = append(s.found.Changes, Change{span, p.old.tokens(), p.new.tokens(), p.optimal})
		}
	}
	s.stretch = s.stretch[:0]
}

func (s *shortener) usesRedefined(code instructions) bool {
	return slices.ContainsFunc(code, func(in instruction) bool { return s.redefined[in.name()] })
}

func (s *shortener) warn(offset int, category, format string, args ...any) {
	s.found.Warnings = append(s.found.Warnings, s.file.At(offset).Warnf(category, format, args...))
}

// overturns reports whether op rolls by more than a full turn. Its writer has
// probably swapped the counts, and a shorter form would hide that.
func overturns(op stackop.Op) bool {
	return op.Operator == stackop.Roll && (op.J > op.N || op.J < -op.N)
}

// maxMoves bounds the values that a run moves in all, since working out its effect cannot be interrupted.
const maxMoves = 1 << 24

func (s *shortener) shortenRun(ctx context.Context, run stackop.Sequence) (native.Result, error) {
	text := run.String()
	if best, seen := s.runs[text]; seen {
		return best, nil
	}
	var moves int64
	for _, op := range run {
		moves += int64(op.N)
	}
	if moves > maxMoves {
		return native.Result{}, fmt.Errorf("its counts add up to more than %d", maxMoves)
	}
	best, err := native.Shorten(ctx, run, s.sy.nativeOptions())
	if err == nil {
		s.runs[text] = best
	}
	return best, err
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
		if operator := tokens[next-1]; r.Fault != stackop.NoFault || operator.Kind != syntax.Word || redefined[operator.Text] || overturns(r.Op) {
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
