package source

import (
	"fmt"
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
	// Every one-letter word is one edit from every other, so those match by case alone.
	best, bestDistance := "", min((len(typed)+2)/3, len(typed)-1, 2)+1
	for _, candidate := range candidates {
		if len(candidate) > longestSuggested {
			continue
		}
		if d := distance(typed, []rune(strings.ToLower(candidate))); d < bestDistance {
			best, bestDistance = candidate, d
		}
	}
	return best
}

// Hint returns "; did you mean X?" for the nearest candidate, or "".
func Hint(word string, candidates []string) string {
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
