package source

import (
	"fmt"
	"slices"
	"strings"
)

// longestSuggested is the longest word worth comparing; the distance is quadratic.
const longestSuggested = 64

// Nearest returns the candidate closest to word, or "" if none is close.
// Of equally close candidates it takes the first.
func Nearest(word string, candidates []string) string {
	if len(word) > longestSuggested {
		return ""
	}
	typed := []rune(strings.ToLower(word))
	best, bestDistance := "", mostSlips(len(typed))+1
	for _, candidate := range candidates {
		if len(candidate) > longestSuggested {
			continue
		}
		meant := []rune(strings.ToLower(candidate))
		if d := distance(typed, meant); d < bestDistance && !isOtherShortWord(typed, meant) {
			best, bestDistance = candidate, d
		}
	}
	return best
}

// mostSlips is how many edits leave a word of that length recognisable.
func mostSlips(length int) int {
	switch {
	case length <= 1: // one edit from every other letter, so it matches by case alone
		return 0
	case length <= 5:
		return 1
	}
	return 2
}

// isOtherShortWord reports whether a short word starts with a letter that meant lacks, as sin does for in and min.
func isOtherShortWord(typed, meant []rune) bool {
	return 0 < len(typed) && len(typed) <= 3 && !slices.Contains(meant, typed[0])
}

// Hint returns "; did you mean X?" for the nearest candidate, or "". Where the candidates are
// the words of PS0 or of PostScript, a word of another language gets its [ForeignHint] instead.
func Hint(word string, candidates []string) string {
	if h := hostOf(candidates); h != nil {
		if hint, isWord := h.hint(word, candidates); isWord {
			return hint
		}
	}
	if near := Nearest(word, candidates); near != "" {
		return fmt.Sprintf("; did you mean %s?", near)
	}
	return ""
}

// distance counts insertions, deletions, replacements and swaps of neighbours.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			replace := old[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
