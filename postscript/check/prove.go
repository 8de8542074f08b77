package check

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// The limits on one attempt at a proof. Each condition may double the cases.
const (
	MaxCases     = 4096
	maxProofWork = 2_000_000 // calls, over all cases
)

var (
	errNoProof      = errors.New("no proof was found")
	errTooManyCases = fmt.Errorf("a proof needs more than the limit of %d cases, or of %d operations in all", MaxCases, maxProofWork)
)

// A method is a way to look for a proof.
type method uint8

const (
	joining    method = iota // splits no case on a branch that only moves values, so min and max are free
	splitting                // splits on every condition
	regrouping               // also takes reals for exact, and so proves less
)

// prove runs the formulas and then the code on symbols, once for each way that their conditions can go.
func (p *problem) prove(ctx context.Context, m method) error {
	var choices []bool
	for cases, work := 0, 0; cases < MaxCases && work < maxProofWork && ctx.Err() == nil; cases++ {
		d := &oneCase{
			symbols: symbols{sorts: map[*formula.Expr]formula.Sort{}}, method: m, choices: choices,
			facts: facts{}, truths: map[*formula.Expr]bool{}, worked: map[*formula.Expr]bool{}, numbers: map[*formula.Expr]float64{},
		}
		if m == regrouping {
			d.algebra = &algebra{work: &work, forms: map[*formula.Expr]fraction{}}
		}
		if !d.agree(p) {
			return errNoProof
		}
		work += len(d.calls) + len(d.facts)*len(d.facts)
		for choices = d.choices; len(choices) > 0 && choices[len(choices)-1]; {
			choices = choices[:len(choices)-1]
		}
		if len(choices) == 0 {
			return nil
		}
		choices[len(choices)-1] = true
	}
	return errTooManyCases
}

// oneCase is the domain of symbols under some assumptions. Values that must be equal are one Expr.
type oneCase struct {
	symbols
	method  method
	algebra *algebra // when regrouping

	choices []bool // how each open question goes; any further one is false
	asked   int
	facts   facts
	truths  map[*formula.Expr]bool
	numbers map[*formula.Expr]float64 // of the constants

	inCode  bool                   // the formulas are done, and are taken not to have failed
	worked  map[*formula.Expr]bool // the calls that they made
	divides bool                   // they divide by more than a constant
}

func (d *oneCase) agree(p *problem) bool {
	var inputs []*formula.Expr
	for i := range p.spec.Inputs {
		inputs = append(inputs, d.Input(fmt.Sprint(i))) // by place, since several may be _
	}
	wanted, err := runFormulas(d, p.formulas, p.spec.Inputs, inputs)
	if err != nil {
		return false
	}
	d.inCode = true
	got, err := runSteps(d, p.code.steps, inputs)
	return err == nil && slices.EqualFunc(wanted, got, func(x, y *formula.Expr) bool {
		if x != y && d.sorts[x] == formula.Boolean && d.sorts[y] == formula.Boolean {
			return d.truth(x) == d.truth(y)
		}
		return x == y || d.facts.possible(x, y) == equal
	})
}

func (d *oneCase) constant(v value) *formula.Expr {
	e := d.symbols.constant(v)
	if v.kind == booleanKind {
		return e
	}
	if d.algebra != nil {
		e = d.algebra.representative(e)
		d.sorts[e] = formula.Number
	}
	if e.Kind == formula.Constant {
		d.numbers[e] = v.number
	}
	return e
}

func (d *oneCase) call(name string, operands ...*formula.Expr) (*formula.Expr, error) {
	f, args := formula.Lookup(name), slices.Clone(operands)
	if name == "neg" && args[0].Kind == formula.Constant {
		if v, err := constantValue(args[0]); err == nil {
			if v, err = evaluate(name, []value{v}); err == nil {
				return d.constant(v), nil
			}
		}
	}
	if name == "add" && args[0] == args[1] { // doubling is exact either way
		name, args[1] = "mul", d.constant(value{integerKind, 2})
		f = formula.Lookup(name)
	}
	if f.Swapped != "" && args[0].ID > args[1].ID {
		name, args[0], args[1] = f.Swapped, args[1], args[0]
	}
	if !d.inCode {
		for i, arg := range args {
			d.learn(arg, f.Args[i])
		}
		d.divides = d.divides || name == "div" && args[1].Kind != formula.Constant
	}
	e, err := d.symbols.call(name, args...)
	switch {
	case err != nil:
		return nil, err
	case !d.inCode:
		d.worked[e] = true
	case !d.worked[e] && !d.cannotFail(e):
		return nil, errNoProof
	}
	if d.algebra != nil && d.sorts[e] == formula.Number {
		e = d.algebra.representative(e)
		d.sorts[e] = formula.Number
	}
	return e, nil
}

