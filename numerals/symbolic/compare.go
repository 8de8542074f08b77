package symbolic

import (
	"context"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A Comparison is what is known of whether two formulas are equal.
type Comparison struct {
	Outcome    Outcome     // Unknown, if they differ
	Tests      int         // how many lists of inputs they agreed on, if Tested
	Difference *Difference // or nil
}

// A Difference is small inputs on which two formulas differ, and their values there.
type Difference struct {
	Inputs      map[string]*big.Int
	Got, Wanted *big.Int
}

// maxCompareWork bounds the parts of formulas that one series of tests evaluates.
const maxCompareWork = 1 << 21

// Compare proves two formulas equal, or else tests them. Their inputs and all
// their parts must be numerals. It fails only if ctx ends.
func Compare(ctx context.Context, got, wanted *formula.Expr) (Comparison, error) {
	c := comparer{ctx: ctx, pair: []*formula.Expr{got, wanted}, agreed: map[string]bool{}}
	m := machine{ctx: ctx, sorts: sorting{}, work: maxWork}
	for e := range formula.Walk(got, wanted) {
		if c.size++; e.Kind == formula.Input && m.sorts[e.Name] != Numeral {
			m.sorts[e.Name], c.names = Numeral, append(c.names, e.Name)
		} else if e.Kind == formula.Constant {
			c.constants = append(c.constants, constantOf(e))
		}
	}
	// The prover recurses on the depth of a formula.
	if c.size <= formula.MaxOperations && m.proves(claim{got: got, wanted: wanted}) {
		return Comparison{Outcome: Proved}, nil
	}
	for _, series := range []iter.Seq[[]*big.Int]{c.smallest, c.scattered} {
		c.work = maxCompareWork
		for tuple := range series {
			if d := c.try(tuple); d != nil {
				return Comparison{Difference: c.shrink(tuple, d)}, ctx.Err()
			}
			if c.spent() {
				break
			}
		}
	}
	if len(c.agreed) == 0 {
		return Comparison{}, ctx.Err()
	}
	return Comparison{Outcome: Tested, Tests: len(c.agreed)}, ctx.Err()
}

// A comparer evaluates two formulas on lists of values, one for each of its names.
type comparer struct {
	ctx        context.Context
	pair       []*formula.Expr
	names      []string
	constants  []*big.Int
	size, work int
	agreed     map[string]bool
}

func (c *comparer) spent() bool { return c.work < 0 || c.ctx.Err() != nil }

// try returns nil if the formulas agree, or are too large to tell.
func (c *comparer) try(tuple []*big.Int) *Difference {
	inputs, key := map[string]*big.Int{}, []byte{}
	for i, name := range c.names {
		inputs[name], key = tuple[i], append(tuple[i].Append(key, 16), ' ')
	}
	c.work -= c.size
	switch values := evaluate(c.pair, inputs); {
	case slices.Contains(values, nil):
	case values[0].Cmp(values[1]) != 0:
		return &Difference{inputs, values[0], values[1]}
	default:
		c.agreed[string(key)] = true
	}
	return nil
}

func (c *comparer) smallest(yield func([]*big.Int) bool) {
	for small := range smallestFirst(slices.Repeat([]Sort{Numeral}, len(c.names)), maxTests) {
		tuple := make([]*big.Int, len(small))
		for i, n := range small {
			tuple[i] = big.NewInt(n)
		}
		if !yield(tuple) {
			return
		}
	}
}

// scattered yields values of all sizes, and those beside the constants, where a
// subtraction or a quotient may turn. They are the same on every run.
func (c *comparer) scattered(yield func([]*big.Int) bool) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 3 * maxTests {
		tuple := make([]*big.Int, len(c.names))
		for i := range tuple {
			switch kind := random.IntN(3); {
			case kind == 0 && len(c.constants) > 0:
				n := big.NewInt(random.Int64N(3) - 1)
				tuple[i] = n.Abs(n.Add(n, c.constants[random.IntN(len(c.constants))]))
			case kind == 1:
				tuple[i] = big.NewInt(random.Int64() >> random.IntN(63))
			default:
				tuple[i] = big.NewInt(1 + random.Int64N(12))
			}
		}
		if !yield(tuple) {
			return
		}
	}
}

// shrink lowers the inputs of a difference for as long as it stays one.
func (c *comparer) shrink(tuple []*big.Int, d *Difference) *Difference {
	c.work = maxCompareWork
	for i := range tuple {
		for by := new(big.Int).Set(tuple[i]); by.Sign() > 0 && !c.spent(); {
			lower := slices.Clone(tuple)
			if lower[i] = new(big.Int).Sub(tuple[i], by); lower[i].Sign() >= 0 {
				if smaller := c.try(lower); smaller != nil {
					tuple, d = lower, smaller
					continue
				}
			}
			by.Rsh(by, 1)
		}
	}
	return d
}
