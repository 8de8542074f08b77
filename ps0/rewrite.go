package ps0

import (
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// Main is the key of the main program in [Rewrite]. No definition has this name.
const Main = ""

// Rewrite returns the text of a program that [Parse] accepts, with new text for
// the bodies of the named definitions, or for [Main]. Everything else stays,
// comments included.
func Rewrite(file *source.File, bodies map[string]string) string {
	var out strings.Builder
	s := scanner{text: file.Text}
	copied, owner, written := 0, Main, map[string]bool{}
	for t := s.next(); t.text != ""; t = s.next() {
		body, replaced := bodies[owner]
		switch {
		case t.text == ":":
			if owner = s.next().text; s.peek().text == "(" {
				for t.text != ")" && t.text != "" {
					t = s.next()
				}
			}
		case t.text == ";":
			owner = Main
		case replaced:
			gap := file.Text[copied:t.offset]
			if !written[owner] {
				gap += body
			} else if strings.TrimSpace(gap) == "" {
				gap = ""
			}
			out.WriteString(gap)
			copied, written[owner] = s.offset, true
		}
	}
	return out.String() + file.Text[copied:]
}
