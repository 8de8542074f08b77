package arith

import (
	"context"
	"math/big"
)

// leadingBits is how much of two large numbers one round of gcd looks at.
const leadingBits = 1 << 14

// gcd returns the greatest common divisor. That of math/big takes quadratic time
// and cannot be stopped, so large numbers are first cut down in short rounds.
func gcd(ctx context.Context, a, b *big.Int) (*big.Int, error) {
	for min(a.BitLen(), b.BitLen()) > 4*leadingBits {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if a.Cmp(b) < 0 {
			a, b = b, a
		}
		if x, y := lehmerRound(a, b); max(x.BitLen(), y.BitLen()) < a.BitLen() {
			a, b = x, y
		} else {
			a, b = b, new(big.Int).Rem(a, b)
		}
	}
	return new(big.Int).GCD(nil, nil, a, b), nil
}

// lehmerRound takes Euclid's steps on the leading bits of a >= b, and applies them all at
// once to the whole numbers. Each step can be undone, so even a poor one keeps the divisors.
func lehmerRound(a, b *big.Int) (_, _ *big.Int) {
	// A row says that lead is about ofA*a + ofB*b, shifted.
	type row struct{ lead, ofA, ofB *big.Int }
	shift := uint(a.BitLen() - leadingBits)
	x := row{new(big.Int).Rsh(a, shift), big.NewInt(1), big.NewInt(0)}
	y := row{new(big.Int).Rsh(b, shift), big.NewInt(0), big.NewInt(1)}
	var quotient, product big.Int
	for ; y.lead.BitLen() > leadingBits/2; x, y = y, x {
		quotient.QuoRem(x.lead, y.lead, x.lead)
		x.ofA.Sub(x.ofA, product.Mul(&quotient, y.ofA))
		x.ofB.Sub(x.ofB, product.Mul(&quotient, y.ofB))
	}
	whole := func(r row) *big.Int {
		sum := new(big.Int).Mul(r.ofA, a)
		return sum.Abs(sum.Add(sum, product.Mul(r.ofB, b)))
	}
	return whole(x), whole(y)
}
