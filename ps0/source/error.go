package source

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An Error is a fault at a place in a file.
type Error struct {
	Pos Pos
	Err error
	// Incomplete says that more text could mend the fault, as with an open brace.
	Incomplete bool
}

// Errorf returns an error at p. The format is that of [fmt.Errorf].
func (p Pos) Errorf(format string, args ...any) *Error {
	return &Error{Pos: p, Err: fmt.Errorf(format, args...)}
}

// Wrap returns err as an error at p.
func (p Pos) Wrap(err error) *Error { return &Error{Pos: p, Err: err} }

// Place is like [Pos.Wrap], but leaves an error that has a place of its own there.
func (p Pos) Place(err error) *Error {
	if placed, ok := err.(*Error); ok && placed.Pos.IsValid() {
		return placed
	}
	return p.Wrap(err)
}

// Error returns the position and the message, and under the message's first
// line the line of text with a caret.
func (e *Error) Error() string {
	if !e.Pos.IsValid() {
		return e.Err.Error()
	}
	headline, details, _ := strings.Cut(e.Err.Error(), "\n")
	return strings.TrimSuffix(fmt.Sprintf("%s: %s\n%s\n%s", e.Pos, headline, e.Pos.excerpt(), details), "\n")
}

func (e *Error) Unwrap() error { return e.Err }

// excerptReach is how many bytes of a long line are shown on each side of the caret.
const excerptReach = 72

// excerpt returns the line around p, and a second line with a caret under p.
func (p Pos) excerpt() string {
	text := p.File.Text
	_, start := p.File.line(p.Offset)
	before := text[start:p.Offset]
	if len(before) > excerptReach {
		before = "…" + strings.ToValidUTF8(before[len(before)-excerptReach:], "")
	}
	after := text[p.Offset:min(len(text), p.Offset+excerptReach)]
	if end := strings.IndexAny(after, "\r\n"); end >= 0 {
		after = after[:end]
	} else if p.Offset+excerptReach < len(text) {
		after = strings.ToValidUTF8(after, "") + "…"
	}
	line := strings.TrimRight("  "+printable(before+after), " ")
	return line + "\n  " + strings.Repeat(" ", utf8.RuneCountInString(before)) + "^"
}

// printable gives every character one column, and keeps control codes from the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case unicode.IsControl(r):
			return utf8.RuneError
		}
		return r
	}, s)
}

// MaxErrors is the number of errors after which a reader gives up on a file.
const MaxErrors = 1000

// An ErrorList gathers the faults of a file, so that one run reports them all.
type ErrorList []*Error

// Add appends e, and reports whether there is room for more.
func (l *ErrorList) Add(e *Error) bool {
	if len(*l) < MaxErrors {
		*l = append(*l, e)
	}
	return len(*l) < MaxErrors
}

// Err returns l as an error, or nil if it is empty.
func (l ErrorList) Err() error {
	if len(l) == 0 {
		return nil
	}
	return l
}

func (l ErrorList) Error() string {
	messages := make([]string, len(l))
	for i, e := range l {
		messages[i] = e.Error()
	}
	if len(l) >= MaxErrors {
		messages = append(messages, fmt.Sprintf("stopped after %d errors", MaxErrors))
	}
	return strings.Join(messages, "\n")
}

func (l ErrorList) Unwrap() []error {
	errs := make([]error, len(l))
	for i, e := range l {
		errs[i] = e
	}
	return errs
}
