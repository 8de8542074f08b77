package spec

import (
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// ParseFile reads a .spec file: one spec a line, with blank lines and comments
// between. A spec with no label is named spec1, spec2 and so on, by its place.
// The error is a [source.ErrorList] with every bad line.
//
// PostScript programmers write a spec as a comment, so a text that has nothing
// but comments is read for the specs in those.
func ParseFile(file *source.File, options Options) ([]*Spec, error) {
	if err := options.Limits.CheckNesting(file.Whole()); err != nil {
		return nil, source.ErrorList{err}
	}
	var specs []*Spec
	var errs source.ErrorList
	for _, read := range []lineReader{codeLine, commentWithArrow, otherComment} {
		if specs, errs = parseLines(file, options, read); len(specs) > 0 || len(errs) > 0 {
			break
		}
	}
	named := map[string]*Spec{}
	for _, s := range specs {
		if earlier := named[s.Name]; earlier != nil {
			errs.Add(s.Pos.Errorf("%s already names the spec at %s", s.Name, earlier.Pos))
		} else if s.Name != "" {
			named[s.Name] = s
		}
	}
	if err := errs.Err(); err != nil {
		return nil, err
	}
	for i, s := range specs {
		if s.Name == "" {
			for s.Name = fmt.Sprintf("spec%d", i+1); named[s.Name] != nil; {
				s.Name += "_"
			}
		}
	}
	return specs, nil
}

// A lineReader returns the spec in a line, or nil for a line that it passes over.
type lineReader func(source.Span, Options) (*Spec, *source.Error)

func codeLine(line source.Span, options Options) (*Spec, *source.Error) {
	tokens := scan(line)
	if len(tokens) == 0 {
		return nil, nil
	}
	return newParser(line, options).parse(tokens)
}

func commentWithArrow(line source.Span, options Options) (*Spec, *source.Error) {
	if line = uncomment(line); index(scan(line), arrow) < 0 {
		return nil, nil
	}
	return codeLine(line, options)
}

// otherComment takes a comment that is no spec for prose. It puts the Reference's
// form first, since the dash in "% <any> discard -" is no arrow.
func otherComment(line source.Span, options Options) (*Spec, *source.Error) {
	line = uncomment(line)
	tokens := scan(line)
	if options.Plain || len(tokens) == 0 || index(tokens, illegal) >= 0 {
		return nil, nil
	}
	p := newParser(line, options)
	p.spec.Pos = tokens[0].pos
	s, _ := p.pasted(tokens)
	return s, nil
}

func parseLines(file *source.File, options Options, read lineReader) (specs []*Spec, errs source.ErrorList) {
	end := 0
	for line := range strings.Lines(file.Text) {
		span := source.Span{File: file, Start: end, End: end + len(strings.TrimSuffix(line, "\n"))}
		end += len(line)
		if s, err := read(span, options); s != nil {
			specs = append(specs, s)
		} else if err != nil && !errs.Add(err) {
			break
		}
	}
	return specs, errs
}

// uncomment drops the comment marks that span starts with.
func uncomment(span source.Span) source.Span {
	span.Start = span.End - len(strings.TrimLeft(span.Text(), " \t%#"))
	return span
}

// Resembles reports whether a text reads as specs and not as a program: outside
// its comments it has an arrow before any definition, or it is all comments and
// one of them has an arrow.
func Resembles(span source.Span) bool {
	end, sawCode := span.Start, false
	for line := range strings.Lines(span.Text()) {
		var last token
		place, hasArrow, labelled := 0, false, false
		for t := range tokensOf(source.Span{File: span.File, Start: end, End: end + len(line)}) {
			// A label's colon is the second token; any other starts a definition.
			if t.text == ":" && place != 1 && !labelled {
				return false
			}
			last, place, hasArrow, labelled = t, place+1, hasArrow || t.kind == arrow, labelled || t.text == ":"
		}
		if hasArrow || labelled && last.text == ";" {
			return !labelled || last.text != ";"
		}
		end, sawCode = end+len(line), sawCode || place > 0
	}
	return !sawCode && index(scan(uncomment(span)), arrow) >= 0
}
