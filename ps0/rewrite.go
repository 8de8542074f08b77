package ps0

import (
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// Main is the key of the main program in [Rewrite]. No definition has this name.
const Main = ""

// A Replacement is new text for a body, and a comment to follow it.
type Replacement struct{ Body, Comment string }

// Rewrite returns the text of a program that [Parse] accepts, with the bodies of
// the named definitions, or [Main], replaced. Everything else stays, comments included.
func Rewrite(file *source.File, replacements map[string]Replacement) string {
	var out strings.Builder
	s := scanner{text: file.Text}
	copied, owner, written := 0, Main, map[string]bool{}
	comment := func(r Replacement) {
		out.WriteString("  % " + r.Comment)
		if line, _, _ := strings.Cut(file.Text[copied:], "\n"); (&scanner{text: line}).next().text != "" {
			out.WriteByte('\n')
		}
	}
	for t := s.next(); t.text != ""; t = s.next() {
		r, replaced := replacements[owner]
		switch gap := file.Text[copied:t.offset]; {
		case t.text == ":":
			if owner = s.next().text; s.peek().text == "(" {
				for t.text != ")" && t.text != "" {
					t = s.next()
				}
			}
		case !replaced:
		case t.text == ";":
			out.WriteString(gap + ";")
			copied = s.offset
			comment(r)
		default:
			if !written[owner] {
				out.WriteString(gap + r.Body)
			} else if strings.TrimSpace(gap) != "" {
				out.WriteString(gap)
			}
			if copied, written[owner] = s.offset, true; owner == Main && s.peek().text == "" {
				comment(r)
			}
		}
		if t.text == ";" {
			owner = Main
		}
	}
	return out.String() + file.Text[copied:]
}
