// Package formula is the outputs of a spec that computes, such as sqrt(x*x + y*y).
//
// A formula means the same in every target but for its numbers, which are the
// target's own. Equal parts are one [Expr], so a formula is a graph, and may be far
// larger written out than it is. [Walk] visits each part once, and does not recurse.
package formula

import (
	"iter"
	"strconv"

	"github.com/ps0c/ps0c/ps0/source"
)

// A Kind is a kind of expression.
type Kind uint8

// The kinds of expression.
const (
	Input    Kind = iota
	Constant      // a number as PostScript reads it, such as -2 or 0.5, or true or false
	Call          // of a [Function]; a + b is a call of add
)

// An Expr is a formula, or a part of one. It never changes.
type Expr struct {
	Kind Kind
	Name string // of the input or the function, or the text of the constant
	Args []*Expr
	Pos  source.Pos // where it was first written, if it was
	ID   int        // counts from 0 in its graph; each part has a lower one than the whole
}

// IsCall reports whether e is a call of the named function.
func (e *Expr) IsCall(name string) bool { return e.Kind == Call && e.Name == name }

// Integer returns the value of a constant that is written as an integer.
func (e *Expr) Integer() (value int64, ok bool) {
	value, err := strconv.ParseInt(e.Name, 10, 64)
	return value, e.Kind == Constant && err == nil
}

// A Graph makes expressions, and makes equal ones only once. The zero Graph is empty.
type Graph struct {
	made map[shape]*Expr
}

// maxArgs is the most arguments that a function takes.
const maxArgs = 3

type shape struct {
	kind Kind
	name string
	args [maxArgs]*Expr
}

// Len returns how many expressions g has made.
func (g *Graph) Len() int { return len(g.made) }

// Make returns the expression of that shape, whose arguments must be of g.
func (g *Graph) Make(kind Kind, name string, at source.Pos, args ...*Expr) *Expr {
	key := shape{kind: kind, name: name}
	copy(key.args[:], args)
	if g.made[key] == nil {
		if g.made == nil {
			g.made = map[shape]*Expr{}
		}
		g.made[key] = &Expr{kind, name, key.args[:len(args):len(args)], at, len(g.made)}
	}
	return g.made[key]
}

// Input, Constant and Call are short for Make with no position.
func (g *Graph) Input(name string) *Expr    { return g.Make(Input, name, source.Pos{}) }
func (g *Graph) Constant(text string) *Expr { return g.Make(Constant, text, source.Pos{}) }
func (g *Graph) Call(name string, args ...*Expr) *Expr {
	return g.Make(Call, name, source.Pos{}, args...)
}

// Walk yields each part of some expressions once, after its arguments, from left to right.
func Walk(roots ...*Expr) iter.Seq[*Expr] {
	type visit struct {
		*Expr
		next int // argument
	}
	return func(yield func(*Expr) bool) {
		seen := map[*Expr]bool{}
		for path := []visit{{Expr: &Expr{Args: roots}}}; ; {
			top := &path[len(path)-1]
			if top.next < len(top.Args) {
				arg := top.Args[top.next]
				if top.next++; !seen[arg] {
					seen[arg], path = true, append(path, visit{Expr: arg})
				}
				continue
			}
			if path = path[:len(path)-1]; len(path) == 0 || !yield(top.Expr) {
				return
			}
		}
	}
}

// Rewrite returns what change makes of each root. It works from the leaves up,
// and gives change each part once, with what has become of its arguments.
func Rewrite[T any](roots []*Expr, change func(e *Expr, args []T) T) []T {
	changed := map[*Expr]T{}
	all := func(exprs []*Expr) []T {
		list := make([]T, len(exprs))
		for i, e := range exprs {
			list[i] = changed[e]
		}
		return list
	}
	for e := range Walk(roots...) {
		changed[e] = change(e, all(e.Args))
	}
	return all(roots)
}

// MaxProductPower is the largest exponent that means repeated multiplication.
const MaxProductPower = 16

// Expand copies some expressions into g, with each power of a whole exponent up to
// [MaxProductPower] written as a product from the left: x^3 is (x*x)*x, and x^0 is 1.
func (g *Graph) Expand(roots []*Expr) []*Expr {
	return Rewrite(roots, func(e *Expr, args []*Expr) *Expr {
		if !e.IsCall("pow") {
			return g.Make(e.Kind, e.Name, e.Pos, args...)
		}
		switch n, whole := args[1].Integer(); {
		case !whole || n < 0 || n > MaxProductPower:
			return g.Make(Call, "pow", e.Pos, args...)
		case n == 0:
			return g.Make(Constant, "1", e.Pos)
		default:
			product := args[0]
			for range n - 1 {
				product = g.Make(Call, "mul", e.Pos, product, args[0])
			}
			return product
		}
	})
}
