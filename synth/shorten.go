package synth

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// maxRebuiltSize bounds the effect for which Shorten constructs a program
// afresh. A small program can build results too large to write out.
const maxRebuiltSize = 1 << 20

// Shorten returns the smallest program it can find with the same effect as
// code: it leaves the very same trees and the same code to run, and needs no more
// operands. If it finds none smaller, the result holds code itself.
func (sy *Synthesizer) Shorten(ctx context.Context, code ps0.Code) (Result, error) {
	result, _, err := sy.shorten(ctx, code)
	return result, err
}

func (sy *Synthesizer) shorten(ctx context.Context, code ps0.Code) (Result, *spec.Spec, error) {
	// After an interrupt there is still the best so far to return; the step limit ends this run.
	effect, err := spec.Effect(context.WithoutCancel(ctx), code, sy.options.Limits)
	if err != nil {
		return Result{}, nil, err
	}
	known := []ps0.Code{code}
	if effect.Outputs.Size() <= maxRebuiltSize && effect.Rest.Size() <= maxRebuiltSize {
		rebuilt, err := sy.construct(effect)
		if err != nil {
			return Result{}, nil, err
		}
		known = append(known, rebuilt...)
	}
	var grouping groupingTest
	if _, isShuffle := effect.Shuffle(); !isShuffle {
		grouping = sy.exactly(effect.Stack(), effect)
	}
	result, err := sy.solve(ctx, effect.Stack(), effect, grouping, known...)
	return result, effect, err
}

// A Shortened is what became of one definition, or of the main program.
type Shortened struct {
	Name    string // or [ps0.Main]
	OldSize int64
	Result
	// Err says why a definition was left as it is: it has no effect that a run can find.
	Err error

	effect *spec.Spec
}

// ShortenFile shortens each definition of a .ps0 text, and its main program. It
// returns the text with those bodies replaced that got smaller, and all else kept.
func (sy *Synthesizer) ShortenFile(ctx context.Context, file *source.File, library ps0.Library) (string, []Shortened, error) {
	parts, err := sy.partsOf(file, library)
	if err != nil {
		return "", nil, err
	}
	var all []Shortened
	for _, d := range parts {
		if hasInvariant(d.Body) {
			kept := d.Pos.Warnf("left-as-is", "%s is left as it is: other code would lose the invariant of its loop", cmp.Or(d.Name, "the main program"))
			all = append(all, Shortened{Name: d.Name, OldSize: d.Body.Size(), Result: Result{Program: d.Body}, Err: kept.AsError()})
			continue
		}
		result, effect, err := sy.shorten(ctx, d.Body)
		if err != nil && (effect != nil || d.Name == ps0.Main) {
			return "", nil, d.Pos.Wrap(err)
		} else if err != nil {
			result, err = Result{Program: d.Body}, d.Pos.Warnf("left-as-is", "%s is left as it is: %w", d.Name, err).AsError()
		}
		all = append(all, Shortened{d.Name, d.Body.Size(), result, err, effect})
	}
	replacements := map[string]ps0.Replacement{}
	replace := func(s Shortened) error {
		body, err := sy.textOf(s)
		replacements[s.Name] = ps0.Replacement{Body: body, Comment: fmt.Sprintf("%s; was %d", s.Summary(), s.OldSize)}
		return err
	}
	// A word that is quoted is part of a value, so where a shorter word would change
	// a result, that body is written out too. That can change a later one in turn.
	for changing := slices.DeleteFunc(slices.Clone(all), func(s Shortened) bool { return s.Size() == s.OldSize }); ; {
		for _, s := range changing {
			if err := replace(s); err != nil {
				return "", nil, err
			}
		}
		text := ps0.Rewrite(file, replacements)
		if changing, err = sy.changed(source.New(file.Name, text), library, all); err != nil || len(changing) == 0 {
			return text, all, err
		}
		if _, replaced := replacements[changing[0].Name]; replaced {
			return "", nil, fmt.Errorf("a fault in ps0c: the shortened %s failed its check", changing[0].Name)
		}
	}
}

// hasInvariant reports whether code has a loop with an invariant, outside the words that it uses.
func hasInvariant(code ps0.Code) bool {
	for _, root := range code {
		for t := range root.Parts(func(t *ps0.Term) bool { return t.Name() != "" }) {
			if t.Invariant().File != nil {
				return true
			}
		}
	}
	return false
}

// keepsEffect reports whether code does exactly what s did before it was shortened.
func (sy *Synthesizer) keepsEffect(s Shortened, code ps0.Code) bool {
	return sy.exactly(s.effect.Stack(), s.effect)(code)
}

// textOf returns the text of a shortened body. It shows pairs only if braces alone would regroup a result.
func (sy *Synthesizer) textOf(s Shortened) (string, error) {
	printer := ps0.Printer{MaxOutput: sy.options.Limits.Output}
	text, err := printer.Code(s.Program)
	if err != nil {
		return "", err
	}
	if read, err := ps0.Parse(source.Verbatim(s.Name, text), ps0.ParseOptions{Limits: sy.options.Limits}); err == nil && sy.keepsEffect(s, read.Main) {
		return text, nil
	}
	printer.Exact = true
	return printer.Code(s.Program)
}

// partsOf returns the definitions of a text, and its main program as one more.
func (sy *Synthesizer) partsOf(file *source.File, library ps0.Library) ([]*ps0.Definition, error) {
	program, err := ps0.Parse(file, ps0.ParseOptions{Library: library, Limits: sy.options.Limits})
	if err != nil {
		return nil, err
	}
	if len(program.Main) == 0 {
		return program.Definitions, nil
	}
	return append(program.Definitions, ps0.Define(ps0.Main, program.Main)), nil
}

// changed returns those of before that have another effect in a rewritten text.
func (sy *Synthesizer) changed(file *source.File, library ps0.Library, before []Shortened) (changed []Shortened, _ error) {
	parts, err := sy.partsOf(file, library)
	for i, d := range parts {
		if before[i].Err == nil && !sy.keepsEffect(before[i], d.Body) {
			changed = append(changed, before[i])
		}
	}
	return changed, err
}
