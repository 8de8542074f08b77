// Package syntax reads and writes the text of PostScript: [Scan] gives its
// tokens, [Parse] a tree of procedures with their comments, and a [Writer] prints.
//
// Reading never stops at a fault. It reports it, and goes on from the likeliest place.
package syntax

import (
	"strconv"
	"strings"
)

// A Kind is a kind of token.
type Kind uint8

// The kinds of token.
const (
	Word      Kind = iota // an executable name, or one of [ ] << >>
	Integer               // decimal or with a radix, and within 32 bits
	Real                  // any other number; a longer integer is a real in some interpreters
	Literal               // /name
	Immediate             // //name
	String                // in parentheses, hex or ASCII85
	Open                  // {
	Close                 // }
	Comment               // without its line ending
	Data                  // inline data, as far as the [DataPolicy] can tell
)

func (k Kind) String() string {
	return [...]string{"word", "integer", "real", "literal", "immediate", "string", "open", "close", "comment", "data"}[k]
}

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

// Float returns the value of an integer or a real.
func (t Token) Float() float64 {
	if base, digits, ok := cutRadix(t.Text); ok {
		value, _ := strconv.ParseUint(digits, base, 64)
		return float64(value)
	}
	value, _ := strconv.ParseFloat(t.Text, 64)
	return value
}

// kindOf returns the kind of a token of regular characters.
func kindOf(text string) Kind {
	if text[0] > '9' {
		return Word
	}
	if _, ok := parseInteger(text); ok {
		return Integer
	}
	if base, digits, ok := cutRadix(text); ok {
		if _, err := strconv.ParseUint(digits, base, 64); err == nil {
			return Real
		}
	}
	if isDecimal(text) {
		return Real
	}
	return Word
}

// parseInteger reads a token that is an integer in every interpreter, and so fits in 32 bits.
func parseInteger(text string) (int, bool) {
	base, digits, hasRadix := cutRadix(text)
	if !hasRadix {
		base, digits = 10, text
	}
	value, err := strconv.ParseInt(digits, base, 32)
	return int(value), err == nil
}

// cutRadix takes apart a number such as 16#FF, which has no sign.
func cutRadix(text string) (base int, digits string, ok bool) {
	radix, digits, ok := strings.Cut(text, "#")
	if !ok || strings.ContainsAny(text, "+-") {
		return 0, "", false
	}
	base, _ = strconv.Atoi(radix)
	return base, digits, base >= 2
}

// isDecimal reports whether text is digits with an optional sign, point and exponent.
func isDecimal(text string) bool {
	if strings.Trim(text, "0123456789+-.eE") != "" {
		return false // Go would also read hex, Inf and underscores
	}
	_, err := strconv.ParseFloat(text, 64)
	return err == nil || err.(*strconv.NumError).Err == strconv.ErrRange
}
