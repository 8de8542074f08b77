package arith

import (
	"github.com/ps0c/ps0c/arith/internal/scope"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// Formula returns e as a formula of g over numerals, whose functions mean what the operators do.
func Formula(g *formula.Graph, root Expr) *formula.Expr {
	functions := [...]string{Add: "add", Sub: "sub", Mul: "mul", Div: "div", Mod: "mod", Gcd: "gcd"}
	var bound scope.Bindings[*formula.Expr]
	var values []*formula.Expr
	for e, phase := range Walk(root, nil) {
		switch e := e.(type) {
		case *Num:
			values = append(values, g.Constant(e.String()))
		case *Var:
			value, isBound := bound.Lookup(e.Name)
			if !isBound {
				value = g.Input(e.Name)
			}
			values = append(values, value)
		case *Let:
			if phase == Between {
				bound.Bind(e.Name, pop(&values))
			} else if phase == After {
				bound.Unbind()
			}
		case *Binary:
			if phase == After {
				right := pop(&values)
				left := pop(&values)
				values = append(values, g.Call(functions[e.Op], left, right))
			}
		}
	}
	return values[0]
}
