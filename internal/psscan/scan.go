// Package psscan splits PostScript into tokens, and sets apart the data that a
// program reads from its own file.
package psscan

import (
	"strconv"
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// A Kind is a kind of token.
type Kind uint8

// The kinds of token.
const (
	Word      Kind = iota // an executable name, one of [ ] << >>, or a real number
	Integer               // decimal, or with a radix
	Literal               // /name
	Immediate             // //name
	String                // in parentheses, hex or ASCII85
	Open                  // {
	Close                 // }
	Comment               // without its line ending
	Data                  // what may be inline data, and is not known to be code
)

// A Token is a stretch of the file.
type Token struct {
	Kind  Kind
	Text  string
	Start int
}

// End returns the offset after t.
func (t Token) End() int { return t.Start + len(t.Text) }

// Is reports whether t is the executable name word.
func (t Token) Is(word string) bool { return t.Kind == Word && t.Text == word }

// Name returns the text of a name, without its slashes.
func (t Token) Name() string { return strings.TrimLeft(t.Text, "/") }

// Value returns the value of an integer.
func (t Token) Value() int {
	value, _ := parseInteger(t.Text)
	return value
}

const (
	blanks     = " \t\r\n\f\x00"
	delimiters = "()<>[]{}/%"
)

// maxDepth is far beyond the few hundred operands on which an interpreter keeps open procedures.
const maxDepth = 100_000

// Scan returns the tokens of a file. Its error is a [*source.Error].
func Scan(file *source.File) ([]Token, error) {
	if strings.HasPrefix(file.Text, "\xc5\xd0\xd3\xc6") {
		return nil, file.At(0).Errorf("this EPS file has a binary preview; expected plain PostScript, so save it without one")
	}
	var tokens []Token
	watch := dataWatch{text: file.Text, readers: map[string]encoding{}}
	for offset := 0; ; {
		for offset < len(file.Text) && strings.IndexByte(blanks, file.Text[offset]) >= 0 {
			offset++
		}
		if offset == len(file.Text) {
			return tokens, nil
		}
		kind, length := next(file.Text[offset:])
		if length < 0 {
			return nil, file.At(offset).Errorf("the string is not closed; expected %s", closerOf(file.Text[offset:]))
		}
		t := Token{kind, file.Text[offset : offset+length], offset}
		if end := watch.dataEnd(t); end > offset {
			t = Token{Data, file.Text[offset:end], offset}
		}
		if watch.depth > maxDepth {
			return nil, file.At(offset).Errorf("procedures may be nested at most %d deep", maxDepth)
		}
		tokens, offset = append(tokens, t), t.End()
	}
}

func closerOf(text string) string {
	switch {
	case text[0] == '(':
		return ")"
	case strings.HasPrefix(text, "<~"):
		return "~>"
	}
	return ">"
}

// next returns the kind and length of the token that text starts with. The length is -1 for an unclosed string.
func next(text string) (Kind, int) {
	switch c := text[0]; {
	case c == '%':
		return Comment, indexOrEnd(text, "\r\n\f")
	case c == '(':
		return String, stringLength(text)
	case c == '{':
		return Open, 1
	case c == '}':
		return Close, 1
	case strings.HasPrefix(text, "<<"), strings.HasPrefix(text, ">>"):
		return Word, 2
	case c == '<':
		closer := closerOf(text)
		if end := strings.Index(text[len(closer):], closer); end >= 0 {
			return String, end + 2*len(closer)
		}
		return String, -1
	case strings.HasPrefix(text, "//"):
		return Immediate, 2 + indexOrEnd(text[2:], blanks+delimiters)
	case c == '/':
		return Literal, 1 + indexOrEnd(text[1:], blanks+delimiters)
	}
	length := max(indexOrEnd(text, blanks+delimiters), 1)
	if _, ok := parseInteger(text[:length]); ok {
		return Integer, length
	}
	return Word, length
}

func indexOrEnd(text, chars string) int {
	if i := strings.IndexAny(text, chars); i >= 0 {
		return i
	}
	return len(text)
}

func stringLength(text string) int {
	for i, depth := 0, 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}

// parseInteger reads a token that is an integer in every interpreter, and so fits in 32 bits.
func parseInteger(text string) (int, bool) {
	if text[0] > '9' || strings.Contains(text, "#") && strings.ContainsAny(text, "+-") {
		return 0, false
	}
	base := 10
	if radix, digits, ok := strings.Cut(text, "#"); ok {
		if base, _ = strconv.Atoi(radix); base < 2 {
			return 0, false
		}
		text = digits
	}
	value, err := strconv.ParseInt(text, base, 32)
	return int(value), err == nil
}

// Defined returns the names that the tokens may give a meaning to: each that is
// written as a literal, unless only to look it up.
func Defined(tokens []Token) map[string]bool {
	names := map[string]bool{}
	for i, t := range tokens {
		var after Token
		if i+1 < len(tokens) {
			after = tokens[i+1]
		}
		switch {
		case t.Kind == String && (after.Is("cvn") || after.Kind == Open):
			names[t.Text[1:len(t.Text)-1]] = true
		case t.Kind == Literal && !after.Is("load") && !after.Is("get") && !after.Is("where") && !after.Is("known"):
			names[t.Name()] = true
		}
	}
	return names
}
