package arith_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/internal/arithtest"
	"github.com/ps0c/ps0c/ps0"
)

// meaning returns the result of p as text, or just that it fails.
func meaning(p arith.Program, env arith.Env) string {
	result, err := arith.Eval(context.Background(), p, arith.Options{Env: env})
	if err != nil {
		return "fails"
	}
	return result.String()
}

func TestRewritesKeepTheMeaning(t *testing.T) {
	g := arithtest.NewGenerator(1, 20)
	for range 5000 {
		p, env := g.Program(), g.Env(6)
		unrolled, _ := arith.Unroll(t.Context(), p, 20)
		for name, q := range map[string]arith.Program{
			"commute": arith.Commute(p), "fold": arith.Fold(t.Context(), p, arith.Options{}), "unroll": unrolled,
			"print and read": arithtest.Parse(t, p.String()),
		} {
			if got, want := meaning(q, env), meaning(p, env); got != want {
				t.Fatalf("%s turns\n%s\ninto\n%s\nand %q into %q", name, p, q, want, got)
			}
		}
	}
}

func TestSubstitutionEqualsBinding(t *testing.T) {
	g := arithtest.NewGenerator(2, 5)
	for range 10_000 {
		p, name, value, env := g.Program(), g.Name(), g.Expr(g.IntN(3)), g.Env(0)
		substituted, err := arith.Substitute(p, name, value)
		if err != nil {
			t.Fatal(err)
		}
		bound := maps.Clone(env)
		worth, _ := arith.Eval(t.Context(), arith.Program{Expr: value}, arith.Options{Env: env})
		bound[name] = worth.Value
		got, _ := arith.Eval(t.Context(), substituted, arith.Options{Env: env})
		want, _ := arith.Eval(t.Context(), p, arith.Options{Env: bound})
		delete(got.Env, name)
		if delete(want.Env, name); got.String() != want.String() {
			t.Fatalf("%s for %s in\n%s\ngives\n%s", value, name, p, substituted)
		}
	}
}

func TestPlusCommutesErrorsIncluded(t *testing.T) {
	g := arithtest.NewGenerator(3, 20)
	for range 3000 {
		a, b, env := g.Expr(3), g.Expr(3), g.Env(4)
		sum := func(a, b arith.Expr) arith.Program {
			return arith.Program{Expr: &arith.Binary{Op: arith.Add, Left: a, Right: b}}
		}
		if meaning(sum(a, b), env) != meaning(sum(b, a), env) {
			t.Fatalf("%s and %s do not commute", a, b)
		}
	}
}

// hasFree is the definition from the courses, by recursion.
func hasFree(e arith.Expr, env arith.Env) bool {
	switch e := e.(type) {
	case *arith.Var:
		return env[e.Name] == nil
	case *arith.Binary:
		return hasFree(e.Left, env) || hasFree(e.Right, env)
	case *arith.Let:
		inner := maps.Clone(env)
		inner[e.Name] = new(big.Int)
		return hasFree(e.Value, env) || hasFree(e.Body, inner)
	}
	return false
}

func TestEvaluationFailsExactlyWhenAVariableIsFree(t *testing.T) {
	g := arithtest.NewGenerator(4, 5)
	for range 5000 {
		p, env := arith.Program{Expr: g.Expr(g.IntN(8))}, g.Env(3)
		_, err := arith.Eval(t.Context(), p, arith.Options{Env: env})
		_, unbound := errors.AsType[*arith.UnboundError](err)
		if free := hasFree(p.Expr, env); unbound != free || (err != nil) != free || (len(p.Inputs(env)) > 0) != free {
			t.Fatalf("%s with %v: %v", p, env, err)
		}
	}
}

func TestInputsOfABlockForetellItsErrors(t *testing.T) {
	g := arithtest.NewGenerator(5, 2)
	for range 5000 {
		p, env := g.Program(), g.Env(2)
		inputs, fails := p.Inputs(env), meaning(p, env) == "fails"
		for _, input := range inputs {
			if input.Certain && !fails {
				t.Fatalf("%s with %v does not need %s", p, env, input.Name)
			}
		}
		if fails && len(inputs) == 0 {
			t.Fatalf("%s with %v fails with no input missing", p, env)
		}
	}
}

func TestFactorial(t *testing.T) {
	for n := range int64(40) {
		want := fmt.Sprintf("input = 0\noutput = %d\n", new(big.Int).MulRange(1, n))
		if got := meaning(arithtest.Parse(t, arithtest.Factorial), arith.Env{"input": big.NewInt(n)}); got != want {
			t.Errorf("%d!: %s", n, got)
		}
	}
}

func TestDepthIsNoDanger(t *testing.T) {
	const n = 300_000
	p := arithtest.Parse(t, arith.Commute(arithtest.Parse(t, "x"+strings.Repeat("+1", n))).String())
	p, err := arith.Substitute(p, "x", &arith.Num{Value: big.NewInt(1)})
	if got := arith.Fold(t.Context(), p, arith.Options{}).String(); err != nil || got != fmt.Sprint(n+1) {
		t.Errorf("got %.40s, %v", got, err)
	}
}

func TestLimits(t *testing.T) {
	for text, want := range map[string]ps0.Limit{
		"repeat 1000000000000000000 doing skip done":         ps0.LimitSteps,
		"repeat 1000 doing repeat 1000 doing skip done done": ps0.LimitSteps,
		"x <- 2; repeat 100 doing x <- x * x done":           arith.LimitDigits,
		"x <- 1; repeat 10000 doing x <- x + x done":         arith.LimitDigits,
	} {
		_, err := arith.Eval(t.Context(), arithtest.Parse(t, text), arith.Options{MaxSteps: 100_000, MaxDigits: 1000})
		if limit, ok := errors.AsType[*ps0.LimitError](err); !ok || limit.Limit != want {
			t.Errorf("%s: %v", text, err)
		}
	}
}
