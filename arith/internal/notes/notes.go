// Package notes finds the definitions in a text of Coq, as course notes have it,
// and leaves their bodies for others to read.
package notes

import (
	"slices"
	"strings"
	"unicode"

	"github.com/ps0c/ps0c/ps0/source"
)

// A Definition is a term of the text. One that stands alone has no name.
type Definition struct {
	Name       string
	Body       source.Span
	isFunction bool
}

var (
	defining = []string{"Definition", "Example"}
	// After one of these, or a definition with no body, come tactics.
	proving = strings.Fields("Theorem Lemma Corollary Fact Remark Proposition Goal Proof")
	// These make no program.
	skipped = strings.Fields(`Eval Compute Check Print Search About Locate Require From Import Export Open Close Set Unset
		Inductive Fixpoint Record Notation Infix Coercion Arguments Hint Ltac Declare Delimit Reserved Local Global
		Module Section End Qed Defined Admitted Abort`)
)

// Resembles reports whether the text starts with a comment or a sentence of Coq.
func Resembles(file *source.File) bool {
	r := reader{text: file.Text}
	r.skipBlanks()
	commented, word := strings.HasPrefix(strings.TrimSpace(file.Text), "(*"), r.word()
	r.skipBlanks()
	goesOn := r.word() != "" || strings.IndexAny(r.rest(), `("`) == 0
	return commented || goesOn && slices.Contains(slices.Concat(defining, proving, skipped), word)
}

// UpTo returns the definitions up to the last with the given name.
// With no name, they end with the last that is not a function.
func UpTo(file *source.File, name string) ([]Definition, error) {
	all, err := read(file)
	if err != nil {
		return nil, err
	}
	var names []string
	for i, d := range slices.Backward(all) {
		if name == "" && !d.isFunction || name != "" && d.Name == name {
			return all[:i+1], nil
		}
		names = append(names, d.Name)
	}
	switch {
	case name != "":
		return nil, file.At(0).Errorf("nothing here is defined as %s%s", name, source.Hint(name, names))
	case len(all) == 0:
		return nil, file.At(len(file.Text)).Errorf("expected a constructor or a definition, found the end of the text; a term in Eval or Compute is skipped")
	}
	return all, nil
}

func read(file *source.File) (all []Definition, _ error) {
	r, inProof := reader{text: file.Text}, false
	for r.skipBlanks(); r.rest() != ""; r.skipBlanks() {
		start := r.offset
		keyword := r.word()
		r.skipBlanks()
		name := r.word()
		r.skipBlanks()
		hasParameters := !strings.HasPrefix(r.rest(), ":") && !strings.HasPrefix(r.rest(), "≔")
		body, end := r.finishSentence()
		d := Definition{Body: source.Span{File: file, Start: start, End: end}}
		switch defines := slices.Contains(defining, keyword); {
		case defines && body > 0:
			d.Name, d.Body.Start, d.isFunction, inProof = name, body, hasParameters, false
		case defines && !strings.Contains(d.Body.Text(), ":"):
			return nil, file.At(start).Errorf("expected := after %s %s", keyword, name)
		case defines || slices.Contains(proving, keyword):
			inProof = true
			continue
		case slices.Contains(skipped, keyword):
			inProof = false
			continue
		case inProof:
			continue
		}
		if len(all) > 0 && all[len(all)-1].Name == "" {
			return nil, all[len(all)-1].Body.Pos().Errorf("expected Definition or Example, since more follows the full stop")
		}
		all = append(all, d)
	}
	return all, nil
}

type reader struct {
	text   string
	offset int
	Comments
}

func (r *reader) rest() string { return r.text[r.offset:] }

func inWord(c rune) bool { return unicode.IsLetter(c) || unicode.IsNumber(c) || c == '_' || c == '\'' }

func (r *reader) word() string {
	rest := r.rest()
	word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, inWord))]
	r.offset += len(word)
	return word
}

func (r *reader) skipBlanks() {
	for {
		r.offset = len(r.text) - len(strings.TrimLeft(r.rest(), " \t\r\n"))
		length := r.Length(r.rest())
		if length == 0 {
			return
		}
		r.offset += length
	}
}

// finishSentence moves past a full stop. It returns where the text after the
// first := outside brackets starts, or 0, and where the sentence ends.
func (r *reader) finishSentence() (body, end int) {
	for depth := 0; r.rest() != ""; r.skipBlanks() {
		rest, length := r.rest(), 1
		switch sign := prefixAmong(rest, ":=", "≔", `"`, "“"); {
		case sign == `"` || sign == "“":
			length = len(sign) + strings.IndexAny(rest[len(sign):], "\"”\n") + 1
		case sign != "" && depth == 0 && body == 0:
			body = r.offset + len(sign)
		case strings.IndexByte("([{", rest[0]) >= 0:
			depth++
		case strings.IndexByte(")]}", rest[0]) >= 0:
			depth--
		case rest[0] == '.' && (len(rest) == 1 || !inWord(rune(rest[1])) || prefixAmong(rest[1:], defining...) != ""):
			r.offset++
			return body, r.offset - 1
		}
		r.offset += length
	}
	return body, r.offset
}

func prefixAmong(text string, prefixes ...string) string {
	for _, prefix := range prefixes {
		if strings.HasPrefix(text, prefix) {
			return prefix
		}
	}
	return ""
}

// Comments measures the comments of one text, from first to last.
// It remembers what never closes, so that no text takes quadratic time.
type Comments struct{ unbalanced, unclosed bool }

// Length returns the length of the comment that text starts with, or 0. A comment is # and the
// rest of its line, or is in (* and *). Those nest; where they do not balance, the first *) ends one.
func (c *Comments) Length(text string) int {
	if strings.HasPrefix(text, "#") {
		line, _, _ := strings.Cut(text, "\n")
		return len(line)
	}
	if c.unclosed || !strings.HasPrefix(text, "(*") {
		return 0
	}
	for i, depth := 2, 1; i+2 <= len(text); i++ {
		switch pair := text[i : i+2]; {
		case pair == "(*" && !c.unbalanced:
			i, depth = i+1, depth+1
		case pair == "*)":
			if i, depth = i+1, depth-1; depth == 0 {
				return i + 1
			}
		}
	}
	c.unclosed, c.unbalanced = c.unbalanced, true
	return c.Length(text)
}
