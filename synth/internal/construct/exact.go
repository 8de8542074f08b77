package construct

import (
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// Exact returns a program that builds the very trees of s, where [Builder.Program]
// may group pairs otherwise. It lays out an input for each leaf, and joins them from the top down.
func (b Builder) Exact(s *spec.Spec) ps0.Code {
	values := slices.Clone(s.Outputs)
	if len(s.Rest) > 0 {
		values = append(values, s.Rest.Term())
	}
	j := joiner{index: s.Index()}
	var join ps0.Code
	for _, value := range values {
		join = slices.Concat(j.tree(value), underTop(join))
	}
	if len(s.Rest) > 0 {
		join = append(join, ps0.Exec)
	}
	return slices.Concat(b.Program(spec.NewShuffle(len(s.Inputs), j.leaves)), join)
}

// A joiner writes the code that makes trees of their leaves, and lists the inputs that those are.
type joiner struct {
	index  map[string]int
	leaves []int
}

func (j *joiner) tree(t *ps0.Term) (code ps0.Code) {
	before := len(j.leaves)
	switch t.Op() {
	case ps0.OpSymbol:
		j.leaves = append(j.leaves, j.index[t.Name()])
	case ps0.OpPush:
		code = append(j.tree(t.Body()), ps0.Quote)
	case ps0.OpPair:
		first, second := t.Halves()
		lower := j.tree(first)
		code = append(append(j.tree(second), underTop(lower)...), ps0.Cons)
	}
	if len(j.leaves) == before {
		return ps0.Code{ps0.Push(t)}
	}
	return code
}

// underTop returns code that runs some code with the top value put aside.
func underTop(code ps0.Code) ps0.Code {
	switch {
	case len(code) == 0:
		return nil
	case len(code) == 1 && code[0].Op() == ps0.OpPush:
		return ps0.Code{code[0], ps0.Swap}
	}
	return ps0.Code{code.Literal(), ps0.Swap, ps0.Quote, ps0.Cons, ps0.Exec}
}
