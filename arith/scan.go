package arith

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ps0c/ps0c/arith/internal/notes"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// ParseOptions bound a text. A zero field means its default.
type ParseOptions struct {
	MaxNesting int64 // brackets open at once; the default is [ps0.DefaultMaxNesting]
	MaxDigits  int64
	MaxMemory  int64 // bytes that the program may take; the default is [ps0.DefaultMaxMemory]
}

// About how many bytes each thing takes. An operator's includes its place on the path of a [Walk].
const (
	bytesPerOperator = 104
	bytesPerName     = 32
	bytesPerNumber   = 128
	bytesPerCommand  = 80
	bytesPerCoqToken = 128
)

// maxLoopDepth bounds loops inside loops, which are walked by recursion.
const maxLoopDepth = 1000

type tokenKind uint8

const (
	endToken tokenKind = iota
	numberToken
	wordToken
	quotedToken // a name in quotes, without them
	markToken   // an operator or punctuation
)

type token struct {
	kind tokenKind
	text string
	pos  source.Pos
}

func (t token) is(text string) bool { return t.text == text && t.kind != quotedToken }

func (t token) isName() bool {
	return t.kind == quotedToken || t.kind == wordToken && !isKeyword(t.text)
}

func (t token) isBareName() bool { return t.kind == wordToken && !isKeyword(t.text) }

func (t token) assigns() bool { return t.is("<-") || t.is(":=") }

func (t token) startsOperand() bool { return t.isName() || t.kind == numberToken || t.is("(") }

// sign returns the operator that t is the sign of.
func (t token) sign() (Op, bool) {
	op, ok := infix[t.text]
	return op, ok && t.kind == markToken
}

func (t token) String() string {
	if t.kind == endToken {
		return "the end of the text"
	}
	return fmt.Sprintf("%.40q", t.text)
}

var keywords = []string{"let", "in", "gcd", "skip", "repeat", "doing", "done"}

func isKeyword(word string) bool { return slices.Contains(keywords, word) }

// A scanner splits either syntax into tokens.
type scanner struct {
	ParseOptions
	file     *source.File
	offset   int
	end      int
	comments notes.Comments
	previous token
	coq      bool
	numbers  map[string]*Num // shared, since a long text repeats a few
	budget   ps0.Budget
	tok      token // the next one
}

func newScanner(file *source.File, options ParseOptions, coq bool) (scanner, error) {
	if err := (ps0.Limits{Nesting: options.MaxNesting}).CheckNesting(file.Whole()); err != nil {
		return scanner{}, err
	}
	options.MaxDigits = cmp.Or(options.MaxDigits, DefaultMaxDigits)
	s := scanner{ParseOptions: options, file: file, end: len(file.Text), coq: coq, numbers: map[string]*Num{}}
	s.budget = ps0.Limits{Memory: options.MaxMemory}.Budget()
	s.take()
	return s, nil
}

// seek starts again, on a part of the file.
func (s *scanner) seek(part source.Span) {
	s.offset, s.end, s.tok, s.comments = part.Start, part.End, token{}, notes.Comments{}
	s.take()
}

// peek returns the token after the next.
func (s *scanner) peek() token {
	ahead := *s
	ahead.take()
	return ahead.tok
}

// coqMarks holds the courses' marks of two characters, and the plain ones that do their jobs.
var coqMarks = map[string]string{"<{": "(", "}>": ")", ";;": ";"}

// typeset holds the marks that a word processor puts in place of plain ones.
var typeset = map[rune]string{'×': "*", '·': "*", '÷': "/", '−': "-", '–': "-", '—': "-", '←': "<-", '≔': ":="}

// take returns the next token, and moves on.
func (s *scanner) take() token {
	s.previous = s.tok
	s.skipBlanks()
	rest := s.file.Text[s.offset:s.end]
	first, length := utf8.DecodeRuneInString(rest)
	s.tok = token{markToken, rest[:length], s.file.At(s.offset)}
	switch {
	case rest == "":
		s.tok.kind = endToken
	case first >= '0' && first <= '9':
		length = len(rest) - len(strings.TrimLeft(rest, "0123456789"))
		s.tok.kind, s.tok.text = numberToken, rest[:length]
	case first != '\'' && wordLength(rest) > 0:
		length = wordLength(rest)
		s.tok.kind, s.tok.text = wordToken, rest[:length]
	case first == '"' || first == '“':
		if end := strings.IndexAny(rest[length:], "\"”\n"); end > 0 && rest[length+end] != '\n' {
			_, closing := utf8.DecodeRuneInString(rest[length+end:])
			s.tok.kind, s.tok.text, length = quotedToken, rest[length:length+end], length+end+closing
		}
	case strings.HasPrefix(rest, "<-") || strings.HasPrefix(rest, ":="):
		s.tok.text, length = rest[:2], 2
	case s.coq && len(rest) > 1 && coqMarks[rest[:2]] != "":
		s.tok.text, length = coqMarks[rest[:2]], 2
	case typeset[first] != "":
		s.tok.text = typeset[first]
	}
	s.offset += length
	return s.previous
}

func wordLength(text string) int {
	for i, r := range text {
		if !unicode.IsLetter(r) && !unicode.IsNumber(r) && !unicode.IsMark(r) && r != '_' && r != '\'' {
			return i
		}
	}
	return len(text)
}

func (s *scanner) skipBlanks() {
	for s.offset < s.end {
		switch rest := s.file.Text[s.offset:s.end]; {
		case strings.IndexByte(" \t\r\n", rest[0]) >= 0:
			s.offset++
		case s.coq && rest[0] == '%' && len(rest) > 1 && unicode.IsLetter(rune(rest[1])): // a scope, as in 3%nat
			s.offset += 1 + wordLength(rest[1:])
		case rest[0] == '#' || s.coq && rest[0] == '(':
			length := s.comments.Length(rest)
			if length == 0 {
				return
			}
			s.offset += length
		default:
			return
		}
	}
}

func (s *scanner) number(t token) (*Num, error) {
	if int64(len(t.text)) > s.MaxDigits {
		return nil, t.pos.Errorf("the number is %w", &ps0.LimitError{Limit: LimitDigits, Max: s.MaxDigits})
	}
	if s.numbers[t.text] == nil {
		if err := s.spend(bytesPerNumber); err != nil {
			return nil, err
		}
		value, _ := new(big.Int).SetString(t.text, 10)
		s.numbers[t.text] = &Num{value}
	}
	return s.numbers[t.text], nil
}

func (s *scanner) spend(bytes int64) error {
	if err := s.budget.Spend(bytes, s.tok.pos); err != nil {
		return err
	}
	return nil
}

func tooDeep(at source.Pos) error {
	return at.Errorf("loops may be nested at most %d deep", maxLoopDepth)
}
