package construct

import (
	"math"
	"math/bits"
	"slices"

	"github.com/ps0c/ps0c/ps0"
)

// A route is a way to permute values: a loop that quotes them all alike, and then unmerges.
// An unmerge shorter than the stack works on the top values, and one of two values is a swap.
type route struct {
	values   int
	swapped  bool // it starts with a swap
	loop     loop
	unmerges []unmerge
}

// exchange is the unmerge that a swap does.
var exchange = unmerge{back, front}

// apply does the unmerge to the top of a stack.
func (u unmerge) apply(stack []int) {
	top := stack[len(stack)-len(u):]
	var old [MaxRouted]int
	copy(old[:], top)
	low, high := 0, len(top)-1
	for i, to := range u {
		if to == front {
			top[low], low = old[i], low+1
		} else {
			top[high], high = old[i], high-1
		}
	}
}

// undo is the inverse of apply.
func (u unmerge) undo(stack []int) {
	top := stack[len(stack)-len(u):]
	var old [MaxRouted]int
	copy(old[:], top)
	low, high := 0, len(top)-1
	for i, to := range u {
		if to == front {
			top[i], low = old[low], low+1
		} else {
			top[i], high = old[high], high-1
		}
	}
}

// walk calls write with each instruction of the unmerges. Every value must be in at
// least as many of them as it has quotes, since each takes one off. A value that is in
// more gets the quotes it lacks where they are cheapest: when it is on top anyway.
func (r route) walk(write func(*ps0.Term)) {
	var order, uses, quotes [MaxRouted]int
	stack := order[:r.values]
	identity(stack)
	for _, u := range r.unmerges {
		if len(u) > len(exchange) {
			for _, value := range stack[r.values-len(u):] {
				uses[value]++
			}
		}
		u.apply(stack)
	}
	for value := range stack {
		if stack[value] = value; value >= r.values-r.loop.values {
			quotes[value] = r.loop.quotes
		}
	}
	for _, u := range r.unmerges {
		// A spare use at the bottom and the front would only put the value back where it is.
		for len(u) > len(exchange)+1 && u[0] == front && uses[stack[r.values-len(u)]] > quotes[stack[r.values-len(u)]] {
			uses[stack[r.values-len(u)]]--
			u = u[1:]
		}
		if len(u) == len(exchange) {
			write(ps0.Swap)
			u.apply(stack)
			continue
		}
		for i, to := range slices.Backward(u) {
			value, first := stack[r.values-len(u)+i], i == len(u)-1
			raised := !first && (to == back || quotes[value] == 0)
			if raised {
				write(ps0.Swap)
			}
			for ; (first || raised) && quotes[value] < uses[value]; quotes[value]++ {
				write(ps0.Quote)
			}
			if raised && to == front {
				write(ps0.Swap)
			}
			if !first {
				write(ps0.Cons)
			}
			uses[value]--
			quotes[value]--
		}
		write(ps0.Exec)
		u.apply(stack)
	}
}

func (r route) code() (code ps0.Code) {
	r.walk(func(t *ps0.Term) { code = append(code, t) })
	if code = r.loop.before(code); r.swapped {
		return slices.Insert(code, 0, ps0.Swap)
	}
	return code
}

func identity(stack []int) {
	for i := range stack {
		stack[i] = i
	}
}

// cheapestPlan returns the given number of unmerges that take ascending values to the
// order given, with the fewest values sent to the back. There must be room for its runs.
//
// The unmerges leave 2^count runs, which rise and fall in turn. The Gray code of a run's
// position says at which side its values are packed each time. So the task is to cut
// the order into runs, some of them empty, which dynamic programming does.
func cheapestPlan(order []int, count int) []unmerge {
	runs := 1 << count
	gray := func(run int) uint { return uint(run ^ run>>1) }
	// backs[i*runs+run] is the least cost of order[:i+1] with its last value in that run.
	backs := make([]int16, len(order)*runs)
	continues := func(i, run int) bool { return inOrder(order[i-1], order[i], run%2 == 0) }
	const impossible = math.MaxInt16 / 2
	for i := range order {
		inEarlierRun := int16(impossible)
		for run := range runs {
			least := int16(0)
			if i > 0 {
				inSameRun := backs[(i-1)*runs+run]
				if least = inEarlierRun; continues(i, run) {
					least = min(least, inSameRun)
				}
				inEarlierRun = min(inEarlierRun, inSameRun)
			}
			backs[i*runs+run] = least + int16(bits.OnesCount(gray(run)))
		}
	}
	var sidesOf [MaxRouted]uint
	for i, allowed := len(order)-1, runs; i >= 0; i-- {
		costs := backs[i*runs:][:allowed]
		run := slices.Index(costs, slices.Min(costs))
		if sidesOf[order[i]], allowed = gray(run), run; i > 0 && continues(i, run) {
			allowed++
		}
	}
	var values [MaxRouted]int
	stack, unmerges, sides := values[:len(order)], make([]unmerge, count), make(unmerge, count*len(order))
	identity(stack)
	for pass := range unmerges {
		u := sides[pass*len(order):][:len(order)]
		for i, value := range stack {
			u[i] = sidesOf[value]>>pass&1 == 1
		}
		u.apply(stack)
		unmerges[pass] = u
	}
	return unmerges
}
