package stack

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/numerals/symbolic"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// anyListing returns instructions at random, until they compute an expression.
func anyListing(random *rand.Rand, d Dialect) (Listing, arith.Expr) {
	for {
		l := Listing{Dialect: d}
		for range 3 + random.IntN(7) {
			kind := []Kind{Const, Load, Load, Load, Apply, Apply, Apply, Bind, Unbind}[random.IntN(9)]
			name := []string{"x", "x1"}[random.IntN(2)]
			l.Instructions = append(l.Instructions, Instruction{Kind: kind, Op: arith.Op(random.IntN(6)), Value: big.NewInt(random.Int64N(3)), Name: name})
		}
		if e, err := l.Expr(); err == nil {
			return l, e
		}
	}
}

func TestVerdictsOnListingsAgreeWithTheMachine(t *testing.T) {
	random, ctx := rand.New(rand.NewPCG(1, 2)), t.Context()
	run := func(l Listing, env arith.Env) *big.Int {
		left, err := l.Run(ctx, nil, arith.Options{Env: env, UnboundZero: true})
		if err != nil || len(left) != 1 {
			t.Fatalf("%s leaves %v, %v", l, left, err)
		}
		return left[0]
	}
	proved, refuted := 0, 0
	for round := range 800 {
		a, ea := anyListing(random, Dialect(round%len(spellings)))
		b, eb := anyListing(random, Dialect(random.IntN(len(spellings))))
		var g formula.Graph
		c, err := symbolic.Compare(ctx, arith.Formula(&g, ea), arith.Formula(&g, eb))
		if err != nil {
			t.Fatal(err)
		}
		if d := c.Difference; d != nil {
			if refuted++; d.Got.Cmp(d.Wanted) == 0 || run(a, d.Inputs).Cmp(d.Got) != 0 || run(b, d.Inputs).Cmp(d.Wanted) != 0 {
				t.Fatalf("%s and\n%s do not differ as in %v", a, b, d)
			}
			continue
		}
		if c.Outcome == symbolic.Proved {
			proved++
		}
		for n := range int64(64) {
			if env := (arith.Env{"x": big.NewInt(n / 8), "x1": big.NewInt(n % 8)}); run(a, env).Cmp(run(b, env)) != 0 {
				t.Fatalf("%s and\n%s differ on %v, and the verdict is %v", a, b, env, c)
			}
		}
	}
	if proved < 10 || refuted < 10 {
		t.Errorf("only %d proved and %d refuted", proved, refuted)
	}
}
