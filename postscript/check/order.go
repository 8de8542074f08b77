package check

import "github.com/ps0c/ps0c/ps0/spec/formula"

// An order is a set of the ways in which two values may compare.
type order uint8

const (
	less order = 1 << iota
	equal
	greater
	anyOrder = less | equal | greater
)

var comparisons = map[string]order{
	"lt": less, "le": less | equal, "eq": equal, "ne": less | greater, "ge": equal | greater, "gt": greater,
}

func orderOf(x, y float64) order {
	switch {
	case x < y:
		return less
	case x > y:
		return greater
	}
	return equal
}

func (o order) reversed() order { return o&equal | o&less<<2 | o&greater>>2 }

// facts are what one case assumes: facts[x][y] is how x may compare with y.
type facts map[*formula.Expr]map[*formula.Expr]order

func (f facts) assume(x, y *formula.Expr, o order) {
	for range 2 {
		if f[x] == nil {
			f[x] = map[*formula.Expr]order{}
		}
		f[x][y] = o
		x, y, o = y, x, o.reversed()
	}
}

// possible returns the ways of x to compare with y that no chain of facts rules out.
func (f facts) possible(x, y *formula.Expr) order {
	o := f.upward(x, y) & f.upward(y, x).reversed()
	if stated, ok := f[x][y]; ok {
		o &= stated
	}
	return o
}

// upward returns less if a chain of facts shows x < y, less|equal for x <= y, or else anyOrder.
func (f facts) upward(x, y *formula.Expr) order {
	reached := map[*formula.Expr]order{x: less | equal}
	for queue := []*formula.Expr{x}; len(queue) > 0; queue = queue[1:] {
		for next, o := range f[queue[0]] {
			chain := less | o&reached[queue[0]]&equal
			if known, ok := reached[next]; o&greater == 0 && (!ok || chain < known) {
				reached[next], queue = chain, append(queue, next)
			}
		}
	}
	if o, ok := reached[y]; ok {
		return o
	}
	return anyOrder
}
