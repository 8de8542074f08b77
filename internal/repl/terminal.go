package repl

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"
)

// A terminal reads lines with editing, history and completion.
type terminal struct {
	in, out     *os.File
	editor      *term.Terminal
	completions func(prefix string) []string
	keyboard    io.Reader
	keys        []byte // typed, and not yet given to the editor
	afterText   bool   // the last keys were plain text, so no escape sequence is under way
	cancelled   bool
}

func newTerminal(in, out *os.File, completions func(string) []string) *terminal {
	t := &terminal{in: in, out: out, completions: completions}
	t.edit(in, out)
	return t
}

func (t *terminal) edit(keyboard io.Reader, screen io.Writer) {
	t.keyboard, t.editor = keyboard, term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{t, screen}, "")
	t.editor.History, t.editor.AutoCompleteCallback = loadHistory(), t.press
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
		n, err := t.keyboard.Read(p)
		if err != nil {
			return 0, err
		}
		t.cancelled = bytes.HasPrefix(p[:n], []byte(ctrlC))
		t.keys = bytes.ReplaceAll(p[:n], []byte(ctrlC), []byte(eraseAndEnter))
		// The editor copies the whole line for each key, unless it is told of a paste.
		const pasteStart, pasteEnd, manyKeys = "\x1b[200~", "\x1b[201~", 32
		isText := n >= manyKeys && !bytes.ContainsFunc(t.keys, func(r rune) bool { return r < ' ' || r > '~' })
		if isText && t.afterText {
			t.keys = []byte(pasteStart + string(t.keys) + pasteEnd)
		}
		t.afterText = isText
	}
	n := copy(p, t.keys)
	t.keys = t.keys[n:]
	return n, nil
}

// press handles the keys that the editor would drop: Tab, and any character when the
// line has exactly the length at which the editor stops. Past that, it goes on again.
func (t *terminal) press(line string, cursor int, key rune) (string, int, bool) {
	const editorStopsAt = 4096
	switch {
	case key == '\t':
		return t.complete(line, cursor)
	case key >= ' ' && utf8.ValidRune(key) && utf8.RuneCountInString(line) == editorStopsAt:
		return line[:cursor] + string(key) + line[cursor:], cursor + utf8.RuneLen(key), true
	}
	return "", 0, false
}

// complete extends the word before the cursor as far as is certain, or else lists the choices.
func (t *terminal) complete(line string, cursor int) (string, int, bool) {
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
