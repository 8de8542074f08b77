package source

import (
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// An original is a file as it was saved: a byte-order mark and a body, inside a preview.
type original struct {
	preview    preview
	mark, body string
	encoding
}

func read(name, saved string, cleaned bool) *File {
	o := &original{body: saved}
	if strings.HasPrefix(saved, PreviewMark) {
		var ok bool
		if o.preview, o.body, ok = cutPreview(saved); !ok {
			return Verbatim(name, saved)
		}
	}
	o.encoding = encoding{utf16Order(o.body), cleaned}
	if r, width := o.nextSaved(o.body); r == '\ufeff' {
		o.mark, o.body = o.body[:width], o.body[width:]
	}
	return &File{Name: name, Text: o.decode(o.body), saved: o}
}

// Apply returns the bytes that f was read from, with the fixes made. Every byte
// outside their spans stays, whatever reading did to it. New text takes the
// file's encoding and, in a file from [New], its line ending. The spans must be
// in order and must not overlap.
func (f *File) Apply(fixes []Fix) string {
	o := f.saved
	if o == nil {
		o = &original{body: f.Text}
	}
	encode := o.encoder()
	var out strings.Builder
	out.WriteString(o.mark)
	c, copied := cursor{original: o}, 0
	for _, fix := range fixes {
		if c.advance(fix.Span.Start); fix.Span.End > fix.Span.Start {
			c.skipDropped()
		}
		out.WriteString(o.body[copied:c.inBody])
		out.WriteString(encode(fix.Text))
		c.advance(fix.Span.End)
		copied = c.inBody
	}
	out.WriteString(o.body[copied:])
	return o.preview.around(out.String())
}

// A cursor is one place, as an offset in the text and in the saved body.
type cursor struct {
	*original
	inText, inBody int
}

func (c *cursor) advance(inText int) {
	if c.encoding == (encoding{}) {
		c.inText, c.inBody = inText, inText
	}
	for c.inText < inText && c.inBody < len(c.body) {
		r, width := c.next(c.body[c.inBody:])
		if c.inBody += width; r != dropped {
			c.inText += utf8.RuneLen(r)
		}
	}
}

func (c *cursor) skipDropped() {
	for c.cleaned && c.inBody < len(c.body) {
		r, width := c.next(c.body[c.inBody:])
		if r != dropped {
			return
		}
		c.inBody += width
	}
}

// encoder returns a function that saves new text as the body is saved.
func (o *original) encoder() func(string) string {
	ending, eightBit := "\n", false
	if o.cleaned {
		ending, eightBit = o.lineEnding(), o.mark == "" && !utf8.ValidString(o.body)
	}
	return func(text string) string {
		switch text = strings.ReplaceAll(text, "\n", ending); {
		case o.utf16 != nil:
			units := utf16.Encode([]rune(text))
			saved := make([]byte, 2*len(units))
			for i, unit := range units {
				o.utf16.PutUint16(saved[2*i:], unit)
			}
			return string(saved)
		case eightBit:
			return toWindows1252(text)
		}
		return text
	}
}

// lineEnding returns that of the first line.
func (o *original) lineEnding() string {
	for rest := o.body; rest != ""; {
		r, width := o.nextSaved(rest)
		if rest = rest[width:]; r == '\n' {
			break
		} else if r == '\r' {
			if after, _ := o.nextSaved(rest); after == '\n' {
				return "\r\n"
			}
			return "\r"
		}
	}
	return "\n"
}

// toWindows1252 leaves as UTF-8 the characters that have no byte, which [New] reads back all the same.
func toWindows1252(text string) string {
	var saved []byte
	for _, r := range text {
		switch i := slices.Index(windows1252, r); {
		case i >= 0 && r != utf8.RuneError:
			saved = append(saved, byte(0x80+i))
		case 0xa0 <= r && r <= 0xff:
			saved = append(saved, byte(r))
		default:
			saved = utf8.AppendRune(saved, r)
		}
	}
	return string(saved)
}
