package synth_test

import (
	"fmt"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

func TestShortenKeepsTheVeryTrees(t *testing.T) {
	random, sy, shortened := testenv.Seeded(21), synth.New(synth.Options{Effort: 0.002, Limits: ps0.Limits{Steps: 1000}}), 0
	for range 300 {
		code := testenv.RandomCode(random, 4+random.IntN(26))
		file := source.New("test", ": w "+code.String()+" ;")
		effect, err := spec.Effect(t.Context(), code, ps0.Limits{Steps: 1000})
		if err != nil {
			continue
		}
		text, parts, err := sy.ShortenFile(t.Context(), file, nil)
		if err != nil {
			t.Fatalf("%s: %v", code, err)
		}
		after, _ := ps0.Parse(source.New("test", text), ps0.ParseOptions{})
		if end, err := ps0.Run(t.Context(), effect.Stack(), after.Definitions[0].Body, ps0.Limits{}); err != nil || !effect.MetExactlyBy(end.Stack, end.Rest) {
			t.Fatalf("%s became %s", code, text)
		}
		if parts[0].Size() < code.Size() {
			shortened++
		}
	}
	if shortened < 100 {
		t.Errorf("only %d programs got shorter", shortened)
	}
}

func TestSynthesisedPowersAreNumerals(t *testing.T) {
	power := "nop"
	for n := uint64(1); n <= 5; n++ {
		power += " i"
		s, _ := spec.Parse(fmt.Sprintf("i -- {%s}", power))
		result, err := synth.Synthesize(t.Context(), s, synth.Options{Effort: 0.05})
		if err != nil {
			t.Fatal(err)
		}
		if got, err := numerals.DecodeNat(t.Context(), result.Program.Term(), ps0.Limits{}); got != n {
			t.Errorf("%s decodes to %d, %v", result.Program, got, err)
		}
	}
}
