package construct

import (
	"math/bits"
	"slices"

	"github.com/ps0c/ps0c/ps0"
)

// A writer gathers code, and turns a piece added many times in a row into a loop.
type writer struct {
	Builder
	code  ps0.Code
	piece ps0.Code
	times int
}

func (w *writer) add(piece ...*ps0.Term) {
	if !slices.EqualFunc(piece, w.piece, (*ps0.Term).Equal) {
		w.finish()
		w.piece = piece
	}
	w.times++
}

// finish returns all the code so far.
func (w *writer) finish() ps0.Code {
	// A loop adds its braces, its exec and the power to one copy of the piece.
	size := w.piece.Size()
	if !w.NoLoops && w.times > 1 && size+2+power(w.times).Size() < size*int64(w.times) {
		w.code = append(w.code, w.piece.Literal())
		w.code = append(append(w.code, power(w.times)...), ps0.Exec)
	} else {
		for range w.times {
			w.code = append(w.code, w.piece...)
		}
	}
	w.piece, w.times = nil, 0
	return w.code
}

// power returns code that turns a value into n of it joined by pairs, for n > 0.
// It doubles for each binary digit, and joins a spare copy for each 1.
func power(n int) ps0.Code {
	code := repeated(ps0.Copy, bits.OnesCount(uint(n))-1)
	for digit := bits.Len(uint(n)) - 2; digit >= 0; digit-- {
		if code = append(code, ps0.Copy, ps0.Cons); n>>digit&1 == 1 {
			code = append(code, ps0.Cons)
		}
	}
	return code
}

func repeated(t *ps0.Term, n int) ps0.Code { return slices.Repeat(ps0.Code{t}, n) }
