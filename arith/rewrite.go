package arith

import (
	"cmp"
	"context"
	"slices"

	"github.com/ps0c/ps0c/arith/internal/scope"
)

// rebuild returns root with each part replaced by what change makes of it, from
// the leaves up. A part reaches change with its own parts already replaced. The
// hook sees each let as its body begins and ends, with its new value at the first.
func rebuild(root Expr, change func(Expr) Expr, hook func(let *Let, phase Phase, value Expr)) Expr {
	var done []Expr
	for e, phase := range Walk(root, nil) {
		if let, ok := e.(*Let); ok && hook != nil && phase != Before {
			hook(let, phase, done[len(done)-1])
		}
		if phase != After {
			continue
		}
		switch old := e.(type) {
		case *Binary:
			right := pop(&done)
			e = &Binary{old.Op, pop(&done), right, old.Pos}
		case *Let:
			body := pop(&done)
			e = &Let{old.Name, pop(&done), body}
		}
		done = append(done, change(e))
	}
	return done[0]
}

// mapExprs returns p with each outermost expression replaced.
func (p Program) mapExprs(change func(Expr) Expr) Program {
	if p.Expr != nil {
		return Program{Expr: change(p.Expr)}
	}
	block := slices.Clone(p.Block)
	for i, c := range block {
		switch c := c.(type) {
		case *Assign:
			block[i] = &Assign{c.Name, change(c.Value)}
		case *Repeat:
			block[i] = &Repeat{change(c.Count), Program{Block: c.Body}.mapExprs(change).Block, c.Pos}
		}
	}
	return Program{Block: block}
}

// Commute swaps the operands of every + and *.
func Commute(p Program) Program {
	return p.mapExprs(func(root Expr) Expr {
		return rebuild(root, func(e Expr) Expr {
			if b, ok := e.(*Binary); ok && (b.Op == Add || b.Op == Mul) {
				return &Binary{b.Op, b.Right, b.Left, b.Pos}
			}
			return e
		}, nil)
	})
}

// Fold works out each operator whose operands are constants, and each let of a
// constant. It keeps x * 0, which fails if x has no value, and it keeps an
// operator whose result would pass the limits of options.
func Fold(ctx context.Context, p Program, options Options) Program {
	meter := NewMeter(ctx, options)
	return p.mapExprs(func(root Expr) Expr { return fold(root, meter) })
}

func fold(root Expr, meter *Meter) Expr {
	var constants scope.Bindings[*Num] // nil for a name that is bound to anything else
	return rebuild(root, func(e Expr) Expr {
		switch e := e.(type) {
		case *Var:
			if n, _ := constants.Lookup(e.Name); n != nil {
				return n
			}
		case *Let:
			if _, constant := e.Value.(*Num); constant {
				return e.Body
			}
		case *Binary:
			left, _ := e.Left.(*Num)
			if right, _ := e.Right.(*Num); left != nil && right != nil {
				if value, err := meter.Apply(e.Op, left.Value, right.Value); err == nil {
					return &Num{value}
				}
			}
		}
		return e
	}, func(let *Let, phase Phase, value Expr) {
		if n, _ := value.(*Num); phase == Between {
			constants.Bind(let.Name, n)
		} else {
			constants.Unbind()
		}
	})
}

// DefaultMaxUnroll is how many nodes unrolling may add, unless told otherwise.
const DefaultMaxUnroll = 100_000

// Unroll writes out each loop whose count is constant, inner loops first, as long
// as the program grows by at most maxGrowth nodes (0 for the default). It also
// returns the loops that this limit kept.
func Unroll(ctx context.Context, p Program, maxGrowth int64) (_ Program, kept []*Repeat) {
	if p.Expr != nil {
		return p, nil
	}
	u := unroller{meter: NewMeter(ctx, Options{}), room: cmp.Or(maxGrowth, DefaultMaxUnroll)}
	block, _ := u.block(p.Block)
	return Program{Block: block}, u.kept
}

type unroller struct {
	meter *Meter
	room  int64
	kept  []*Repeat
}

// block returns b unrolled, and its size then.
func (u *unroller) block(b Block) (unrolled Block, size int64) {
	for _, c := range b {
		loop, ok := c.(*Repeat)
		if !ok {
			unrolled, size = append(unrolled, c), size+1+sizeOf(c.(*Assign).Value)
			continue
		}
		body, bodySize := u.block(loop.Body)
		count, constant := fold(loop.Count, u.meter).(*Num)
		switch {
		case constant && (bodySize == 0 || count.Value.Sign() == 0):
		case constant && count.Value.IsInt64() && count.Value.Int64()-1 <= u.room/bodySize:
			rounds := count.Value.Int64()
			u.room -= (rounds - 1) * bodySize
			unrolled, size = append(unrolled, slices.Repeat(body, int(rounds))...), size+rounds*bodySize
		default:
			if constant {
				u.kept = append(u.kept, loop)
			}
			unrolled, size = append(unrolled, &Repeat{loop.Count, body, loop.Pos}), size+1+sizeOf(loop.Count)+bodySize
		}
	}
	return unrolled, size
}

func sizeOf(e Expr) (nodes int64) {
	for _, phase := range Walk(e, nil) {
		if phase == After {
			nodes++
		}
	}
	return nodes
}
