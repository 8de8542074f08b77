package syntax

import (
	"strings"
	"unicode/utf8"
)

// An evidentFinder is [EvidentData]. Data starts only outside procedures, and,
// unless a comment announces it, only once the file has named currentfile.
type evidentFinder struct {
	text  string
	depth int
	last  Token // of code

	readsItself  bool   // currentfile has been named
	namesASCII85 bool   // and so has that filter
	lastString   Token  // which may be the marker of a SubFileDecode filter
	marker       string // that ends the data which starts on the next line
	noASCII85    int    // no such data starts before this offset
}

const (
	// longEncodedLine is a length of line that code seldom has without a space.
	longEncodedLine = 32
	// markerReach is how far before /SubFileDecode its marker may stand.
	markerReach = 80
	hexDigits   = "0123456789abcdefABCDEF"
)

func (f *evidentFinder) dataFrom(t Token) (end int) {
	switch {
	case t.Kind == Comment:
		return declaredEnd(f.text, t)
	case f.readsItself && t.Kind != String && isBinary(t.Text):
		f.depth = 0
		return f.through(t.End(), unknown)
	case t.Kind == Open:
		f.depth++
	case t.Kind == Close:
		f.depth = max(f.depth-1, 0)
	case t.Kind == String:
		f.lastString = t
	case t.Name() == "currentfile":
		f.readsItself = true
	case t.Text == "/ASCII85Decode":
		f.namesASCII85 = true
	case f.depth > 0 || !f.readsItself:
	case t.Is("eexec"):
		return f.through(t.End(), encrypted)
	case t.Text == "/SubFileDecode" && t.Start-f.lastString.End() < markerReach && strings.HasPrefix(f.lastString.Text, "("):
		f.marker = f.lastString.Text[1 : len(f.lastString.Text)-1]
	}
	f.last = t
	return 0
}

// isBinary reports whether a token has bytes that no name in a text has.
func isBinary(text string) bool { return hasBinaryToken(text) && !utf8.ValidString(text) }

// through returns the end of data in the given encoding, or of the file.
func (f *evidentFinder) through(offset int, e encoding) int {
	if match := ends[e].FindStringSubmatchIndex(f.text[offset:]); match != nil {
		return offset + match[3]
	}
	return len(f.text)
}

func (f *evidentFinder) dataAt(offset int) int {
	if !f.readsItself || f.depth > 0 || f.last.Kind != Word {
		return 0 // an operator or a procedure starts the reading
	}
	painted := f.last.Is("image") || f.last.Is("imagemask") || f.last.Is("colorimage")
	if !painted && !f.startsLine(offset) {
		return 0
	}
	end := f.markedEnd(offset)
	if end == 0 {
		end = f.ascii85End(offset, painted)
	}
	if end == 0 {
		end = f.hexEnd(offset, painted)
	}
	if end > 0 {
		f.last = Token{Kind: Data}
	}
	return end
}

func (f *evidentFinder) startsLine(offset int) bool {
	return strings.HasSuffix(strings.TrimRight(f.text[:offset], " \t"), "\n") || strings.HasSuffix(f.text[:offset], "\r")
}

func (f *evidentFinder) markedEnd(offset int) int {
	marker := f.marker
	if marker == "" {
		return 0
	}
	f.marker = ""
	if at := strings.Index(f.text[offset:], marker); at >= 0 {
		return offset + at + len(marker)
	}
	return len(f.text)
}

// ascii85End looks for lines without a space, up to the ~> that ends the encoding.
func (f *evidentFinder) ascii85End(offset int, painted bool) int {
	if !f.namesASCII85 || offset < f.noASCII85 {
		return 0
	}
	rest := f.text[offset:]
	length := indexOrEnd(rest, "~ \t")
	if f.noASCII85 = offset + length; !strings.HasPrefix(rest[length:], "~>") {
		return 0
	}
	if firstLine := indexOrEnd(rest[:length], "\r\n"); !painted && firstLine < min(length, longEncodedLine) {
		f.noASCII85 = offset + firstLine // the data may start on a later line
		return 0
	}
	return offset + length + len("~>")
}

// hexEnd looks for lines of hex digits, or for digits up to the > that ends the encoding.
func (f *evidentFinder) hexEnd(offset int, painted bool) int {
	rest := f.text[offset:]
	first := len(rest) - len(strings.TrimLeft(rest, hexDigits))
	if first < longEncodedLine && (!painted || first == 0 || first%2 == 1) {
		return 0
	}
	digits := rest[:len(rest)-len(strings.TrimLeft(rest, hexDigits+" \t\r\n"))]
	switch after := rest[len(digits):]; {
	case strings.HasPrefix(after, ">") && !strings.HasPrefix(after, ">>"):
		return offset + len(digits) + 1
	case after != "":
		digits = digits[:max(strings.LastIndexAny(digits, "\r\n"), 0)] // the last line is code
	}
	if digits == "" {
		return 0
	}
	return offset + len(digits)
}
