package construct

import (
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// Program returns a program that meets s.
//
// For a spec that builds values or runs code, it writes a recipe: code that
// would make the results, if it could push any input at will. It shuffles the
// inputs into the order in which the recipe pushes them, packs them into a
// quotation along with the rest of the recipe, and runs that.
func (b Builder) Program(s *spec.Spec) ps0.Code {
	if picks, ok := s.Shuffle(); ok {
		return b.Shuffle(len(s.Inputs), picks)
	}
	r := recipe{index: s.Index(), symbolic: map[*ps0.Term]bool{}, between: []ps0.Code{nil}}
	for _, output := range s.Outputs {
		r.build(ps0.Code{output})
	}
	if len(s.Rest) > 0 {
		r.build(s.Rest)
		r.write(ps0.Exec)
	}

	// Inputs that the recipe starts by pushing need no packing, nor does the code that it ends with.
	loose := 0
	for loose < len(r.picks) && len(r.between[loose]) == 0 {
		loose++
	}
	packed, between := r.picks[loose:], r.between[loose:]
	slices.Reverse(packed)
	w := writer{Builder: b, code: b.Shuffle(len(s.Inputs), r.picks)}
	for i := range packed {
		if len(between[i]) > 0 {
			w.add(between[i].Literal())
		}
		if len(between[i]) > 0 && i > 0 {
			w.add(ps0.Cons)
		}
		w.add(ps0.Swap, ps0.Quote, ps0.Cons)
	}
	if len(packed) > 0 {
		w.add(ps0.Exec)
	}
	return append(w.finish(), between[len(packed)]...)
}

// A recipe is code with inputs pushed in its midst.
type recipe struct {
	picks   []int      // the inputs, in the order they are pushed
	between []ps0.Code // the code before each, and after the last

	index    map[string]int
	symbolic map[*ps0.Term]bool
}

func (r *recipe) write(t *ps0.Term) {
	last := &r.between[len(r.between)-1]
	*last = append(*last, t)
}

// A chore is a value to build, or else an instruction to write.
type chore struct {
	build ps0.Code
	write *ps0.Term
}

// build extends the recipe to push the value that runs code.
func (r *recipe) build(code ps0.Code) {
	for todo := []chore{{build: code}}; len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch {
		case next.write != nil:
			r.write(next.write)
		case len(next.build) == 1 && next.build[0].Op() == ps0.OpSymbol:
			r.picks, r.between = append(r.picks, r.index[next.build[0].Name()]), append(r.between, nil)
		default:
			chores := r.split(next.build.Flat())
			slices.Reverse(chores)
			todo = append(todo, chores...)
		}
	}
}

// split returns the chores that build each part of flat code and join it to those before.
func (r *recipe) split(code ps0.Code) (chores []chore) {
	for first := true; len(code) > 0; first = false {
		length := slices.IndexFunc(code, r.holdsSymbol)
		switch {
		case length < 0:
			length = len(code)
			fallthrough
		case length > 0:
			chores = append(chores, chore{write: code[:length].Literal()})
		case code[0].Op() == ps0.OpSymbol:
			chores, length = append(chores, chore{build: code[:1]}), 1
		default:
			chores, length = append(chores, chore{build: ps0.Code{code[0].Body()}}, chore{write: ps0.Quote}), 1
		}
		if code = code[length:]; !first {
			chores = append(chores, chore{write: ps0.Cons})
		}
	}
	return chores
}

func (r *recipe) holdsSymbol(root *ps0.Term) bool {
	for t := range root.Parts(func(t *ps0.Term) bool { _, known := r.symbolic[t]; return known }) {
		first, second := t.Halves()
		r.symbolic[t] = t.Op() == ps0.OpSymbol || r.symbolic[t.Body()] || r.symbolic[first] || r.symbolic[second]
	}
	return r.symbolic[root]
}
