package repl

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// A script reads lines as they come, and copies each to the transcript after its prompt.
type script struct {
	in         *bufio.Reader
	transcript io.Writer
	waiting    []string
	maxInput   int64
	read       int64
}

func newScript(in io.Reader, transcript io.Writer, maxInput int64) *script {
	return &script{in: bufio.NewReader(io.LimitReader(in, maxInput+1)), transcript: transcript, maxInput: maxInput}
}

func (s *script) readLine(prompt string) (string, error) {
	for len(s.waiting) == 0 {
		text, err := s.in.ReadString('\n')
		// UTF-16 has zero bytes, and can only be cut into lines once it is decoded.
		if strings.Contains(text, "\x00") || strings.HasPrefix(text, "\xff\xfe") {
			var rest []byte
			rest, err = io.ReadAll(s.in)
			text += string(rest)
		}
		if s.read += int64(len(text)); s.read > s.maxInput {
			return "", fmt.Errorf("the script is %w", &ps0.LimitError{Limit: ps0.LimitInput, Max: s.maxInput})
		}
		if text == "" || err != nil && err != io.EOF {
			return "", err
		}
		s.waiting = slices.Collect(strings.Lines(source.New("", text).Text))
	}
	line := strings.TrimRight(s.waiting[0], " \t\n")
	if s.waiting = s.waiting[1:]; line == "" {
		return "", nil
	}
	_, err := fmt.Fprintln(s.transcript, prompt+line)
	return line, err
}
