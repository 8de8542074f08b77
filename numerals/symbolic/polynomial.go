package symbolic

import (
	"maps"
	"math/big"
	"slices"
	"strings"
)

// An effort is the work that is left for the proofs of one check, in terms of
// polynomials. Once it is spent, results mean nothing and no proof stands.
type effort int64

// maxWork takes about a second.
const maxWork effort = 1 << 22

func (e *effort) spend(work int) (enough bool) {
	*e -= effort(work)
	return *e >= 0
}

// A monomial is a product of atoms: a character for each, in order. The empty one is 1.
type monomial string

// maxAtoms keeps each atom a valid character.
const maxAtoms = 1 << 12

func (m monomial) times(n monomial) monomial {
	factors := []rune(m + n)
	slices.Sort(factors)
	return monomial(factors)
}

// A polynomial holds the coefficients that are not 0. It never changes once made.
type polynomial map[monomial]*big.Int

func number(n *big.Int) polynomial {
	if n.Sign() == 0 {
		return nil
	}
	return polynomial{"": n}
}

func small(n int64) polynomial { return number(big.NewInt(n)) }

var one = small(1)

// constant returns the constant term, and whether that is all of p.
func (p polynomial) constant() (n *big.Int, only bool) {
	if n := p[""]; n != nil {
		return n, len(p) == 1
	}
	return new(big.Int), len(p) == 0
}

func (p polynomial) accumulate(m monomial, c *big.Int) {
	if old := p[m]; old != nil {
		c = new(big.Int).Add(old, c)
	}
	if p[m] = c; c.Sign() == 0 {
		delete(p, m)
	}
}

func (p polynomial) plus(q polynomial) polynomial {
	sum := make(polynomial, len(p)+len(q))
	maps.Copy(sum, p)
	for m, c := range q {
		sum.accumulate(m, c)
	}
	return sum
}

func (p polynomial) minus(q polynomial) polynomial { return p.plus(q.scaled(big.NewInt(-1))) }

// scaled returns p times a number that is not 0.
func (p polynomial) scaled(by *big.Int) polynomial {
	product := make(polynomial, len(p))
	for m, c := range p {
		product[m] = new(big.Int).Mul(c, by)
	}
	return product
}

func (e *effort) multiply(p, q polynomial) polynomial {
	product := polynomial{}
	for m, c := range p {
		for n, d := range q {
			if !e.spend(1 + len(m) + len(n) + (c.BitLen()+d.BitLen())/64) {
				return nil
			}
			product.accumulate(m.times(n), new(big.Int).Mul(c, d))
		}
	}
	return product
}

// variables returns the monomials of p but for 1, in order.
func (p polynomial) variables() []monomial {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(p)), func(m monomial) bool { return m == "" })
}

// key is the same for polynomials that differ only in their constant terms.
func (p polynomial) key() string {
	var text strings.Builder
	for _, m := range p.variables() {
		text.WriteString(p[m].String() + string(m) + " ")
	}
	return text.String()
}
