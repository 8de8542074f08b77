package arith_test

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/internal/arithtest"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
)

func isOver(err error, want ps0.Limit) bool {
	limit, ok := errors.AsType[*ps0.LimitError](err)
	return ok && limit.Limit == want
}

func TestTheStepLimitIsExact(t *testing.T) {
	for text, steps := range map[string]int64{
		"1 + 2": 3, "let x = 1 in x * x": 6, "x <- 1; y <- x": 2,
		"repeat 5 doing skip done": 6, "repeat 3 doing x <- 1 + 1 done": 13,
	} {
		p := arithtest.Parse(t, text)
		for allowed, wantOver := range map[int64]bool{steps: false, steps - 1: true} {
			options := arith.Options{MaxSteps: allowed}
			if _, err := arith.Eval(t.Context(), p, options); isOver(err, ps0.LimitSteps) != wantOver {
				t.Errorf("%s in %d steps: %v", text, allowed, err)
			}
			if p.Expr == nil {
				continue
			}
			if _, err := stack.Compile(p.Expr, stack.CPDT).Run(t.Context(), nil, options); isOver(err, ps0.LimitSteps) != wantOver {
				t.Errorf("%s in %d steps of the stack machine: %v", text, allowed, err)
			}
		}
	}
}

func TestTheDigitsLimitIsExact(t *testing.T) {
	for digits := 1; digits < 200; digits++ {
		nines := strings.Repeat("9", digits)
		for text, wantOver := range map[string]bool{nines + " * 1": false, nines + " + 0": false, nines + " + 1": true, "2 * 5" + strings.Repeat("0", digits-1): true} {
			if _, err := arith.Eval(t.Context(), arithtest.Parse(t, text), arith.Options{MaxDigits: int64(digits)}); isOver(err, arith.LimitDigits) != wantOver {
				t.Fatalf("%s in %d digits: %v", text, digits, err)
			}
		}
	}
}

func randomBits(seed uint64, bits int) *big.Int {
	random, bytes := testenv.Seeded(seed), make([]byte, bits/8)
	for i := range bytes {
		bytes[i] = byte(random.Uint32())
	}
	return new(big.Int).SetBytes(bytes)
}

func TestLargeGcdsAgreeWithMathBig(t *testing.T) {
	for i, bits := range [][3]int{{150_000, 150_000, 800}, {200_000, 70_000, 8000}, {90_000, 85_000, 80_000}, {8, 8, 100_000}, {80_000, 90_000, 8}} {
		seed := uint64(3 * i)
		a, b, common := randomBits(seed, bits[0]), randomBits(seed+1, bits[1]), randomBits(seed+2, bits[2])
		a.Mul(a, common)
		b.Mul(b, common)
		for _, b := range []*big.Int{b, a, new(big.Int).Add(a, common)} {
			got, err := arith.NewMeter(t.Context(), arith.Options{}).Apply(arith.Gcd, a, b)
			if err != nil || got.Cmp(new(big.Int).GCD(nil, nil, a, b)) != 0 {
				t.Errorf("%v bits: a wrong result, or %v", bits, err)
			}
		}
	}
}

// An endingContext ends just after it has been asked some times whether it has.
type endingContext struct {
	context.Context
	cancel func()
	left   atomic.Int64
}

func (c *endingContext) Err() error {
	err := c.Context.Err()
	if c.left.Add(-1) == 0 {
		c.cancel()
	}
	return err
}

func TestAHugeOperatorEndsWithItsContext(t *testing.T) {
	options := arith.Options{Env: arith.Env{"a": randomBits(1, 1<<21), "b": randomBits(2, 1<<20)}}
	for _, text := range []string{"gcd(a, b)", "a * b", "a / b", "a % b"} {
		ctx := new(endingContext)
		ctx.Context, ctx.cancel = context.WithCancel(t.Context())
		ctx.left.Store(2) // the meter asks, and so does the wait before it starts the work
		_, err := arith.Eval(ctx, arithtest.Parse(t, text), options)
		// An error with a place comes from the operator, and not from a look after it has finished.
		if !errors.Is(err, context.Canceled) || !strings.HasPrefix(err.Error(), "test:1:") {
			t.Errorf("%s: %v", text, err)
		}
		if _, err := (arith.Result{Value: options.Env["a"]}).Text(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("printing: %v", err)
		}
	}
}

func BenchmarkHugeGcd(b *testing.B) {
	x, y := randomBits(1, 1<<20), randomBits(2, 1<<20)
	b.Run("in rounds", func(b *testing.B) {
		for b.Loop() {
			arith.NewMeter(b.Context(), arith.Options{}).Apply(arith.Gcd, x, y)
		}
	})
	b.Run("math/big", func(b *testing.B) {
		for b.Loop() {
			new(big.Int).GCD(nil, nil, x, y)
		}
	})
}
