// Package target compiles arith programs to PS0 and to PostScript. The compiled
// program does all the arithmetic, and the compiler none.
package target

import (
	"strings"

	"github.com/ps0c/ps0c/arith"
)

// deeperFirst returns the order for [arith.Walk] that keeps the stack low, as
// Sethi and Ullman's does. A shallow expression keeps the order it was written in.
// Each let keeps letSlots values on the stack while its body runs.
func deeperFirst(root arith.Expr, letSlots int) func(*arith.Binary) bool {
	const shallow = 4
	swapped := map[*arith.Binary]bool{}
	var heights []int
	for e, phase := range arith.Walk(root, nil) {
		if phase != arith.After {
			continue
		}
		height, top := 1, len(heights)-1
		switch e := e.(type) {
		case *arith.Binary:
			first, second := heights[top-1], heights[top]
			if second > max(first, shallow) {
				swapped[e], first, second = true, second, first
			}
			height, heights = max(first, second+1), heights[:top-1]
		case *arith.Let:
			height, heights = max(heights[top-1], heights[top]+letSlots), heights[:top-1]
		}
		heights = append(heights, height)
	}
	return func(b *arith.Binary) bool { return swapped[b] }
}

// wordOf holds the name of each operator, in the numerals library and in the PostScript runtime.
var wordOf = [...]string{arith.Add: "add", arith.Sub: "sub", arith.Mul: "mul", arith.Div: "div", arith.Mod: "mod", arith.Gcd: "gcd"}

// brief cuts a text to the length of a comment.
func brief(text string) string {
	const width = 70
	if len(text) <= width {
		return text
	}
	return strings.ToValidUTF8(text[:width], "") + "..."
}
