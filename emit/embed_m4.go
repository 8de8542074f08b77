package emit

import (
	"regexp"
	"slices"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// Sakaguchi's formalized-postscript has an EMBED too: a macro of m4, whose argument is a Coq term.

// coqInstruction matches the names that instructions have in that development.
var coqInstruction = regexp.MustCompile(`\binst(_\w+|pop|copy|swap|cons|quote|exec|push|pair|nop|snoc|n?seq[cv]|nat|bool|not|if|execif|xor|and|or)\b`)

// explainM4 returns the one error for a document that was written for that macro, or nil for any other.
// It judges by the marks that could not be read, so a document that can be filled is never refused.
func explainM4(tokens []syntax.Token, unread []source.Span) *source.Error {
	i := slices.IndexFunc(unread, func(mark source.Span) bool { return coqInstruction.MatchString(mark.Text()) })
	importsCoq := slices.ContainsFunc(tokens, func(t syntax.Token) bool { return t.Is("SET_MODULES") || t.Is("ADD_MODULES") })
	if len(unread) == 0 || i < 0 && !importsCoq {
		return nil
	}
	return unread[max(i, 0)].Pos().Errorf(`this document seems written for the m4 EMBED of formalized-postscript, which holds a Coq term
  Here a mark holds PS0 or a spec, and neither m4 nor Coq is run. Drop the lines for m4, and write
  EMBED(swap) for instswap, EMBED({pop}) for instpush instpop, EMBED(3) for instnat 3, and EMBED(add) for inst_addn.
  A document that uses natadd, natenc, boolnot and the like without defining them gets them from ps0c.`)
}
