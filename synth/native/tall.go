package native

import "github.com/ps0c/ps0c/postscript/stackop"

// This file accounts for the sequences that make the stack taller than the
// ceiling. Those that only pop while above it are searched: the copy that goes
// through the ceiling and the pops back down are one move. (From the ceiling
// itself, where dup and index would have to start, such a trip changes nothing.)
// The others are not searched, so no lower bound may exceed sizeOfTall.

// copyToCeiling copies n values, which is more than fit, and pops those that do not.
func (s *search) copyToCeiling(from stack, n int) (stack, move) {
	kept := s.ceiling - from.height()
	pops := n - kept
	return from.push(from.top(n).drop(pops), kept), move{operator: stackop.Copy, n: int8(n), pops: int8(pops)}
}

// undoCopiesToCeiling reaches each stack that copyToCeiling turns into to.
func (s *search) undoCopiesToCeiling(to stack, size int) {
	for kept := 1; kept < s.ceiling; kept++ {
		from := to.drop(kept)
		for n := kept + 1; n <= from.height(); n++ {
			if result, by := s.copyToCeiling(from, n); result == to {
				s.reach(&s.backward, &s.forward, from, to, size, by)
			}
		}
	}
}

// sizeOfTall bounds the sequences that are not searched. They grow through the
// ceiling, then do something other than pop, and must come down to the outputs.
// Only pop lowers the stack, by one.
func (s *search) sizeOfTall() int {
	const otherThanPop = 1
	tall := s.ceiling + 1
	return sizeToGrow(max(s.inputs, 1), tall) + otherThanPop + tall - s.outputs
}

// sizeToGrow returns the fewest tokens that take the stack from one height to
// at least another. One token adds at most one value, and two at most double it.
// A taller stack is never further from the target, so no smaller step can help.
func sizeToGrow(height, target int) int {
	if height >= target {
		return 0
	}
	return min(1+sizeToGrow(height+1, target), 2+sizeToGrow(2*height, target))
}
