package check

import (
	"errors"
	"slices"

	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A domain is what code and formulas are run on: numbers, symbols, or symbols in one case.
type domain[T any] interface {
	constant(value) T
	call(name string, args ...T) (T, error)
	// decide says which arm runs. If it is bothArms, choose joins their results.
	// Arms that call no operator cannot fail, and so need not be told apart.
	decide(condition T, armsCall bool) (arm int, _ error)
	choose(condition, yes, no T) T
}

const bothArms = -1

func armFor(condition bool) int {
	if condition {
		return 0
	}
	return 1
}

var errUneven = errors.New("the branches leave different numbers of values")

// runSteps runs code that has no instruction of PS0. It may overwrite the stack.
func runSteps[T any](d domain[T], steps []step, stack []T) (_ []T, err error) {
	for i := range steps {
		s := &steps[i]
		name, depth, growth := s.name, 0, 1
		switch s.kind {
		case move:
			depth, growth = s.op.Effect()
		case call:
			depth, growth = len(formula.Lookup(name).Args), 0
		case branch:
			name, depth, growth = "the branch", 1, 0
		}
		if depth > len(stack) {
			if s.kind == move {
				name = s.op.String()
			}
			return nil, s.pos.Errorf("%w: %s reaches %d deep, but the stack holds %d", errUnderflow, name, depth, len(stack))
		}
		if len(stack)+growth > stackop.MaxHeight {
			return nil, s.pos.Errorf("the stack would hold more than %d values", stackop.MaxHeight)
		}
		switch below := len(stack) - depth; s.kind {
		case move:
			stack = stackop.Apply(s.op, stack)
		case constant:
			stack = append(stack, d.constant(s.value))
		case call:
			result, err := d.call(name, stack[below:]...)
			if err != nil {
				return nil, s.pos.Errorf("%w in %s", err, name)
			}
			stack = append(stack[:below], result)
		case branch:
			if stack, err = runBranch(d, s, stack[below], stack[:below]); err != nil {
				return nil, err
			}
		}
	}
	return stack, nil
}

func runBranch[T any](d domain[T], s *step, condition T, stack []T) ([]T, error) {
	calls := func(s *step) bool { return s.kind == call || s.kind == branch }
	arm, err := d.decide(condition, findIn(s.arms[0], calls) != nil || findIn(s.arms[1], calls) != nil)
	if err != nil {
		return nil, s.pos.Errorf("%w in the condition", err)
	}
	if arm != bothArms {
		return runSteps(d, s.arms[arm], stack)
	}
	yes, err := runSteps(d, s.arms[0], slices.Clone(stack))
	if err != nil {
		return nil, err
	}
	no, err := runSteps(d, s.arms[1], stack)
	if err != nil {
		return nil, err
	}
	if len(yes) != len(no) {
		return nil, s.pos.Wrap(errUneven)
	}
	for i := range yes {
		yes[i] = d.choose(condition, yes[i], no[i])
	}
	return yes, nil
}

// lacking returns a call of a function that PostScript does not have, or nil.
func lacking(formulas []*formula.Expr) *formula.Expr {
	for e := range formula.Walk(formulas...) {
		if e.Kind == formula.Call && !isOperator(e.Name) && !slices.Contains([]string{"if", "min", "max", "pow"}, e.Name) {
			return e
		}
	}
	return nil
}

// runFormulas works out expanded formulas, and of each if only the branch that is taken.
func runFormulas[T any](d domain[T], formulas []*formula.Expr, names []string, inputs []T) ([]T, error) {
	r := formulaRun[T]{d, names, inputs, map[*formula.Expr]T{}}
	return r.all(formulas)
}

type formulaRun[T any] struct {
	domain[T]
	names  []string
	inputs []T
	done   map[*formula.Expr]T
}

func (r formulaRun[T]) all(exprs []*formula.Expr) (results []T, err error) {
	for _, e := range exprs {
		result, done := r.done[e]
		if !done {
			if result, err = r.one(e); err != nil {
				return nil, err
			}
			r.done[e] = result
		}
		results = append(results, result)
	}
	return results, nil
}

func (r formulaRun[T]) one(e *formula.Expr) (none T, _ error) {
	switch {
	case e.Kind == formula.Input:
		return r.inputs[slices.Index(r.names, e.Name)], nil
	case e.Kind == formula.Constant:
		v, err := constantValue(e)
		return r.constant(v), err
	case e.Name == "if":
		return r.conditional(e)
	}
	args, err := r.all(e.Args)
	switch {
	case err != nil:
		return none, err
	case e.Name == "pow":
		return r.call("exp", args...)
	case e.Name != "min" && e.Name != "max":
		return r.call(e.Name, args...)
	}
	secondWins, err := r.call(map[string]string{"min": "gt", "max": "lt"}[e.Name], args...)
	if err != nil {
		return none, err
	}
	arm, err := r.decide(secondWins, false)
	if arm == bothArms {
		return r.choose(secondWins, args[1], args[0]), err
	}
	return args[1-arm], err
}

func (r formulaRun[T]) conditional(e *formula.Expr) (none T, _ error) {
	condition, err := r.all(e.Args[:1])
	if err != nil {
		return none, err
	}
	arm, err := r.decide(condition[0], true)
	if err != nil {
		return none, err
	}
	taken, err := r.all(e.Args[1+arm : 2+arm])
	if err != nil {
		return none, err
	}
	return taken[0], nil
}
