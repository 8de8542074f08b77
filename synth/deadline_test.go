package synth_test

import (
	"context"
	"errors"
	"math"
	"testing"
	"time"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// None of these would end by itself. CI runs this under WebAssembly too, where no timer interrupts a loop.
func TestDeadlinesFire(t *testing.T) {
	const soon = 50 * time.Millisecond
	const permutation = "a b c d e f g h i j k l m n o p q r s t -- k c r a n h t e p b j s f m d q i o g l"
	const formula = "a b c d e -- (a*b + c*d)*(a - e)/(b + c), (a*c - b*d*a)*(e + c)/(d - b*e), a*e - c/d"
	for _, c := range []struct {
		target synth.Target
		spec   string
	}{{"", "a b c d e f g h -- e a g d h f b c"}, {synth.PostScript, permutation}, {synth.PostScript, formula}, {synth.Forth, permutation}} {
		s, err := spec.Parse(c.spec)
		if err != nil {
			t.Fatal(err)
		}
		search := func(ctx context.Context, options synth.Options) {
			var answer interface{ Optimal() bool }
			if c.target == "" {
				answer, err = synth.New(options).Synthesize(ctx, s)
			} else {
				answer, err = synth.New(options).Code(ctx, c.target, s)
			}
			if err != nil || answer.Optimal() {
				t.Errorf("%s: got %v, %v; want the best so far", c.spec, answer, err)
			}
		}
		search(t.Context(), synth.Options{Timeout: soon})
		ctx, done := context.WithTimeout(t.Context(), soon)
		search(ctx, synth.Options{Effort: 1e9})
		done()
	}

	ctx, done := context.WithTimeout(t.Context(), soon)
	defer done()
	endless := ps0.Code{ps0.Push(ps0.Pair(ps0.Copy, ps0.Exec)), ps0.Copy, ps0.Exec}
	if _, err := ps0.Run(ctx, nil, endless, ps0.Limits{Steps: math.MaxInt64 / 2}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("an endless program ended with %v", err)
	}
}
