package testenv

import (
	"math/rand/v2"

	"github.com/ps0c/ps0c/ps0"
)

// Seeded returns a source of random numbers that is the same on every run.
func Seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, seed)) }

// RandomCode returns code of exactly the given size. It often copies a literal
// and runs it, since that is where mistakes hide.
func RandomCode(random *rand.Rand, size int) (code ps0.Code) {
	words := ps0.Code{ps0.Pop, ps0.Copy, ps0.Swap, ps0.Swap, ps0.Cons, ps0.Cons, ps0.Quote, ps0.Quote, ps0.Exec}
	for size > 0 {
		piece := ps0.Code{words[random.IntN(len(words))]}
		if size >= 2 && random.IntN(5) == 0 {
			piece = ps0.Code{RandomCode(random, 1+random.IntN(min(size-1, 7))).Literal()}
			endings := []ps0.Code{nil, nil, {ps0.Copy, ps0.Exec}, {ps0.Copy, ps0.Cons, ps0.Exec}}
			if longer := append(piece, endings[random.IntN(len(endings))]...); longer.Size() <= int64(size) {
				piece = longer
			}
		}
		code, size = append(code, piece...), size-int(piece.Size())
	}
	return code
}

// EveryCode calls visit with every program of exactly the given size. It reuses the slice.
func EveryCode(size int, visit func(ps0.Code)) {
	var extend func(code ps0.Code, size int)
	extend = func(code ps0.Code, size int) {
		if size == 0 {
			visit(code)
			return
		}
		for op := ps0.OpPop; op <= ps0.OpExec; op++ {
			extend(append(code, ps0.Primitive(op)), size-1)
		}
		for body := 1; body < size; body++ {
			EveryCode(body, func(inner ps0.Code) { extend(append(code, inner.Literal()), size-1-body) })
		}
	}
	extend(make(ps0.Code, 0, size), size)
}
