package repl

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestALongLineIsWhole(t *testing.T) {
	t.Setenv("PS0C_HISTORY", "")
	for _, long := range []string{strings.Repeat("1 pop ", 800), strings.Repeat("é ", 2100)} {
		for _, arrive := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader} {
			const home = "\x1b[H"
			var typed terminal
			typed.edit(arrive(strings.NewReader(long+home+"7 \r")), io.Discard)
			if got, err := typed.editor.ReadLine(); got != "7 "+long || err != nil {
				t.Errorf("got %d bytes of %d, and %v", len(got), len(long)+2, err)
			}
		}
	}
}
