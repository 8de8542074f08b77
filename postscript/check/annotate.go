package check

import (
	"context"
	"slices"
	"sort"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// maxRounds bounds how often notes are added, and how often those of one round are thinned.
// A note on one procedure can make another known, but such chains are short.
const maxRounds = 8

// Annotate returns the bytes of a file with comments added: the stack after each line that
// has no comment, and the effect above each procedure that has none. Every other byte is kept.
//
// The result has the same findings as the file, and annotating it again changes nothing.
// A file with a brace or a string that is not closed is refused, since a comment could land in either.
func Annotate(ctx context.Context, file *source.File, options Options) (string, error) {
	if _, faults := syntax.Parse(file, syntax.Options{Data: syntax.EvidentData}); len(faults) > 0 {
		return "", faults
	}
	options.Stacks, options.Disable = true, nil
	f, err := checkOne(ctx, file, options)
	for round := 0; err == nil && round < maxRounds; round++ {
		before := f
		if f, err = before.annotated(ctx, options); f == before {
			break
		}
	}
	if err != nil {
		return "", err
	}
	return f.Source.Apply(nil), nil
}

// annotated returns f with those of its notes that the checker accepts when it reads them back, or f itself if there are none.
func (f *File) annotated(ctx context.Context, options Options) (*File, error) {
	notes := f.notes()
	for round := 0; len(notes) > 0 && round < maxRounds; round++ {
		after, err := checkOne(ctx, source.Document(f.Source.Name, f.Source.Apply(notes)), options)
		if err != nil {
			return nil, err
		}
		caused := f.changedFindings(after, notes)
		if len(caused) == 0 {
			return after, nil
		}
		notes = f.withoutCauses(notes, caused)
	}
	return f, nil
}

// changedFindings returns, in order, the offsets in f of the findings that the notes bring or hide.
func (f *File) changedFindings(after *File, notes []source.Fix) (offsets []int) {
	type key struct {
		rule   string
		offset int
	}
	had, has := map[key]bool{}, map[key]bool{}
	for _, d := range f.Findings {
		had[key{d.Rule, d.Span.Start}] = true
	}
	added := 0
	for _, d := range after.Findings {
		for len(notes) > 0 && notes[0].Span.Start+added+len(notes[0].Text) <= d.Span.Start {
			added, notes = added+len(notes[0].Text), notes[1:]
		}
		offset := d.Span.Start - added
		if len(notes) > 0 {
			offset = min(offset, notes[0].Span.Start) // it may be in that note
		}
		if has[key{d.Rule, offset}] = true; !had[key{d.Rule, offset}] {
			offsets = append(offsets, offset)
		}
	}
	for finding := range had {
		if !has[finding] {
			offsets = append(offsets, finding.offset)
		}
	}
	slices.Sort(offsets)
	return offsets
}

// withoutCauses drops the notes that are likeliest to have caused findings at some offsets: those
// that stand there, or else those in the procedures around, or else the effects of procedures, or else all.
func (f *File) withoutCauses(notes []source.Fix, offsets []int) []source.Fix {
	blamed := func(start, end int) bool {
		i := sort.SearchInts(offsets, start)
		return i < len(offsets) && offsets[i] <= end
	}
	var around []source.Span // the outermost procedures that hold a finding
	for _, p := range f.Procedures {
		if blamed(p.Pos.Offset, p.end) && (len(around) == 0 || around[len(around)-1].End < p.end) {
			around = append(around, source.Span{Start: p.Pos.Offset, End: p.end})
		}
	}
	for _, suspect := range []func(source.Fix) bool{
		func(note source.Fix) bool { return blamed(note.Span.Start, note.Span.Start) },
		func(note source.Fix) bool {
			i := sort.Search(len(around), func(i int) bool { return around[i].End >= note.Span.Start })
			return i < len(around) && around[i].Start <= note.Span.Start
		},
		func(note source.Fix) bool { return startsLine(f.Source.Text, note.Span.Start) },
	} {
		if slices.ContainsFunc(notes, suspect) {
			return slices.DeleteFunc(notes, suspect)
		}
	}
	return nil
}
