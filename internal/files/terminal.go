package files

import (
	"os"

	"golang.org/x/term"
)

// Terminal returns the file behind a stream if it is a terminal, or else nil.
func Terminal(stream any) *os.File {
	if f, ok := stream.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		return f
	}
	return nil
}
