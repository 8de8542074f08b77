package comment

import (
	"slices"
	"strings"
)

// OfLine reads a comment inside a procedure, if it could be a picture of the stack
// after its line. Of "a b -> b a" that is the right side. Without a label, a
// short phrase passes for a picture too: the caller must judge by the names.
//
// The comments on the next lines may follow, each after a \n. Those that continue the picture count.
func OfLine(text string) (Line, bool) {
	if text = continued(text); len(text) > maxLength {
		return Line{}, false
	}
	text, labelled := cutLabel(text)
	words := unwrap(split(text))
	if i := index(words, arrow); i >= 0 && len(words) > 1 {
		if _, ok := readStack(words[:i]); !ok {
			return Line{}, false
		}
		words = words[i+1:]
	} else if len(words) == 0 {
		return Line{}, false
	}
	list, sure := withoutRemark(words)
	s, ok := readStack(list)
	if !ok || !sure || s.doubtful || slices.ContainsFunc(list, word.isOptional) {
		return Line{}, false
	}
	// "put <a> <b>" and "<a> <b> go last" speak of values, and show no stack.
	runsOn := len(list) < len(words) && words[len(list)].kind == plain && !words[len(list)].apart
	if !labelled && (runsOn || startsSentence(list) || len(list) > 1 && list[0].isVerb()) {
		return Line{}, false
	}
	return Line{Items: s.items, Labelled: labelled, Partial: s.variable || s.onRest}, true
}

// continued returns what the first of some comments says, with the lines that hang below it.
func continued(comments string) string {
	first, rest, _ := strings.Cut(comments, "\n")
	text := content(first)
	for line := range strings.Lines(rest) {
		line = strings.TrimLeft(strings.TrimSpace(line), "%")
		if len(text)+len(line) > maxLength {
			break
		}
		words := split(content(line))
		hangs := strings.HasPrefix(line, "  ") || strings.HasPrefix(line, "\t")
		if len(words) == 0 || !hangs && words[0].kind != bar || hasProse(words) || mayBePhrase(words) || has(words, arrow) {
			break
		}
		text += " " + content(line)
	}
	return text
}
