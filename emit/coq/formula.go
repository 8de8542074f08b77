package coq

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// Coq's levels of precedence: an operand of a higher level than its place allows needs parentheses.
const (
	levelAtom       = 0
	levelCall       = 10
	levelPower      = 30
	levelProduct    = 40
	levelSum        = 50
	levelComparison = 70
	levelIf         = 200
)

// A phrase is a formula in Coq, over nat and bool.
type phrase struct {
	text  string
	level int
	sort  formula.Sort // Either for any value at all, which the text then is
}

func (p phrase) within(level int) string {
	if p.level > level {
		return "(" + p.text + ")"
	}
	return p.text
}

// law returns what a value must obey to stand for p.
func (p phrase) law() string {
	laws := map[formula.Sort]string{formula.Number: "is_nat ", formula.Boolean: "is_bool ", formula.Either: "eq "}
	return laws[p.sort] + p.within(levelAtom)
}

// A notation is how Coq writes a function. Its operands may have the levels given.
type notation struct {
	format   string
	level    int
	operands []int
}

func leftInfix(sign string, level int) notation {
	return notation{"%s " + sign + " %s", level, []int{level, level - 1}}
}

func comparison(format string) notation {
	return notation{format, levelComparison, []int{levelSum, levelSum}}
}

func call(name string, operands int) notation {
	return notation{name + strings.Repeat(" %s", operands), levelCall, make([]int, operands)}
}

var overNumbers = map[string]notation{
	"add": leftInfix("+", levelSum), "sub": leftInfix("-", levelSum), "mul": leftInfix("*", levelProduct),
	"div": leftInfix("/", levelProduct), "idiv": leftInfix("/", levelProduct), "mod": leftInfix("mod", levelProduct),
	"pow": {"%s ^ %s", levelPower, []int{levelCall, levelCall}},
	"gcd": call("Nat.gcd", 2), "min": call("Nat.min", 2), "max": call("Nat.max", 2),
	"succ": call("Datatypes.S", 1), "pred": call("Nat.pred", 1), "even": call("Nat.even", 1),
	"iszero": {"%s =? 0", levelComparison, []int{levelSum}},
	"lt":     comparison("%s <? %s"), "gt": comparison("%[2]s <? %[1]s"),
	"le": comparison("%s <=? %s"), "ge": comparison("%[2]s <=? %[1]s"),
	"eq": comparison("%s =? %s"), "ne": {"negb (%s =? %s)", levelCall, []int{levelSum, levelSum}},
}

var overBooleans = map[string]notation{
	"not": call("negb", 1), "and": leftInfix("&&", levelProduct), "or": leftInfix("||", levelSum),
	"xor": call("xorb", 2), "eq": call("Bool.eqb", 2), "ne": call("xorb", 2),
	"if": {"if %s then %s else %s", levelIf, []int{levelComparison, levelComparison, levelIf}},
}

// number returns n as a nat. Coq keeps those in unary, so a large one is written in binary.
func number(n *big.Int) phrase {
	if n.Cmp(big.NewInt(maxUnary)) > 0 {
		return phrase{"N.to_nat " + n.String(), levelCall, formula.Number}
	}
	return phrase{n.String(), levelAtom, formula.Number}
}

// phrases returns formulas in Coq. It asks named for each input, and for any part that has a name.
func phrases(roots []*formula.Expr, named func(*formula.Expr) (phrase, bool)) (_ []phrase, err error) {
	list := formula.Rewrite(roots, func(e *formula.Expr, args []phrase) (p phrase) {
		p, hasName := named(e)
		if !hasName && err == nil {
			p, err = phraseOf(e, args)
		}
		return p
	})
	return list, err
}

func phraseOf(e *formula.Expr, args []phrase) (phrase, error) {
	if e.Kind == formula.Constant && (e.Name == "true" || e.Name == "false") {
		return phrase{e.Name, levelAtom, formula.Boolean}, nil
	}
	if n, whole := new(big.Int).SetString(e.Name, 10); e.Kind == formula.Constant && whole && n.Sign() >= 0 {
		return number(n), nil
	}
	table := overNumbers
	if len(args) > 0 && args[0].sort == formula.Boolean {
		table = overBooleans
	}
	form, known := table[e.Name]
	if e.Kind != formula.Call || !known {
		return phrase{}, fmt.Errorf("%s has no meaning here over Coq's naturals and booleans", e.Name)
	}
	operands := make([]any, len(args))
	for i, arg := range args {
		operands[i] = arg.within(form.operands[i])
	}
	p := phrase{fmt.Sprintf(form.format, operands...), form.level, formula.Lookup(e.Name).Result}
	if p.sort == formula.Either {
		p.sort = args[len(args)-1].sort
	}
	if len(p.text) > maxFormulaBytes {
		return phrase{}, fmt.Errorf("a formula is too large for Coq to check: the most is %d bytes, written out", maxFormulaBytes)
	}
	return p, nil
}
