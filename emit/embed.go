package emit

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// EmbedOptions say how to fill a template. The zero value is the usual way.
type EmbedOptions struct {
	// Plain translates word for word, and gives a formula the numerals of PS0.
	Plain bool
	// Library defines all the library's names. Without it, a document gets those
	// that start with nat or bool and that it uses without defining.
	Library bool
	// Words are those that marks may use. Nil is the numerals library.
	Words ps0.Library
	// TopLeft reads specs with the top of the stack first.
	TopLeft bool
	// Synth says how to search for the program of a spec. Its limits apply throughout.
	Synth synth.Options
}

// A mark is one EMBED(...) of a template.
type mark struct {
	start, end int
	routine
}

const markWord = "EMBED"

// Embed replaces each EMBED(program) or EMBED(spec) in a PostScript document
// with code that runs it, and adds what that code needs to the prolog and
// the structuring comments. It keeps every other byte, so template should come from
// [source.Document]. A word that one mark defines is at hand in those after it.
func Embed(ctx context.Context, template *source.File, options EmbedOptions) (Output, error) {
	tokens, faults := syntax.Scan(withoutJobControl(template), syntax.Options{Data: syntax.PossibleData})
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
	tokens = outside(marks, tokens)
	defined := syntax.Defined(tokens)
	exports := wantedExports(tokens, defined, options.Library)
	if err := u.translateExports(exports, 0, options.Synth.Limits); err != nil {
		return Output{}, err
	}

	// Short code of operators alone goes in place. The rest is bound in the prolog and called
	// by a name of its own, since the document may redefine any operator that could fetch it.
	keepsMeaning := untouchedOperators(tokens)
	edits, procedures := make([]edit, len(marks)), make([][]string, len(marks))
	for i, m := range marks {
		row := u.tokensOf(m.routine)
		edits[i] = edit{start: m.start, end: m.end, text: strings.Join(row, " "), isCode: true}
		if len(edits[i].text) > maxInPlace || slices.ContainsFunc(row, func(token string) bool { return !keepsMeaning(token) }) {
			procedures[i] = syntax.Braced(row)
		}
	}
	if len(exports) > 0 || slices.ContainsFunc(procedures, func(p []string) bool { return p != nil }) {
		// A document that works in global VM may store values there. Others are spared setglobal, which EPS forbids.
		global := strings.Contains(template.Text, "setglobal") || strings.Contains(template.Text, "setshared")
		set := u.procSet(exports, procedures, global)
		for i := range marks {
			if procedures[i] != nil {
				edits[i].text = set.nameOf(i)
			}
		}
		edits = append(readStructure(template.Text).supply(set), edits...)
	}
	return out.with(apply(template.Text, edits), options.Synth.Limits)
}

// maxInPlace is the longest code that stands in for a mark.
const maxInPlace = 60

// outside returns the tokens without the strings of marks, which hold PS0.
func outside(marks []mark, tokens []syntax.Token) []syntax.Token {
	ends := map[int]bool{}
	for _, m := range marks {
		ends[m.end] = true
	}
	return slices.DeleteFunc(tokens, func(t syntax.Token) bool { return ends[t.End()] })
}

// untouchedOperators returns a test for the tokens that are sure to mean in a document what they
// do in the prolog: numbers, and operators to which it cannot give another meaning.
func untouchedOperators(tokens []syntax.Token) func(token string) bool {
	isOperator := func(name string) bool { return postscript.Lookup(name) != nil }
	makesNames := slices.ContainsFunc(tokens, func(t syntax.Token) bool { return t.Is("cvn") || t.Is("run") || t.Is("getinterval") })
	rebound := syntax.Rebound(tokens, isOperator)
	return func(token string) bool { return isNumber(token) || isOperator(token) && !makesNames && !rebound[token] }
}

