package arith

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/ps0c/ps0c/ps0"
)

// A Meter does arithmetic within the limits of some [Options].
type Meter struct {
	ctx                 context.Context
	maxSteps, maxDigits int64
	steps, nextPoll     int64
}

// NewMeter returns a Meter that has spent nothing.
func NewMeter(ctx context.Context, options Options) *Meter {
	return &Meter{ctx: ctx, maxSteps: cmp.Or(options.MaxSteps, DefaultMaxSteps), maxDigits: cmp.Or(options.MaxDigits, DefaultMaxDigits)}
}

// Spend counts some steps, and fails if they pass the limit or the context has ended.
func (m *Meter) Spend(steps int64) error {
	const pollEvery = 1 << 14
	if m.steps += steps; m.steps > m.maxSteps {
		return &ps0.LimitError{Limit: ps0.LimitSteps, Max: m.maxSteps}
	}
	if m.steps < m.nextPoll {
		return nil
	}
	m.nextPoll = m.steps + pollEvery
	return m.ctx.Err()
}

// Apply returns a op b.
func (m *Meter) Apply(op Op, a, b *big.Int) (*big.Int, error) {
	// A product has nearly as many bits as its factors together, so it is refused unmade.
	if op == Mul && a.Sign() > 0 && b.Sign() > 0 && m.tooLong(a.BitLen()+b.BitLen()-1) {
		return nil, m.digitsError()
	}
	if err := m.Spend(cost(op, a, b)); err != nil {
		return nil, err
	}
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
		result.GCD(nil, nil, a, b)
	}
	if m.tooLong(result.BitLen()) {
		return nil, m.digitsError()
	}
	return result, nil
}

// tooLong reports whether every number of that many bits has too many digits.
func (m *Meter) tooLong(bits int) bool {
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
