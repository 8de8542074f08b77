package search

import (
	"flag"
	"slices"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

var programs = flag.Int("programs", 50_000, "how many random programs to hold the bounds to")

// follow writes code as the search would, and fails if a bound would cut it off on the way to its own effect.
func follow(t *testing.T, code ps0.Code, inputs int) {
	start := spec.NewShuffle(inputs, nil).Stack()
	end, err := ps0.Run(t.Context(), start, code, ps0.Limits{Steps: 300})
	if err != nil {
		return
	}
	p := NewProblem(start, end.Stack, end.Rest, 0)
	if p == nil {
		return
	}
	m := &machine{maxTokens: p.maxTokens}
	m.load(state{stack: p.start})
	var bodies []ps0.Code
	for main, room := code, int(code.Size()); ; {
		s := state{slices.Clone(m.stack()), slices.Clone(m.rest()), m.emptyLiterals}
		unwritten := &main
		if len(s.rest) > 0 && isHole(s.rest[0]) {
			unwritten = &bodies[holeOf(s.rest[0])]
		}
		if len(s.rest) > 0 && isSymbol(s.rest[0]) || len(s.rest)+len(main) == 0 {
			least := unreachable
			if p.goal.endings(s, func(_ *ending, size int) { least = min(least, size) }); least > room {
				t.Fatalf("%s on %d inputs: no ending fits in %d", code, inputs, room)
			}
			return
		}
		var f facts
		var n needs
		f.scan(s, &p.goal)
		n.derive(&f, p)
		bound, next := p.bound(s, &f, &n, room)
		if bound > room {
			t.Fatalf("%s on %d inputs: the bound is %d with %d to go", code, inputs, bound, room)
		}
		if len(*unwritten) == 0 {
			if !m.endLiteral() {
				return
			}
			continue
		}
		instruction := (*unwritten)[0]
		*unwritten = (*unwritten)[1:]
		if next&(1<<instruction.Op()) == 0 {
			t.Fatalf("%s on %d inputs: %s is ruled out with %d to go", code, inputs, instruction.Op(), room)
		}
		newHole := uint8(len(bodies))
		if room--; instruction.Op() == ps0.OpPush {
			bodies = append(bodies, ps0.Code{instruction.Body()}.Flat())
		}
		if !m.write(s, s.frontIsShared(), move(instruction.Op()), newHole) {
			return
		}
	}
}

func TestNoBoundCutsOffARandomProgram(t *testing.T) {
	random, count := testenv.Seeded(4), *programs
	if testing.Short() {
		count /= 2
	}
	for range count {
		follow(t, testenv.RandomCode(random, 1+random.IntN(16)), 1+random.IntN(5))
	}
}

func TestNoBoundCutsOffACopiedLiteral(t *testing.T) {
	for _, text := range []string{
		"{quote copy} {cons swap quote cons exec swap} copy exec",
		"{copy copy} swap {swap quote cons exec swap} copy exec",
		"quote swap {{copy} cons swap quote cons exec} copy exec",
		"swap quote {swap quote cons} copy cons copy cons exec exec",
		"{copy} copy cons copy cons copy cons copy cons exec pop",
		"{pop} copy cons copy cons exec",
	} {
		program, err := ps0.Parse(source.New("", text), ps0.ParseOptions{})
		if err != nil {
			t.Fatal(err)
		}
		for inputs := range 7 {
			follow(t, program.Main, inputs)
		}
	}
}
