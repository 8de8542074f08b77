package source

import (
	"encoding/binary"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// An encoding is how the characters of a text are saved. The zero encoding takes each byte as it is.
type encoding struct {
	utf16   binary.ByteOrder // or nil
	cleaned bool             // as [New] says
}

// dropped stands for a saved character that is not in the text.
const dropped rune = -1

// decode returns the text of saved bytes.
func (e encoding) decode(saved string) string {
	if e == (encoding{}) {
		return saved
	}
	var text strings.Builder
	text.Grow(len(saved))
	for saved != "" {
		if plain := e.plainLength(saved); plain > 0 {
			text.WriteString(saved[:plain])
			saved = saved[plain:]
			continue
		}
		r, width := e.next(saved)
		if saved = saved[width:]; r != dropped {
			text.WriteRune(r)
		}
	}
	return text.String()
}

// plainLength returns how many bytes at the start of saved are sure to stand for themselves.
func (e encoding) plainLength(saved string) (n int) {
	for e.utf16 == nil && n < len(saved) && (saved[n] == '\n' || ' ' <= saved[n] && saved[n] <= '~') {
		n++
	}
	return n
}

// next returns the character of the text that saved starts with, and how many bytes it takes.
func (e encoding) next(saved string) (r rune, width int) {
	if r, width = e.nextSaved(saved); !e.cleaned {
		return r, width
	}
	switch after, more := e.nextSaved(saved[width:]); {
	case r == '\r' && after == '\n':
		return '\n', width + more
	case r == '\x1a' && after == dropped: // DOS ends a file with Ctrl-Z
		return dropped, width
	}
	return clean(r), width
}

func (e encoding) nextSaved(saved string) (r rune, width int) {
	switch {
	case saved == "", e.utf16 != nil && len(saved) < 2:
		return dropped, len(saved)
	case e.utf16 == nil:
		if r, width = utf8.DecodeRuneInString(saved); r == utf8.RuneError && width == 1 {
			r = fromWindows1252(saved[0])
		}
		return r, width
	}
	unit := func(at int) rune { return rune(e.utf16.Uint16([]byte(saved[at : at+2]))) }
	if r = unit(0); !utf16.IsSurrogate(r) {
		return r, 2
	}
	if len(saved) >= 4 {
		if pair := utf16.DecodeRune(r, unit(2)); pair != utf8.RuneError {
			return pair, 4
		}
	}
	return utf8.RuneError, 2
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
func clean(r rune) rune {
	switch r {
	case '\n', '\t':
		return r
	case '\r', '\u0085', '\u2028', '\u2029':
		return '\n'
	case '\ufeff', '\u200b', '\u200e', '\u200f', '\u2060', '\u00ad':
		return dropped
	}
	if unicode.IsSpace(r) {
		return ' '
	}
	return r
}