// learn notes the sort that e must have, since the formulas did not fail.
func (d *oneCase) learn(e *formula.Expr, sort formula.Sort) {
	if sort == formula.Either || d.sorts[e] != 0 {
		return
	}
	if d.sorts[e] = sort; isLogical(e) {
		for _, arg := range e.Args {
			d.learn(arg, sort)
		}
	}
}

func isLogical(e *formula.Expr) bool {
	return e.IsCall("and") || e.IsCall("or") || e.IsCall("xor") || e.IsCall("not")
}

// cannotFail reports whether code may make a call that the formulas do not. Even a sum can overflow.
func (d *oneCase) cannotFail(e *formula.Expr) bool {
	allAre := func(sort formula.Sort) bool {
		return !slices.ContainsFunc(e.Args, func(arg *formula.Expr) bool { return d.sorts[arg] != sort })
	}
	switch e.Name {
	case "eq", "ne":
		return true
	case "and", "or", "xor", "not":
		return allAre(formula.Boolean)
	case "lt", "le", "gt", "ge", "neg", "abs", "floor", "ceiling", "round", "truncate", "cvr":
		return allAre(formula.Number)
	case "add", "sub", "mul":
		return d.method == regrouping
	case "exp":
		_, whole := wholePower(e)
		return d.method == regrouping && whole
	case "div":
		return d.method == regrouping && (d.divides || d.numbers[e.Args[1]] != 0)
	}
	return false
}

func (d *oneCase) decide(condition *formula.Expr, armsCall bool) (int, error) {
	if !d.inCode {
		d.learn(condition, formula.Boolean)
	}
	_, decided := d.truths[condition]
	switch {
	case d.sorts[condition] != formula.Boolean:
		return 0, errNoProof
	case d.method == joining && !armsCall && !decided:
		return bothArms, nil
	}
	return armFor(d.truth(condition)), nil
}

// truth returns the value of a boolean in this case, and narrows the case if it is still open.
func (d *oneCase) truth(e *formula.Expr) (holds bool) {
	if holds, decided := d.truths[e]; decided {
		return holds
	}
	switch wanted, compares := comparisons[e.Name]; {
	case e.Kind == formula.Constant:
		holds = e.Name == "true"
	case e.IsCall("not"):
		holds = !d.truth(e.Args[0])
	case e.IsCall("and"):
		holds = d.truth(e.Args[0]) && d.truth(e.Args[1])
	case e.IsCall("or"):
		holds = d.truth(e.Args[0]) || d.truth(e.Args[1])
	case e.IsCall("xor"):
		holds = d.truth(e.Args[0]) != d.truth(e.Args[1])
	case compares && d.sorts[e.Args[0]] == formula.Boolean && d.sorts[e.Args[1]] == formula.Boolean:
		holds = (d.truth(e.Args[0]) == d.truth(e.Args[1])) == e.IsCall("eq")
	case compares:
		holds = d.compare(e.Args[0], e.Args[1], wanted)
	default:
		holds = d.ask()
	}
	d.truths[e] = holds
	return holds
}

func (d *oneCase) compare(x, y *formula.Expr, wanted order) bool {
	for _, e := range []*formula.Expr{x, y} {
		if a, isNumber := d.numbers[e]; isNumber {
			for other, b := range d.numbers {
				if d.facts[other] != nil || other == x || other == y {
					d.facts.assume(e, other, orderOf(a, b))
				}
			}
		}
	}
	possible := d.facts.possible(x, y)
	holds := possible&^wanted == 0 || possible&wanted != 0 && d.ask()
	if !holds {
		wanted = anyOrder &^ wanted
	}
	d.facts.assume(x, y, possible&wanted)
	return holds
}

func (d *oneCase) ask() bool {
	if d.asked++; d.asked > len(d.choices) {
		d.choices = append(d.choices, false)
	}
	return d.choices[d.asked-1]
}
