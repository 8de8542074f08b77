package syntax

import (
	base85 "encoding/ascii85"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"
)

// Rebound returns those of the wanted names that may not keep their usual
// meaning. It errs further than [Defined]: a string is as good a key as a name,
// and a string or inline data may be code that runs.
func Rebound(tokens []Token, wanted func(name string) bool) map[string]bool {
	names := map[string]bool{}
	add := func(name string) {
		if wanted(name) {
			names[name] = true
		}
	}
	for name := range Defined(tokens) {
		add(name)
	}
	for i, t := range tokens {
		switch after := tokens[i+1:]; {
		case t.Kind == String && (len(after) == 0 || !onlyShows(after[0])):
			value := stringValue(t.Text)
			add(value)
			keysIn(value, add)
		case t.Kind == Data:
			keysIn(t.Text, add)
		case t.Kind == Word && len(after) >= 3 && after[0].Kind == Close && after[1].Kind == Integer && after[2].Is("get"):
			add(t.Text) // {name} 0 get
		}
	}
	return names
}

func onlyShows(t Token) bool {
	return t.Kind == Word && slices.Contains([]string{"show", "print", "=", "==", "stringwidth"}, t.Text)
}

// keysIn calls add with each word of text that follows a slash or opens a string.
func keysIn(text string, add func(string)) {
	for {
		at := strings.IndexAny(text, "/(")
		if at < 0 {
			return
		}
		text = text[at+1:]
		add(text[:indexOrEnd(text, blanks+delimiters)])
	}
}

// stringValue returns the bytes that a string token stands for, as far as it is well formed.
func stringValue(token string) string {
	if inner, ok := strings.CutPrefix(token, "<~"); ok {
		value := make([]byte, 4*len(inner)) // a z stands for four bytes
		n, _, _ := base85.Decode(value, []byte(strings.TrimSuffix(inner, "~>")), true)
		return string(value[:n])
	}
	if inner, ok := strings.CutPrefix(token, "<"); ok {
		digits := strings.Join(strings.Fields(strings.TrimSuffix(inner, ">")), "")
		value, _ := hex.DecodeString(digits + "0"[:len(digits)%2])
		return string(value)
	}
	return unescape(strings.TrimSuffix(token[1:], ")"))
}

func unescape(text string) string {
	var value strings.Builder
	for {
		plain, rest, _ := strings.Cut(text, `\`)
		if value.WriteString(plain); rest == "" {
			return value.String()
		}
		start := rest[:min(len(rest), 3)]
		length := len(start) - len(strings.TrimLeft(start, "01234567"))
		switch control := strings.IndexByte("nrtbf", rest[0]); {
		case length > 0:
			code, _ := strconv.ParseUint(rest[:length], 8, 16)
			value.WriteByte(byte(code))
		case strings.HasPrefix(rest, "\r\n"):
			length = 2
		case control >= 0:
			value.WriteByte("\n\r\t\b\f"[control])
		case rest[0] != '\r' && rest[0] != '\n':
			value.WriteByte(rest[0])
		}
		text = rest[max(length, 1):]
	}
}
