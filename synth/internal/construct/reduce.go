package construct

import (
	"slices"
	"strconv"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// A Reduction is a way to meet a spec by meeting simpler ones.
type Reduction struct {
	Parts []*spec.Spec
	// Join makes the program of one for each part.
	Join func(programs []ps0.Code) ps0.Code
}

// maxReducedSize bounds the specs that are reduced, since finding a repeat takes quadratic time.
const maxReducedSize = 1000

// Reductions returns the ways to reduce s, the most promising first.
func Reductions(s *spec.Spec) (reductions []Reduction) {
	if s.Outputs.Size() > maxReducedSize || s.Rest.Size() > maxReducedSize || len(s.Inputs) > maxReducedSize {
		return nil
	}
	results := resultsOf(s)
	if r, ok := peelIndependentEnd(s.Inputs, results); ok {
		reductions = append(reductions, r)
	} else if first := len(s.Outputs); first+1 < len(results) {
		reductions = peelWaiting(s.Inputs, results, first)
	}
	for _, reduce := range []func([]string, ps0.Code) (Reduction, bool){share, nest} {
		if r, ok := reduce(s.Inputs, results); ok {
			reductions = append(reductions, r)
		}
	}
	return reductions
}

// peelIndependentEnd peels the shortest end of the results that needs only the top
// inputs, of which the rest needs none. An end that needs no inputs is taken whole.
func peelIndependentEnd(inputs []string, results ps0.Code) (Reduction, bool) {
	// needed[at] is how many inputs, from the bottom, hold all that results[:at] uses.
	needed, lowest := make([]int, len(results)+1), make([]int, len(results))
	for at, t := range results {
		needed[at+1], lowest[at] = needed[at], len(inputs)
		if used := usedBy(ps0.Code{t}, inputs); len(used) > 0 {
			needed[at+1] = max(needed[at], slices.Index(inputs, used[len(used)-1])+1)
			lowest[at] = slices.Index(inputs, used[0])
		}
	}
	for at, low := len(results)-1, len(inputs); at > 0; at-- {
		low = min(low, lowest[at])
		growsForFree := low == len(inputs) && lowest[at-1] == len(inputs)
		if needed[at] <= low && !growsForFree {
			end := specOf(inputs[low:], ps0.Code{results[at:].Literal()})
			return Reduction{[]*spec.Spec{end, specOf(inputs[:low], results[:at])}, joinPeeled}, true
		}
	}
	return Reduction{}, false
}

// peelWaiting peels all that waits behind the first input to run. That input is left on top
// of the others that are needed before it, or under them, where building the end may leave it.
func peelWaiting(inputs []string, results ps0.Code, run int) (reductions []Reduction) {
	before, end, name := results[:run+1], results[run+1:], results[run].Name()
	others := slices.DeleteFunc(usedBy(before, inputs), func(other string) bool { return other == name })
	orders := [][]string{slices.Concat([]string{name}, others), slices.Concat(others, []string{name})}
	for _, kept := range slices.CompactFunc(orders, slices.Equal) {
		parts := []*spec.Spec{specOf(inputs, append(pushes(kept), end.Literal())), specOf(kept, before)}
		reductions = append(reductions, Reduction{parts, joinPeeled})
	}
	return reductions
}

// joinPeeled takes the code that builds the end as one value, and the code for all before it.
func joinPeeled(programs []ps0.Code) ps0.Code {
	end, before := programs[0], programs[1]
	switch {
	case len(before) == 0:
		return slices.Concat(end, ps0.Code{ps0.Exec})
	case len(end) == 1 && end[0].Op() == ps0.OpPush:
		return slices.Concat(before, ps0.Code{end[0].Body()}.Flat())
	}
	return slices.Concat(end, ps0.Code{before.Literal(), ps0.Swap, ps0.Cons, ps0.Exec})
}

// share returns the reduction that builds the largest repeated part of the results once.
func share(inputs []string, results ps0.Code) (Reduction, bool) {
	part := largestRepeat(results)
	if part == nil {
		return Reduction{}, false
	}
	name := unusedName(inputs)
	remainder := replace(results, part, ps0.Symbol(name))
	// The part takes the place of the highest input in it, so those above need not move.
	place := len(inputs)
	if used := usedBy(part, inputs); len(used) > 0 {
		place = slices.Index(inputs, used[len(used)-1]) + 1
	}
	below, above := usedBy(remainder, inputs[:place]), usedBy(remainder, inputs[place:])
	first := slices.Concat(pushes(below), ps0.Code{part.Literal()}, pushes(above))
	parts := []*spec.Spec{specOf(inputs, first), specOf(slices.Concat(below, []string{name}, above), remainder)}
	inTurn := func(programs []ps0.Code) ps0.Code { return slices.Concat(programs...) }
	// Both specs must be smaller, or reducing might never end.
	return Reduction{parts, inTurn}, first.Size() < results.Size()
}

func unusedName(inputs []string) string {
	for i := 0; ; i++ {
		if name := "part" + strconv.Itoa(i); !slices.Contains(inputs, name) {
			return name
		}
	}
}

// resultsOf returns the results of s as one piece of code, which pushes the outputs and then runs the rest.
func resultsOf(s *spec.Spec) (results ps0.Code) {
	for _, output := range s.Outputs {
		results = append(results, ps0.Push(output))
	}
	return append(results, s.Rest.Flat()...)
}

// specOf is the inverse of resultsOf.
func specOf(inputs []string, results ps0.Code) *spec.Spec {
	s := &spec.Spec{Inputs: inputs}
	for ; len(results) > 0 && results[0].Op() == ps0.OpPush; results = results[1:] {
		s.Outputs = append(s.Outputs, results[0].Body())
	}
	s.Rest = results
	return s
}

// pushes returns code that pushes some inputs.
func pushes(inputs []string) ps0.Code { return resultsOf(&spec.Spec{Outputs: ps0.Symbols(inputs...)}) }

// usedBy returns those of the inputs that code holds.
func usedBy(code ps0.Code, inputs []string) []string {
	held := map[string]bool{}
	for t := range code.Term().Parts(func(*ps0.Term) bool { return false }) {
		if t.Op() == ps0.OpSymbol {
			held[t.Name()] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(inputs), func(name string) bool { return !held[name] })
}
