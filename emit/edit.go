package emit

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// maxLine is the longest line that the document structuring conventions allow.
const maxLine = 255

// An edit replaces a stretch of a document. In its text \n ends a line.
type edit struct {
	start, end int
	text       string
	isCode     bool // the line may be broken on either side of it
}

var lineEnding = regexp.MustCompile(`\r\n?|\n`)

// apply returns a document with its edits made. Those at one place keep their order.
func apply(document string, edits []edit) string {
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Compare(a.start, b.start) })
	newline := cmp.Or(lineEnding.FindString(document[jobHeaderEnd(document):]), "\n")
	var out strings.Builder
	column, copied := 0, 0
	write := func(text string) {
		out.WriteString(text)
		if last := strings.LastIndexAny(text, "\r\n"); last >= 0 {
			column, text = 0, text[last+1:]
		}
		column += len(text)
	}
	for i, e := range edits {
		write(document[copied:e.start])
		copied = e.end
		if e.isCode && column+len(e.text) > maxLine {
			write(newline)
		}
		write(strings.ReplaceAll(e.text, "\n", newline))
		if !e.isCode {
			continue
		}
		rest := document[e.end:min(e.end+maxLine, len(document))]
		if end := strings.IndexAny(rest, "\r\n"); end >= 0 {
			rest = rest[:end]
		}
		if rest == "" {
			continue
		}
		// The parenthesis no longer ends the token.
		gap := ""
		if !strings.ContainsAny(rest[:1], " \t()<>[]{}/%") {
			gap = " "
		}
		fixed := len(rest) // the next edit can break the line for itself
		if i+1 < len(edits) {
			fixed = min(fixed, edits[i+1].start-e.end)
		}
		if column+len(gap)+fixed > maxLine {
			gap = newline
		}
		if write(gap); column == 0 && rest[0] == '%' {
			write(" ") // at the start of a line it could pass for a structuring comment
		}
	}
	return out.String() + document[copied:]
}
