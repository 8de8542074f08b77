package emit

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// exitLanguage is the sequence that puts a printer into its job language, PJL.
const exitLanguage = "\x1b%-12345X"

var (
	// jobHeader matches what a driver sends before the PostScript: PJL, a reset, an end of job, a change of protocol.
	jobHeader  = regexp.MustCompile(`^\x{feff}?(?:(?:[\s\x00]*(?:` + exitLanguage + `|@PJL[^\r\n]*|\x1bE|\x04|\x01M))+\s*)?`)
	jobCommand = regexp.MustCompile(`(?:^|` + exitLanguage + `)(?:\s*@PJL[^\r\n]*)+`)
	// headerComment matches a line that a header may have, unless it is also a bodyComment.
	headerComment = regexp.MustCompile(`^%[!-~]`)
	bodyComment   = regexp.MustCompile(`^%%(?:Begin|Include|End(?:Prolog|Setup)|Page:|Trailer|EOF)`)
)

func jobHeaderEnd(document string) int { return len(jobHeader.FindString(document)) }

// withoutJobControl returns a file with blanks in place of PJL, which is not PostScript.
func withoutJobControl(file *source.File) *source.File {
	if !strings.Contains(file.Text, "@PJL") {
		return file
	}
	return source.Verbatim(file.Name, jobCommand.ReplaceAllStringFunc(file.Text, func(commands string) string {
		blanks := []byte(commands)
		for i, c := range blanks {
			if c != '\r' && c != '\n' {
				blanks[i] = ' '
			}
		}
		return string(blanks)
	}))
}

// A line is one line of a document.
type line struct {
	text        string // without its ending
	start, next int
}

func lineAt(document string, start int) line {
	text := document[start:]
	end := strings.IndexAny(text, "\r\n")
	switch {
	case end < 0:
		return line{text, start, len(document)}
	case strings.HasPrefix(text[end:], "\r\n"):
		return line{text[:end], start, start + end + 2}
	}
	return line{text[:end], start, start + end + 1}
}

func (l line) is(comment string) bool { return strings.HasPrefix(l.text, comment) }
func (l line) end() int               { return l.start + len(l.text) }

// hasCode reports whether l is more than a comment, which a form feed ends.
func (l line) hasCode() bool {
	for part := range strings.SplitSeq(l.text, "\f") {
		if part = strings.TrimLeft(part, " \t"); part != "" && part[0] != '%' {
			return true
		}
	}
	return false
}

// followedBy returns the edit that adds lines after l.
func (l line) followedBy(text string) edit {
	return edit{start: l.end(), end: l.end(), text: "\n" + text}
}

// A structure is what the document structuring conventions say of a document, but not of those nested in it.
type structure struct {
	header  []line // without %%EndComments
	trailer []line // its structuring comments, from %%Trailer on
	// The prolog starts after the line beforeProlog or, if that is nil, at start.
	start        int
	beforeProlog *line
}

func readStructure(document string) structure {
	s := structure{start: jobHeaderEnd(document)}
	var comments []line // all that come before any code
	for l := lineAt(document, s.start); l.start < len(document) && !l.hasCode(); l = lineAt(document, l.next) {
		comments = append(comments, l)
	}
	for i, l := range comments {
		if !headerComment.MatchString(l.text) || bodyComment.MatchString(l.text) || l.is("%%EndComments") {
			break
		}
		s.header, s.beforeProlog = comments[:i+1], &comments[i]
	}
	for i, l := range comments {
		if l.is("%%EndComments") && s.beforeProlog != nil {
			s.header = comments[:i] // a remark or a blank line was not meant to end it
		}
		if l.is("%%EndComments") || l.is("%%EndPreview") || l.is("%%EndDefaults") || l.is("%%BeginProlog") {
			s.beforeProlog = &comments[i]
		}
		if bodyComment.MatchString(l.text) && !l.is("%%BeginPreview") && !l.is("%%BeginDefaults") {
			break
		}
	}
	s.trailer = readTrailer(document, s.start)
	return s
}

func readTrailer(document string, start int) (trailer []line) {
	depth, inData := 0, false
	for l := lineAt(document, start); l.start < len(document); l = lineAt(document, l.next) {
		switch {
		case !l.is("%%") || l.hasCode():
		case l.is("%%BeginData") || l.is("%%BeginBinary"):
			inData = true
		case inData:
			inData = !l.is("%%EndData") && !l.is("%%EndBinary")
		case l.is("%%BeginDocument"):
			depth++
		case l.is("%%EndDocument"):
			depth = max(depth-1, 0)
		case depth > 0:
		case l.is("%%Trailer"):
			trailer = []line{l}
		case trailer != nil:
			trailer = append(trailer, l)
		}
	}
	return trailer
}

// supply returns the edits that add a resource to the prolog, and keep the comments true.
func (s structure) supply(set procSet) []edit {
	resource := "procset " + set.name + " 1 0"
	edits := s.declare("%%DocumentSuppliedResources:", resource, func(comment []line) []edit {
		return []edit{comment[len(comment)-1].followedBy("%%+ " + resource)}
	})
	const languageLevel = "%%LanguageLevel:"
	edits = append(edits, s.declare(languageLevel, "2", func(comment []line) []edit {
		if level, _ := strconv.Atoi(strings.TrimSpace(comment[0].text[len(languageLevel):])); level >= 2 {
			return nil
		}
		return []edit{{start: comment[0].start, end: comment[0].end(), text: languageLevel + " 2"}}
	})...)
	text := "%%BeginResource: " + resource + "\n" + set.code + "%%EndResource"
	if s.beforeProlog == nil {
		return append(edits, edit{start: s.start, end: s.start, text: text + "\n"})
	}
	return append(edits, s.beforeProlog.followedBy(text))
}

// declare returns the edits that make a comment of the header cover a value. If
// the comment has a value already, amend gets its lines and says how to change them.
func (s structure) declare(keyword, value string, amend func(comment []line) []edit) []edit {
	whole := keyword + " " + value
	// In a header the first of two comments counts, and in a trailer the last.
	first := slices.IndexFunc(s.header, func(l line) bool { return l.is(keyword) })
	switch {
	case first < 0 && len(s.header) > 0 && s.header[0].is("%!PS-Adobe-"):
		last := 0 // of the lines that every reader takes for the header
		for last+1 < len(s.header) && headerComment.MatchString(s.header[last+1].text) {
			last++
		}
		return []edit{s.header[last].followedBy(whole)}
	case first < 0:
		return nil
	case !strings.Contains(s.header[first].text, "(atend)"):
		return amend(continued(s.header[first:]))
	case s.trailer == nil:
		return []edit{{start: s.header[first].start, end: s.header[first].end(), text: whole}}
	}
	for i, l := range slices.Backward(s.trailer) {
		if l.is(keyword) {
			return amend(continued(s.trailer[i:]))
		}
	}
	return []edit{s.trailer[0].followedBy(whole)}
}

// continued returns the first line, and those that continue it.
func continued(lines []line) []line {
	n := 1
	for n < len(lines) && lines[n].is("%%+") {
		n++
	}
	return lines[:n]
}
