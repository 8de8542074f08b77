package spec

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ps0c/ps0c/ps0/source"
)

type kind uint8

const (
	name     kind = iota
	arrow         // any of arrows
	dash          // a lone hyphen: "nothing" beside an arrow, or else the arrow itself
	ellipsis      // the rest of the stack, which every spec implies
	mark          // one of marks
	illegal       // a control character
)

type token struct {
	kind kind
	text string
	pos  source.Pos

	afterComma bool // which only pair( heeds
}

// arrows lists what may stand between inputs and outputs, longer spellings first.
// Word processors turn -- into a dash, and manuals each have their own arrow.
var arrows = []string{
	"--->", "-->", "---", "--", "->", "==>", "=>", "–>", "—>", "––", "−−", "‑‑",
	"–", "—", "―", "→", "⇒", "⟶", "⟹", "↦", "➔", "➜",
}

const (
	marks      = "{}()|:;"
	separators = " \t\n\r,"
)

func scan(span source.Span) []token { return slices.Collect(tokensOf(span)) }

// tokensOf yields the tokens of a span, dropping separators and comments.
func tokensOf(span source.Span) iter.Seq[token] {
	return func(yield func(token) bool) {
		afterComma := false
		for offset := span.Start; offset < span.End; {
			rest := span.File.Text[offset:span.End]
			first, width := utf8.DecodeRuneInString(rest)
			t := token{pos: span.File.At(offset), afterComma: afterComma}
			switch {
			case strings.ContainsRune(separators, first):
				offset, afterComma = offset+1, afterComma || first == ','
				continue
			case first == '%' || first == '#':
				comment, _, _ := strings.Cut(rest, "\n")
				offset += len(comment)
				continue
			case unicode.IsControl(first):
				t.kind, t.text = illegal, rest[:width]
			case strings.ContainsRune(marks, first):
				t.kind, t.text = mark, rest[:width]
			case arrowAt(rest) != "":
				t.kind, t.text = arrow, arrowAt(rest)
			default:
				t.text = nameAt(rest)
				t.kind = classify(t.text)
			}
			if offset, afterComma = offset+len(t.text), false; !yield(t) {
				return
			}
		}
	}
}

func arrowAt(text string) string {
	if c := text[0]; c != '-' && c != '=' && c < utf8.RuneSelf {
		return ""
	}
	for _, a := range arrows {
		if strings.HasPrefix(text, a) {
			return a
		}
	}
	return ""
}

func nameAt(text string) string {
	for i, r := range text {
		if strings.ContainsRune(marks+separators+"%", r) || unicode.IsControl(r) || arrowAt(text[i:]) != "" {
			return text[:i]
		}
	}
	return text
}

func classify(word string) kind {
	switch {
	case word == "-" || word == "−":
		return dash
	case word == "…" || len(word) > 1 && strings.Trim(word, ".") == "":
		return ellipsis
	}
	return name
}
