// Package arithtest makes programs for the tests of the arithmetic compiler.
package arithtest

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0/source"
)

// Factorial leaves the factorial of input in output.
const Factorial = "output <- 1;\nrepeat input doing output <- output * input; input <- input - 1 done"

// Parse reads a program that must be good.
func Parse(t testing.TB, text string) arith.Program {
	t.Helper()
	p, err := arith.Parse(source.New("test", text), arith.ParseOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// A Generator makes random programs.
type Generator struct {
	*rand.Rand
	Names     []string
	MaxDigits int // of a number; 0 keeps numbers below 6, for unary arithmetic
}

// NewGenerator returns a seeded generator. Its few names make shadowing common.
func NewGenerator(seed uint64, maxDigits int) *Generator {
	return &Generator{testenv.Seeded(seed), []string{"x", "y", "add", "x1", "odd (name"}, maxDigits}
}

// Number returns a number, often next to a power of ten, where carries are.
func (g *Generator) Number() *big.Int {
	if g.MaxDigits == 0 || g.IntN(3) == 0 {
		return big.NewInt(g.Int64N(6))
	}
	digits := []byte(strings.Repeat("09"[g.IntN(2):][:1], 1+g.IntN(g.MaxDigits)))
	for range g.IntN(len(digits) + 1) {
		digits[g.IntN(len(digits))] = byte('0' + g.IntN(10))
	}
	n, _ := new(big.Int).SetString(string(digits), 10)
	return n
}

// Name returns one of the names.
func (g *Generator) Name() string { return g.Names[g.IntN(len(g.Names))] }

// Expr returns an expression with the given number of operators and lets.
func (g *Generator) Expr(size int) arith.Expr {
	if size == 0 && g.IntN(2) == 0 {
		return &arith.Num{Value: g.Number()}
	} else if size == 0 {
		return &arith.Var{Name: g.Name()}
	}
	left := g.IntN(size)
	a, b := g.Expr(left), g.Expr(size-1-left)
	if g.IntN(4) == 0 {
		return &arith.Let{Name: g.Name(), Value: a, Body: b}
	}
	return &arith.Binary{Op: arith.Op(g.IntN(int(arith.Gcd) + 1)), Left: a, Right: b}
}

// Program returns an expression or a block.
func (g *Generator) Program() arith.Program {
	if g.IntN(2) == 0 {
		return arith.Program{Expr: g.Expr(g.IntN(12))}
	}
	return arith.Program{Block: g.block(2)}
}

func (g *Generator) block(depth int) (b arith.Block) {
	for range g.IntN(4) {
		if depth == 0 || g.IntN(3) > 0 {
			b = append(b, &arith.Assign{Name: g.Name(), Value: g.Expr(g.IntN(4))})
			continue
		}
		count := &arith.Binary{Op: arith.Mod, Left: g.Expr(g.IntN(2)), Right: &arith.Num{Value: big.NewInt(3)}}
		b = append(b, &arith.Repeat{Count: count, Body: g.block(depth - 1)})
	}
	return b
}

// Env returns values for the names, each but for a chance of one in missing, which may be 0.
func (g *Generator) Env(missing int) arith.Env {
	env := arith.Env{}
	for _, name := range g.Names {
		if missing == 0 || g.IntN(missing) > 0 {
			env[name] = g.Number()
		}
	}
	return env
}
