// Package construct writes a program for any spec at once, without searching.
//
// Its main tool is the unmerge, a merge run backwards: pack the values, from the top
// down, at the front or the back of one quotation, and run it. docs/search.md has the sizes.
package construct

import (
	"slices"

	"github.com/ps0c/ps0c/ps0"
)

// A Builder constructs programs.
type Builder struct {
	// NoLoops writes every repetition out, so that a shuffle has no literal.
	NoLoops bool
	// Detours is the width of a beam that looks for a smaller permutation. Each unit
	// tries up to 500 routes.
	Detours int
}

// Shuffle returns a program that replaces n values with those at picks.
func (b Builder) Shuffle(n int, picks []int) ps0.Code {
	counts := make([]int, n)
	for _, pick := range picks {
		counts[pick]++
	}
	best := append(b.multiply(counts, front), b.arrange(picks)...)
	// Multiplying can reverse the values on its way, at no cost.
	if kept := untouched(counts); kept < n {
		reversed := make([]int, len(picks))
		for i, pick := range picks {
			if reversed[i] = pick; pick >= kept {
				reversed[i] = n + kept - pick
			}
		}
		best = smaller(best, append(b.multiply(counts, back), b.arrange(reversed)...))
	}
	return best
}

func smaller(a, b ps0.Code) ps0.Code {
	if b.Size() < a.Size() {
		return b
	}
	return a
}

// untouched returns how many values at the bottom are wanted exactly once.
func untouched(counts []int) int {
	if i := slices.IndexFunc(counts, func(count int) bool { return count != 1 }); i >= 0 {
		return i
	}
	return len(counts)
}

// multiply returns an unmerge that leaves counts[i] copies of the value at i.
func (b Builder) multiply(counts []int, to side) ps0.Code {
	counts = counts[untouched(counts):]
	w := writer{Builder: b}
	for len(counts) > 0 && counts[len(counts)-1] == 0 {
		w.add(ps0.Pop)
		counts = counts[:len(counts)-1]
	}
	if len(counts) == 0 {
		return w.finish()
	}
	if len(counts) == 1 && counts[0] <= fewCopies {
		return append(w.finish(), repeated(ps0.Copy, counts[0]-1)...)
	}
	for i, count := range slices.Backward(counts) {
		switch {
		case i == len(counts)-1:
			w.add(slices.Concat(ps0.Code{ps0.Quote}, power(count))...)
		case count == 0:
			w.add(ps0.Swap, ps0.Pop)
		default:
			w.add(slices.Concat(ps0.Code{ps0.Swap, ps0.Quote}, power(count), to.joinFromAbove())...)
		}
	}
	w.add(ps0.Exec)
	return w.finish()
}

// fewCopies is the most copies that are shorter made one by one than by doubling.
const fewCopies = 11

// arrange returns a program that takes values, which are in ascending order on
// the stack, to the order given.
func (b Builder) arrange(order []int) ps0.Code {
	sorted := slices.Sorted(slices.Values(order))
	inPlace := 0
	for inPlace < len(order) && order[inPlace] == sorted[inPlace] {
		inPlace++
	}
	if order = order[inPlace:]; len(order) == 0 {
		return nil
	}
	if len(order) == 2 {
		return ps0.Code{ps0.Swap}
	}
	mirrored := make([]int, len(order))
	for i, value := range order {
		mirrored[i] = -value
	}
	unmerges := plan(order)
	best := smaller(b.quotingEachTime(unmerges), b.quotingOnce(len(order), front, unmerges))
	best = smaller(best, b.quotingOnce(len(order), back, plan(mirrored)))
	if len(order) <= MaxRouted && !b.NoLoops {
		best = smaller(best, b.byDetours(order))
	}
	return best
}

// quotingEachTime spends 3 or 4 on each value of an unmerge, and leaves alone those
// at the bottom that stay there.
func (b Builder) quotingEachTime(unmerges []unmerge) ps0.Code {
	w := writer{Builder: b}
	for _, sides := range unmerges {
		lowest := slices.Index(sides[:len(sides)-1], back)
		if lowest < 0 {
			continue
		}
		w.add(ps0.Quote)
		for _, to := range slices.Backward(sides[lowest : len(sides)-1]) {
			w.add(append(ps0.Code{ps0.Swap, ps0.Quote}, to.joinFromAbove()...)...)
		}
		w.add(ps0.Exec)
	}
	return w.finish()
}

// quotingOnce first quotes every value once for each unmerge, all alike and so in a
// short loop. Each unmerge then takes one quote off, and spends 1 or 2 on a value.
func (b Builder) quotingOnce(n int, to side, unmerges []unmerge) ps0.Code {
	w := writer{Builder: b}
	quotes := repeated(ps0.Quote, len(unmerges)+1)
	w.add(quotes...)
	each := slices.Concat(ps0.Code{ps0.Swap}, quotes, to.joinFromAbove())
	for range n - 1 {
		w.add(each...)
	}
	w.add(ps0.Exec)
	for _, sides := range unmerges {
		for _, to := range slices.Backward(sides[:n-1]) {
			w.add(to.joinFromBelow()...)
		}
		w.add(ps0.Exec)
	}
	return w.finish()
}
