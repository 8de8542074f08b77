package repl

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"
)

// A terminal reads lines with editing, history and completion.
type terminal struct {
	in, out     *os.File
	editor      *term.Terminal
	completions func(prefix string) []string
	keys        []byte // typed, and not yet given to the editor
	cancelled   bool
}

func newTerminal(in, out *os.File, completions func(string) []string) *terminal {
	t := &terminal{in: in, out: out, completions: completions}
	t.editor = term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{t, out}, "")
	t.editor.History, t.editor.AutoCompleteCallback = loadHistory(), t.complete
	return t
}

// readLine is raw only while it reads, so that afterwards Ctrl-C is a signal and stops the work.
func (t *terminal) readLine(prompt string) (string, error) {
	cooked, err := term.MakeRaw(int(t.in.Fd()))
	if err != nil {
		return "", err
	}
	if columns, rows, err := term.GetSize(int(t.out.Fd())); err == nil && columns > 0 {
		t.editor.SetSize(columns, rows)
	}
	t.editor.SetPrompt(prompt)
	t.cancelled = false
	line, err := t.editor.ReadLine()
	term.Restore(int(t.in.Fd()), cooked)
	switch {
	case err == io.EOF:
		fmt.Fprintln(t.out)
	case t.cancelled:
		err = errCancelled
	}
	return line, err
}

// Read gives the editor the keys. It takes Ctrl-C as the end of input, so that
// key becomes the keys that erase the line and enter it.
func (t *terminal) Read(p []byte) (int, error) {
	const ctrlC, eraseAndEnter = "\x03", "\x05\x15\r"
	if len(t.keys) == 0 {
		n, err := t.in.Read(p)
		if err != nil {
			return 0, err
		}
		t.cancelled = bytes.HasPrefix(p[:n], []byte(ctrlC))
		t.keys = bytes.ReplaceAll(p[:n], []byte(ctrlC), []byte(eraseAndEnter))
	}
	n := copy(p, t.keys)
	t.keys = t.keys[n:]
	return n, nil
}

// complete extends the word before the cursor as far as is certain, or else lists the choices.
func (t *terminal) complete(line string, cursor int, key rune) (string, int, bool) {
	if key != '\t' {
		return "", 0, false
	}
	start := strings.LastIndexAny(line[:cursor], " {}()") + 1
	choices := t.completions(line[start:cursor])
	if len(choices) == 0 {
		return line, cursor, true
	}
	common := choices[0] + " "
	for _, choice := range choices[1:] {
		for !strings.HasPrefix(choice, common) {
			common = strings.ToValidUTF8(common[:len(common)-1], "")
		}
	}
	if common == line[start:cursor] {
		fmt.Fprintln(t.editor, strings.Join(choices, "  "))
	}
	return line[:start] + common + line[cursor:], start + len(common), true
}
