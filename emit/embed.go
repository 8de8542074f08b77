package emit

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// EmbedOptions say how to fill a template. The zero value is the usual way.
type EmbedOptions struct {
	// Plain translates word for word.
	Plain bool
	// Library defines all the library's names. Without it, a document gets those
	// that start with nat or bool and that it uses without defining.
	Library bool
	// TopLeft reads specs with the top of the stack first.
	TopLeft bool
	// Synth says how to search for the program of a spec. Its limits apply throughout.
	Synth synth.Options
}

// A mark is one EMBED(...) of a template.
type mark struct {
	start, end int
	code       ps0.Code
}

const markWord = "EMBED"

// Embed replaces each EMBED(program) or EMBED(spec) in a PostScript document
// with code that runs it, and adds what that code needs to the prolog. It keeps
// every other byte, so template should come from [source.Document]. A word that one mark
// defines is at hand in those after it.
func Embed(ctx context.Context, template *source.File, options EmbedOptions) (Output, error) {
	tokens, faults := syntax.Scan(template, syntax.Options{Data: syntax.PossibleData})
	if len(faults) > 0 {
		return Output{}, faults[0]
	}
	var out Output
	marks, err := readMarks(ctx, template, tokens, options, &out)
	if err != nil {
		return Output{}, err
	}
	u := newUnit(ctx, options.Plain)
	for _, m := range marks {
		u.count(m.code)
	}
	defined := syntax.Defined(tokens)
	exports := wantedExports(tokens, defined, options.Library)
	if err := u.translateExports(exports, 0, options.Synth.Limits); err != nil {
		return Output{}, err
	}

	// Short code of operators alone goes in place, and the rest in a resource, which takes no name from the document.
	fills, procedures := make([]string, len(marks)), map[int][]string{}
	for i, m := range marks {
		row := u.row(m.code, 0)
		fills[i] = strings.Join(row, " ")
		if len(fills[i]) > maxInPlace || slices.ContainsFunc(row, func(token string) bool { return defined[token] || token[0] == '/' || token == "{" }) {
			procedures[i] = syntax.Braced(row)
		}
	}
	prolog, resource := u.prolog(exports, procedures, len(marks))
	for i := range procedures {
		fills[i] = fmt.Sprintf("/%s/ProcSet findresource %d get exec", resource, i+1)
	}
	return out.with(fill(template.Text, prolog, marks, fills), options.Synth.Limits)
}

// maxInPlace is the longest code that stands in for a mark.
const maxInPlace = 60

func readMarks(ctx context.Context, template *source.File, tokens []syntax.Token, options EmbedOptions, out *Output) ([]mark, error) {
	// No-break spaces become as many plain bytes, so that offsets still point into the template.
	readable := source.Verbatim(template.Name, strings.ReplaceAll(template.Text, "\u00a0", "  "))
	r := markReader{options: options, words: ps0.NewScope(numerals.Library()), synthesizer: newSynthesizer(options.Plain, options.Synth)}
	var marks []mark
	var errs source.ErrorList
	for i, t := range tokens {
		if at := strings.Index(t.Text, markWord+"("); t.Kind == syntax.Data && at >= 0 {
			out.Warnings = append(out.Warnings, template.At(t.Start+at).Warnf("inline-data", "this mark is left alone, since it may be inline data").AsError())
		}
		if t.Kind != syntax.String || i == 0 || !tokens[i-1].Is(markWord) || tokens[i-1].End() != t.Start || t.Text[0] != '(' {
			continue
		}
		span := source.Span{File: readable, Start: t.Start + 1, End: t.End() - 1}
		code, err := r.read(ctx, span)
		if list, ok := errors.AsType[source.ErrorList](err); ok {
			errs = append(errs, list...)
		} else if one, ok := errors.AsType[*source.Error](err); ok {
			errs.Add(one)
		} else if err != nil {
			errs.Add(span.Pos().Wrap(err))
		}
		marks = append(marks, mark{tokens[i-1].Start, t.End(), code})
	}
	return marks, errs.Err()
}

type markReader struct {
	options     EmbedOptions
	words       *ps0.Scope
	synthesizer specSynthesizer
}

func (r *markReader) read(ctx context.Context, span source.Span) (ps0.Code, error) {
	limits := r.options.Synth.Limits
	if spec.Resembles(span) {
		s, err := spec.ParseSpan(span, spec.Options{TopLeft: r.options.TopLeft, Limits: limits})
		if err != nil {
			return nil, err
		}
		return r.synthesizer.program(ctx, s)
	}
	program, err := ps0.ParseSpan(span, ps0.ParseOptions{Library: r.words, Limits: limits})
	if err != nil {
		return nil, err
	}
	for _, d := range program.Definitions {
		r.words.Add(d)
	}
	return program.Main, nil
}

// wantedExports returns the library's names that a document is to get.
func wantedExports(tokens []syntax.Token, defined map[string]bool, all bool) []export {
	used := map[string]bool{}
	for _, t := range tokens {
		if name := t.Name(); t.Kind != syntax.Comment && (strings.HasPrefix(name, "nat") || strings.HasPrefix(name, "bool")) {
			used[name] = !defined[name]
		}
	}
	return slices.DeleteFunc(libraryExports(), func(e export) bool { return !all && !used[e.name] })
}

// prolog returns the code that defines the exports and the procedures of marks, and the name of its resource.
func (u *unit) prolog(exports []export, procedures map[int][]string, marks int) (text, resource string) {
	if len(exports)+len(procedures) == 0 {
		return "", ""
	}
	var w syntax.Writer
	if len(exports) > 0 {
		w.Tokens("currentdict")
	}
	closing := u.open(&w)
	writeExports(&w, exports)
	w.Line(fmt.Sprintf("%d dict", len(procedures)))
	for i := range marks {
		if procedures[i] != nil {
			w.Line(slices.Concat([]string{"dup", fmt.Sprint(i + 1)}, procedures[i], []string{"bind put"})...)
		}
	}
	// A name of its own lets a document include another that was also filled.
	resource = fmt.Sprintf("ps0c.%.4x", sha256.Sum256([]byte(w.String())))
	w.Line("/"+resource, "exch /ProcSet defineresource pop", closing)
	return "%%BeginResource: procset " + resource + " 1 0\n" + w.String() + "%%EndResource\n", resource
}
