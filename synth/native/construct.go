package native

import (
	"slices"

	"github.com/ps0c/ps0c/postscript/stackop"
)

// maxRolled bounds the shuffles for which rolling is tried, since it takes quadratic time.
const maxRolled = 5000

// construct returns a sequence for any shuffle, of at most three tokens for each input and output.
func construct(n int, picks []int) stackop.Sequence {
	ways := []stackop.Sequence{fetching(n, picks, false)}
	if n+len(picks) <= maxRolled {
		ways = append(ways, fetching(n, picks, true), sorting(n, picks))
	}
	return slices.MinFunc(ways, func(a, b stackop.Sequence) int { return a.Size() - b.Size() })
}

// fetching brings the outputs to the top one after another, and then drops what
// is left under them. It copies each, or with roll moves it at its last use.
func fetching(n int, picks []int, roll bool) (s stackop.Sequence) {
	uses := make([]int, n)
	for _, pick := range picks {
		uses[pick]++
	}
	for ; n > 0 && uses[n-1] == 0; n-- {
		s = append(s, stackop.Op{Operator: stackop.Pop})
	}
	// The stack is the values in place, then those that wait, then those fetched.
	inPlace, fetched := 0, 0
	for inPlace < min(n, len(picks)) && picks[inPlace] == inPlace {
		uses[inPlace]--
		inPlace++
	}
	below := stackop.Identity(n)
	for wanted := picks[inPlace:]; len(wanted) > 0; {
		at, _ := slices.BinarySearch(below, wanted[0])
		depth, run := len(below)-at+fetched, 1
		if roll && at >= inPlace && uses[wanted[0]] == 1 {
			for run < len(wanted) && at+run < len(below) && below[at+run] == wanted[run] && uses[wanted[run]] == 1 {
				run++
			}
			if run < depth {
				s = append(s, stackop.RollBy(depth, depth-run))
			}
			below = slices.Delete(below, at, at+run)
		} else if fetched == 0 && depth > 1 && len(wanted) >= depth && slices.Equal(below[at:], wanted[:depth]) {
			s, run = append(s, stackop.Op{Operator: stackop.Copy, N: depth}), depth
		} else if fetched > 0 && picks[inPlace+fetched-1] == wanted[0] {
			s = append(s, stackop.Op{Operator: stackop.Dup})
		} else {
			s = append(s, stackop.Fetch(depth-1))
		}
		for _, pick := range wanted[:run] {
			uses[pick]--
		}
		wanted, fetched = wanted[run:], fetched+run
	}
	waiting := len(below) - inPlace
	if waiting > 0 && fetched > 0 {
		s = append(s, stackop.RollBy(waiting+fetched, fetched))
	}
	return append(s, slices.Repeat(stackop.Sequence{{Operator: stackop.Pop}}, waiting)...)
}
