package check

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// symbols is the domain that writes down what code computes.
type symbols struct {
	formula.Graph
	sorts map[*formula.Expr]formula.Sort // where known
	calls []*formula.Expr
}

func (d *symbols) constant(v value) *formula.Expr {
	e := d.Constant(v.String())
	if d.sorts[e] = formula.Number; v.kind == booleanKind {
		d.sorts[e] = formula.Boolean
	}
	return e
}

func (d *symbols) call(name string, args ...*formula.Expr) (*formula.Expr, error) {
	f := formula.Lookup(name)
	result := f.Result
	for i, arg := range args {
		if sort := d.sorts[arg]; sort != 0 && f.Result == formula.Either {
			result &= sort
		} else if sort != 0 && sort&f.Args[i] == 0 {
			result = 0
		}
	}
	if result == 0 {
		return nil, errType
	}
	e := d.Call(name, args...)
	if result != formula.Either {
		d.sorts[e] = result
	}
	d.calls = append(d.calls, e)
	return e, nil
}

func (d *symbols) decide(condition *formula.Expr, _ bool) (int, error) {
	switch {
	case d.sorts[condition] == formula.Number:
		return 0, errType
	case condition.Kind == formula.Constant:
		return armFor(condition.Name == "true"), nil
	}
	return bothArms, nil
}

func (d *symbols) choose(condition, yes, no *formula.Expr) *formula.Expr {
	if yes == no {
		return yes
	}
	e := d.Call("if", condition, yes, no)
	if d.sorts[yes] == d.sorts[no] {
		d.sorts[e] = d.sorts[yes]
	}
	return e
}

// partial are the operators that fail on some numbers.
var partial = []string{"div", "idiv", "mod", "sqrt", "ln", "log", "exp", "atan"}

// formulas is [Code.Effect] for code that computes.
func (c *Code) formulas(ctx context.Context) (*spec.Spec, error) {
	var d *symbols
	run := func(names []string) ([]*formula.Expr, error) {
		d = &symbols{sorts: map[*formula.Expr]formula.Sort{}}
		var stack []*formula.Expr
		for _, name := range names {
			stack = append(stack, d.Input(name))
		}
		return runSteps(d, c.steps, stack)
	}
	fewest, err := spec.EffectOf(func(inputs ps0.Stack) (_ ps0.Result, enough bool, err error) {
		if _, err = run(spec.NewShuffle(len(inputs), nil).Inputs); err == nil || errors.Is(err, errUnderflow) {
			return ps0.Result{}, err == nil, ctx.Err()
		}
		return ps0.Result{}, true, err
	})
	if err != nil {
		return nil, err
	}
	outputs, err := run(fewest.Inputs)
	used := map[*formula.Expr]bool{}
	for e := range formula.Walk(outputs...) {
		used[e] = true
	}
	effect := spec.NewFormulas(fewest.Inputs, outputs)
	for _, e := range d.calls {
		if !used[e] && slices.Contains(partial, e.Name) {
			return nil, &UnprovedError{Reason: fmt.Errorf("the effect is %.400s, unless %.100s fails, which is worked out and dropped", effect, e)}
		}
	}
	return effect, err
}
