package synth

import (
	"strings"
	"testing"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/synth/native"
)

func readInstructions(t *testing.T, text string) instructions {
	t.Helper()
	tokens, _ := syntax.Scan(source.Verbatim("", text), syntax.Options{})
	code, ok := instructionsOf(tokens)
	if !ok {
		t.Fatalf("%s does not read", text)
	}
	return code
}

func TestSeamsAreClosed(t *testing.T) {
	const long = "1 add 2 add 3 add 4 add 5 add 6 add 7 add dup"
	left := piece{readInstructions(t, long+" 2 1 roll"), readInstructions(t, long+" exch"), true}
	s := &shortener{sy: New(Options{Effort: NoSearch}), runs: map[string]native.Result{}}
	got := joined(s.closeSeams(t.Context(), []piece{left, kept(readInstructions(t, "exch")[0])}))
	if strings.Join(got.new.tokens(), " ") != long || !got.new.replaces(got.old) {
		t.Errorf("got %v for %v", got.new.tokens(), got.old.tokens())
	}
}

func TestReplacesRefusesWhatDiffers(t *testing.T) {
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
		if got := readInstructions(t, c.new).replaces(readInstructions(t, c.old)); got != c.want {
			t.Errorf("%s replaces %s: got %t", c.new, c.old, got)
		}
	}
}
