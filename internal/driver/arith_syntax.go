package driver

import (
	"context"
	"errors"
	"slices"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/await"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// isListing reports whether the text is to be read as a listing.
func (a Arith) isListing(_ context.Context, file *source.File, _ ps0.Limits) bool {
	return a.Syntax == SyntaxListing || a.Syntax != SyntaxInfix && stack.Resembles(file, a.Definition)
}

// readListing reads a listing in the dialect that is asked for, or else in its own.
func (a Arith) readListing(ctx context.Context, file *source.File, limits ps0.Limits) (stack.Listing, error) {
	if err := chargeWords(file, bytesPerListingWord, limits); err != nil {
		return stack.Listing{}, err
	}
	return await.Result(ctx, func() (stack.Listing, error) { return stack.ParseNotes(file, a.Definition, a.Dialect) })
}

// parse reads a program in the syntax that is asked for. If none is, a text that is infix
// is read as that, and any other as what it resembles.
func (a Arith) parse(file *source.File, bounds arith.ParseOptions) (arith.Excerpt, error) {
	if a.Syntax != SyntaxCoq && a.Definition == "" {
		program, err := arith.Parse(file, bounds)
		switch {
		case err == nil:
			return arith.Excerpt{Program: program}, nil
		case a.Syntax == SyntaxInfix && arith.ResemblesCoq(file):
			return arith.Excerpt{}, withNote(nameForeignWord(err), ErrLooksLikeCoq)
		case a.Syntax == SyntaxInfix || !arith.ResemblesCoq(file) && !stack.Resembles(file, ""):
			return arith.Excerpt{}, nameForeignWord(err)
		}
	}
	if stack.Resembles(file, a.Definition) {
		return arith.Excerpt{}, file.At(0).Errorf("expected an expression or commands, found a listing for the stack machine, which eval runs")
	}
	return arith.ParseNotes(file, a.Definition, bounds)
}

// dialectFor returns the dialect that is asked for, or else that of the course that a text is from.
func (a Arith) dialectFor(course string) stack.Dialect {
	own := slices.Index(stack.DialectNames(), course)
	switch {
	case a.Dialect != nil:
		return *a.Dialect
	case own < 0:
		return stack.CPDT
	case a.Syntax == SyntaxCoq && stack.Dialect(own) != stack.SF:
		return stack.CPDT // scripts that state the syntax rely on this
	}
	return stack.Dialect(own)
}

// nameForeignWord improves on err, a fault in infix, if a word of another language is to blame.
func nameForeignWord(err error) error {
	fault, ok := errors.AsType[*arith.SyntaxError](err)
	if !ok {
		return err
	}
	for _, word := range fault.Suspects {
		if what := foreignWord(word.Name); what != "" {
			return word.Pos.Errorf("%s is %s; arithmetic has + - * / %% between operands, and gcd(a, b)", word.Name, what)
		}
	}
	return err
}

// foreignWord says what word is in another language, or returns "".
func foreignWord(word string) string {
	inPS0 := slices.Contains([]string{"pop", "copy", "swap", "cons", "quote", "exec"}, word) || numerals.Library().Lookup(word) != nil
	switch inPostScript := postscript.Lookup(word) != nil; {
	case inPS0 && inPostScript:
		return "a word of PostScript and of PS0"
	case inPostScript:
		return "an operator of PostScript"
	case inPS0:
		return "a word of PS0"
	case arith.IsConstructor(word):
		return "a constructor of Coq, which does not mix with infix outside a definition"
	}
	return ""
}
