package engine

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/synth"
)

// A Line is a message to show, without its end. An error takes several rows.
type Line struct {
	Kind  Kind
	Label string // such as "error: ", or ""; it comes before the text
	Text  string
}

func (l Line) String() string { return l.Label + l.Text }

// A Kind says what a line is, so that a front end can colour it.
type Kind uint8

// The kinds of line.
const (
	Plain Kind = iota
	Stack      // of a goal: as it is, or as it is wanted
	Success
	Warning
	Failure
)

// A display gathers the lines of a reply, each within the width of the screen.
type display struct {
	lines    []Line
	stream   func(Line) // or nil
	columns  func() int // or nil, for a transcript
	limits   ps0.Limits
	meanings driver.Meanings // of the values on the calculator's stack
}

func (d *display) add(kind Kind, label, text string) {
	line := Line{kind, label, text}
	if d.lines = append(d.lines, line); d.stream != nil {
		d.stream(line)
	}
}

func (d *display) say(text string)     { d.add(Plain, "", text) }
func (d *display) succeed(text string) { d.add(Success, "", text) }
func (d *display) warn(text string)    { d.add(Warning, "warning: ", text) }

// width returns the room for what follows a label.
func (d *display) width() int {
	const label, narrowest, transcript = len("wanted:  "), 20, 2000
	if d.columns != nil {
		if columns := d.columns(); columns > 0 {
			return max(columns-label-1, narrowest)
		}
	}
	return transcript
}

func (d *display) cut(text string) string {
	if d.columns == nil || utf8.RuneCountInString(text) <= d.width() {
		return text
	}
	return string([]rune(text)[:d.width()-1]) + "…"
}

func (d *display) brief(code ps0.Code) string {
	text, _ := ps0.Printer{Words: true, Width: d.width()}.Code(code) // the cut comes before the limit
	return cmp.Or(text, "(nothing)")
}

// state returns a stack and what is left to run, within the width. The top of
// the stack matters most, so long values are cut, and then the bottom is left out.
func (d *display) state(stack ps0.Stack, rest ps0.Code, meaning func(*ps0.Term) string) string {
	const narrowest, leftOut = 12, "… "
	room := d.width() - len(leftOut)
	for valueWidth := room; ; valueWidth = max(valueWidth*3/4, narrowest) {
		var words []string // from the right
		length, below := 0, len(stack)
		if len(rest) > 0 {
			words = append(words, "| "+rest.Brief(min(valueWidth, room/2)))
			length = utf8.RuneCountInString(words[0])
		}
		shrinks := len(rest) > 0 // a narrower width would change the text
		for ; below > 0; below-- {
			word := meaning(stack[below-1])
			if word == "" {
				word = stack[below-1 : below].Brief(valueWidth)
				shrinks = shrinks || utf8.RuneCountInString(word) > narrowest
			}
			if length += utf8.RuneCountInString(word); length > room {
				break
			}
			length += min(len(words), 1) // the space after it
			words = append(words, word)
		}
		slices.Reverse(words)
		text := strings.Join(words, " ")
		if below == 0 {
			return cmp.Or(text, "(empty)")
		}
		if valueWidth == narrowest || !shrinks {
			return leftOut + text
		}
	}
}

func asCode(*ps0.Term) string { return "" }

func (d *display) showGoal(g *synth.Goal) {
	d.add(Stack, "stack:   ", d.state(g.Stack(), g.Rest(), asCode))
	d.add(Stack, "wanted:  ", d.state(g.Wanted(), g.Spec().Rest, asCode))
}

func (d *display) showCalculator(ctx context.Context, calculator *synth.Goal) {
	d.meanings.Limits = d.limits
	d.meanings.NextStack()
	d.say(d.state(calculator.Top(d.width()), calculator.Rest(), func(value *ps0.Term) string { return d.meanings.Of(ctx, value) }))
}

func (d *display) row(m *ps0.State) (string, error) {
	return driver.TraceRow(ps0.Printer{Width: d.width() / 2}, m)
}

func (d *display) showRow(m *ps0.State) {
	text, _ := d.row(m) // the cut comes before the limit
	d.say(text)
}
