package synth_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/synth"
)

func TestShortenSaysWhatItPassesOver(t *testing.T) {
	for text, want := range map[string]string{
		"1 2\n /cafÉ 1 def\nexch exch":              "f:2:2: warning: not shortened from here to the end of the file: outside a string, the byte 0x89",
		"currentfile s readline\nx\n%%Page: 1 1\n":  "f:1:1: warning: not shortened from here to line 2: it may be data",
		"x 2000000 1 roll":                          "f:1:3: warning: this run is left as it is: the operators need",
		"x " + strings.Repeat("999999 1 roll ", 20): "f:1:3: warning: this run is left as it is: its counts add up",
	} {
		found, err := synth.New(synth.Options{}).ShortenPostScript(t.Context(), source.Document("f", text))
		if err != nil || len(found.Changes) > 0 || len(found.Warnings) != 1 || !strings.HasPrefix(found.Warnings[0].String(), want) {
			t.Errorf("%q: got %v, %v", text, found, err)
		}
	}
}

// An expiring context ends once it has been asked so many times.
type expiring struct {
	context.Context
	left int
}

func (c *expiring) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestShortenPostScriptStopsWithItsContext(t *testing.T) {
	const runs = 100
	file := source.Document("f", strings.Repeat("exch exch x ", runs))
	for asked, partly := range map[int]bool{0: false, runs: false, 4 * runs: true} {
		found, err := synth.New(synth.Options{}).ShortenPostScript(&expiring{context.Background(), asked}, file)
		if n := len(found.Changes); !errors.Is(err, context.Canceled) || n == runs || n > 0 != partly {
			t.Errorf("after %d: %d changes, %v", asked, n, err)
		}
	}
}

func TestShorteningIsCalledOptimalOnlyIfProved(t *testing.T) {
	var run strings.Builder
	for i := range 12 {
		fmt.Fprint(&run, 7+i%3, 1+i%4, " roll 3 index ")
	}
	found, err := synth.New(synth.Options{Effort: 0.01}).ShortenPostScript(t.Context(), source.Document("f", "exch exch x "+strings.Repeat("exch exch ", 40)+run.String()))
	if err != nil || len(found.Changes) != 2 || !found.Changes[0].Optimal || found.Changes[1].Optimal {
		t.Errorf("got %v, %v", found, err)
	}
}
