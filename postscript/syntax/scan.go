package syntax

import (
	"context"
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// Options say how to read a file. The zero value is the safe way for a caller that rewrites it.
type Options struct {
	Data DataPolicy
}

const (
	blanks     = " \t\r\n\f\x00"
	delimiters = "()<>[]{}/%"
)

const (
	// MaxDepth bounds procedures inside procedures. It is far beyond the few
	// hundred operands on which an interpreter keeps those that are open.
	MaxDepth = 100_000
	// maxStringAfterFault bounds the look for the end of a string once one has had
	// none, so that each of many such faults does not read the rest of the file.
	maxStringAfterFault = 1 << 16
)

// Scan returns the tokens of a file, and its faults. A string that is not closed ends with its line.
func Scan(file *source.File, options Options) ([]Token, source.ErrorList) {
	return ScanContext(context.Background(), file, options)
}

// ScanContext is like [Scan], but stops when ctx ends, with its error as the last fault.
func ScanContext(ctx context.Context, file *source.File, options Options) ([]Token, source.ErrorList) {
	if strings.HasPrefix(file.Text, source.PreviewMark) {
		return nil, source.ErrorList{file.At(0).Errorf("the header of this EPS file does not say where its PostScript is; is the file cut short?")}
	}
	s := scanner{file: file, data: options.Data.finder(ctx, file.Text)}
	for len(s.errs) < source.MaxErrors && s.skipBlanks() {
		t := s.token()
		if err := ctx.Err(); err != nil {
			s.errs.Add(file.At(s.offset).Wrap(err))
			break
		}
		switch t.Kind {
		case Open:
			s.depth++
		case Close:
			s.depth = max(s.depth-1, 0)
		}
		if s.depth > MaxDepth {
			s.errs.Add(file.At(t.Start).Errorf("procedures may be nested at most %d deep", MaxDepth))
			break
		}
		s.tokens, s.offset = append(s.tokens, t), t.End()
	}
	return s.tokens, s.errs
}

type scanner struct {
	file          *source.File
	data          dataFinder
	offset, depth int
	tokens        []Token
	errs          source.ErrorList
}

// skipBlanks reports whether a token follows them.
func (s *scanner) skipBlanks() bool {
	for s.offset < len(s.file.Text) && strings.IndexByte(blanks, s.file.Text[s.offset]) >= 0 {
		s.offset++
	}
	return s.offset < len(s.file.Text)
}

func (s *scanner) token() Token {
	rest := s.file.Text[s.offset:]
	if end := s.data.dataAt(s.offset); end > s.offset {
		return Token{Data, rest[:end-s.offset], s.offset}
	}
	if len(s.errs) > 0 {
		rest = rest[:min(len(rest), maxStringAfterFault)]
	}
	kind, length := next(rest)
	if length < 0 {
		s.errs.Add(s.file.At(s.offset).Errorf("the string is not closed; expected %s", closerOf(rest)))
		return Token{String, rest[:indexOrEnd(rest, "\r\n")], s.offset}
	}
	t := Token{kind, rest[:length], s.offset}
	if end := s.data.dataFrom(t); end > s.offset {
		return Token{Data, s.file.Text[s.offset:end], s.offset}
	}
	return t
}

func closerOf(text string) string {
	switch {
	case text[0] == '(':
		return ")"
	case strings.HasPrefix(text, "<~"):
		return "~>"
	}
	return ">"
}

// next returns the kind and length of the token that text starts with. The length is -1 for an unclosed string.
func next(text string) (Kind, int) {
	switch c := text[0]; {
	case c == '%':
		return Comment, indexOrEnd(text, "\r\n\f")
	case c == '(':
		return String, stringLength(text)
	case c == '{':
		return Open, 1
	case c == '}':
		return Close, 1
	case strings.HasPrefix(text, "<<"), strings.HasPrefix(text, ">>"):
		return Word, 2
	case c == '<':
		closer := closerOf(text)
		if end := strings.Index(text[len(closer):], closer); end >= 0 {
			return String, end + 2*len(closer)
		}
		return String, -1
	case strings.HasPrefix(text, "//"):
		return Immediate, 2 + indexOrEnd(text[2:], blanks+delimiters)
	case c == '/':
		return Literal, 1 + indexOrEnd(text[1:], blanks+delimiters)
	}
	length := max(indexOrEnd(text, blanks+delimiters), 1)
	return kindOf(text[:length]), length
}

func indexOrEnd(text, chars string) int {
	if i := strings.IndexAny(text, chars); i >= 0 {
		return i
	}
	return len(text)
}

func stringLength(text string) int {
	for i, depth := 0, 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}
