package comment

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript"
)

// A kind is the part that a word plays in a comment.
type kind uint8

const (
	plain    kind = iota // a bare word: an item, the procedure's name, or prose
	marked               // written as only an item is: <a>, [a b], (a), {a}, /a, -mark-
	arrow                // between inputs and outputs
	bar                  // between alternatives
	dash                 // nothing, or the start of a remark
	ellipsis             // any number of items
	unclosed             // a bracket without its partner
)

// A word is a stretch of a comment without spaces, except inside brackets.
type word struct {
	kind kind
	text string
	// apart says that a tab or several spaces come before it, as they do before a remark.
	apart bool
	// endsSeries says that an ellipsis comes before it, so that "an" is no article.
	endsSeries bool
}

// maxLength bounds the text that is read as a stack comment. Longer lines are data or prose.
const maxLength = 500

var (
	arrowPattern = regexp.MustCompile(`^(-{2,3}|-{1,3}>|={1,3}>|→|⇒|⟶|—|––)$`)
	tightArrow   = regexp.MustCompile(`^(-{1,3}>|={1,3}>|→|⇒)`)
	dashedName   = regexp.MustCompile(`^--?[A-Za-z]+--?$`)
	repeated     = regexp.MustCompile(`>[*+]$|\*[0-9]+>?$|\.\.\.$|>\.\.\.<|^<<?same\b|^\(.*\|.*\.\.\.`)
	seriesWord   = regexp.MustCompile(`^[^.]*[^.]\.{2,}[^.]*$|^\.{2,}[^.]+\.*$|…`)
)

// content returns what a comment says: without its percent signs, or a comment on the comment.
func content(comment string) string {
	text := strings.TrimLeft(comment, "% \t")
	depth := 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case depth <= 0 && i > 0 && isSpace(text[i-1]) && (c == '%' || strings.HasPrefix(text[i:], "<--")):
			return strings.TrimSpace(text[:i])
		}
	}
	return strings.TrimSpace(text)
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' }

// split returns the words of a text.
func split(text string) (words []word) {
	text = strings.ReplaceAll(text, "\u00a0", " ")
	for {
		rest := strings.TrimLeft(text, " \t")
		if rest == "" {
			return words
		}
		gap := text[:len(text)-len(rest)]
		end, closed := wordEnd(rest)
		w := word{kind: unclosed, text: rest[:end], apart: len(gap) > 2 || strings.Contains(gap, "\t")}
		if closed {
			w.kind = kindOf(w.text)
		}
		w.endsSeries = len(words) > 0 && words[len(words)-1].kind == ellipsis
		words, text = append(words, w), rest[end:]
	}
}

// wordEnd returns the length of the first word of text, and whether its brackets match.
func wordEnd(text string) (end int, closed bool) {
	if length := arrowLength(text); length > 0 {
		return length, true
	}
	closed = true
	for end < len(text) && !isSpace(text[end]) {
		switch c := text[end]; {
		case end > 0 && text[end-1] != '-' && arrowLength(text[end:]) > 0:
			return end, closed
		case c == '<' && end > 0 && text[end-1] == '>':
			return end, closed // <a><b>
		case strings.IndexByte("<[({", c) >= 0:
			if n := groupLength(text[end:]); n > 0 {
				end += n
				continue
			}
			closed = false
		case strings.IndexByte(">])}", c) >= 0:
			closed = false
		}
		end++
	}
	return end, closed
}

// arrowLength returns the length of the arrow that text starts with and that needs no space, or 0.
func arrowLength(text string) int {
	if text[0] != '-' && text[0] != '=' && text[0] != "→"[0] {
		return 0 // most characters are spared the pattern
	}
	return len(tightArrow.FindString(text))
}

// groupLength returns the length of the bracketed group that starts text, or 0 if it is not closed.
func groupLength(text string) int {
	opening := text[0]
	closing := ">])}"[strings.IndexByte("<[({", opening)]
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case opening:
			depth++
		case closing:
			if opening == '<' && arrowPattern.MatchString(text[strings.LastIndexAny(text[:i], " \t")+1:i+1]) {
				return 0 // the head of an arrow closes nothing
			}
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

func kindOf(text string) kind {
	switch {
	case arrowPattern.MatchString(text):
		return arrow
	case text == "-" || text == "–" || text == "−":
		return dash
	case text == "|" || text == "||" || strings.EqualFold(strings.Trim(text, "-()*"), "or"):
		return bar
	case len(text) > 1 && strings.Trim(text, ".…,") == "" || text == "<...>":
		return ellipsis
	case strings.IndexByte("<[({", text[0]) >= 0 || text[0] == '/' && len(text) > 1 || dashedName.MatchString(text):
		return marked
	}
	return plain
}

// join returns a text of the given words.
func join(words []word) string {
	texts := make([]string, len(words))
	for i, w := range words {
		texts[i] = w.text
	}
	return strings.Join(texts, " ")
}

func index(words []word, k kind) int {
	return slices.IndexFunc(words, func(w word) bool { return w.kind == k })
}

func has(words []word, k kind) bool { return index(words, k) >= 0 }

func all(words []word, test func(word) bool) bool {
	return !slices.ContainsFunc(words, func(w word) bool { return !test(w) })
}

// alternatives splits words at their bars.
func alternatives(words []word) (parts [][]word) {
	for i := index(words, bar); i >= 0; i = index(words, bar) {
		parts, words = append(parts, words[:i]), words[i+1:]
	}
	return append(parts, words)
}

// name returns w without what only marks it as an item.
func (w word) name() string {
	text := strings.TrimRight(w.text, ",;")
	switch {
	case text == "":
		return w.text
	case dashedName.MatchString(text):
		return strings.Trim(text, "-")
	case len(text) > 2 && text[0] == '<' && text[1] != '<' && groupLength(text) == len(text):
		return text[1 : len(text)-1]
	}
	return text
}

func (w word) isAngled() bool { return w.kind == marked && w.text[0] == '<' }

func (w word) isTruth() bool {
	t := typeOf(w.name())
	return t == postscript.True || t == postscript.False
}

// isRemark reports whether w is several words in parentheses, which may also be a string.
func (w word) isRemark() bool {
	return w.kind == marked && w.text[0] == '(' && strings.Contains(w.text, " ")
}

// isSeries reports whether w stands for several items by itself: x1...xn, <x>*, <x*4>, <<same>>.
func (w word) isSeries() bool {
	if w.kind == marked && repeated.MatchString(w.text) {
		return true
	}
	name := w.name()
	return seriesWord.MatchString(name) && !strings.ContainsAny(name, "[({<")
}

// isOptional reports whether w is an item that may be missing: [<x>], [<x> ...], <x>?, [optional x].
func (w word) isOptional() bool {
	if w.kind != marked {
		return false
	}
	if w.text[0] == '[' && len(w.text) > 2 {
		if inner := split(w.text[1 : len(w.text)-1]); len(inner) > 0 && inner[0].isAngled() && (len(inner) == 1 || len(inner) == 2 && inner[1].kind == ellipsis) {
			return true
		}
	}
	return strings.HasSuffix(w.text, ">?") || strings.Contains(strings.ToLower(w.text), "optional")
}
