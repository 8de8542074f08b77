package symbolic

import (
	"math/big"
	"strconv"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A Value is a formula, or else code, in which a symbol is named by its formula.
type Value struct {
	Formula *formula.Expr
	Code    *ps0.Term
}

func (v Value) String() string {
	if v.Formula != nil {
		return brief(v.Formula)
	}
	text, _ := ps0.Printer{Words: true, Width: briefWidth}.Stack(ps0.Stack{v.Code}) // the cut comes before the limit
	return text
}

func brief(e *formula.Expr) string { return cut(e.String()) }

func cut(text string) string {
	if runes := []rune(text); len(runes) > briefWidth {
		return string(runes[:briefWidth-1]) + "…"
	}
	return text
}

// symbol returns the term that stands for e. Its name has a space, so no text has such a symbol.
func (m *machine) symbol(e *formula.Expr) *ps0.Term {
	name := "formula " + strconv.Itoa(e.ID)
	m.formulas[name] = e
	return ps0.Symbol(name)
}

func (m *machine) symbols(formulas []*formula.Expr) (terms []*ps0.Term) {
	for _, e := range formulas {
		terms = append(terms, m.symbol(e))
	}
	return terms
}

// formula returns what a value stands for, or nil if it is only code.
func (m *machine) formula(t *ps0.Term) *formula.Expr {
	switch {
	case t.Op() == ps0.OpSymbol:
		return m.formulas[t.Name()]
	case t.Equal(numerals.Bool(true)):
		return m.graph.Constant("true")
	case t.Equal(numerals.Bool(false)):
		return m.graph.Constant("false")
	}
	if n := literalNumber(t); n != nil {
		return m.graph.Constant(n.String())
	}
	return nil
}

// literalNumber returns the n for which t is [numerals.Nat] of n, or nil.
func literalNumber(t *ps0.Term) *big.Int {
	if t.Op() != ps0.OpPair || t.Size() > 4*maxBits {
		return nil
	}
	// Each "copy cons" is a binary digit, which a further cons makes 1. The guess is checked.
	n, code := big.NewInt(1), ps0.Code{t}.Flat()
	for i := 3; i < len(code); i++ {
		if code[i].Op() == ps0.OpCons && code[i-1].Op() == ps0.OpCopy {
			n.Lsh(n, 1)
		} else if code[i].Op() == ps0.OpCons {
			n.SetBit(n, 0, 1)
		}
	}
	if code[0].Op() == ps0.OpPop {
		n.SetInt64(0)
	}
	if !t.Equal(numerals.Nat(n)) {
		return nil
	}
	return n
}

func (m *machine) value(t *ps0.Term) Value {
	if e := m.formula(t); e != nil {
		return Value{Formula: e}
	}
	named := map[*ps0.Term]*ps0.Term{}
	for part := range t.Parts(func(t *ps0.Term) bool { return named[t] != nil }) {
		first, second := part.Halves()
		switch body := part.Body(); {
		case part.Op() == ps0.OpSymbol && m.formulas[part.Name()] != nil:
			named[part] = ps0.Symbol(brief(m.formulas[part.Name()]))
		case named[body] != body:
			named[part] = ps0.Push(named[body])
		case named[first] != first || named[second] != second:
			named[part] = ps0.Pair(named[first], named[second])
		default:
			named[part] = part
		}
	}
	return Value{Code: named[t]}
}

func (m *machine) values(terms []*ps0.Term) (values []Value) {
	for _, t := range terms {
		values = append(values, m.value(t))
	}
	return values
}

// call returns the formula of a call, which is a constant if its arguments are.
func (m *machine) call(name string, args ...*formula.Expr) *formula.Expr {
	e := m.graph.Call(name, args...)
	for _, arg := range args {
		if arg.Kind != formula.Constant {
			return e
		}
	}
	n := evaluate([]*formula.Expr{e}, nil)[0]
	if n == nil {
		return e
	}
	return m.graph.Constant(show(n, m.sorts.of(e)))
}

// substitute copies formulas into the machine's graph, with a formula for each input.
func (m *machine) substitute(roots []*formula.Expr, input func(name string) *formula.Expr) []*formula.Expr {
	return formula.Rewrite(roots, func(e *formula.Expr, args []*formula.Expr) *formula.Expr {
		if e.Kind == formula.Input {
			return input(e.Name)
		}
		return m.graph.Make(e.Kind, e.Name, e.Pos, args...)
	})
}
