package repl

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/ps0c/ps0c/internal/files"
)

// A history is the lines typed, in this run and those before. It is a
// convenience, so a file that cannot be read or written is no error.
type history struct {
	path  string // or "" for none
	lines []string
}

const maxHistory = 1000

func loadHistory() *history {
	path, set := os.LookupEnv("PS0C_HISTORY")
	if home, err := os.UserHomeDir(); !set && err == nil {
		path = filepath.Join(home, ".ps0c_history")
	}
	text, _ := os.ReadFile(path)
	h := &history{path, strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })}
	if len(h.lines) > 2*maxHistory {
		h.lines = h.lines[len(h.lines)-maxHistory:]
		files.Write(path, []byte(strings.Join(h.lines, "\n")+"\n"))
	}
	return h
}

// Add appends to the file at once, so that two loops can share it.
func (h *history) Add(line string) {
	if strings.TrimSpace(line) == "" || h.Len() > 0 && h.At(0) == line {
		return
	}
	h.lines = append(h.lines, line)
	if f, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600); err == nil {
		fmt.Fprintln(f, line)
		f.Close()
	}
}

func (h *history) Len() int { return len(h.lines) }

// At counts back from the latest line.
func (h *history) At(i int) string { return h.lines[len(h.lines)-1-i] }
