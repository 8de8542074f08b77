package driver

import (
	"context"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/stack"
)

// An Outline is the code that a traced evaluation steps through.
type Outline struct {
	Lines   []OutlineLine
	Dialect *stack.Dialect // nil for commands
	Written bool           // the input is itself a listing
}

// An OutlineLine is an instruction, or a line of commands.
type OutlineLine struct {
	Text  string `json:"text"`
	Index int    `json:"index"` // as in [Step]; 0 for the end of a loop
}

// Outline returns the code that the steps of r refer to, unless they are those of the PS0 machine.
func (r EvalRequest) Outline(ctx context.Context) (Outline, error) {
	if r.Arith.isListing(ctx, r.Input.file(), r.Limits) {
		listing, err := r.Arith.readListing(ctx, r.Input.file(), r.Limits)
		return Outline{listingLines(listing), &listing.Dialect, true}, err
	}
	j, err := r.Arith.read(ctx, r.Input.file(), r.Limits)
	if err != nil {
		return Outline{}, err
	}
	if j.program.Expr == nil {
		return Outline{Lines: commandLines(j.program.Block)}, nil
	}
	e, err := j.expression(nil)
	if err != nil {
		return Outline{}, err
	}
	return Outline{Lines: listingLines(stack.Compile(e, j.dialect)), Dialect: &j.dialect}, nil
}

func listingLines(l stack.Listing) (lines []OutlineLine) {
	for i, instruction := range l.Instructions {
		lines = append(lines, OutlineLine{l.Dialect.Format(instruction), i + 1})
	}
	return lines
}

func commandLines(program arith.Block) (lines []OutlineLine) {
	const deepestIndent = 8
	index := 0
	var add func(arith.Block, int)
	add = func(block arith.Block, depth int) {
		indent := strings.Repeat("  ", min(depth, deepestIndent))
		for _, c := range block {
			index++
			if loop, ok := c.(*arith.Repeat); ok {
				lines = append(lines, OutlineLine{indent + "repeat " + loop.Count.String() + " doing", index})
				add(loop.Body, depth+1)
				lines = append(lines, OutlineLine{Text: indent + "done"})
			} else {
				lines = append(lines, OutlineLine{indent + arith.Program{Block: arith.Block{c}}.String(), index})
			}
		}
	}
	add(program, 0)
	return lines
}
