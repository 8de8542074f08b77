package driver

import (
	"bufio"
	"encoding/json"
	"strings"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// JSONLine returns a result of this package as one line of JSON, without its end.
func JSONLine(result any) string {
	var line strings.Builder
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	encoder.Encode(result) // our structs of strings and numbers always encode
	return strings.TrimSuffix(line.String(), "\n")
}

func writeList(w *bufio.Writer, texts []string, separator byte, write func(string)) {
	for i, text := range texts {
		if i > 0 {
			w.WriteByte(separator)
		}
		write(text)
	}
}

// writeJSONString encodes a long text piece by piece, cutting only where there is a space.
func writeJSONString(w *bufio.Writer, text string) {
	const piece = 32 << 10
	w.WriteByte('"')
	for text != "" {
		end := len(text)
		if space := strings.IndexByte(text[min(piece, end):], ' '); space >= 0 {
			end = piece + space
		}
		quoted := JSONLine(text[:end])
		w.WriteString(quoted[1 : len(quoted)-1])
		text = text[end:]
	}
	w.WriteByte('"')
}

// DefinitionText returns the text that defines a word. The spec may be "".
func DefinitionText(name, spec, body string) string {
	if spec != "" {
		name += " ( " + spec + " )"
	}
	return ": " + name + "  " + strings.TrimLeft(body+" ;", " ")
}

// specText is like [spec.Spec.String], but refuses a spec that is too large to print.
func specText(s *spec.Spec, limits ps0.Limits) (string, error) {
	return s.Text(limits)
}