func readMarks(ctx context.Context, template *source.File, tokens []syntax.Token, options EmbedOptions, out *Output) ([]mark, error) {
	// No-break spaces become as many plain bytes, so that offsets still point into the template.
	readable := source.Verbatim(template.Name, strings.ReplaceAll(template.Text, "\u00a0", "  "))
	r := markReader{options: options, out: out, words: ps0.NewScope(orNumerals(options.Words)), synthesizer: newSynthesizer(options.Plain, options.Plain, options.Synth)}
	var marks []mark
	var errs source.ErrorList
	var unread []source.Span
	for i, t := range tokens {
		if at := strings.Index(t.Text, markWord+"("); t.Kind == syntax.Data && at >= 0 {
			out.warn(template.At(t.Start+at).Warnf("inline-data", "this mark is left alone, since it may be inline data"))
		}
		if t.Kind != syntax.String || i == 0 || !tokens[i-1].Is(markWord) || tokens[i-1].End() != t.Start || t.Text[0] != '(' {
			continue
		}
		span := source.Span{File: readable, Start: t.Start + 1, End: t.End() - 1}
		code, err := r.read(ctx, span)
		if err != nil {
			unread = append(unread, span)
		}
		if list, ok := errors.AsType[source.ErrorList](err); ok {
			errs = append(errs, list...)
		} else if one, ok := errors.AsType[*source.Error](err); ok {
			errs.Add(one)
		} else if err != nil {
			errs.Add(span.Pos().Wrap(err))
		}
		marks = append(marks, mark{tokens[i-1].Start, t.End(), code})
	}
	if err := explainM4(tokens, unread); err != nil {
		errs = source.ErrorList{err}
	}
	return marks, errs.Err()
}

type markReader struct {
	options     EmbedOptions
	out         *Output
	words       *ps0.Scope
	synthesizer specSynthesizer
}

func (r *markReader) read(ctx context.Context, span source.Span) (routine, error) {
	limits := r.options.Synth.Limits
	reading := spec.Options{TopLeft: r.options.TopLeft, Limits: limits, Library: r.words}
	if spec.Resembles(span) {
		s, err := spec.ParseSpan(span, reading)
		if err != nil {
			return routine{}, err
		}
		for _, warning := range s.Warnings {
			r.out.warn(warning)
		}
		return r.synthesizer.routine(ctx, s)
	}
	program, err := ps0.ParseSpan(span, ps0.ParseOptions{Library: r.words, Limits: limits})
	if err != nil {
		return routine{}, err
	}
	for _, d := range program.Definitions {
		if _, err := checkedComment(ctx, d, reading, nil); err != nil {
			r.out.warn(d.Pos.Warnf(unprovedRule, "the comment of %s is not proved: %w", d.Name, err))
		}
		r.words.Add(d)
	}
	return routine{code: program.Main}, nil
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

// A procSet is the resource that a document gets in its prolog.
type procSet struct{ name, code string }

// nameOf returns the name, in userdict, of the procedure for a mark.
func (p procSet) nameOf(mark int) string { return fmt.Sprintf("%s.%d", p.name, mark+1) }

// procSet returns the resource that defines the exports, and each procedure that is not nil.
func (u *unit) procSet(exports []export, procedures [][]string, global bool) procSet {
	var w syntax.Writer
	if global {
		w.Line("currentglobal true setglobal")
	}
	if len(exports) > 0 {
		w.Tokens("currentdict")
	}
	closing := u.open(&w)
	writeExports(&w, exports)
	// A name that follows from the code lets a document include another that was also filled.
	set := procSet{name: fmt.Sprintf("ps0c.%.4x", sha256.Sum256(fmt.Append(nil, w.String(), procedures)))}
	for i, procedure := range procedures {
		if procedure != nil {
			w.Line(slices.Concat([]string{"userdict", "/" + set.nameOf(i)}, procedure, []string{"bind put"})...)
		}
	}
	if global {
		w.Tokens("setglobal")
	}
	w.Line(closing)
	set.code = w.String()
	return set
}
