package construct

import (
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/ps0"
)

// A listing holds some code and the body of every literal in it, one after another.
type listing struct {
	terms   ps0.Code // nil after each body
	numbers []int    // equal for equivalent terms, and for no others
	known   map[string]int
}

// add lists flat code, and returns the numbers of its instructions.
func (l *listing) add(code ps0.Code) []int {
	numbers := make([]int, len(code))
	for i, t := range code {
		key := fmt.Sprint(t.Op())
		switch t.Op() {
		case ps0.OpSymbol:
			key += t.Name()
		case ps0.OpPush:
			key += fmt.Sprint(l.add(ps0.Code{t.Body()}.Flat()))
		}
		if l.known[key] == 0 {
			l.known[key] = len(l.known) + 1
		}
		numbers[i] = l.known[key]
	}
	l.terms = append(append(l.terms, code...), nil)
	l.numbers = append(append(l.numbers, numbers...), -len(l.terms))
	return numbers
}

// largestRepeat returns the largest stretch of two or more instructions, or the largest
// body of a literal, that occurs twice in flat code at any depth. It is nil if there is none.
func largestRepeat(code ps0.Code) (repeat ps0.Code) {
	l := listing{known: map[string]int{}}
	l.add(code)
	sizeBefore := make([]int64, len(l.terms)+1)
	for i, t := range l.terms {
		if sizeBefore[i+1] = sizeBefore[i]; t != nil {
			sizeBefore[i+1] += t.Size()
		}
	}
	largest := int64(1)
	for gap := 1; gap < len(l.terms); gap++ {
		for end, length := 1, 0; end+gap <= len(l.terms); end++ {
			if l.numbers[end-1] != l.numbers[end-1+gap] {
				length = 0
				continue
			}
			length = min(length+1, gap) // the two must not overlap
			stretch, size := l.terms[end-length:end], sizeBefore[end]-sizeBefore[end-length]
			if length == 1 && stretch[0].Op() == ps0.OpPush {
				size--
			}
			if size > largest {
				repeat, largest = stretch, size
			}
		}
	}
	if len(repeat) == 1 {
		return ps0.Code{repeat[0].Body()}.Flat()
	}
	return repeat
}

// replace returns flat code with a symbol in place of each occurrence of a part, at any depth.
func replace(code, part ps0.Code, symbol *ps0.Term) (replaced ps0.Code) {
	for len(code) > 0 {
		t, length := code[0], 1
		if len(code) >= len(part) && slices.EqualFunc(code[:len(part)], part, (*ps0.Term).Equivalent) {
			t, length = symbol, len(part)
		} else if t.Op() == ps0.OpPush {
			t = replace(ps0.Code{t.Body()}.Flat(), part, symbol).Literal()
		}
		replaced, code = append(replaced, t), code[length:]
	}
	return replaced
}
