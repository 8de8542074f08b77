package syntax

import (
	"fmt"
	"slices"
	"strings"
)

// lineWidth is where lines are broken. The conventions allow 255.
const lineWidth = 100

// A Writer gathers tokens into lines that any interpreter accepts.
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

// Quote returns a string token for text.
func Quote(text string) string {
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

// LiteralName returns code that pushes name as a literal.
func LiteralName(name string) string {
	if IsRegular(name) {
		return "/" + name
	}
	return Quote(name) + " cvn"
}

// Braced returns the tokens of a procedure with the given body.
func Braced(body []string) []string { return slices.Concat([]string{"{"}, body, []string{"}"}) }
