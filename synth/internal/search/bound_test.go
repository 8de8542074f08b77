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
	m.load(p.start, nil)
	var bodies []ps0.Code
	for main, room := code, int(code.Size()); ; {
		s := state{stack: slices.Clone(m.stack()), rest: slices.Clone(m.rest()), emptyLiterals: m.emptyLiterals}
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
		f.scan(&s, &p.goal)
		n.derive(&f, p)
		bound, next := p.bound(&s, &f, &n, room)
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
		if next&^f.fatalMoves(&p.goal)&(1<<instruction.Op()) == 0 {
			t.Fatalf("%s on %d inputs: %s is ruled out with %d to go", code, inputs, instruction.Op(), room)
		}
		newHole := uint8(len(bodies))
		if room--; instruction.Op() == ps0.OpPush {
			bodies = append(bodies, ps0.Code{instruction.Body()}.Flat())
		}
		if !m.write(&s, s.frontIsShared(), move(instruction.Op()), newHole) {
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

// Some bounds hold only for shuffles that pack values, and few random programs are those.
func TestNoBoundCutsOffARandomShuffle(t *testing.T) {
	t.Parallel()
	random := testenv.Seeded(5)
	pieces := []ps0.Code{
		{ps0.Pop}, {ps0.Copy}, {ps0.Swap}, {ps0.Cons}, {ps0.Quote}, {ps0.Exec}, {ps0.Copy, ps0.Exec}, {ps0.Cons, ps0.Exec},
		{ps0.Copy, ps0.Cons}, {ps0.Swap, ps0.Quote}, {ps0.Swap, ps0.Quote, ps0.Cons}, {ps0.Swap, ps0.Quote, ps0.Cons, ps0.Exec},
	}
	var generate func(length int) ps0.Code
	generate = func(length int) (code ps0.Code) {
		for range length {
			if length > 1 && random.IntN(3) == 0 {
				code = append(code, generate(1+random.IntN(length-1)).Literal())
			} else {
				code = append(code, pieces[random.IntN(len(pieces))]...)
			}
		}
		return code
	}
	built := func(value *ps0.Term) bool { return value.Op() != ps0.OpSymbol }
	for range *programs {
		code, inputs := generate(2+random.IntN(4)), 3+random.IntN(3)
		for range 4 {
			end, err := ps0.Run(t.Context(), spec.NewShuffle(inputs, nil).Stack(), code, ps0.Limits{Steps: 300})
			if err != nil || len(end.Rest) > 0 || code.Size() > MaxSize {
				break
			}
			if !slices.ContainsFunc(end.Stack, built) {
				follow(t, code, inputs)
				break
			}
			code = append(code, []*ps0.Term{ps0.Exec, ps0.Exec, ps0.Pop, ps0.Swap}[random.IntN(4)])
		}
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
