package symbolic

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// maxBits bounds the numbers that are worked out.
const maxBits = 1 << 14

// evaluate returns the values of formulas, with 1 for true and 0 for false, and nil for one that is too large.
func evaluate(roots []*formula.Expr, inputs map[string]*big.Int) []*big.Int {
	return formula.Rewrite(roots, func(e *formula.Expr, args []*big.Int) *big.Int {
		switch {
		case e.Kind == formula.Input:
			return inputs[e.Name]
		case e.Kind == formula.Constant:
			return constantOf(e)
		case e.Name == "if" && args[0] != nil:
			return args[2-args[0].Sign()]
		case slices.Contains(args, nil):
			return nil
		}
		if n := apply(e.Name, args[0], args[len(args)-1]); n != nil && n.BitLen() <= maxBits {
			return n
		}
		return nil
	})
}

func constantOf(e *formula.Expr) *big.Int {
	if n, ok := new(big.Int).SetString(e.Name, 10); ok {
		return n
	}
	return truth(e.Name == "true")
}

func truth(b bool) *big.Int {
	if b {
		return big.NewInt(1)
	}
	return new(big.Int)
}

func show(n *big.Int, sort Sort) string {
	if sort == Boolean {
		return strconv.FormatBool(n.Sign() != 0)
	}
	return n.String()
}

// apply returns the value of a function as the library has it. One of one argument ignores b.
func apply(name string, a, b *big.Int) *big.Int {
	n, order := new(big.Int), a.Cmp(b)
	switch name {
	case "succ":
		return n.Add(a, big.NewInt(1))
	case "pred":
		return apply("sub", a, big.NewInt(1))
	case "add":
		return n.Add(a, b)
	case "sub":
		return n.Sub(a, apply("min", a, b))
	case "mul":
		return n.Mul(a, b)
	case "div", "idiv":
		if b.Sign() == 0 {
			return n
		}
		return n.Quo(a, b)
	case "mod":
		return n.Sub(a, n.Mul(b, apply("div", a, b)))
	case "pow":
		if a.BitLen() > 1 && (b.BitLen() > 16 || int64(a.BitLen()-1)*b.Int64() > maxBits) {
			return nil
		}
		return n.Exp(a, b, nil)
	case "gcd":
		return n.GCD(nil, nil, a, b)
	case "min", "and":
		return slices.MinFunc([]*big.Int{a, b}, (*big.Int).Cmp)
	case "max", "or":
		return slices.MaxFunc([]*big.Int{a, b}, (*big.Int).Cmp)
	case "even":
		return truth(a.Bit(0) == 0)
	case "iszero", "not":
		return truth(a.Sign() == 0)
	case "lt":
		return truth(order < 0)
	case "le":
		return truth(order <= 0)
	case "gt":
		return truth(order > 0)
	case "ge":
		return truth(order >= 0)
	case "eq":
		return truth(order == 0)
	case "ne", "xor":
		return truth(order != 0)
	}
	panic("symbolic: PS0 has no function " + name)
}
