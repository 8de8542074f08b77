package repl

import (
	"cmp"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/ps0c/ps0c/internal/driver/engine"
	"github.com/ps0c/ps0c/internal/files"
)

// A screen writes lines to a terminal, in colour, or to a transcript.
type screen struct {
	out           io.Writer
	colour        bool
	clearProgress func()
	err           error // of the first write that failed
}

func newScreen(out io.Writer, clearProgress func()) *screen {
	colour := files.Terminal(out) != nil && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	return &screen{out: out, colour: colour, clearProgress: clearProgress}
}

// The ANSI codes of the colours.
const red, green, yellow, faint = "31", "32", "33", "2"

var colours = map[engine.Kind]string{engine.Failure: red, engine.Success: green, engine.Warning: yellow, engine.Stack: faint}

// show writes a line with its label in colour, or all of it if it has no label.
func (s *screen) show(line engine.Line) {
	text := line.String()
	if colour := colours[line.Kind]; s.colour && colour != "" {
		painted := cmp.Or(line.Label, line.Text)
		text = "\x1b[" + colour + "m" + painted + "\x1b[0m" + text[len(painted):]
	}
	s.clearProgress()
	_, err := fmt.Fprintln(s.out, text)
	s.err = cmp.Or(s.err, err)
}

// columns returns the width of a terminal, or 0 if it has none.
func columns(terminal *os.File) int {
	width, _, _ := term.GetSize(int(terminal.Fd()))
	return max(width, 0)
}
