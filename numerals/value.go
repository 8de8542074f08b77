package numerals

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/ps0c/ps0c/ps0"
)

// Bool returns the value that is b.
func Bool(b bool) *ps0.Term {
	if b {
		return ps0.Swap
	}
	return ps0.Nop
}

// Nat returns a value that is the numeral n, of size O(log n). It panics if n is negative.
//
// The value makes c = {{i} cons}, which joins on one i. It builds code that runs
// c n times, by doubling for each binary digit and joining a spare c for each 1.
// Then it runs that on nop.
func Nat(n *big.Int) *ps0.Term {
	switch n.Sign() {
	case -1:
		panic("numerals: a negative number has no numeral")
	case 0:
		return ps0.Code{ps0.Pop, ps0.Push(ps0.Nop)}.Term()
	}
	var spares, doublings ps0.Code
	for digit := n.BitLen() - 2; digit >= 0; digit-- {
		if doublings = append(doublings, ps0.Copy, ps0.Cons); n.Bit(digit) == 1 {
			spares, doublings = append(spares, ps0.Copy), append(doublings, ps0.Cons)
		}
	}
	code := append(append(ps0.Code{ps0.Quote, ps0.Push(ps0.Cons), ps0.Cons}, spares...), doublings...)
	return append(code, ps0.Push(ps0.Nop), ps0.Swap, ps0.Exec).Term()
}

// The errors for a value that breaks the law of its kind.
var (
	ErrNotNumeral = errors.New("not a numeral")
	ErrNotBoolean = errors.New("not a boolean")
)

// DecodeNat returns the number that a value is the numeral of. It runs the value
// on a symbol, so it takes time and memory in proportion to the number.
func DecodeNat(ctx context.Context, value *ps0.Term, limits ps0.Limits) (uint64, error) {
	i := ps0.Symbol("i")
	stack, err := observe(ctx, value, ps0.Stack{i}, limits, ErrNotNumeral)
	if err != nil {
		return 0, err
	}
	var n uint64
	tree := stack[0]
	for before, last := tree.Halves(); last == i; before, last = tree.Halves() {
		tree = before
		n++
	}
	if !tree.Equal(ps0.Nop) {
		// A tree that is only grouped otherwise would look like a numeral's without its pairs.
		made, _ := ps0.Printer{Exact: true, Width: briefWidth}.Stack(stack) // the cut comes before the limit
		return 0, unlawful(value, ErrNotNumeral, "it turns i into "+made)
	}
	return n, nil
}

// DecodeBool returns the boolean that a value is.
func DecodeBool(ctx context.Context, value *ps0.Term, limits ps0.Limits) (bool, error) {
	given := ps0.Symbols("x", "y")
	stack, err := observe(ctx, value, given, limits, ErrNotBoolean)
	if err != nil {
		return false, err
	}
	swapped := stack[0] == given[1] && stack[1] == given[0]
	if !swapped && (stack[0] != given[0] || stack[1] != given[1]) {
		return false, unlawful(value, ErrNotBoolean, "it turns x y into "+stack.Brief(briefWidth))
	}
	return swapped, nil
}

// observe runs value on the given symbols, and returns what it leaves, which must be as many values.
func observe(ctx context.Context, value *ps0.Term, given ps0.Stack, limits ps0.Limits, kind error) (ps0.Stack, error) {
	end, err := ps0.Run(ctx, given, ps0.Code{value}, limits)
	_, stuck := errors.AsType[*ps0.StuckError](err)
	switch {
	case stuck:
		return nil, unlawful(value, kind, "it gets stuck when run on "+given.String())
	case err != nil:
		return nil, fmt.Errorf("cannot decode %s: %w", ps0.Stack{value}.Brief(briefWidth), ExplainLimit(err))
	case len(end.Rest) > 0:
		return nil, unlawful(value, kind, "it runs the symbol "+end.Rest[0].Name())
	case len(end.Stack) != len(given):
		return nil, unlawful(value, kind, fmt.Sprintf("run on %s, it leaves %d values", given, len(end.Stack)))
	}
	return end.Stack, nil
}

const briefWidth = 60

func unlawful(value *ps0.Term, kind error, why string) error {
	return fmt.Errorf("%s is %w: %s", ps0.Stack{value}.Brief(briefWidth), kind, why)
}

// ExplainLimit adds, to an error for the step or memory limit, why numerals reach it so soon.
func ExplainLimit(err error) error {
	if limit, ok := errors.AsType[*ps0.LimitError](err); ok && (limit.Limit == ps0.LimitSteps || limit.Limit == ps0.LimitMemory) {
		return fmt.Errorf("%w\n  numerals are unary: using the number n takes about 15·n steps and 100·n bytes", err)
	}
	return err
}
