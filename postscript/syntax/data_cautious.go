package syntax

import (
	"context"
	"io"
	"regexp"
	"strconv"
	"strings"
)

// An encoding is how inline data ends.
type encoding uint8

const (
	noData encoding = iota
	unknown
	encrypted // by eexec
	ascii85
	asciiHex
	hexLines // read by readhexstring
)

// A cautiousFinder is [PossibleData]. It follows the tokens of a file, to see which may start reading it.
type cautiousFinder struct {
	ctx     context.Context // of the scan
	text    string
	readers map[string]encoding // procedures that read the file when they run

	depth    int
	lastName string   // the last literal name outside procedures
	reads    encoding // of the outermost procedure, while it is open or waits for its def

	endless      [len(ends)]bool // the rest of the file has no end for this encoding, so it is not searched again
	namesSubFile bool            // that filter has been named, and may read past any comment
}

func (*cautiousFinder) dataAt(int) int { return 0 }

func (w *cautiousFinder) dataFrom(t Token) int {
	if t.Kind == Comment {
		end := declaredEnd(w.text, t)
		if end > 0 {
			w.reads = noData
		}
		return end
	}
	w.namesSubFile = w.namesSubFile || strings.Contains(t.Text, subFileFilter)
	if t.Kind != String && hasBinaryToken(t.Text) {
		w.depth, w.reads = 0, noData
		return w.end(t, unknown)
	}
	if w.depth == 0 && w.reads != noData && !keepsProcedure(t) {
		reads := w.reads
		if w.reads = noData; w.lastName == "" || t.Kind != Word || !defining.MatchString(t.Text) {
			return w.end(t, reads)
		}
		w.readers[w.lastName] = reads
	}
	reads := w.readsOf(t)
	switch {
	case t.Kind == Open:
		w.depth++
	case t.Kind == Close:
		w.depth = max(w.depth-1, 0)
	case w.depth > 0 && w.reads == noData:
		w.reads = reads
	case w.depth > 0 && reads != noData && reads != w.reads:
		w.reads = unknown
	case w.depth > 0:
	case reads != noData:
		return w.end(t, reads)
	case t.Kind == Literal:
		w.lastName = t.Name()
	case !keepsProcedure(t):
		w.lastName = ""
	}
	return 0
}

// keepsProcedure reports whether t may stand between a procedure and its def.
func keepsProcedure(t Token) bool { return t.Is("bind") || t.Is("executeonly") || t.Is("readonly") }

// defining matches def, and the abbreviations of "bind def" that documents make.
var defining = regexp.MustCompile(`^(\.?[a-z_]*def|bd|BD|B|N|D|d)$`)

// fetched matches what follows a literal name that is looked up.
var fetched = regexp.MustCompile(`^\s*(load|get|cvx)\b`)

// howRead has a group for each encoding after unknown, in their order.
var howRead = regexp.MustCompile(`^\s*(?:(eexec)|(/ASCII85Decode)|(/ASCIIHexDecode)|((?:\S+\s+){1,2}readhexstring))`)

// readsOf returns how t reads the file when it runs.
func (w *cautiousFinder) readsOf(t Token) encoding {
	const lookAhead = 100
	ahead := w.text[t.End():min(t.End()+lookAhead, len(w.text))]
	switch {
	case t.Kind == Literal && t.Name() == "currentfile":
		return unknown
	case t.Kind == Literal && w.readers[t.Name()] != noData && (w.depth > 0 || fetched.MatchString(ahead)):
		return w.readers[t.Name()]
	case t.Kind != Word && t.Kind != Immediate:
		return noData
	case t.Name() == "eexec":
		return encrypted
	case t.Name() != "currentfile":
		return w.readers[t.Name()]
	}
	match := howRead.FindStringSubmatch(ahead)
	for i := 1; i < len(match); i++ {
		if match[i] != "" {
			return unknown + encoding(i)
		}
	}
	return unknown
}

// ends holds, for each encoding, what its data ends with. Where it is missing
// the data runs up to the next structuring comment that cannot be inside it.
var ends = [...]*regexp.Regexp{
	unknown:   regexp.MustCompile(`([\r\n])%%(?:Page:|PageTrailer|Trailer|EndData|EndBinary|EndResource|EndFont|EndDocument)`),
	encrypted: regexp.MustCompile(`(\scleartomark|0cleartomark)`),
	ascii85:   regexp.MustCompile(`^(?:[^<~]|<~[^~>][^~]*~>|<)*?(~\s*>)`),
	asciiHex:  regexp.MustCompile(`(?:[\r\n]|image |imagemask )[ \t]*[0-9A-Fa-f][0-9A-Fa-f\s]*(>)(?:[^>]|$)`),
	hexLines:  regexp.MustCompile(`[\r\n][ \t]*[0-9A-Fa-f]{2}((?:[0-9A-Fa-f \t]*(?:[\r\n]+|$))+)`),
}

// end returns where code goes on, after data that t starts reading.
func (w *cautiousFinder) end(t Token, e encoding) int {
	rest := w.text[t.End():]
	if e != unknown && !w.endless[e] {
		if match := w.find(ends[e], rest); match != nil {
			return t.End() + match[3]
		}
		w.endless[e] = true
	}
	counted := 0
	if t.Is("currentfile") {
		if length := subFileLength(rest); length > 0 {
			return t.End() + length
		}
		counted = countedLength(rest)
	}
	match := w.find(ends[unknown], rest[counted:])
	if match == nil {
		return len(w.text)
	}
	// A definition in what is passed over may keep the file, or read it, for a later page.
	passed := rest[:counted+match[3]]
	if w.namesSubFile || strings.Contains(passed, subFileFilter) || w.find(definition, passed) != nil {
		return len(w.text)
	}
	return t.End() + len(passed)
}

// find returns the indices of a match and its groups. Data can be vast, so the search gives up when the scan is to stop.
func (w *cautiousFinder) find(pattern *regexp.Regexp, text string) []int {
	return pattern.FindReaderSubmatchIndex(stoppableReader{w.ctx, strings.NewReader(text)})
}

type stoppableReader struct {
	ctx  context.Context
	text io.RuneReader
}

func (r stoppableReader) ReadRune() (rune, int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, 0, err
	}
	return r.text.ReadRune()
}

const subFileFilter = "SubFileDecode"

var (
	definition  = regexp.MustCompile(`[\s})\]]def\s`)
	markedRead  = regexp.MustCompile(`^\s+0\s*\(([^()\\\r\n]+)\)\s*/SubFileDecode\s+filter\s`)
	countedRead = regexp.MustCompile(`^\s+(\d+)\s+string\s+readstring\s`)
)

// subFileLength returns how much of the text after currentfile is read up to a marker, or 0 if
// that is not sure. It is if the marker first comes at the start of a line, and nothing else reads.
func subFileLength(rest string) int {
	match := markedRead.FindStringSubmatch(rest)
	if match == nil {
		return 0
	}
	data, _, found := strings.Cut(rest[len(match[0]):], match[1])
	startsLine := strings.HasSuffix(data, "\n") || strings.HasSuffix(data, "\r")
	if !found || !startsLine || strings.Contains(data, "currentfile") {
		return 0
	}
	return len(match[0]) + len(data) + len(match[1])
}

// countedLength returns how much of the text after currentfile is sure to be read, whatever it holds.
func countedLength(rest string) int {
	match := countedRead.FindStringSubmatch(rest)
	if match == nil {
		return 0
	}
	count, _ := strconv.Atoi(match[1])                                   // the largest int, if it is too large
	return len(match[0]) + min(max(count-1, 0), len(rest)-len(match[0])) // its last byte may end a line
}
