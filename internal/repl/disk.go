package repl

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/ps0c/ps0c/internal/files"
)

// A disk is the [engine.Files] of this computer.
type disk struct{ maxInput int64 }

func (disk) Resolve(typed string) string {
	if inHome, ok := strings.CutPrefix(typed, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, inHome)
		}
	}
	return typed
}

func (d disk) Read(path string) (string, error) { return files.Read(path, d.maxInput) }

func (disk) Write(path, text string) error { return files.Write(path, []byte(text)) }
