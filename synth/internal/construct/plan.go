package construct

import (
	"slices"

	"github.com/ps0c/ps0c/ps0"
)

// A side is the end of the quotation at which an unmerge packs a value. Values at
// the front come out in their order, and then those at the back, reversed.
type side bool

const (
	front side = false
	back  side = true
)

// joinFromAbove joins a quoted value that lies above the quotation.
func (s side) joinFromAbove() ps0.Code { return (!s).joinFromBelow() }

// joinFromBelow joins a quoted value that lies below the quotation.
func (s side) joinFromBelow() ps0.Code {
	if s == front {
		return ps0.Code{ps0.Cons}
	}
	return ps0.Code{ps0.Swap, ps0.Cons}
}

// An unmerge gives the side of each value, bottom first.
type unmerge []side

// plan returns at most ⌈log₂ n⌉ unmerges that take ascending values to the order given.
//
// It is a merge sort, run backwards. The order is cut into runs that rise and
// fall in turn. Undoing an unmerge folds the list in the middle and merges each run
// with the reverse of its opposite, which halves their number.
func plan(order []int) []unmerge {
	runs := zigzag(order)
	var unmerges []unmerge
	for len(runs) > 1 {
		half := 1
		for 2*half < len(runs) {
			half *= 2
		}
		runs = append(runs, make([][]int, 2*half-len(runs))...)
		sides := make(unmerge, 0, len(order))
		for i := range half {
			runs[i], sides = merge(runs[i], runs[len(runs)-1-i], i%2 == 0, sides)
		}
		runs, unmerges = runs[:half], append(unmerges, sides)
	}
	slices.Reverse(unmerges)
	return unmerges
}

// zigzag cuts values into the longest runs that rise and fall in turn.
func zigzag(values []int) (runs [][]int) {
	for rising := true; len(values) > 0; rising = !rising {
		end := 1
		for end < len(values) && inOrder(values[end-1], values[end], rising) {
			end++
		}
		runs, values = append(runs, values[:end]), values[end:]
	}
	return runs
}

func inOrder(a, b int, rising bool) bool { return a == b || a < b == rising }

// merge merges fronts with the reverse of backs, and adds to sides where each value came from.
func merge(fronts, backs []int, rising bool, sides unmerge) ([]int, unmerge) {
	merged := make([]int, 0, len(fronts)+len(backs))
	for len(fronts)+len(backs) > 0 {
		last := len(backs) - 1
		if last < 0 || len(fronts) > 0 && inOrder(fronts[0], backs[last], rising) {
			merged, fronts, sides = append(merged, fronts[0]), fronts[1:], append(sides, front)
		} else {
			merged, backs, sides = append(merged, backs[last]), backs[:last], append(sides, back)
		}
	}
	return merged, sides
}
