package search_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth/internal/search"
)

// The tests of this file know nothing of how the search is guided, so they hold for any bound and any pruning.

// A witness is a program and its effect, which no search may say takes more.
type witness struct {
	code   ps0.Code
	start  ps0.Stack
	end    spec.Spec
	banned search.Instructions
}

func (w witness) String() string {
	return fmt.Sprintf("%s on %s, with %07b banned", w.code, w.start, w.banned)
}

// newWitness runs code on start, and reports whether it ends.
func newWitness(t *testing.T, start ps0.Stack, code ps0.Code) (witness, bool) {
	end, err := ps0.Run(t.Context(), start, code, ps0.Limits{Steps: 1000})
	return witness{code: code, start: start, end: spec.Spec{Outputs: end.Stack, Rest: end.Rest}}, err == nil
}

// compare fails unless the guided search does as well as w, and as the unguided one does up to the size reach.
func compare(t *testing.T, s *search.Searcher, w witness, reach int) {
	t.Helper()
	p := search.NewProblem(w.start, w.end.Outputs, w.end.Rest, w.banned)
	if p == nil {
		return
	}
	run := func(pass search.Pass) (size int, found bool) {
		pass.Work = math.MaxInt64
		outcome := s.Run(t.Context(), p, pass)
		if !outcome.Found {
			if outcome.End != search.Finished {
				t.Fatalf("%s: %+v ends with %d", w, pass, outcome.End)
			}
			return 0, false
		}
		if end, err := ps0.Run(t.Context(), w.start, outcome.Program, ps0.Limits{}); err != nil || !w.end.MetBy(end.Stack, end.Rest) {
			t.Fatalf("%s: %+v finds %s, which differs", w, pass, outcome.Program)
		}
		return int(outcome.Program.Size()), true
	}
	// Bounds cut most when the limit is tight, so try each limit in turn, as a proof does.
	least := 0
	for ; ; least++ {
		if size, found := run(search.Pass{Limit: least, Least: least}); found && size == least {
			break
		} else if found || least == int(w.code.Size()) {
			t.Fatalf("%s: a pass for size %d gives %d, %v", w, least, size, found)
		}
	}
	if bound, possible := p.Bound(); !possible || bound > least {
		t.Fatalf("%s: the bound is %d, and the least size %d", w, bound, least)
	}
	if least > reach {
		return
	}
	for _, pass := range []search.Pass{
		{Limit: least, Unguided: true}, {Limit: least + 2, Least: least},
		search.Diving(search.Pass{Limit: least, Least: least}), search.Diving(search.Pass{Limit: least + 1}),
	} {
		if size, found := run(pass); !found || size != least {
			t.Fatalf("%s: %+v gives %d, %v; a proof gives %d", w, pass, size, found, least)
		}
	}
}

func newSearcher() *search.Searcher { return &search.Searcher{Workers: 1, MaxMemory: 1 << 30} }

func symbols(n int) ps0.Stack { return spec.NewShuffle(n, nil).Stack() }

func scaled(short, full int) int {
	if testing.Short() {
		return short
	}
	return full
}

// copiedLiteral returns a program that copies a literal and then runs it.
func copiedLiteral(random *rand.Rand) ps0.Code {
	runs := []ps0.Code{{ps0.Exec}, {ps0.Exec}, {ps0.Cons, ps0.Exec}, {ps0.Cons, ps0.Copy, ps0.Exec}}
	literal := testenv.RandomCode(random, 2+random.IntN(3)).Literal()
	return slices.Concat(ps0.Code{literal, ps0.Copy}, runs[random.IntN(len(runs))], testenv.RandomCode(random, random.IntN(2)))
}

func holds(code ps0.Code, op ps0.Op) bool {
	return slices.ContainsFunc(code.Flat(), func(t *ps0.Term) bool {
		return t.Op() == op || t.Op() == ps0.OpPush && holds(ps0.Code{t.Body()}, op)
	})
}

func TestGuidedSearchAgreesWithUnguided(t *testing.T) {
	plain := func(random *rand.Rand) ps0.Code { return testenv.RandomCode(random, 1+random.IntN(scaled(7, 9))) }
	for _, kind := range []struct {
		name    string
		code    func(*rand.Rand) ps0.Code
		inputs  int  // at least
		setUp   int  // the largest program that runs first, to start from built values and stored code
		shuffle bool // only programs that leave bare symbols
		ban     bool // some instructions that the program does without
	}{
		{name: "any", code: plain},
		{name: "copied literal", code: copiedLiteral},
		{name: "tall", code: plain, inputs: search.MaxUntouched},
		{name: "built start", code: plain, setUp: 8},
		{name: "shuffle", code: plain, setUp: 8, shuffle: true},
		{name: "banned", code: plain, setUp: 3, ban: true},
	} {
		t.Run(kind.name, func(t *testing.T) {
			t.Parallel()
			random, s := testenv.Seeded(13), newSearcher()
			for left := scaled(100, 300); left > 0; {
				before, ok := newWitness(t, symbols(kind.inputs+random.IntN(5)), testenv.RandomCode(random, random.IntN(kind.setUp+1)))
				if !ok {
					continue
				}
				w, ok := newWitness(t, before.end.Outputs, kind.code(random))
				built := func(value *ps0.Term) bool { return value.Op() != ps0.OpSymbol }
				if !ok || kind.shuffle && (w.code.Size() < 4 || len(w.end.Rest) > 0 || slices.ContainsFunc(w.end.Outputs, built)) {
					continue
				}
				for op := ps0.OpPop; kind.ban && op <= ps0.OpPush; op++ {
					if !holds(w.code, op) && random.IntN(2) == 0 {
						w.banned = w.banned.With(op)
					}
				}
				compare(t, s, w, scaled(6, 7))
				left--
			}
		})
	}
}

// For a shuffle, copying a literal pays only at sizes that random programs seldom reach with any gain.
func TestGuidedSearchMatchesShufflesThatCopyALiteral(t *testing.T) {
	t.Parallel()
	s := newSearcher()
	for text, inputs := range map[string]int{
		"{pop pop pop pop pop} copy cons exec":              10,
		"{copy copy copy} copy cons copy cons exec":         1,
		"{swap pop swap pop swap pop} copy cons exec":       7,
		"{swap} swap {swap quote cons exec swap} copy exec": 4,
	} {
		compare(t, s, mustWitness(t, symbols(inputs), text), scaled(0, 9))
	}
}

func TestSearchGoesAsFarAsItsCutOffs(t *testing.T) {
	// Stored code that takes over 200 steps, and makes the state about 100 tokens longer.
	const longDetour = `{ {copy copy copy copy} copy cons copy cons copy cons copy cons exec
		{pop pop pop pop} copy cons copy cons copy cons copy cons exec
		{copy pop} copy cons copy cons copy cons copy cons copy cons exec quote swap }`
	start := mustWitness(t, symbols(2), longDetour).end.Outputs
	compare(t, newSearcher(), mustWitness(t, start, "exec"), 1)
}

func mustWitness(t *testing.T, start ps0.Stack, text string) witness {
	t.Helper()
	program, err := ps0.Parse(source.New("", text), ps0.ParseOptions{})
	if err != nil {
		t.Fatal(err)
	}
	w, ok := newWitness(t, start, program.Main)
	if !ok {
		t.Fatalf("%s fails on %s", text, start)
	}
	return w
}
