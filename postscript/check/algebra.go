package check

import (
	"encoding/binary"
	"maps"
	"math/big"
	"slices"

	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A polynomial maps each product of unknowns to its coefficient, which is not zero.
// A product is the IDs of its factors in order, four bytes each.
type polynomial map[string]*big.Rat

// A fraction is a value in exact arithmetic.
type fraction struct{ top, bottom polynomial }

// An algebra finds the values that are equal but for rounding. Once its work is spent it finds no more.
type algebra struct {
	forms map[*formula.Expr]fraction
	met   []*formula.Expr
	work  *int
}

var one = polynomial{"": big.NewRat(1, 1)}

// representative returns the first value met that equals e.
func (a *algebra) representative(e *formula.Expr) *formula.Expr {
	for _, arg := range e.Args {
		if _, known := a.forms[arg]; !known {
			a.representative(arg)
		}
	}
	f := a.formOf(e)
	for _, other := range a.met {
		g := a.forms[other]
		same := maps.EqualFunc(a.times(f.top, g.bottom), a.times(g.top, f.bottom), func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
		if *a.work > maxProofWork {
			return e
		}
		if same {
			return other
		}
	}
	a.forms[e], a.met = f, append(a.met, e)
	return e
}

func (a *algebra) formOf(e *formula.Expr) fraction {
	if e.Kind == formula.Constant {
		if r, ok := new(big.Rat).SetString(e.Name); ok {
			return fraction{plus(nil, polynomial{"": r}, 1), one}
		}
	}
	if e.Kind == formula.Call {
		x, y := a.forms[e.Args[0]], a.forms[e.Args[len(e.Args)-1]]
		switch n, whole := wholePower(e); {
		case e.Name == "add" || e.Name == "sub":
			sign := map[string]int64{"add": 1, "sub": -1}[e.Name]
			return fraction{plus(a.times(x.top, y.bottom), a.times(y.top, x.bottom), sign), a.times(x.bottom, y.bottom)}
		case e.Name == "mul":
			return fraction{a.times(x.top, y.top), a.times(x.bottom, y.bottom)}
		case e.Name == "div" && len(y.top) > 0:
			return fraction{a.times(x.top, y.bottom), a.times(x.bottom, y.top)}
		case e.Name == "neg":
			return fraction{plus(nil, x.top, -1), x.bottom}
		case e.Name == "cvr":
			return x
		case whole:
			power := fraction{one, one}
			for range n {
				power = fraction{a.times(power.top, x.top), a.times(power.bottom, x.bottom)}
			}
			return power
		}
	}
	return fraction{polynomial{string(binary.BigEndian.AppendUint32(nil, uint32(e.ID))): one[""]}, one}
}

// wholePower returns the exponent of a call of exp that is a short product.
func wholePower(e *formula.Expr) (n int64, ok bool) {
	if e.IsCall("exp") {
		n, ok = e.Args[1].Integer()
	}
	return n, ok && n >= 0 && n <= formula.MaxProductPower
}

// plus adds a multiple of q to p, which it overwrites.
func plus(p, q polynomial, multiple int64) polynomial {
	if p == nil {
		p = polynomial{}
	}
	for product, c := range q {
		p.add(product, new(big.Rat).Mul(c, big.NewRat(multiple, 1)))
	}
	return p
}

func (p polynomial) add(product string, c *big.Rat) {
	if old := p[product]; old != nil {
		c.Add(c, old)
	}
	if p[product] = c; c.Sign() == 0 {
		delete(p, product)
	}
}

func (a *algebra) times(p, q polynomial) polynomial {
	result := polynomial{}
	for x, c := range p {
		for y, d := range q {
			size := c.Num().BitLen() + c.Denom().BitLen() + d.Num().BitLen() + d.Denom().BitLen()
			if *a.work += 4 + len(x) + len(y) + size/8; *a.work > maxProofWork {
				return result
			}
			factors := slices.Collect(slices.Chunk([]byte(x+y), 4))
			slices.SortFunc(factors, slices.Compare)
			result.add(string(slices.Concat(factors...)), new(big.Rat).Mul(c, d))
		}
	}
	return result
}
