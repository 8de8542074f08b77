package check

import (
	"iter"
	"slices"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// Stacks is [File.StackAt] for a whole file in one pass. It yields offsets in
// order, each with the stack from there up to the next, or "" if that is not known.
func (f *File) Stacks() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for i, stack := range f.stacks {
			next := len(f.Source.Text) + 1
			if i+1 < len(f.stacks) {
				next = f.stacks[i+1].Offset
			}
			if !yield(stack.Offset, stack.Text) {
				return
			}
			gap := f.Source.Text[stack.Offset:min(next+1, len(f.Source.Text))]
			between, _ := syntax.Scan(source.Verbatim("", gap), syntax.Options{Data: syntax.NoData})
			code := slices.IndexFunc(between, func(t syntax.Token) bool { return t.Kind != syntax.Comment })
			if code < 0 {
				continue
			}
			if outdated := stack.Offset + between[code].End(); outdated < next && !yield(outdated, "") {
				return
			}
		}
	}
}
