package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/synth"
)

// A ShortenRequest asks for smaller code with the same effect.
type ShortenRequest struct {
	Input    Input
	Language Language // PS0 or PostScript; by default, what the input looks like
	// Programs asks for [ShortenedPart.Program], which for a word that is left as it is can be vast.
	Programs bool
	Search   Search
	Words    ps0.Library // from [Load], or nil for the library alone
}

// Shortened is a text made smaller, and what was done to it.
type Shortened struct {
	Language Language
	Text     string              // in the encoding of the input, with every byte that is not replaced
	Parts    []ShortenedPart     // of PS0
	Runs     []ShortenedRun      // of PostScript
	Warnings []source.Diagnostic // on the stretches of PostScript that were passed over
}

// A ShortenedPart is what became of a definition, or of the main program.
type ShortenedPart struct {
	Name       string `json:"name"`
	Program    string `json:"program"`
	Size       int64  `json:"size"`
	OldSize    int64  `json:"old_size"`
	Optimal    bool   `json:"optimal"`
	LowerBound int64  `json:"lower_bound"`

	Warnings []source.Diagnostic `json:"-"` // why it is left as it is
}

// A ShortenedRun is a stretch of PostScript that has a shorter form.
type ShortenedRun struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Old     string `json:"old"`
	New     string `json:"new"`
	Size    int    `json:"size"`
	OldSize int    `json:"old_size"`
	Optimal bool   `json:"optimal"`

	Span source.Span `json:"-"` // of Old
}

// Applied returns the file with this run alone shortened.
func (r ShortenedRun) Applied() string {
	return synth.ApplyChanges(r.Span.File, []synth.Change{{Span: r.Span, New: strings.Fields(r.New)}})
}

func (r ShortenedRun) String() string {
	return fmt.Sprintf("%s:%d:%d: %s -> %s", r.File, r.Line, r.Column, r.Old, cmp.Or(r.New, "(nothing)"))
}

// Shorten returns the smallest form that it finds; if ctx ends, the best so far.
// With an error come the parts that were described before it.
func Shorten(ctx context.Context, r ShortenRequest) (Shortened, error) {
	document := r.Input.document()
	switch language, err := codeLanguage(Input{Name: document.Name, Text: document.Text}, r.Language); {
	case err != nil:
		return Shortened{}, err
	case language == PostScript:
		return r.postScript(ctx, document)
	}
	return r.ps0(ctx)
}

func (r ShortenRequest) postScript(ctx context.Context, file *source.File) (Shortened, error) {
	found, err := synth.New(r.Search.Options).ShortenPostScript(ctx, file)
	if err != nil && !errors.Is(err, ctx.Err()) {
		return Shortened{}, err
	}
	result := Shortened{Language: PostScript, Text: synth.ApplyChanges(file, found.Changes), Warnings: found.Warnings}
	for _, change := range found.Changes {
		line, column := change.Span.Pos().LineColumn()
		result.Runs = append(result.Runs, ShortenedRun{
			File: file.Name, Line: line, Column: column,
			Old: strings.Join(strings.Fields(change.Span.Text()), " "), New: strings.Join(change.New, " "),
			Size: len(change.New), OldSize: len(change.Old), Optimal: change.Optimal, Span: change.Span,
		})
	}
	return result, nil
}

func (r ShortenRequest) ps0(ctx context.Context) (Shortened, error) {
	file := r.Input.file()
	read := reader{words: r.Words, limits: r.Search.Limits, takesPostScript: true}
	if _, err := read.program(file); err != nil {
		return Shortened{}, err
	}
	r.Search.Announce(file.Name)
	text, parts, err := synth.New(r.Search.Options).ShortenFile(ctx, file, read.library())
	if err != nil {
		return Shortened{}, err
	}
	if r.Input.Fragment && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	result := Shortened{Language: PS0, Text: text}
	for _, p := range parts {
		part := ShortenedPart{Name: p.Name, Size: p.Size(), OldSize: p.OldSize, Optimal: p.Optimal(), LowerBound: p.LowerBound, Warnings: source.Diagnose(p.Err)}
		if r.Programs {
			if part.Program, err = (ps0.Printer{MaxOutput: r.Search.Limits.Output}).Code(p.Program); err != nil {
				return result, err
			}
		}
		result.Parts = append(result.Parts, part)
	}
	return result, nil
}
