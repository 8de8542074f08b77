// Package arith is a small language over the natural numbers, of the kind that
// courses on verified compilation teach: expressions with let, and commands with
// counted loops. This package reads, prints, evaluates and rewrites it.
// Package stack compiles it to a stack machine, and package target to PS0 and PostScript.
//
// Nothing recurses on the depth of an expression.
package arith

import (
	"iter"
	"math/big"

	"github.com/ps0c/ps0c/ps0/source"
)

// An Op is a binary operator.
type Op uint8

// The operators. All are total.
const (
	Add Op = iota
	Sub    // stops at 0
	Mul
	Div // n / 0 is 0
	Mod // n % 0 is n
	Gcd
)

func (op Op) String() string { return [...]string{"+", "-", "*", "/", "%", "gcd"}[op] }

// Commutes reports whether the order of the operands makes no difference.
func (op Op) Commutes() bool { return op == Add || op == Mul || op == Gcd }

// An Expr is a [*Num], [*Var], [*Binary] or [*Let]. Nothing here changes one.
type Expr interface {
	String() string
	children() (first, second Expr)
}

// The kinds of expression.
type (
	Num struct{ Value *big.Int }
	Var struct {
		Name string
		Pos  source.Pos
	}
	Binary struct {
		Op          Op
		Left, Right Expr
		Pos         source.Pos
	}
	Let struct {
		Name        string
		Value, Body Expr
	}
)

func (*Num) children() (_, _ Expr)      { return nil, nil }
func (*Var) children() (_, _ Expr)      { return nil, nil }
func (b *Binary) children() (_, _ Expr) { return b.Left, b.Right }
func (l *Let) children() (_, _ Expr)    { return l.Value, l.Body }

// A Command is an [*Assign] or a [*Repeat].
type Command interface{ isCommand() }

// A Block is commands that run in turn. The empty block is skip.
type Block []Command

// The kinds of command.
type (
	Assign struct {
		Name  string
		Value Expr
	}
	// Repeat evaluates its count once.
	Repeat struct {
		Count Expr
		Body  Block
		Pos   source.Pos
	}
)

func (*Assign) isCommand() {}
func (*Repeat) isCommand() {}

// A Program is an expression or, if Expr is nil, a block.
type Program struct {
	Expr  Expr
	Block Block
}

// A Phase is a moment in the visit of an expression.
type Phase uint8

// A number or a variable is visited just once, as After.
const (
	Before Phase = iota
	Between
	After
)

// Walk visits e and its parts in the order of evaluation. It takes the right
// operand first where rightFirst, which may be nil, says so.
func Walk(e Expr, rightFirst func(*Binary) bool) iter.Seq2[Expr, Phase] {
	type visit struct {
		Expr
		next Phase
	}
	return func(yield func(Expr, Phase) bool) {
		var buffer [8]visit // spares a loop's small expressions the heap
		for path := append(buffer[:0], visit{Expr: e}); len(path) > 0; {
			top := &path[len(path)-1]
			first, second := top.children()
			if b, ok := top.Expr.(*Binary); ok && rightFirst != nil && rightFirst(b) {
				first, second = second, first
			}
			if first == nil {
				top.next = After
			}
			if !yield(top.Expr, top.next) {
				return
			}
			switch top.next++; top.next {
			case Between:
				path = append(path, visit{Expr: first})
			case After:
				path = append(path, visit{Expr: second})
			default:
				path = path[:len(path)-1]
			}
		}
	}
}

func pop[S ~[]T, T any](s *S) T {
	last := (*s)[len(*s)-1]
	*s = (*s)[:len(*s)-1]
	return last
}
