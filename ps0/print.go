package ps0

import (
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"
)

// A Printer turns terms into text that [Parse] reads back. The zero Printer
// writes the six words and braces alone, which keeps everything but how pairs
// are grouped.
type Printer struct {
	// Exact keeps the grouping too, writing pair(i, j) where braces would lose it.
	Exact bool
	// Words writes a word's name in place of its body, and keeps the invariants of loops.
	Words bool
	// Width, if positive, cuts the text to that many characters, the last of them "…".
	Width int
	// MaxOutput is the most bytes a text may have; 0 means [DefaultMaxOutput].
	MaxOutput int64
	// MaxMemory, if positive, is the most bytes that a text may take to hold.
	MaxMemory int64
}

// Code returns the text of a list of instructions.
func (p Printer) Code(code Code) (string, error) {
	return p.print(code, func(t *Term) piece {
		if t.Name() != "" {
			return piece{term: t, form: asRow}
		}
		return piece{term: t, form: asInstruction}
	})
}

// Stack returns the text of a list of values: a symbol as its name, and any
// other value as the literal that pushes it.
func (p Printer) Stack(stack Stack) (string, error) {
	return p.print(stack, func(t *Term) piece { return piece{term: t, form: asValue} })
}

// A piece is something still to print: a term in some form, or fixed text.
type piece struct {
	term *Term
	form form
	text string
}

type form uint8

const (
	asInstruction form = iota // one instruction
	asRow                     // instructions in a row, which read back grouped to the left
	asValue                   // a value on a stack
	afterSpace                // a space, and one instruction
)

func (p Printer) print(terms []*Term, start func(*Term) piece) (string, error) {
	limit := Limits{Output: p.MaxOutput}.OrDefault().Output
	tooLong := &LimitError{LimitOutput, limit}
	// Each unit of size prints as two bytes or more, so a hopeless text is refused unwritten.
	if p.Width <= 0 && !p.Words && Code(terms).Size()-1 > limit/2 {
		return "", tooLong
	}
	// A long text is measured first: grown as it is written, it would take five times its length.
	const short = 1 << 20
	var out strings.Builder
	var length int64
	for text := range p.texts(terms, start) {
		if length += int64(len(text)); length <= short || p.Width > 0 {
			out.WriteString(text)
		}
		switch {
		case p.Width > 0 && out.Len() > utf8.UTFMax*p.Width:
			return cut(out.String(), p.Width), nil
		case length > limit:
			return "", tooLong
		case p.MaxMemory > 0 && length > p.MaxMemory:
			return "", fmt.Errorf("the result is %w", &LimitError{LimitMemory, p.MaxMemory})
		}
	}
	if int64(out.Len()) < length {
		out.Reset()
		out.Grow(int(length))
		for text := range p.texts(terms, start) {
			out.WriteString(text)
		}
	}
	return cut(out.String(), p.Width), nil
}

// texts yields the text of some terms, bit by bit.
func (p Printer) texts(terms []*Term, start func(*Term) piece) iter.Seq[string] {
	return func(yield func(string) bool) {
		var pending []piece
		for i, t := range terms {
			if i > 0 && !yield(" ") {
				return
			}
			for pending = append(pending, start(t)); len(pending) > 0; {
				next := popLast(&pending)
				if next.term != nil {
					next.text, pending = p.open(next, pending)
				}
				if next.text != "" && !yield(next.text) {
					return
				}
			}
		}
	}
}

// open returns the text that a piece starts with, and adds the rest of it to pending.
func (p Printer) open(next piece, pending []piece) (string, []piece) {
	t := next.term
	switch {
	case next.form == afterSpace:
		return " ", append(pending, piece{term: t})
	case t.op == OpSymbol:
		return t.Name(), pending
	case next.form == asValue && isNop(t):
		return "{}", pending
	case next.form == asValue:
		return "{", append(pending, piece{text: "}"}, piece{term: t, form: asRow})
	case p.Words && t.Name() != "":
		return t.Name(), pending
	case p.Words && t.Invariant().File != nil:
		return "{ (" + t.Invariant().Text() + ") ", append(pending, piece{text: " }"}, piece{term: t.left, form: asRow})
	case t.op == OpPush && t.left.op == OpSymbol:
		return "{" + t.left.Name() + "}", pending
	case t.op == OpPush:
		return "", append(pending, piece{term: t.left, form: asValue})
	case t.op == OpPair && p.Exact && next.form == asInstruction:
		return "pair(", append(pending, piece{text: ")"}, piece{term: t.right}, piece{text: ", "}, piece{term: t.left})
	case t.op == OpPair:
		return "", append(pending, piece{term: t.right, form: afterSpace}, piece{term: t.left, form: asRow})
	}
	return t.op.String(), pending
}

func isNop(t *Term) bool {
	return t.op == OpPair && t.size == Nop.size && t.right.op == OpPop && t.left.op == OpPush && t.left.left.op == OpPop
}

func cut(text string, width int) string {
	if width <= 0 || utf8.RuneCountInString(text) <= width {
		return text
	}
	return string([]rune(text)[:width-1]) + "…"
}

// stringWidth keeps String methods safe on values too large to print.
const stringWidth = DefaultMaxOutput / (2 * utf8.UTFMax)

// String returns t as one instruction that reads back to the same tree.
func (t *Term) String() string {
	text, _ := Printer{Exact: true, Width: stringWidth}.print([]*Term{t}, func(t *Term) piece { return piece{term: t} })
	return text
}

// String returns c in the six words and braces.
func (c Code) String() string { return c.Brief(stringWidth) }

// Brief is like String, cut to width characters.
func (c Code) Brief(width int) string {
	text, _ := Printer{Width: width}.Code(c) // the cut comes before the limit
	return text
}

// String returns s on one line, bottom first.
func (s Stack) String() string { return s.Brief(stringWidth) }

// Brief is like String, cut to width characters.
func (s Stack) Brief(width int) string {
	text, _ := Printer{Width: width}.Stack(s) // the cut comes before the limit
	return text
}
