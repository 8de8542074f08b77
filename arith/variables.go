package arith

import (
	"iter"
	"maps"
	"slices"

	"github.com/ps0c/ps0c/arith/internal/scope"
	"github.com/ps0c/ps0c/ps0/source"
)

// Free yields each use in e of a variable that no let binds, from left to right.
func Free(e Expr) iter.Seq[*Var] {
	return func(yield func(*Var) bool) {
		var bound scope.Bindings[struct{}]
		for e, phase := range Walk(e, nil) {
			switch e := e.(type) {
			case *Var:
				if _, isBound := bound.Lookup(e.Name); !isBound && !yield(e) {
					return
				}
			case *Let:
				if phase == Between {
					bound.Bind(e.Name, struct{}{})
				} else if phase == After {
					bound.Unbind()
				}
			}
		}
	}
}

// Assigned returns the variables that b may assign, sorted.
func (b Block) Assigned() []string {
	names := map[string]bool{}
	b.visit(func(c Command) {
		if a, ok := c.(*Assign); ok {
			names[a.Name] = true
		}
	})
	return slices.Sorted(maps.Keys(names))
}

func (b Block) visit(do func(Command)) {
	for _, c := range b {
		do(c)
		if loop, ok := c.(*Repeat); ok {
			loop.Body.visit(do)
		}
	}
}

// An Input is a variable that a program may read before it assigns it.
type Input struct {
	*Var         // the first such use
	Certain bool // every run does
}

// Inputs returns the inputs of p that have no value in env, in the order of their first uses.
func (p Program) Inputs(env Env) []Input {
	f := inputFinder{env: env, defined: map[string]bool{}, touched: map[string]bool{}, listed: map[string]bool{}}
	if p.Expr != nil {
		f.read(p.Expr, true)
	}
	f.block(p.Block, true)
	return f.inputs
}

type inputFinder struct {
	env     Env
	defined map[string]bool // assigned in every run that gets here
	trail   []string        // the keys of defined, in order
	touched map[string]bool // assigned in some run that gets here
	listed  map[string]bool
	inputs  []Input
}

func (f *inputFinder) read(e Expr, always bool) {
	for v := range Free(e) {
		if f.env[v.Name] == nil && !f.defined[v.Name] && !f.listed[v.Name] {
			f.listed[v.Name], f.inputs = true, append(f.inputs, Input{v, always && !f.touched[v.Name]})
		}
	}
}

// block follows the first run of b, which is the one that finds the most variables without values.
func (f *inputFinder) block(b Block, always bool) {
	for _, c := range b {
		switch c := c.(type) {
		case *Assign:
			if f.read(c.Value, always); !f.defined[c.Name] {
				f.defined[c.Name], f.touched[c.Name], f.trail = true, true, append(f.trail, c.Name)
			}
		case *Repeat:
			f.read(c.Count, always)
			runs, before := f.isPositive(c.Count, always), len(f.trail)
			f.block(c.Body, always && runs)
			for !runs && len(f.trail) > before {
				delete(f.defined, pop(&f.trail))
			}
		}
	}
}

// isPositive reports whether count is plainly not 0.
func (f *inputFinder) isPositive(count Expr, always bool) bool {
	switch count := count.(type) {
	case *Num:
		return count.Value.Sign() > 0
	case *Var:
		return always && !f.touched[count.Name] && f.env[count.Name] != nil && f.env[count.Name].Sign() > 0
	}
	return false
}

// An UnboundError says that a variable was read and had no value.
type UnboundError struct {
	Name string
	hint string
}

func (e *UnboundError) Error() string {
	return e.Name + " has no value" + e.hint
}

// Unbound returns the error for reading v when env is all that has values.
func (v *Var) Unbound(env Env) error {
	return v.Pos.Wrap(&UnboundError{v.Name, source.Hint(v.Name, env.Names())})
}
