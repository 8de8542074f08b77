package stack

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/internal/scope"
	"github.com/ps0c/ps0c/ps0/source"
)

// Variables returns the value that each variable has now.
func (m *Machine) Variables() arith.Env {
	env := arith.Env{}
	maps.Copy(env, m.options.Env)
	maps.Insert(env, m.bound.Visible)
	return env
}

// Expr runs l on symbols, and returns the expression that it computes. A listing
// must leave one value on an empty stack. Too few values are an error even in a
// dialect that goes on, since there the result would depend on what lies beneath.
func (l Listing) Expr() (arith.Expr, error) {
	var (
		values []arith.Expr
		starts []source.Pos // where the code of each value starts
		lets   []*arith.Let // one for each Bind, under a name of its own, so that all can stand in front
		bound  scope.Bindings[string]
	)
	rename := l.renamer()
	for _, i := range l.Instructions {
		top := len(values) - 1
		switch {
		case i.Kind == Const:
			values, starts = append(values, &arith.Num{Value: i.Value}), append(starts, i.Pos)
		case i.Kind == Load:
			name, isBound := bound.Lookup(i.Name)
			if !isBound {
				name = i.Name
			}
			values, starts = append(values, &arith.Var{Name: name, Pos: i.Pos}), append(starts, i.Pos)
		case i.Kind == Apply && top >= 1:
			left, right := values[top], values[top-1]
			if !l.Dialect.LeftOnTop() {
				left, right = right, left
			}
			values, starts = append(values[:top-1], &arith.Binary{Op: i.Op, Left: left, Right: right, Pos: i.Pos}), starts[:top]
		case i.Kind == Bind && top >= 0:
			let := &arith.Let{Name: rename(i.Name), Value: values[top]}
			bound.Bind(i.Name, let.Name)
			lets, values, starts = append(lets, let), values[:top], starts[:top]
		case i.Kind == Unbind:
			if !bound.Unbind() {
				return nil, i.Pos.Errorf("%s finds no variable bound", l.Dialect.Format(i))
			}
		default:
			return nil, i.Pos.Errorf("too few values for %s: the stack holds %d", l.Dialect.Format(i), len(values))
		}
	}
	switch {
	case len(l.Instructions) == 0:
		return nil, errors.New("the listing is empty, and leaves no value")
	case len(values) == 0:
		return nil, l.Instructions[len(l.Instructions)-1].Pos.Errorf("the listing ends here, and leaves no value")
	case len(values) > 1:
		return nil, starts[1].Errorf("the listing leaves %d values, not 1: nothing joins the one that starts here to the one under it", len(values))
	}
	e := values[0]
	for _, let := range slices.Backward(lets) {
		let.Body, e = e, let
	}
	return e, nil
}

// renamer returns a function that names each Bind apart from the others, and from the free variables of l.
func (l Listing) renamer() func(string) string {
	taken, suffix := map[string]bool{}, map[string]int{}
	var bound scope.Bindings[struct{}]
	for _, i := range l.Instructions {
		switch _, isBound := bound.Lookup(i.Name); {
		case i.Kind == Bind:
			bound.Bind(i.Name, struct{}{})
		case i.Kind == Unbind:
			bound.Unbind()
		case i.Kind == Load && !isBound:
			taken[i.Name] = true
		}
	}
	return func(name string) string {
		fresh := name
		for taken[fresh] {
			suffix[name]++
			fresh = fmt.Sprint(name, suffix[name])
		}
		taken[fresh] = true
		return fresh
	}
}
