package emit

import (
	"regexp"
	"strings"
)

// maxLine is the longest line that the document structuring conventions allow.
const maxLine = 254

var (
	lineEnding = regexp.MustCompile(`\r\n?|\n`)
	// beforeProlog matches what the conventions put before a document's own
	// definitions: the header, the preview, the defaults, and %%BeginProlog.
	beforeProlog = regexp.MustCompile(`^\x04?(?:` +
		`(?:(?:%[^\r\n]*)?(?:\r\n?|\n))*?%%BeginProlog[^\r\n]*(?:\r\n?|\n)|` +
		`(?:(?:%[^\r\n]*)?(?:\r\n?|\n))*?%%EndComments[^\r\n]*(?:\r\n?|\n)` +
		`(?:\s*%%Begin(?:Preview|Defaults)(?s:.*?)%%End(?:Preview|Defaults)[^\r\n]*(?:\r\n?|\n))*|` +
		`(?:%[!-~][^\r\n]*(?:\r\n?|\n))*)`)
	// afterHeader matches the comments that end a header which has no %%EndComments.
	afterHeader = regexp.MustCompile(`%%(?:Page:|Begin(?:Setup|Resource|ProcSet|Font|Document)|EndProlog)`)
)

// prologStart returns the offset in a document at which definitions belong.
func prologStart(document string) int {
	head := beforeProlog.FindString(document)
	if at := afterHeader.FindStringIndex(head); at != nil {
		return at[0]
	}
	return len(head)
}

// fill returns a template with the prolog added, and each mark replaced.
func fill(template, prolog string, marks []mark, fills []string) string {
	newline := lineEnding.FindString(template)
	if newline == "" {
		newline = "\n"
	}
	var out strings.Builder
	column := 0
	write := func(text string) {
		out.WriteString(text)
		if last := strings.LastIndexAny(text, "\r\n"); last >= 0 {
			column, text = 0, text[last+1:]
		}
		column += len(text)
	}
	code := len(template) // what precedes the first mark
	if len(marks) > 0 {
		code = marks[0].start
	}
	copied := prologStart(template[:code])
	write(template[:copied] + strings.ReplaceAll(prolog, "\n", newline))
	for i, m := range marks {
		write(template[copied:m.start])
		ahead := template[m.end:min(m.end+maxLine, len(template))]
		if end := strings.IndexAny(ahead, "\r\n"); end >= 0 {
			ahead = ahead[:end]
		}
		write(fills[i])
		switch {
		case ahead == "":
		case column+len(ahead)+maxInPlace >= maxLine:
			write(newline)
		case !strings.ContainsAny(ahead[:1], " \t()<>[]{}/%"):
			write(" ") // the parenthesis no longer ends the token
		}
		copied = m.end
	}
	return out.String() + template[copied:]
}
