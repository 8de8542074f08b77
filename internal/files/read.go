package files

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/ps0c/ps0c/ps0"
)

// Read returns the file at path, byte for byte, unless it has more than limit bytes.
func Read(path string, limit int64) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", fmt.Errorf("cannot read %s: %w", path, Reason(err))
	}
	defer f.Close()
	return ReadFrom(f, path, limit)
}

// ReadFrom is like [Read] for a stream.
func ReadFrom(r io.Reader, name string, limit int64) (string, error) {
	var text strings.Builder
	length, err := io.Copy(&text, io.LimitReader(r, limit+1))
	if err != nil {
		return "", fmt.Errorf("cannot read %s: %w", name, Reason(err))
	}
	if length > limit {
		return "", fmt.Errorf("%s is %w", name, &ps0.LimitError{Limit: ps0.LimitInput, Max: limit})
	}
	return text.String(), nil
}
