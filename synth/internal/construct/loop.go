package construct

import (
	"math/bits"
	"slices"

	"github.com/ps0c/ps0c/ps0"
)

// A loop is an unmerge that repeats a pattern of sides, and so is short to write.
// On its way it quotes the values for the unmerges that follow.
type loop struct {
	values int    // at the top of the stack; with none, there is no loop
	quotes int    // that it leaves on each
	period int    // the length of the pattern
	sides  uint64 // bit i is set if the pattern's value i, from the top, goes to the back
	seed   origin // of the quotation
}

// An origin says what the quotation of a loop starts as. A literal saves quoting the top value apart.
type origin uint8

const (
	topValue    origin = iota
	swapLiteral        // {swap}, which ends up after the values at the front
	restLiteral        // all the code after the loop, which can be only if no value goes to the back
)

// loopsFor returns the loops, of at most the given period, that leave out at most a few of n values.
func loopsFor(n, maxPeriod int) []loop {
	const maxLeftOut = 3

	loops := []loop{{}}
	for period := 1; period <= min(maxPeriod, n); period++ {
		for _, sides := range patterns(period) {
			for values := n; values >= max(n-maxLeftOut, period, 3); values-- {
				for _, seed := range []origin{topValue, swapLiteral, restLiteral} {
					if l := (loop{values: values, period: period, sides: sides, seed: seed}); l.possible() {
						loops = append(loops, l)
					}
				}
			}
		}
	}
	return loops
}

// patterns returns the sides that are short to write: one side and then the other, or any few.
func patterns(period int) (all []uint64) {
	const few = 4

	allBack := uint64(1)<<period - 1
	switch {
	case period == 1:
		return []uint64{0, allBack}
	case period <= few:
		for sides := uint64(1); sides < allBack; sides++ {
			all = append(all, sides)
		}
	default:
		for first := 1; first < period; first++ {
			all = append(all, 1<<first-1, allBack&^(1<<first-1))
		}
	}
	return all
}

// possible reports whether the pattern fits a whole number of times, and the seed does what it says.
func (l loop) possible() bool {
	times, backs := l.packed()/l.period, bits.OnesCount64(l.sides)
	switch {
	case l.packed()%l.period != 0:
		return false
	case l.seed == swapLiteral:
		return backs > 0 && times*(l.period-backs) >= len(exchange)
	}
	return l.seed == topValue || backs == 0
}

// packed returns how many values the body of the loop packs in all.
func (l loop) packed() int {
	if l.seed == topValue {
		return l.values - 1
	}
	return l.values
}

func (l loop) side(i int) side { return l.sides>>(i%l.period)&1 == 1 }

// apply moves the top of a stack as the loop does.
func (l loop) apply(stack []int) {
	if l.values == 0 {
		return
	}
	var sides [MaxRouted]side
	backs := 0
	for i := range l.packed() {
		if sides[l.packed()-1-i] = l.side(i); l.side(i) == back {
			backs++
		}
	}
	if unmerge(sides[:l.values]).apply(stack); l.seed == swapLiteral {
		exchange.apply(stack[:len(stack)-backs])
	}
}

// before returns the code of the loop, and then the rest.
func (l loop) before(rest ps0.Code) ps0.Code {
	if l.values == 0 {
		return rest
	}
	quotes := repeated(ps0.Quote, l.quotes+1)
	w := writer{code: slices.Clone(quotes)}
	switch l.seed {
	case swapLiteral:
		w.code = ps0.Code{ps0.Push(ps0.Swap)}
	case restLiteral:
		w.code, rest = ps0.Code{rest.Literal()}, nil
	}
	// The body is either written out, or joined from a power for each stretch of one side.
	var body, joined ps0.Code
	for i, length := 0, 1; i < l.period; i, length = i+1, length+1 {
		each := slices.Concat(ps0.Code{ps0.Swap}, quotes, l.side(i).joinFromAbove())
		if body = append(body, each...); i+1 < l.period && l.side(i+1) == l.side(i) {
			continue
		}
		if joined = slices.Concat(joined, ps0.Code{each.Literal()}, power(length)); length <= i {
			joined = append(joined, ps0.Cons)
		}
		length = 0
	}
	times := l.packed() / l.period
	joined = slices.Concat(w.code, joined, power(times), ps0.Code{ps0.Exec})
	for range times {
		w.add(body...)
	}
	return slices.Concat(smaller(w.finish(), joined), ps0.Code{ps0.Exec}, rest)
}
