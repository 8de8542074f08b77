package construct

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/ps0c/ps0c/ps0"
)

const (
	// MaxRouted is the most values for which routes are compared.
	MaxRouted = 64
	// maxDetourDepth is the most values that one unmerge of a detour takes.
	maxDetourDepth = 7
	// maxDetourLength is the most unmerges in a detour.
	maxDetourLength = 4
)

// A detour is some short unmerges before and after those of a plan. It pays
// where the order that it leaves to the plan has fewer runs, or cheaper ones.
type detour struct {
	before, after []unmerge
	route         route // the best that takes the detour
	size          int64 // of the route
}

// A router looks for the smallest route to one order.
type router struct {
	order     []int // a permutation
	loopSizes map[loop]int64
}

// byDetours returns the smallest program for an order that a beam over detours finds.
func (b Builder) byDetours(order []int) ps0.Code {
	r := router{order: ranks(order), loopSizes: map[loop]int64{}}
	var beam []detour
	maxPeriod := 2 * (1 + b.Detours) // long patterns are many, and seldom pay
	for _, l := range loopsFor(len(order), maxPeriod) {
		for _, swapped := range []bool{false, true} {
			beam = append(beam, r.complete(detour{route: route{values: len(order), swapped: swapped, loop: l}}))
		}
	}
	bySize := func(a, b detour) int { return cmp.Compare(a.size, b.size) }
	slices.SortStableFunc(beam, bySize)
	best := beam[0]
	if b.Detours == 0 {
		return best.route.code()
	}
	beam = beam[:min(len(beam), 2*b.Detours)]
	steps := shortUnmerges(min(len(order), maxDetourDepth))
	for range maxDetourLength {
		var longer []detour
		for _, d := range beam {
			for _, u := range steps {
				longer = append(longer, r.complete(detour{before: d.before, after: slices.Concat([]unmerge{u}, d.after), route: d.route}))
				if len(d.after) == 0 { // or the same detour would be reached in many ways
					longer = append(longer, r.complete(detour{before: slices.Concat(d.before, []unmerge{u}), route: d.route}))
				}
			}
		}
		slices.SortStableFunc(longer, bySize)
		if beam = longer[:min(len(longer), b.Detours)]; beam[0].size < best.size {
			best = beam[0]
		}
	}
	return best.route.code()
}

// shortUnmerges returns the unmerges of up to depth values that move the lowest of them.
func shortUnmerges(depth int) (all []unmerge) {
	for n := 2; n <= depth; n++ {
		for choice := range 1 << (n - 2) {
			u := make(unmerge, n)
			for i := range u {
				u[i] = (choice<<1|1)>>i&1 == 1
			}
			all = append(all, u)
		}
	}
	return all
}

// ranks returns the permutation that is in the same order, with equal values ascending.
func ranks(order []int) []int {
	sorted, ranks := slices.Sorted(slices.Values(order)), make([]int, len(order))
	earlier := map[int]int{}
	for i, value := range order {
		ranks[i] = slices.Index(sorted, value) + earlier[value]
		earlier[value]++
	}
	return ranks
}

// complete returns d with its best route. Of the route that it has, only the start is kept.
func (r *router) complete(d detour) detour {
	order := r.leftToPlan(d)
	fewest := bits.Len(uint(len(zigzag(order)) - 1))
	candidate := d.route
	d.size = -1
	// One more unmerge than is needed may send so many fewer values to the back that it pays.
	for count := fewest; count <= fewest+1; count++ {
		candidate.unmerges = slices.Concat(d.before, cheapestPlan(order, count), d.after)
		for _, quotes := range []int{count, count - 1} {
			candidate.loop.quotes = max(quotes, 0)
			if size := r.size(candidate); d.size < 0 || size < d.size {
				d.route, d.size = candidate, size
			}
		}
	}
	return d
}

// leftToPlan returns the permutation that must come between the two halves of a detour.
func (r *router) leftToPlan(d detour) []int {
	var values, position [MaxRouted]int
	stack, order := values[:len(r.order)], slices.Clone(r.order)
	if identity(stack); d.route.swapped {
		exchange.apply(stack)
	}
	d.route.loop.apply(stack)
	for _, u := range d.before {
		u.apply(stack)
	}
	for _, u := range slices.Backward(d.after) {
		u.undo(order)
	}
	for i, value := range stack {
		position[value] = i
	}
	for i, value := range order {
		order[i] = position[value]
	}
	return order
}

// size returns the size of a route's code, without writing it.
func (r *router) size(candidate route) (size int64) {
	if candidate.swapped {
		size++
	}
	if _, known := r.loopSizes[candidate.loop]; !known {
		rest := ps0.Code{ps0.Exec}
		r.loopSizes[candidate.loop] = candidate.loop.before(rest).Size() - rest.Size()
	}
	size += r.loopSizes[candidate.loop]
	candidate.walk(func(*ps0.Term) { size++ })
	return size
}
