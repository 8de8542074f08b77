package construct

import (
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// nest reduces a spec whose top inputs are only ever run, as those of tri and tri* are.
//
// Nothing can be rearranged once the first of them runs. So they are nested from the
// left, as {{p} K q} K r, where each K runs the code on top and leaves waiting behind it
// what stands between two of them: keep for tri, and dip for tri*. Equal Ks make a loop,
// so the size grows with the logarithm of their number.
func nest(inputs []string, results ps0.Code) (Reduction, bool) {
	values := len(inputs) // those under the inputs that are only run
	if held := usedBy(slices.DeleteFunc(slices.Clone(results), isSymbol), inputs); len(held) > 0 {
		values = slices.Index(inputs, held[len(held)-1]) + 1
	}
	var runs, ends []int // the input that each run is, and where it ends a stretch of results
	for at, t := range results {
		if input := slices.Index(inputs[values:], t.Name()); isSymbol(t) && input >= 0 {
			runs, ends = append(runs, input), append(ends, at)
		}
	}
	if len(runs) < 2 {
		return Reduction{}, false
	}
	ends = append(ends, len(results))

	taken := usedBy(results[:ends[0]], inputs[:values])
	parts := []*spec.Spec{spec.NewShuffle(len(inputs)-values, runs), specOf(taken, results[:ends[0]])}
	nested := unusedName(inputs)
	for i := range runs {
		k := slices.Concat(pushes(taken), ps0.Code{ps0.Symbol(nested)}, results[ends[i]+1:ends[i+1]])
		if taken = usedBy(results[:ends[i+1]], inputs[:values]); i == len(runs)-1 {
			taken = inputs[:values]
		}
		parts = append(parts, specOf(append(slices.Clip(taken), nested), k))
	}
	return Reduction{parts, joinNested}, true
}

func isSymbol(t *ps0.Term) bool { return t.Op() == ps0.OpSymbol }

// joinNested takes the code that puts the runs in order, the code before the first, and each K.
func joinNested(programs []ps0.Code) ps0.Code {
	order, prelude, ks := programs[0], programs[1], programs[2:]
	// around turns p q into {{p} k q}.
	around := func(k ps0.Code) ps0.Code {
		return ps0.Code{ps0.Swap, ps0.Quote, k.Literal(), ps0.Cons, ps0.Swap, ps0.Cons}
	}
	// The runs are packed from the top down, each with the code that will nest it.
	w := writer{code: append(slices.Clip(order), ks[len(ks)-1].Literal())}
	for _, k := range slices.Backward(ks[:len(ks)-1]) {
		w.add(around(around(k))...)
	}
	if len(prelude) > 0 {
		w.add(ps0.Code{prelude.Literal(), ps0.Swap, ps0.Cons}.Literal(), ps0.Swap, ps0.Cons)
	}
	return append(w.finish(), ps0.Exec)
}
