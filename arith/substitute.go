package arith

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/ps0c/ps0c/arith/internal/scope"
)

// maxSubstitutedSize bounds what a substitution adds, since a few in a row can double a program each.
const maxSubstitutedSize = 20_000_000

// Substitute puts value in place of each free use of name, and renames any let
// that would capture a variable of value.
//
// A block may assign name, or a variable of value, and then the two differ from
// one place to the next. Such a block gets "name <- value" at its start instead.
func Substitute(p Program, name string, value Expr) (Program, error) {
	s := substitution{name: name, value: value, free: map[string]bool{}, taken: map[string]bool{name: true}}
	for v := range Free(value) {
		s.free[v.Name], s.taken[v.Name] = true, true
	}
	if slices.ContainsFunc(p.Block.Assigned(), func(assigned string) bool { return s.taken[assigned] }) {
		return Program{Block: append(Block{&Assign{name, value}}, p.Block...)}, nil
	}
	s.captures = map[*Let]bool{}
	p.mapExprs(s.survey)
	if s.uses*sizeOf(value) > maxSubstitutedSize {
		return Program{}, fmt.Errorf("substituting for %s would add more than %d nodes", name, maxSubstitutedSize)
	}
	return p.mapExprs(s.replace), nil
}

type substitution struct {
	name     string
	value    Expr
	free     map[string]bool // in value
	taken    map[string]bool // names that a fresh one must avoid
	captures map[*Let]bool
	uses     int64
	renamed  int
}

// survey counts the free uses of the name, and finds the lets that would capture.
func (s *substitution) survey(root Expr) Expr {
	var bound scope.Bindings[struct{}]
	var usesBefore []int64
	for e, phase := range Walk(root, nil) {
		switch e := e.(type) {
		case *Var:
			if _, hidden := bound.Lookup(e.Name); e.Name == s.name && !hidden {
				s.uses++
			}
			s.taken[e.Name] = true
		case *Let:
			if s.taken[e.Name] = true; phase == Between {
				bound.Bind(e.Name, struct{}{})
				usesBefore = append(usesBefore, s.uses)
			} else if phase == After {
				bound.Unbind()
				if pop(&usesBefore) < s.uses && s.free[e.Name] {
					s.captures[e] = true
				}
			}
		}
	}
	return root
}

func (s *substitution) replace(root Expr) Expr {
	var newNames scope.Bindings[string]
	return rebuild(root, func(e Expr) Expr {
		switch e := e.(type) {
		case *Var:
			if name, bound := newNames.Lookup(e.Name); bound {
				return &Var{name, e.Pos}
			} else if e.Name == s.name {
				return s.value
			}
		case *Let:
			name, _ := newNames.Lookup(e.Name)
			newNames.Unbind()
			return &Let{name, e.Value, e.Body}
		}
		return e
	}, func(let *Let, phase Phase, _ Expr) {
		if phase != Between {
			return
		}
		name := let.Name
		for s.captures[let] && s.taken[name] {
			s.renamed++
			name = let.Name + strconv.Itoa(s.renamed)
		}
		s.taken[name] = true
		newNames.Bind(let.Name, name)
	})
}
