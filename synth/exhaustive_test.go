package synth_test

import (
	"flag"
	"maps"
	"slices"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

var exhaustiveSize = flag.Int("exhaustive", 5, "the size up to which every program is tried")

// A finding is the shortest programs for one spec.
type finding struct {
	size     int64
	programs []string
}

// tryEveryProgram is the plain search: it runs every program in turn, and shares no code with the tuned one.
func tryEveryProgram(inputs, maxSize int, allowed func(ps0.Code) bool) map[string]*finding {
	found := map[string]*finding{}
	for size := range maxSize + 1 {
		testenv.EveryCode(size, func(code ps0.Code) {
			s := spec.NewShuffle(inputs, nil)
			m := ps0.NewState(s.Stack(), code)
			for !m.Done() && m.Steps < 100 && m.Step() == nil {
			}
			if !m.Done() || !allowed(code) {
				return
			}
			s.Outputs, s.Rest = m.Stack, m.Rest()
			text := s.String()
			if found[text] == nil {
				found[text] = &finding{size: int64(size)}
			}
			if f := found[text]; f.size == int64(size) {
				f.programs = append(f.programs, code.String())
			}
		})
	}
	return found
}

func TestSearchAgreesWithTryingEveryProgram(t *testing.T) {
	t.Parallel()
	sy := synth.New(synth.Options{Workers: 1})
	for inputs := range 4 {
		found := tryEveryProgram(inputs, *exhaustiveSize, func(ps0.Code) bool { return true })
		for i, text := range slices.Sorted(maps.Keys(found)) {
			s, want := parse(t, text), found[text]
			_, shuffle := s.Shuffle()
			if !shuffle && i%scaled(13, 1) != 0 {
				continue
			}
			if got, err := sy.Synthesize(t.Context(), s); err != nil || got.Size() != want.size || !got.Optimal() {
				t.Fatalf("%s: got %s, %s, %v; want %s", s, got.Program, got.Summary(), err, want.programs[0])
			}
			if !shuffle && i%10 != 0 {
				continue
			}
			all, err := sy.All(t.Context(), s)
			var texts []string
			for _, program := range all {
				texts = append(texts, program.String())
			}
			if slices.Sort(want.programs); err != nil || !slices.Equal(texts, want.programs) {
				t.Fatalf("%s: listed %q, %v; want %q", s, texts, err, want.programs)
			}
		}
	}
}

func TestSearchWithFewerInstructionsAgrees(t *testing.T) {
	t.Parallel()
	for op := ps0.OpPop; op <= ps0.OpPush; op++ {
		allowed := func(code ps0.Code) bool {
			for part := range code.Term().Parts(func(*ps0.Term) bool { return len(code) == 0 }) {
				if part.Op() == op {
					return false
				}
			}
			return true
		}
		sy := synth.New(synth.Options{Workers: 1, Without: []ps0.Op{op}})
		for text, want := range tryEveryProgram(2, scaled(4, *exhaustiveSize), allowed) {
			if got, err := sy.Synthesize(t.Context(), parse(t, text)); err != nil || got.Size() != want.size || !allowed(got.Program) {
				t.Fatalf("%s without %s: got %s, %v; want %s", text, op, got.Program, err, want.programs[0])
			}
		}
	}
}
