package construct

import (
	"slices"

	"github.com/ps0c/ps0c/ps0"
)

// A Block is code that works on some neighbouring values, and on no others.
type Block struct {
	Inputs, Outputs int
	Code            ps0.Code
}

// Stack returns a program that runs each block, bottom first, on its own values.
// It packs the values into one quotation with each block's code after its inputs.
func (b Builder) Stack(blocks []Block) ps0.Code {
	top := blocks[len(blocks)-1]
	switch blocks = blocks[:len(blocks)-1]; {
	case len(blocks) == 0:
		return top.Code
	case top.Outputs == 0:
		return slices.Concat(top.Code, b.Stack(blocks))
	}
	w := writer{Builder: b, code: slices.Concat(top.Code, b.pack(top.Outputs))}
	for i, block := range slices.Backward(blocks) {
		var piece ps0.Code
		if len(block.Code) > 0 {
			piece = ps0.Code{block.Code.Literal(), ps0.Swap, ps0.Cons}
		}
		if i > 0 {
			piece = append(piece, b.packUnder(block.Inputs)...)
		}
		w.add(piece...)
	}
	return append(w.finish(), ps0.Exec)
}

// Gather returns a program that replaces each group of values, of the given
// lengths from the bottom, with one that pushes them. It leaves a group of one alone.
func (b Builder) Gather(lengths []int) (code ps0.Code) {
	for _, length := range lengths {
		if len(code) > 0 {
			code = ps0.Code{code.Literal(), ps0.Swap, ps0.Quote, ps0.Cons, ps0.Exec}
		}
		if length > 1 {
			code = append(b.pack(length), code...)
		}
	}
	return code
}

// pack returns code that replaces the top n values with one that pushes them.
func (b Builder) pack(n int) ps0.Code { return append(ps0.Code{ps0.Quote}, b.packUnder(n-1)...) }

// packUnder returns code that packs the n values under a quotation at its front.
func (b Builder) packUnder(n int) ps0.Code {
	w := writer{Builder: b}
	for range n {
		w.add(ps0.Swap, ps0.Quote, ps0.Swap, ps0.Cons)
	}
	return w.finish()
}
