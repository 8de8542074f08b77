package check

import (
	"context"
	"slices"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/check/internal/infer"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// Fragment is like [Files] for a piece of code that may take operands. Unless the piece
// defines procedures, the result has it as its one procedure, whose name is "".
func Fragment(ctx context.Context, piece *source.File, options Options) (*File, error) {
	nodes, faults := syntax.Parse(piece, syntax.Options{Data: syntax.EvidentData})
	if len(faults) > 0 || len(placesOf(nodes)) > 0 {
		return checkOne(ctx, piece, options)
	}
	// The opening has a line of its own, so that the lines of the piece keep their numbers.
	const opening, closing = "/fragment {\n", "\n} def"
	wrapped := &source.File{Name: piece.Name, Text: opening + piece.Text + closing, LinesBefore: piece.LinesBefore - 1}
	f, err := checkOne(ctx, wrapped, options)
	if err != nil {
		return nil, err
	}
	unwrapped := func(offset int) int { return min(max(offset-len(opening), 0), len(piece.Text)) }
	unwrap := func(s *source.Span) { *s = source.Span{File: piece, Start: unwrapped(s.Start), End: unwrapped(s.End)} }
	for i := range f.Findings {
		if unwrap(&f.Findings[i].Span); f.Findings[i].Fix != nil {
			unwrap(&f.Findings[i].Fix.Span)
		}
	}
	f.stacks = slices.DeleteFunc(f.stacks, func(s infer.Stack) bool {
		return s.Offset < len(opening)-1 || s.Offset > len(opening)+len(piece.Text)
	})
	for i := range f.stacks {
		f.stacks[i].Offset = unwrapped(f.stacks[i].Offset)
	}
	f.Source, f.Procedures = piece, f.Procedures[:min(1, len(f.Procedures))]
	for i := range f.Procedures {
		p := &f.Procedures[i]
		p.Name, p.Pos, p.end = "", piece.At(0), len(piece.Text)
		if p.Status == Unknown {
			p.Why += misspelling(nodes)
		}
	}
	return f, nil
}

func checkOne(ctx context.Context, file *source.File, options Options) (*File, error) {
	files, err := Files(ctx, []*source.File{file}, options)
	if err != nil {
		return nil, err
	}
	return files[0], nil
}

// misspelling returns a hint at the operator that the first strange word may be meant for, or "".
func misspelling(nodes []syntax.Node) string {
	tokens := slices.Collect(syntax.Tokens(nodes))
	defined := syntax.Defined(tokens)
	for _, t := range tokens {
		if t.Kind == syntax.Word && postscript.Lookup(t.Text) == nil && postscript.Extension(t.Text) == nil && !defined[t.Text] {
			names := slices.Clone(knownWords) // the commonest first, since the first of equals is taken
			for operator := range postscript.Operators() {
				names = append(names, operator.Name)
			}
			return source.Hint(t.Text, names)
		}
	}
	return ""
}
