package ps0

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/ps0/source"
)

// A Program is a .ps0 text: its definitions, and the main program around them.
type Program struct {
	Definitions []*Definition
	Main        Code

	file    *source.File
	written []int // the offset of each element of Main
}

// A Definition gives a name to some code.
type Definition struct {
	Name string
	Body Code
	Pos  source.Pos  // of the name
	Text source.Span // from the colon to the semicolon
	Spec source.Span // the text between the parentheses; zero if there are none

	word *Term
}

// Define returns the definition of name as body.
func Define(name string, body Code) *Definition {
	return &Definition{Name: name, Body: body, word: body.word(name)}
}

// Code returns what a use of the word stands for: its body as one named term,
// or nothing if the body is empty. All uses share the term.
func (d *Definition) Code() Code {
	if len(d.Body) == 0 {
		return nil
	}
	if d.word == nil {
		return Code{d.Body.word(d.Name)}
	}
	return Code{d.word}
}

// Lookup returns the definition of name, or nil.
func (p *Program) Lookup(name string) *Definition {
	if i := slices.IndexFunc(p.Definitions, func(d *Definition) bool { return d.Name == name }); i >= 0 {
		return p.Definitions[i]
	}
	return nil
}

// Run runs the main program like [Run], and its errors point into the text.
func (p *Program) Run(ctx context.Context, stack Stack, limits Limits) (Result, error) {
	result, failed, err := run(ctx, stack, p.Main, limits)
	if err == nil || ctx.Err() != nil || failed >= min(len(p.written), len(p.Main)) {
		return result, err
	}
	at := p.file.At(p.written[failed])
	stuck, ok := errors.AsType[*StuckError](err)
	if !ok || stuck.Instruction.Pos() == at {
		return result, at.Wrap(err)
	}
	running := p.Main[failed].Name()
	if running == "" {
		running = p.Main[failed].op.String()
	}
	// The inside of a library word is no help to its user.
	if stuck.Instruction.Pos().File != at.File {
		return result, at.Errorf("in %s: %w", running, err)
	}
	return result, stuck.Instruction.Pos().Wrap(fmt.Errorf("%w\n  reached from %s at %s", err, running, at))
}
