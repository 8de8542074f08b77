package native

import (
	"slices"

	"github.com/ps0c/ps0c/postscript/stackop"
)

// sorting makes the copies that are needed, rolls every value to its place, and
// pops those that are not wanted. One roll can put two pairs of neighbours right.
func sorting(n int, picks []int) (s stackop.Sequence) {
	// Each value is labelled with its place in the end. Those to pop go on top.
	places, unwanted := slices.Repeat([]int{-1}, n), len(picks)
	for place, pick := range picks {
		if places[pick] < 0 {
			places[pick] = place
			continue
		}
		depth := len(places) - 1 - pick
		if len(places) > n && picks[places[len(places)-1]] == pick {
			depth = 0
		}
		s, places = append(s, stackop.Fetch(depth)), append(places, place)
	}
	for i := range n {
		if places[i] < 0 {
			places[i], unwanted = unwanted, unwanted+1
		}
	}
	for len(places) > len(picks) || !slices.IsSorted(places) {
		op := stackop.Op{Operator: stackop.Pop}
		if top := places[len(places)-1]; top < len(picks) {
			op = nextRoll(places)
		} else {
			for i, place := range places {
				if place > top {
					places[i]--
				}
			}
		}
		s, places = append(s, op), stackop.Apply(op, places)
	}
	return s
}

// nextRoll returns a roll that gives some value of an unsorted permutation its
// right neighbour, and parts none that are right. It does so for two if it can.
func nextRoll(places []int) stackop.Op {
	n := len(places)
	// follower returns where the value is that belongs above the one at i, or n.
	follower := func(i int) int {
		wanted := 0
		if i >= 0 {
			wanted = places[i] + 1
		}
		if at := slices.Index(places, wanted); at >= 0 {
			return at
		}
		return n
	}
	// The roll moves the values from cut up to just under those from bottom up.
	bottom := follower(n - 1)
	if bottom == n {
		for bottom = 0; places[bottom] == bottom; {
			bottom++
		}
	}
	cut := follower(bottom - 1)
	if cut <= bottom || cut == n {
		for cut = bottom + 1; places[cut] == places[cut-1]+1; {
			cut++
		}
	}
	return stackop.RollBy(n-bottom, n-cut)
}
