package check

import (
	"strings"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// A Definition is a named procedure that is all [Code].
type Definition struct {
	Name string
	Pos  source.Pos
	Code *Code
	Spec *spec.Spec // from a comment, or nil
}

// Definitions returns the outermost procedures of a file that follow a literal
// name and do nothing but stack work. The spec of one is a comment with an arrow:
// after its opening brace, at the end of its last line, or else just above it.
func Definitions(file *source.File, options spec.Options) ([]Definition, error) {
	tokens, faults := syntax.Scan(file, syntax.Options{Data: syntax.PossibleData})
	if len(faults) > 0 {
		return nil, faults[0]
	}
	var definitions []Definition
	for i, open, depth := 0, 0, 0; i < len(tokens); i++ {
		switch tokens[i].Kind {
		case syntax.Open:
			if depth++; depth == 1 {
				open = i
			}
		case syntax.Close:
			if depth = max(depth-1, 0); depth > 0 || open == 0 || tokens[open-1].Kind != syntax.Literal {
				continue
			}
			if code, err := parse(file, tokens[open+1:i]); err == nil {
				d := Definition{Name: tokens[open-1].Name(), Pos: file.At(tokens[open-1].Start), Code: code}
				if d.Spec = commentedSpec(file, tokens, open, i, options); d.Spec != nil {
					d.Spec.Name = d.Name
				}
				definitions = append(definitions, d)
			}
			open = 0
		}
	}
	return definitions, nil
}

// commentedSpec returns the spec of the procedure whose braces are at the given indices, or nil.
func commentedSpec(file *source.File, tokens []syntax.Token, open, closing int, options spec.Options) *spec.Spec {
	startsLine := func(i int) bool {
		return i == 0 || strings.ContainsAny(file.Text[tokens[i-1].End():tokens[i].Start], "\r\n")
	}
	places := []int{open + 1}
	for i := closing + 1; i < min(len(tokens), closing+4) && !startsLine(i); i++ {
		places = append(places, i)
	}
	if open >= 2 && startsLine(open-2) {
		places = append(places, open-2)
	}
	for _, i := range places {
		if t := tokens[i]; t.Kind == syntax.Comment {
			if s, err := spec.ParseSpan(source.Span{File: file, Start: t.Start, End: t.End()}, options); err == nil {
				return s
			}
		}
	}
	return nil
}
