package testenv

import (
	"fmt"
	"math/big"
	"math/rand/v2"
)

// A Sum is PS0 text, and what it must decode to.
type Sum struct {
	Text, Want string
	IsBool     bool
}

// Sums returns a use of each word of the numerals library on all small operands
// and on some larger ones, with the results that math/big gives.
func Sums(random *rand.Rand, larger int) (sums []Sum) {
	add := func(want any, format string, args ...any) {
		_, isBool := want.(bool)
		sums = append(sums, Sum{fmt.Sprintf(format, args...), fmt.Sprint(want), isBool})
	}
	var pairs [][2]int64
	for i := range int64(9 * 9) {
		pairs = append(pairs, [2]int64{i / 9, i % 9})
	}
	for range larger {
		pairs = append(pairs, [2]int64{random.Int64N(400), random.Int64N(100)})
	}
	for _, pair := range pairs {
		a, b := big.NewInt(pair[0]), big.NewInt(pair[1])
		quotient, remainder, difference := new(big.Int), new(big.Int).Set(a), new(big.Int)
		if b.Sign() > 0 {
			quotient.QuoRem(a, b, remainder)
		}
		if a.Cmp(b) > 0 {
			difference.Sub(a, b)
		}
		add(new(big.Int).Add(a, b), "%d %d add", a, b)
		add(difference, "%d %d sub", a, b)
		add(new(big.Int).Mul(a, b), "%d %d mul", a, b)
		add(quotient, "%d %d div", a, b)
		add(remainder, "%d %d mod", a, b)
		add(fmt.Sprint(quotient, remainder), "%d %d divmod", a, b)
		add(new(big.Int).GCD(nil, nil, a, b), "%d %d gcd", a, b)
		add(a.Cmp(b) <= 0, "%d %d le", a, b)
		add(a.Cmp(b) < 0, "%d %d lt", a, b)
		add(a.Cmp(b) == 0, "%d %d eq", a, b)
		add(new(big.Int).Add(a, b), "%d %d {succ} times", a, b)
		add(max(pair[0]-1, 0), "%d pred", a)
		add(a.Bit(0) == 0, "%d even", a)
		add(a.Sign() == 0, "%d iszero", a)
		if power := new(big.Int).Exp(a, b, nil); power.BitLen() < 15 {
			add(power, "%d %d pow", a, b)
		}
	}
	for i := range 4 {
		p, q := i/2 == 1, i%2 == 1
		add(!p, "%t not", p)
		add(p && q, "%t %t and", p, q)
		add(p || q, "%t %t or", p, q)
		add(p != q, "%t %t xor", p, q)
		add(p == q, "%t %t %t if", p, q, !q)
		add(p == q, "%t %t {} {not} execif", q, p)
	}
	return sums
}
