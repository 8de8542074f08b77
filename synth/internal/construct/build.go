package construct

import (
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// maxReducedTotal bounds the sum of the sizes of the specs that construction reduces for one program.
const maxReducedTotal = 4000

// Program returns a program that meets s.
func (b Builder) Program(s *spec.Spec) ps0.Code {
	r := reducer{Builder: b, programs: map[string]ps0.Code{}}
	return r.program(s, maxReducedTotal)
}

// A reducer remembers its programs, since reductions often have a part in common.
type reducer struct {
	Builder
	programs map[string]ps0.Code // by spec
	total    int64               // of the sizes of the specs that it has reduced
}

// program returns the smallest of the programs that come of a template and of reducing s.
// It reduces no more once its total has reached the limit.
func (r *reducer) program(s *spec.Spec, limit int64) ps0.Code {
	if picks, ok := s.Shuffle(); ok {
		return r.Shuffle(len(s.Inputs), picks)
	}
	best := r.byTemplate(s)
	if r.NoLoops || r.total >= limit {
		return best
	}
	r.total += s.Outputs.Size() + s.Rest.Size()
	reductions := Reductions(s)
	for i, reduction := range reductions {
		fairLimit := r.total + (limit-r.total)/int64(len(reductions)-i)
		var programs []ps0.Code
		for _, part := range reduction.Parts {
			key := part.String()
			if _, known := r.programs[key]; !known {
				r.programs[key] = r.program(part, fairLimit)
			}
			programs = append(programs, r.programs[key])
		}
		best = smaller(best, reduction.Join(programs))
	}
	return best
}

// byTemplate meets a spec that builds values or runs code. It writes a template: code that
// would make the results, if it could push any input at will. It shuffles the
// inputs into the order in which the template pushes them, packs them into a
// quotation along with the rest of the template, and runs that.
func (b Builder) byTemplate(s *spec.Spec) ps0.Code {
	r := template{index: s.Index(), symbolic: map[*ps0.Term]bool{}, between: []ps0.Code{nil}}
	for _, output := range s.Outputs {
		r.build(ps0.Code{output})
	}
	if len(s.Rest) > 0 {
		r.build(s.Rest)
		r.write(ps0.Exec)
	}

	// Inputs that the template starts by pushing need no packing, nor does the code that it ends with.
	leading := 0
	for leading < len(r.picks) && len(r.between[leading]) == 0 {
		leading++
	}
	packed, between := r.picks[leading:], r.between[leading:]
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

// A template is code with inputs pushed in its midst.
type template struct {
	picks   []int      // the inputs, in the order they are pushed
	between []ps0.Code // the code before each, and after the last

	index    map[string]int
	symbolic map[*ps0.Term]bool
}

func (r *template) write(t *ps0.Term) {
	last := &r.between[len(r.between)-1]
	*last = append(*last, t)
}

// A task is a value to build, or else an instruction to write.
type task struct {
	build ps0.Code
	write *ps0.Term
}

// build extends the template to push the value that runs code.
func (r *template) build(code ps0.Code) {
	for todo := []task{{build: code}}; len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch {
		case next.write != nil:
			r.write(next.write)
		case len(next.build) == 1 && next.build[0].Op() == ps0.OpSymbol:
			r.picks, r.between = append(r.picks, r.index[next.build[0].Name()]), append(r.between, nil)
		default:
			tasks := r.split(next.build.Flat())
			slices.Reverse(tasks)
			todo = append(todo, tasks...)
		}
	}
}

// split returns the tasks that build each part of flat code and join it to those before.
func (r *template) split(code ps0.Code) (tasks []task) {
	for first := true; len(code) > 0; first = false {
		length := slices.IndexFunc(code, r.holdsSymbol)
		switch {
		case length < 0:
			length = len(code)
			fallthrough
		case length > 0:
			tasks = append(tasks, task{write: code[:length].Literal()})
		case code[0].Op() == ps0.OpSymbol:
			tasks, length = append(tasks, task{build: code[:1]}), 1
		default:
			tasks, length = append(tasks, task{build: ps0.Code{code[0].Body()}}, task{write: ps0.Quote}), 1
		}
		if code = code[length:]; !first {
			tasks = append(tasks, task{write: ps0.Cons})
		}
	}
	return tasks
}

func (r *template) holdsSymbol(root *ps0.Term) bool {
	for t := range root.Parts(func(t *ps0.Term) bool { _, known := r.symbolic[t]; return known }) {
		first, second := t.Halves()
		r.symbolic[t] = t.Op() == ps0.OpSymbol || r.symbolic[t.Body()] || r.symbolic[first] || r.symbolic[second]
	}
	return r.symbolic[root]
}
