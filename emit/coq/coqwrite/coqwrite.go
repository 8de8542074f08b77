// Package coqwrite writes Coq text: names and comments for any characters, and lists of any length.
package coqwrite

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Header starts every file. Its second line keeps Rocq 9 from burying the verdict under
// warnings about what Coq 8 needs.
const Header = `(* Written by ps0c. Check it with coqc. *)

Set Warnings "-deprecated-from-Coq,-register-all,-notation-for-abbreviation".

`

// Names hands out identifiers that differ from each other, and from Coq's keywords.
type Names struct {
	outer *Names
	taken map[string]bool
}

const keywords = `Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Inline Parameter Prop SProp Set Theorem Type Variable
as at by cofix else end exists exists2 fix for forall fun if in let match mod return then using where with`

var (
	identifier = regexp.MustCompile(`[A-Za-z_][\w']*`)
	comments   = regexp.MustCompile(`(?s)\(\*.*?\*\)`)
)

// NewNames returns Names that also avoid the identifiers of a Coq text, but for those of one letter.
func NewNames(text string, also ...string) *Names {
	n := &Names{taken: map[string]bool{}}
	for _, name := range identifier.FindAllString(comments.ReplaceAllString(text, "")+" "+keywords, -1) {
		n.taken[name] = len(name) > 1 || name == "N"
	}
	for _, name := range also {
		n.taken[name] = true
	}
	return n
}

// Inner returns Names for a scope inside n.
func (n *Names) Inner() *Names { return &Names{outer: n, taken: map[string]bool{}} }

func (n *Names) isTaken(name string) bool {
	return n != nil && (n.taken[name] || n.outer.isTaken(name))
}

// Fresh returns an identifier that is as near to name as it can be.
func (n *Names) Fresh(name string) string {
	var b strings.Builder
	for _, r := range name {
		switch {
		case r == '-' || r == '.':
			b.WriteByte('_')
		case r == '\'' || r == '_' || r >= '0' && r <= '9' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z',
			r >= 'α' && r <= 'ω' && r != 'λ':
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, "_u%X_", r)
		}
	}
	base := b.String()
	if base == "" || base == "_" || base[0] <= '9' {
		base = "x" + base
	}
	fresh := base
	for i := 1; n.isTaken(fresh); i++ {
		if fresh = base + "'"; i > 1 {
			fresh += strconv.Itoa(i)
		}
	}
	n.taken[fresh] = true
	return fresh
}

// Comment returns a comment that holds text, cut to a line or two.
func Comment(text string) string {
	const room = 200
	if len(text) > room {
		text = text[:room] + "..."
	}
	// Coq reads strings and other comments inside a comment.
	return "(* " + strings.NewReplacer(`"`, "''", "(*", "( *", "*)", "* )").Replace(strings.ToValidUTF8(text, "")) + " *)"
}

// Join is like [strings.Join], and breaks long lines.
func Join(items []string, separator string) string {
	const lineWidth = 90
	var out strings.Builder
	lineStart := 0
	for i, item := range items {
		if i > 0 && out.Len()-lineStart+len(item) > lineWidth {
			out.WriteString(strings.TrimRight(separator, " ") + "\n   ")
			lineStart = out.Len()
		} else if i > 0 {
			out.WriteString(separator)
		}
		out.WriteString(item)
	}
	return out.String()
}

// List returns a list. A long one is written in parts, since Coq's parser recurses on each item.
func List(items []string) string {
	const longest = 500
	if len(items) <= longest {
		return "[" + Join(items, "; ") + "]"
	}
	var parts []string
	for part := range slices.Chunk(items, longest) {
		parts = append(parts, List(part))
	}
	return "(" + strings.Join(parts, " ++\n  ") + ")"
}
