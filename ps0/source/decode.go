package source

import (
	"encoding/binary"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// decode returns text as UTF-8.
func decode(text string) string {
	if order := utf16Order(text); order != nil {
		units := make([]uint16, len(text)/2)
		for i := range units {
			units[i] = order.Uint16([]byte(text[2*i : 2*i+2]))
		}
		return string(utf16.Decode(units))
	}
	if utf8.ValidString(text) {
		return text
	}
	var b strings.Builder
	for len(text) > 0 {
		r, width := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && width == 1 {
			r = fromWindows1252(text[0])
		}
		b.WriteRune(r)
		text = text[width:]
	}
	return b.String()
}

// utf16Order returns the byte order of UTF-16 text, or nil for any other.
// With no byte-order mark, the zero half of each ASCII character gives it away.
func utf16Order(text string) binary.ByteOrder {
	var zeros [2]int
	sample := min(len(text), 512)
	for i := range sample {
		if text[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case strings.HasPrefix(text, "\xff\xfe"), zeros[1] > sample/4 && zeros[0] == 0:
		return binary.LittleEndian
	case strings.HasPrefix(text, "\xfe\xff"), zeros[0] > sample/4 && zeros[1] == 0:
		return binary.BigEndian
	}
	return nil
}

// windows1252 holds the characters 0x80 to 0x9F; the others are those of Latin-1.
var windows1252 = []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")

func fromWindows1252(c byte) rune {
	if c < 0xa0 {
		return windows1252[c-0x80]
	}
	return rune(c)
}

// clean evens out line endings and spaces, and drops what cannot be seen.
func clean(text string) string {
	text = strings.TrimSuffix(text, "\x1a") // DOS ends a file with Ctrl-Z
	return strings.Map(func(r rune) rune {
		switch r {
		case '\n', '\t':
			return r
		case '\r', '\u0085', '\u2028', '\u2029':
			return '\n'
		case '\ufeff', '\u200b', '\u200e', '\u200f', '\u2060', '\u00ad':
			return -1
		}
		if unicode.IsSpace(r) {
			return ' '
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n"))
}
