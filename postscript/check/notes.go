package check

import (
	"strings"
	"unicode"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

const (
	maxLineLength = 255 // of the Document Structuring Conventions
	noteColumn    = 40  // where a note starts, if the code leaves room
	tabWidth      = 8
)

// notes returns, in order, the comments that f lacks.
func (f *File) notes() (notes []source.Fix) {
	stacks := map[int]string{}
	for _, s := range f.stacks {
		stacks[s.Offset] = s.Text
	}
	named, closed := map[int]Procedure{}, map[int]bool{}
	for _, p := range f.Procedures {
		named[p.Pos.Offset], closed[f.line(p.end)] = p, true
	}
	add := func(offset int, text string) {
		if text != "" {
			notes = append(notes, source.Fix{Span: source.Span{File: f.Source, Start: offset, End: offset}, Text: text})
		}
	}
	// Whatever may be data is one token here, so that no note can land in it.
	tokens, _ := syntax.Scan(f.Source, syntax.Options{Data: syntax.PossibleData})
	text := f.Source.Text
	for _, t := range tokens {
		if t.Kind == syntax.Comment || t.Kind == syntax.Data {
			continue
		}
		p, isName := named[t.Start]
		if isName && p.Status == Inferred && !p.commented && startsLine(text, t.Start) {
			add(t.Start, effectNote(text, t.Start, p.Effect))
		}
		rest := strings.TrimLeft(text[t.End():], " \t")
		endsLine := rest == "" || rest[0] == '\r' || rest[0] == '\n'
		// After a name or a closing brace, a comment would be taken for that of the whole procedure.
		if stack, known := stacks[t.End()]; known && endsLine && !isName && !closed[f.line(t.End())] && isPlain(t) {
			end := len(text) - len(rest)
			add(end, stackNote(text[strings.LastIndexAny(text[:end], "\r\n")+1:end], stack))
		}
	}
	return notes
}

// isPlain reports whether t is no control code for a printer, such as the Ctrl-D that ends a job.
func isPlain(t syntax.Token) bool {
	return t.Kind == syntax.String || !strings.ContainsFunc(t.Text, unicode.IsControl)
}

// effectNote returns what to put before the name at an offset, which starts its line, or "".
func effectNote(text string, offset int, effect string) string {
	indent := text[len(strings.TrimRight(text[:offset], " \t")):offset]
	if note := "% " + effect; fitsLine(indent, note) {
		return note + lineEnding(text, offset-len(indent)) + indent
	}
	return ""
}

// stackNote returns what to put after a line, or "".
func stackNote(line, stack string) string {
	column := 0
	for _, r := range line {
		if column++; r == '\t' {
			column = (column + tabWidth - 1) / tabWidth * tabWidth
		}
	}
	if note := strings.Repeat(" ", max(noteColumn-column, 2)) + "% Stack: " + stack; fitsLine(line, note) {
		return note
	}
	return ""
}

func fitsLine(line, note string) bool {
	return len(line)+len(note) <= maxLineLength && !strings.ContainsFunc(note, unicode.IsControl)
}

// lineEnding returns that of the line before the one that starts at an offset, or of the first line.
func lineEnding(text string, start int) string {
	if start == 0 {
		start = strings.IndexAny(text, "\r\n") + 1
		if start > 0 && strings.HasPrefix(text[start-1:], "\r\n") {
			start++
		}
	}
	for _, ending := range []string{"\r\n", "\r"} {
		if strings.HasSuffix(text[:start], ending) {
			return ending
		}
	}
	return "\n"
}
