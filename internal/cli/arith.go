package cli

import (
	"slices"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/internal/driver"
)

// arithFlags declares what eval, compile and prove share: how to read, rewrite and run an arithmetic program.
func (inv *invocation) arithFlags(syntaxes ...string) func() driver.Arith {
	var a driver.Arith
	inv.flags.StringSliceVar(&a.Values, "set", nil, "give a variable a value, as `NAME=N`")
	unbound := inv.choice("unbound", "what a variable with no value is", "error", "error", "zero")
	syntax := inv.choice("syntax", "how the program is written (default what the text shows)", "", syntaxes...)
	dialect := inv.choice("dialect", "the stack machine (default what the text shows, or cpdt)", "", stack.DialectNames()...)
	inv.flags.StringVar(&a.Definition, "definition", "", "of several definitions in Coq, take the one with this `NAME` (default the last)")
	inv.flags.StringArrayVar(&a.Substitutions, "subst", nil, "first substitute for a variable, as `NAME=EXPR`")
	inv.flags.StringSliceVar(&a.Passes, "pass", nil, "then rewrite with these `PASSES`, in order: commute, fold, unroll")
	inv.count(&a.MaxUnroll, "max-unroll", arith.DefaultMaxUnroll, "the most nodes that unroll may add")
	inv.count(&a.MaxDigits, "max-digits", arith.DefaultMaxDigits, "the longest number")
	// What is not given is left to the driver, whose default depends on the input and the target.
	return func() driver.Arith {
		a.UnboundZero = unbound.word == "zero"
		if inv.flags.Changed("syntax") {
			a.Syntax = driver.Syntax(syntax.word)
		}
		if inv.flags.Changed("dialect") {
			a.Dialect = new(stack.Dialect(slices.Index(dialect.words, dialect.word)))
		}
		if inv.flags.Changed("max-steps") {
			a.MaxSteps = inv.limits.Steps
		}
		if !inv.flags.Changed("max-digits") {
			a.MaxDigits = 0
		}
		return a
	}
}
