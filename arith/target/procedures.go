package target

import (
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/postscript/syntax"
)

// Level 2 promises room for only 500 operands. An interpreter holds there all that it has read
// of the procedures that are open, and the items of an array until its closing bracket.
const (
	maxProcedure = 200 // tokens, with those of the procedures inside
	maxArray     = 100
)

// A phrase is tokens that belong together. Its brackets are balanced.
type phrase []string

// endOfLine is a token that only breaks the line.
const endOfLine = "\n"

// A psWriter writes PostScript whose procedures are all short.
type psWriter struct {
	syntax.Writer
	parts int // defined so far
}

func (w *psWriter) write(p phrase) {
	for _, token := range p {
		if token == endOfLine {
			w.Line()
		} else {
			w.Tokens(token)
		}
	}
}

// procedure returns a procedure that runs body. Of a long one it first defines the parts, and runs those by name.
func (w *psWriter) procedure(body []phrase) phrase {
	for {
		groups := group(body)
		if len(groups) <= 1 && len(slices.Concat(groups...)) <= maxProcedure {
			return slices.Concat(phrase{"{", endOfLine}, slices.Concat(groups...), phrase{"}"})
		}
		body = nil
		for _, tokens := range groups {
			w.parts++
			name := fmt.Sprint("part.", w.parts)
			w.write(slices.Concat(phrase{"/" + name, "{"}, tokens, phrase{"}", "def", endOfLine}))
			body = append(body, phrase{name})
		}
	}
}

// group joins neighbours, as far as maxProcedure allows.
func group(phrases []phrase) (groups []phrase) {
	for _, p := range phrases {
		if len(groups) == 0 || len(groups[len(groups)-1])+len(p) > maxProcedure {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], p...)
	}
	return groups
}
