package ps0

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// punctuation holds the characters that end a word and are tokens themselves.
const punctuation = "{}(),;"

// A token is a word, one character of punctuation, or "" at the end of the text.
type token struct {
	text   string
	offset int
}

// A scanner splits program text into tokens.
type scanner struct {
	text   string
	offset int
}

func (s *scanner) next() token {
	s.skipBlanks()
	start := s.offset
	rest := s.text[start:]
	switch {
	case rest == "":
	case rest[0] == ':' || strings.IndexByte(punctuation, rest[0]) >= 0:
		s.offset++
	default:
		for s.offset < len(s.text) && !endsWord(s.text[s.offset]) {
			s.offset++
		}
	}
	return token{s.text[start:s.offset], start}
}

func (s *scanner) peek() token {
	ahead := *s
	return ahead.next()
}

// skipParentheses passes a spec or an invariant, whose ( has been read, and reports whether it is closed.
// Parentheses nest in a formula. A description need not balance them, and then ends at the first ).
func (s *scanner) skipParentheses() bool {
	first := 0
	for depth := 1; depth > 0; {
		switch t := s.next(); {
		case t.text == "(":
			depth++
		case t.text == ")":
			depth, first = depth-1, cmp.Or(first, s.offset)
		case t.text == "" || t.text == ";" && first > 0:
			s.offset = cmp.Or(first, s.offset)
			return first > 0
		}
	}
	return true
}

// skipBlanks passes spaces and comments. A # inside a word is part of the word.
func (s *scanner) skipBlanks() {
	for inComment := false; s.offset < len(s.text); s.offset++ {
		switch c := s.text[s.offset]; {
		case c == '\n':
			inComment = false
		case c == '%' || c == '#':
			inComment = true
		case !inComment && !isBlank(c):
			return
		}
	}
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' || c == '\n' || c == '\r' }

func endsWord(c byte) bool {
	return isBlank(c) || c == '%' || strings.IndexByte(punctuation, c) >= 0
}

func isNumber(word string) bool {
	return word != "" && strings.Trim(word, "0123456789") == ""
}

// builtinNames lists the words that need no definition: the six, then other names.
var builtinNames = []string{"pop", "copy", "swap", "cons", "quote", "exec", "dup", "exch", "nop"}

// Builtin returns the instruction that a built-in word stands for, or nil.
// The letter case does not matter.
func Builtin(word string) *Term {
	for i, name := range builtinNames {
		if len(word) == len(name) && strings.EqualFold(word, name) {
			return [...]*Term{Pop, Copy, Swap, Cons, Quote, Exec, Copy, Swap, Nop}[i]
		}
	}
	return nil
}

// CheckName returns an error if name cannot be the name of a word.
func CheckName(name string) error {
	if name == "" {
		return errors.New("expected a name")
	}
	if isNumber(name) {
		return fmt.Errorf("%s is a number and cannot name a word", name)
	}
	for i, r := range name {
		breaks := r < utf8.RuneSelf && endsWord(byte(r)) || i == 0 && (r == ':' || r == '#')
		if breaks || unicode.IsControl(r) {
			return fmt.Errorf("a name cannot hold %q", r)
		}
	}
	return nil
}

// Reserved returns the instruction that name must keep meaning, or nil if a
// definition is free to use it. The six words are reserved, in any letter case.
func Reserved(name string) *Term {
	if t := Builtin(name); t != nil && strings.EqualFold(name, t.op.String()) {
		return t
	}
	return nil
}
