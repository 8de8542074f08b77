// Package source holds the text that ps0c reads, and errors that point into it.
//
// Every reader takes a [File], so all of them accept text the way editors and
// word processors save it, and all report errors in one form.
package source

import (
	"fmt"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// A File is a named text.
type File struct {
	Name string
	Text string
	// LinesBefore is added to line numbers, for a text that continues another.
	LinesBefore int

	saved *original // or nil, if Text is all there is

	index      sync.Once
	lineStarts []int
	milestones []milestone
}

// A milestone is a place in a long line from which columns are counted, so that
// finding one costs the same however long the line is.
type milestone struct{ offset, column int }

const columnsPerMilestone = 256

// New returns a file that holds text, cleaned: it is UTF-8 with \n for every
// line ending, a plain space for every typographic one, and no invisible marks.
// The text may be UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.
// Of an EPS file with a binary preview it holds the PostScript.
func New(name, text string) *File { return read(name, text, true) }

// Verbatim returns a file that holds exactly text, for readers that must keep every byte.
func Verbatim(name, text string) *File {
	return &File{Name: name, Text: text}
}

// Document returns a file of PostScript. It keeps every byte, except what would
// stop an interpreter at the first one: a byte-order mark goes, and UTF-16 becomes UTF-8.
// Of an EPS file with a binary preview it holds the PostScript.
func Document(name, text string) *File { return read(name, text, false) }

// At returns the position of a byte offset in f.Text.
func (f *File) At(offset int) Pos { return Pos{f, offset} }

// Whole returns the span of all of f.
func (f *File) Whole() Span { return Span{f, 0, len(f.Text)} }

// line returns the number of the line that holds offset, and the offset where it starts.
func (f *File) line(offset int) (number, start int) {
	f.index.Do(func() {
		f.lineStarts = []int{0}
		column := 0
		for i, r := range f.Text {
			if column++; column%columnsPerMilestone == 0 {
				f.milestones = append(f.milestones, milestone{i, column})
			}
			if r == '\n' || r == '\r' && !strings.HasPrefix(f.Text[i+1:], "\n") {
				f.lineStarts, column = append(f.lineStarts, i+1), 0
			}
		}
	})
	number = sort.SearchInts(f.lineStarts, offset+1)
	return number, f.lineStarts[number-1]
}

// A Pos is a place in a file. The zero Pos is nowhere.
type Pos struct {
	File   *File
	Offset int
}

// IsValid reports whether p is in a file.
func (p Pos) IsValid() bool { return p.File != nil }

// LineColumn returns p's line and column, both from 1. Columns count characters.
func (p Pos) LineColumn() (line, column int) {
	if !p.IsValid() {
		return 0, 0
	}
	line, start := p.File.line(p.Offset)
	from, milestones := milestone{start, 1}, p.File.milestones
	passed := sort.Search(len(milestones), func(i int) bool { return milestones[i].offset > p.Offset })
	if passed > 0 && milestones[passed-1].offset > start {
		from = milestones[passed-1]
	}
	return p.File.LinesBefore + line, from.column + utf8.RuneCountInString(p.File.Text[from.offset:p.Offset])
}

// String returns "file:line:column".
func (p Pos) String() string {
	if !p.IsValid() {
		return "-"
	}
	line, column := p.LineColumn()
	return fmt.Sprintf("%s:%d:%d", p.File.Name, line, column)
}

// A Span is a stretch of a file, in byte offsets. The zero Span is nothing.
type Span struct {
	File       *File
	Start, End int
}

// Pos returns where s starts.
func (s Span) Pos() Pos { return Pos{s.File, s.Start} }

// Text returns the text of s.
func (s Span) Text() string {
	if s.File == nil {
		return ""
	}
	return s.File.Text[s.Start:s.End]
}
