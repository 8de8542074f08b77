package native

import "slices"

// maxRolled bounds the shuffles for which rolling is tried, since it takes quadratic time.
const maxRolled = 5000

// construct returns a sequence for any shuffle, of at most three tokens for each input and output.
func construct(n int, picks []int) Sequence {
	ways := []Sequence{fetching(n, picks, false)}
	if n+len(picks) <= maxRolled {
		ways = append(ways, fetching(n, picks, true), sorting(n, picks))
	}
	return slices.MinFunc(ways, func(a, b Sequence) int { return a.Size() - b.Size() })
}

// fetching brings the outputs to the top one after another, and then drops what
// is left under them. It copies each, or with roll moves it at its last use.
func fetching(n int, picks []int, roll bool) (s Sequence) {
	uses := make([]int, n)
	for _, pick := range picks {
		uses[pick]++
	}
	for ; n > 0 && uses[n-1] == 0; n-- {
		s = append(s, Op{Operator: Pop})
	}
	// The stack is the values in place, then those that wait, then those fetched.
	inPlace, fetched := 0, 0
	for inPlace < min(n, len(picks)) && picks[inPlace] == inPlace {
		uses[inPlace]--
		inPlace++
	}
	below := identity(n)
	for wanted := picks[inPlace:]; len(wanted) > 0; {
		at, _ := slices.BinarySearch(below, wanted[0])
		depth, run := len(below)-at+fetched, 1
		if roll && at >= inPlace && uses[wanted[0]] == 1 {
			for run < len(wanted) && at+run < len(below) && below[at+run] == wanted[run] && uses[wanted[run]] == 1 {
				run++
			}
			if run < depth {
				s = append(s, rollBy(depth, depth-run))
			}
			below = slices.Delete(below, at, at+run)
		} else if fetched == 0 && depth > 1 && len(wanted) >= depth && slices.Equal(below[at:], wanted[:depth]) {
			s, run = append(s, Op{Operator: Copy, N: depth}), depth
		} else if fetched > 0 && picks[inPlace+fetched-1] == wanted[0] {
			s = append(s, Op{Operator: Dup})
		} else {
			s = append(s, indexOp(depth-1))
		}
		for _, pick := range wanted[:run] {
			uses[pick]--
		}
		wanted, fetched = wanted[run:], fetched+run
	}
	waiting := len(below) - inPlace
	if waiting > 0 && fetched > 0 {
		s = append(s, rollBy(waiting+fetched, fetched))
	}
	return append(s, slices.Repeat(Sequence{{Operator: Pop}}, waiting)...)
}
