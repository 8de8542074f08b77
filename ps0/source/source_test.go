package source_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/ps0/source"
)

func TestFilesAsEditorsSaveThem(t *testing.T) {
	const clean = "é –\nb c\n"
	for name, saved := range map[string]string{
		"byte-order mark":  "\ufeff" + clean,
		"CRLF":             "é –\r\nb c\r\n",
		"CR":               "é –\rb c\r",
		"no-break space":   "é\u00a0–\nb\u202fc\u200b\n",
		"Windows-1252":     "\xe9 \x96\r\nb\xa0c\r\n\x1a",
		"UTF-16LE":         "\xff\xfe\xe9\x00 \x00\x13\x20\r\x00\n\x00b\x00 \x00c\x00\n\x00",
		"UTF-16BE":         "\xfe\xff\x00\xe9\x00 \x20\x13\x00\n\x00b\x00 \x00c\x00\n",
		"UTF-16LE no mark": "\xe9\x00 \x00\x13\x20\n\x00b\x00 \x00c\x00\n\x00",
	} {
		if got := source.New(name, saved).Text; got != clean {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestErrorCutsALongLine(t *testing.T) {
	file := source.New("f", strings.Repeat("é", 5000))
	if got := file.At(5000).Errorf("here").Error(); !strings.HasPrefix(got, "f:1:2501: here\n  …") || len(got) > 400 {
		t.Errorf("got %s", got)
	}
}

func Example() {
	file := source.New("a.spec", "a b -- b a\r\nx -- y\r\n")
	fmt.Println(file.At(strings.Index(file.Text, "y")).Errorf("y is not an input"))
	// Output:
	// a.spec:2:6: y is not an input
	//   x -- y
	//        ^
}
