// Package emit writes PS0 programs as self-contained PostScript Level 2.
//
// The output defines only the names asked for, in the current dictionary. It is
// bound to the interpreter's own operators as it loads, for which it needs only
// currentdict, systemdict and begin to have their own meanings. It works in
// either VM, and with packing on or off. Any PostScript object comes through
// a shuffle as the same object.
package emit

import (
	"context"
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// A Printing says what a file prints after its main program has run.
type Printing uint8

// The ways to print the stack. Each prints what the run command does.
const (
	PrintNothing  Printing = iota
	PrintValues            // as PS0 text
	PrintNumerals          // as numbers
	PrintBooleans          // as true or false
)

// Options say what to write. The zero value writes optimised definitions.
type Options struct {
	// Plain translates word for word.
	Plain bool
	// Library also defines the words of the numerals library, as natadd, booltrue and so on.
	Library bool
	// TopLeft reads the specs of a program's definitions with the top of the stack first.
	TopLeft bool
	// Check, if not nil, proves those specs in place of a run of each whole definition.
	Check Checker
	// Words are those that the program was read with, which its specs may use. Nil is the numerals library.
	Words ps0.Library
	// Stack is what the main program starts on.
	Stack  ps0.Stack
	Print  Printing
	Limits ps0.Limits
}

// An Output is PostScript text, and what its user should know about it.
type Output struct {
	Text     string
	Warnings []*source.Error
}

// An export is a procedure with a name.
type export struct {
	name, comment string
	routine
	runtime string // the part of the runtime that it is, in place of a routine
	tokens  []string
}

// Program translates a program. Each definition becomes /name, and the main program runs as the file loads.
// A definition's spec becomes its comment if it is proved, and a warning if it is not.
func Program(ctx context.Context, program *ps0.Program, options Options) (Output, error) {
	var out Output
	var exports []export
	reading := spec.Options{TopLeft: options.TopLeft, Limits: options.Limits, Library: orNumerals(options.Words), Program: program}
	for _, d := range program.Definitions {
		comment, err := checkedComment(ctx, d, reading, options.Check)
		if err != nil && ctx.Err() != nil {
			return Output{}, ctx.Err()
		} else if err != nil {
			out.warn(d.Pos.Warnf(unprovedRule, "the comment of %s is left out: %w", d.Name, err))
		}
		exports = append(exports, export{name: d.Name, comment: comment, routine: routine{code: d.Code()}})
		out.Warnings = append(out.Warnings, hidingWarnings(d.Name, d.Pos)...)
	}
	return out.withFile(ctx, exports, routine{code: program.Main}, options)
}

func (out *Output) warn(d source.Diagnostic) { out.Warnings = append(out.Warnings, d.AsError()) }

// withFile writes a file that defines the exports, and runs main as it loads.
func (out Output) withFile(ctx context.Context, exports []export, main routine, options Options) (Output, error) {
	if options.Library {
		exports = append(libraryExports(), exports...)
	}
	var start ps0.Code
	for _, value := range options.Stack {
		start = append(start, ps0.Push(value))
	}
	if main.formula == nil {
		main.code = append(start, main.code...)
	}

	// Printed values must have the text that they have in PS0.
	u := newUnit(ctx, options.Plain || options.Print == PrintValues && !leavesOnlySymbols(ctx, main.code))
	u.readable = options.Print == PrintValues
	u.count(main.code)
	if err := u.translateExports(exports, main.code.Size(), options.Limits); err != nil {
		return Output{}, err
	}
	mainTokens := u.main(main, options.Print)

	var w syntax.Writer
	w.Line("%!PS")
	w.Comment("Written by ps0c. The top of the stack is on the right.")
	if len(exports) > 0 {
		w.Tokens("currentdict")
	}
	closing := u.open(&w)
	writeExports(&w, exports)
	if len(mainTokens) > 0 {
		w.Line(append(mainTokens, "bind", "{ "+closing+" exec } bind exec")...)
	} else {
		w.Line(closing)
	}
	return out.with(w.String(), options.Limits)
}

func (out Output) with(text string, limits ps0.Limits) (Output, error) {
	if err := limits.CheckOutput(int64(len(text))); err != nil {
		return Output{}, err
	}
	out.Text = text
	return out, nil
}

func leavesOnlySymbols(ctx context.Context, code ps0.Code) bool {
	const maxSteps = 1 << 24 // not knowing only costs the optimisation
	end, err := ps0.Run(ctx, nil, code, ps0.Limits{Steps: maxSteps})
	return err == nil && len(end.Rest) == 0 &&
		!slices.ContainsFunc(end.Stack, func(t *ps0.Term) bool { return t.Op() != ps0.OpSymbol })
}

// translateExports gives each export its tokens.
func (u *unit) translateExports(exports []export, mainSize int64, limits ps0.Limits) error {
	limit := limits.OrDefault().Size
	for _, e := range exports {
		u.count(e.code)
		mainSize = max(mainSize, e.code.Size())
	}
	if mainSize > limit {
		return fmt.Errorf("the program is %w", &ps0.LimitError{Limit: ps0.LimitSize, Max: limit})
	}
	for i, e := range exports {
		if e.runtime != "" {
			exports[i].tokens = []string{u.need(e.runtime)}
		} else {
			exports[i].tokens = append(syntax.Braced(u.tokensOf(e.routine)), "bind")
		}
	}
	return nil
}

// writeExports puts the exports in the dictionary on the operand stack, and pops
// it. With def they could hide an operator from the ones after them.
func writeExports(w *syntax.Writer, exports []export) {
	for _, e := range exports {
		if e.comment != "" {
			w.Comment(e.comment)
		}
		w.Line(slices.Concat([]string{"dup", syntax.LiteralName(e.name)}, e.tokens, []string{"put"})...)
	}
	if len(exports) > 0 {
		w.Line("pop")
	}
}

// main returns a procedure that runs r and prints the stack, or nil if there is nothing to do.
func (u *unit) main(r routine, printing Printing) []string {
	if r.formula != nil {
		return syntax.Braced(append(u.tokensOf(r), printNumbers))
	}
	code := r.code
	switch printing {
	case PrintValues:
		return syntax.Braced(append(u.procedure(code), u.need("main"), "exec"))
	case PrintNumerals:
		return syntax.Braced(append(u.row(code, 0), u.need("shownat"), u.need("showstack"), "exec", `(\n) print`))
	case PrintBooleans:
		return syntax.Braced(append(u.row(code, 0), u.need("showbool"), u.need("showstack"), "exec", `(\n) print`))
	}
	if len(code) == 0 {
		return nil
	}
	return u.procedure(code)
}
