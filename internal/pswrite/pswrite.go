// Package pswrite writes PostScript text: names and strings that hold any
// characters, in lines that any interpreter accepts.
package pswrite

import (
	"fmt"
	"strings"
)

// lineWidth is where lines are broken. The conventions allow 255.
const lineWidth = 100

// A Writer gathers tokens into lines.
type Writer struct {
	text   strings.Builder
	column int
	last   string
}

// Tokens writes tokens, with a space or a line break between them.
func (w *Writer) Tokens(tokens ...string) {
	for _, token := range tokens {
		switch {
		case w.column == 0:
		case w.column+len(token) >= lineWidth:
			w.text.WriteString("\n  ")
			w.column = 2
		case w.last != "{" || token != "}":
			w.text.WriteByte(' ')
			w.column++
		}
		w.text.WriteString(token)
		w.column, w.last = w.column+len(token), token
	}
}

// Line writes tokens and ends the line.
func (w *Writer) Line(tokens ...string) {
	w.Tokens(tokens...)
	w.text.WriteByte('\n')
	w.column = 0
}

// Comment writes a line of comment, cut to fit.
func (w *Writer) Comment(text string) {
	const room = 2 * lineWidth
	text = strings.Join(strings.Fields(text), " ")
	if len(text) > room {
		text = strings.ToValidUTF8(text[:room], "") + "..."
	}
	w.Line("% " + text)
}

func (w *Writer) String() string { return w.text.String() }

// String returns a string token for text.
func String(text string) string {
	var b strings.Builder
	b.WriteByte('(')
	for i, lineStart := 0, 0; i < len(text); i++ {
		if b.Len()-lineStart >= lineWidth {
			b.WriteString("\\\n")
			lineStart = b.Len()
		}
		// A % is escaped so that no line of a string looks like a structuring comment.
		if c := text[i]; c < ' ' || c > '~' || strings.IndexByte(`()\%`, c) >= 0 {
			fmt.Fprintf(&b, `\%03o`, c)
		} else {
			b.WriteByte(c)
		}
	}
	return b.String() + ")"
}

// IsRegular reports whether name can be written after a slash as it is.
func IsRegular(name string) bool {
	return name != "" && len(name) <= lineWidth &&
		!strings.ContainsFunc(name, func(r rune) bool { return r <= ' ' || r > '~' || strings.ContainsRune("()<>[]{}/%", r) })
}

// Name returns code that pushes name as a literal.
func Name(name string) string {
	if IsRegular(name) {
		return "/" + name
	}
	return String(name) + " cvn"
}

// Code for PS0's quote and cons that needs no runtime. Each keeps its operands
// in an array, where no kind of object is run by mistake.
const (
	InlineQuote = "1 array astore { } /forall load 3 array astore cvx"
	InlineCons  = "2 array astore { exec } /forall load 3 array astore cvx"
)
