package driver

import (
	"context"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// An EmitRequest asks for a PS0 program, or specs, as a file of PostScript.
type EmitRequest struct {
	Input Input
	// With a Stack to start on, or with Decode, the file prints what [Run] returns.
	Stack   *string
	Decode  Decoding
	Library bool // define the numerals library too
	Plain   bool // translate word for word
	TopLeft bool
	Search  Search
	Words   ps0.Library // from [Load], or nil for the library alone
}

// Emit translates a program, or synthesises specs and translates those.
func Emit(ctx context.Context, r EmitRequest) (_ Output, err error) {
	read := reader{words: r.Words, limits: r.Search.Limits, topLeft: r.TopLeft}
	options := emit.Options{Words: r.Words, Library: r.Library, Plain: r.Plain, TopLeft: r.TopLeft, Print: r.printing(), Limits: r.Search.Limits}
	if r.Stack != nil {
		if options.Stack, err = read.stack(*r.Stack, r.Decode); err != nil {
			return Output{}, err
		}
	}
	file := r.Input.file()
	if !holdsSpecs(file) && !read.holdsPastedSpecs(file) {
		program, err := read.program(file)
		if err != nil {
			return Output{}, err
		}
		options.Check = summarisingChecker(program, options.Limits)
		return emitted(emit.Program(ctx, program, options))
	}
	specs, err := read.specs(file)
	if err != nil {
		return Output{}, err
	}
	r.Search.Announce("searching")
	return emitted(emit.Specs(ctx, specs, r.Search.Options, options))
}

// summarisingChecker checks the definitions of a program as [Check] does, in linear time.
func summarisingChecker(program *ps0.Program, limits ps0.Limits) emit.Checker {
	known, unseen := newSummaries(limits), program.Definitions
	codes := map[*ps0.Definition]checkable{}
	return func(ctx context.Context, d *ps0.Definition, s *spec.Spec, limits ps0.Limits) error {
		for ; codes[d] == nil; unseen = unseen[1:] {
			codes[unseen[0]] = known.of(ctx, subject{name: unseen[0].Name, word: unseen[0]})
		}
		return codes[d].Check(ctx, s, limits)
	}
}

func (r EmitRequest) printing() emit.Printing {
	switch {
	case r.Decode == Numbers:
		return emit.PrintNumerals
	case r.Decode == Booleans:
		return emit.PrintBooleans
	case r.Stack != nil:
		return emit.PrintValues
	}
	return emit.PrintNothing
}
