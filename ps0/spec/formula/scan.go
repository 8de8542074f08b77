package formula

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ps0c/ps0c/ps0/source"
)

type tokenKind uint8

const (
	end tokenKind = iota
	word
	number
	inputName // a whole output, or a hyphenated name
	mark      // in its plain spelling
)

type token struct {
	kind   tokenKind
	text   string
	pos    source.Pos
	spaced bool // a space comes before it
}

func (t token) String() string {
	if t.kind == end {
		return "the end of the spec"
	}
	return t.text
}

// spellings holds each way to write a mark, longer ones first, and its plain spelling.
var spellings = [][2]string{
	{"<=", "<="}, {">=", ">="}, {"==", "="}, {"!=", "!="}, {"<>", "!="}, {"**", "^"}, {"&&", "and"}, {"||", "or"},
	{"≤", "<="}, {"≥", ">="}, {"≠", "!="}, {"×", "*"}, {"·", "*"}, {"÷", "/"}, {"−", "-"}, {"–", "-"},
}

const blanks = " \t\r\n"

var numberPattern = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)

// scan returns the tokens of a span, and then one for its end.
func scan(span source.Span, isInput map[string]bool) (tokens []token) {
	spaced, depth := true, 0
	for offset := span.Start; offset < span.End; {
		rest := span.File.Text[offset:span.End]
		if strings.IndexByte(blanks, rest[0]) >= 0 {
			offset, spaced = offset+1, true
			continue
		}
		if rest[0] == '%' || rest[0] == '#' {
			comment, _, _ := strings.Cut(rest, "\n")
			offset += len(comment)
			continue
		}
		startsOutput := depth == 0 && (spaced || tokens[len(tokens)-1].text == ",")
		t, length := next(rest, startsOutput, isInput)
		t.pos, t.spaced = span.File.At(offset), spaced
		depth += strings.Count(t.text, "(") - strings.Count(t.text, ")")
		tokens, offset, spaced = append(tokens, t), offset+length, false
	}
	return append(tokens, token{pos: span.File.At(span.End), spaced: true})
}

func next(text string, startsOutput bool, isInput map[string]bool) (_ token, length int) {
	if startsOutput {
		if length = strings.IndexAny(text, blanks+",%"); length < 0 {
			length = len(text)
		}
		if isInput[text[:length]] && wordLength(text) != length {
			return token{kind: inputName, text: text[:length]}, length
		}
	}
	if c := text[0]; c == '.' || c >= '0' && c <= '9' {
		if digits := numberPattern.FindString(text); digits != "" {
			return token{kind: number, text: digits}, len(digits)
		}
	}
	if length = wordLength(text); length > 0 {
		if whole := hyphenated(text, length, isInput); whole > length {
			return token{kind: inputName, text: text[:whole]}, whole
		}
		return token{kind: word, text: text[:length]}, length
	}
	for _, s := range spellings {
		if strings.HasPrefix(text, s[0]) {
			return token{kind: mark, text: s[1]}, len(s[0])
		}
	}
	_, length = utf8.DecodeRuneInString(text)
	return token{kind: mark, text: text[:length]}, length
}

// wordLength returns the length of the name that text starts with, or 0.
func wordLength(text string) int {
	for i, r := range text {
		goesOn := unicode.IsNumber(r) || unicode.IsMark(r) || strings.ContainsRune("'.?′", r)
		if !unicode.IsLetter(r) && r != '_' && (i == 0 || !goesOn) {
			return i
		}
	}
	return len(text)
}

// hyphenated returns the length of an input such as line-width that text starts with, or 0.
// If its first word is an input too, the hyphen is a minus.
func hyphenated(text string, firstWord int, isInput map[string]bool) (length int) {
	const maxWords = 8
	for words, at := 1, firstWord; words < maxWords && !isInput[text[:firstWord]] && strings.HasPrefix(text[at:], "-"); words++ {
		if at += 1 + wordLength(text[at+1:]); isInput[text[:at]] {
			length = at
		}
	}
	return length
}
