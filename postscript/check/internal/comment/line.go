package comment

import "slices"

// OfLine reads a comment inside a procedure, if it could be a picture of the stack
// after its line. Of "a b -> b a" that is the right side. Without a label, a
// short phrase passes for a picture too: the caller must judge by the names.
func OfLine(text string) (Line, bool) {
	if text = content(text); len(text) > maxLength {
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
	if !ok || !sure || s.doubtful || slices.ContainsFunc(list, word.isOptional) || !labelled && startsSentence(list) {
		return Line{}, false
	}
	return Line{Items: s.items, Labelled: labelled, Partial: s.variable || s.onRest}, true
}
