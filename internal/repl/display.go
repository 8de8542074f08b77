package repl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"

	"github.com/ps0c/ps0c/internal/present"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/synth"
)

// A display writes to a terminal, in colour and within its width, or to a transcript.
type display struct {
	out      io.Writer
	terminal *os.File // or nil
	colour   bool
	limits   ps0.Limits
	meanings map[*ps0.Term]string // of the values on the calculator's stack; "" for none
	writeErr error
}

func newDisplay(out io.Writer, limits ps0.Limits) display {
	d := display{out: out, terminal: present.Terminal(out), limits: limits.OrDefault()}
	d.colour = d.terminal != nil && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	return d
}

// The ANSI codes of the colours.
const red, green, yellow, faint = "31", "32", "33", "2"

func (d *display) paint(colour, text string) string {
	if !d.colour {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}

func (d *display) say(line string) {
	_, err := fmt.Fprintln(d.out, line)
	d.writeErr = cmp.Or(d.writeErr, err)
}

func (d *display) succeed(line string) { d.say(d.paint(green, line)) }
func (d *display) warn(line string)    { d.say(d.paint(yellow, "warning: ") + line) }

func (d *display) fail(err error) {
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted; nothing has changed")
	}
	d.say(d.paint(red, "error: ") + err.Error())
}

// width returns the room for what follows a label.
func (d *display) width() int {
	const label, narrowest, transcript = len("wanted:  "), 20, 2000
	if d.terminal != nil {
		if columns, _, err := term.GetSize(int(d.terminal.Fd())); err == nil && columns > 0 {
			return max(columns-label-1, narrowest)
		}
	}
	return transcript
}

func (d *display) cut(text string) string {
	if d.terminal == nil || utf8.RuneCountInString(text) <= d.width() {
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
		text, below := "", len(stack)
		if len(rest) > 0 {
			text = "| " + rest.Brief(min(valueWidth, room/2))
		}
		for ; below > 0; below-- {
			word := meaning(stack[below-1])
			if word == "" {
				word = stack[below-1 : below].Brief(valueWidth)
			}
			if utf8.RuneCountInString(word+text) > room {
				break
			}
			text = strings.TrimRight(word+" "+text, " ")
		}
		if below == 0 {
			return cmp.Or(text, "(empty)")
		}
		if valueWidth == narrowest {
			return leftOut + text
		}
	}
}

func asCode(*ps0.Term) string { return "" }

func (d *display) showGoal(g *synth.Goal) {
	d.say(d.paint(faint, "stack:   ") + d.state(g.Stack(), g.Rest(), asCode))
	d.say(d.paint(faint, "wanted:  ") + d.state(g.Spec().Outputs, g.Spec().Rest, asCode))
}

func (d *display) showCalculator(ctx context.Context, calculator *synth.Goal) {
	known := d.meanings
	d.meanings = map[*ps0.Term]string{} // forgets the values that have left the stack
	d.say(d.state(calculator.Stack(), calculator.Rest(), func(value *ps0.Term) string {
		if meaning, seen := known[value]; seen {
			d.meanings[value] = meaning
		} else if _, seen := d.meanings[value]; !seen {
			d.meanings[value] = d.recognise(ctx, value)
		}
		return d.meanings[value]
	}))
}

// recognise returns the number or the boolean that a value is, or "".
func (d *display) recognise(ctx context.Context, value *ps0.Term) string {
	const maxSteps = 100_000_000 // half a second, and enough for some millions
	limits := d.limits
	limits.Steps = min(limits.Steps, maxSteps)
	n, err := numerals.DecodeNat(ctx, value, limits)
	if err == nil {
		return fmt.Sprint(n)
	}
	if errors.Is(err, numerals.ErrNotNumeral) {
		if b, err := numerals.DecodeBool(ctx, value, limits); err == nil {
			return fmt.Sprint(b)
		}
	}
	return ""
}

func (d *display) row(m *ps0.State) (string, error) {
	return present.Row(ps0.Printer{Width: d.width() / 2}, m)
}

func (d *display) showRow(m *ps0.State) {
	text, _ := d.row(m) // the cut comes before the limit
	d.say(text)
}
