package synth

import (
	"testing"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

func TestReplacesRefusesWhatDiffers(t *testing.T) {
	read := func(text string) instructions {
		tokens, _ := syntax.Scan(source.Verbatim("", text), syntax.Options{})
		code, ok := instructionsOf(tokens)
		if !ok {
			t.Fatalf("%s does not read", text)
		}
		return code
	}
	for _, c := range []struct {
		old, new string
		want     bool
	}{
		{"exch lt", "gt", true},
		{"dup 1 add exch 1 exch add", "1 add dup", true},
		{"exch lt", "ge", false},
		{"exch sub", "sub", false},
		{"1 add", "1.0 add", false},
		{"add add", "3 1 roll add add", false},
		{"neg", "exch exch neg", false},
		{"neg", "dup sqrt pop neg", false},
	} {
		if got := read(c.new).replaces(read(c.old)); got != c.want {
			t.Errorf("%s replaces %s: got %t", c.new, c.old, got)
		}
	}
}
