package arith

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/ps0c/ps0c/arith/await"
	"github.com/ps0c/ps0c/ps0"
)

// A Meter does arithmetic within the limits of some [Options].
type Meter struct {
	ctx                 context.Context
	maxSteps, maxDigits int64
	steps, nextPoll     int64
	leastTooLong        *big.Int // 10^maxDigits, once it has been needed
}

// NewMeter returns a Meter that has spent nothing.
func NewMeter(ctx context.Context, options Options) *Meter {
	return &Meter{ctx: ctx, maxSteps: cmp.Or(options.MaxSteps, DefaultMaxSteps), maxDigits: cmp.Or(options.MaxDigits, DefaultMaxDigits)}
}

// pollEvery is the number of steps between looks at the context.
const pollEvery = 1 << 14

// Spend counts some steps, and fails if they pass the limit or the context has ended.
func (m *Meter) Spend(steps int64) error {
	if m.steps += steps; m.steps > m.maxSteps {
		return &ps0.LimitError{Limit: ps0.LimitSteps, Max: m.maxSteps}
	}
	if m.steps < m.nextPoll {
		return nil
	}
	m.nextPoll = m.steps + pollEvery
	return m.ctx.Err()
}

// Apply returns a op b. However large they are, it returns soon after the context ends.
func (m *Meter) Apply(op Op, a, b *big.Int) (result *big.Int, err error) {
	// A product has nearly as many bits as its factors together, so it is refused unmade.
	if op == Mul && a.Sign() > 0 && b.Sign() > 0 && m.surelyTooLong(a.BitLen()+b.BitLen()-1) {
		return nil, m.digitsError()
	}
	steps := cost(op, a, b)
	if err := m.Spend(steps); err != nil {
		return nil, err
	}
	if ctx := m.ctx; steps < pollEvery {
		result, err = op.apply(ctx, a, b)
	} else {
		result, err = await.Result(ctx, func() (*big.Int, error) { return op.apply(ctx, a, b) })
	}
	if err == nil {
		err = m.checkDigits(result)
	}
	if err != nil {
		return nil, err
	}
	return result, nil
}

func (op Op) apply(ctx context.Context, a, b *big.Int) (*big.Int, error) {
	result := new(big.Int)
	switch {
	case op == Add:
		result.Add(a, b)
	case op == Sub && a.Cmp(b) > 0:
		result.Sub(a, b)
	case op == Mul:
		result.Mul(a, b)
	case op == Div && b.Sign() > 0:
		result.Quo(a, b)
	case op == Mod && b.Sign() > 0:
		result.Rem(a, b)
	case op == Mod:
		result = a
	case op == Gcd:
		return gcd(ctx, a, b)
	}
	return result, nil
}

// checkDigits returns an error if n has more digits than the limit.
func (m *Meter) checkDigits(n *big.Int) (err error) {
	const margin = 2 // bits; nearer to the limit than this, the length of n does not decide
	if !m.surelyTooLong(n.BitLen() + margin) {
		return nil
	}
	if digits := m.maxDigits; m.leastTooLong == nil {
		power := func() (*big.Int, error) { return new(big.Int).Exp(big.NewInt(10), big.NewInt(digits), nil), nil }
		if m.leastTooLong, err = await.Result(m.ctx, power); err != nil {
			return err
		}
	}
	if n.Cmp(m.leastTooLong) >= 0 {
		return m.digitsError()
	}
	return nil
}

// surelyTooLong reports whether every number of that many bits has too many digits.
func (m *Meter) surelyTooLong(bits int) bool {
	return float64(bits-1)*(math.Ln2/math.Ln10) >= float64(m.maxDigits)
}

func (m *Meter) digitsError() error {
	return fmt.Errorf("the result is %w", &ps0.LimitError{Limit: LimitDigits, Max: m.maxDigits})
}

// cost returns the steps, beyond the first, that take about as long as a op b.
func cost(op Op, a, b *big.Int) int64 {
	const bitsPerStep = 2048
	long, short := int64(max(a.BitLen(), b.BitLen())), int64(min(a.BitLen(), b.BitLen()))
	passes := 1 + short/64 // over the longer operand
	switch op {
	case Add, Sub:
		passes = 1
	case Mul, Div, Mod:
		passes = min(passes, 8*int64(math.Sqrt(float64(passes)))) // these split large operands
	}
	return long * passes / bitsPerStep
}
