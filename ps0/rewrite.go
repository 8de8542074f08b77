package ps0

import (
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// Main is the key of the main program in [Rewrite]. No definition has this name.
const Main = ""

// A Replacement is new text for a body, and a comment to follow it.
type Replacement struct{ Body, Comment string }

// Rewrite returns a program that [Parse] accepts, with the bodies of the named
// definitions, or [Main], replaced. Every other byte stays as it was saved, comments included.
func Rewrite(file *source.File, replacements map[string]Replacement) string {
	var fixes []source.Fix
	s := scanner{text: file.Text}
	replaceFrom := func(start int, text string) {
		fixes = append(fixes, source.Fix{Span: source.Span{File: file, Start: start, End: s.offset}, Text: text})
	}
	comment := func(r Replacement) {
		text := "  % " + r.Comment
		if next := s.peek(); next.text != "" && !strings.Contains(file.Text[s.offset:next.offset], "\n") {
			text += "\n"
		}
		replaceFrom(s.offset, text)
	}
	owner, written := Main, map[string]bool{}
	for t := s.next(); t.text != ""; t = s.next() {
		r, replaced := replacements[owner]
		switch {
		case t.text == ":":
			if owner = s.next().text; s.peek().text == "(" {
				s.next()
				s.skipParentheses()
			}
		case !replaced:
		case t.text == ";":
			comment(r)
		default:
			if !written[owner] {
				replaceFrom(t.offset, r.Body)
			} else if last := &fixes[len(fixes)-1].Span; last.Start < last.End && strings.TrimSpace(file.Text[last.End:t.offset]) == "" {
				last.End = s.offset
			} else {
				replaceFrom(t.offset, "")
			}
			if written[owner] = true; owner == Main && s.peek().text == "" {
				comment(r)
			}
		}
		if t.text == ";" {
			owner = Main
		}
	}
	return file.Apply(fixes)
}
