package cli

import (
	"path/filepath"
	"regexp"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/ps0/source"
)

var proveCommand = command{
	name: "prove", operands: "[FLAGS] (FILE.ps0 | FILE.spec | FILE.arith | - | -e TEXT)",
	summary: "write a proof for Coq to check",
	details: `Writes one self-contained Coq file. For definitions with specs, or for specs, which it
synthesises first, it proves that each program meets its spec, formulas over numerals
included, and names each word that it leaves out. For an arithmetic expression, it proves
that the stack code leaves its value; with --target ps0, for commands too, that the PS0
computes what the source means. A false claim gets no file.`,
	examples: []string{
		"ps0c prove -e 'rev3: a b c -- c b a' -o rev3.v && coqc rev3.v",
		"ps0c prove --syntax arith -e 'let y = x + 1 in y * y'",
		"ps0c prove --target ps0 -e 'repeat n doing x <- x * 2 done'",
	},
	define: func(inv *invocation) func() error {
		inv.ioFlags("input")
		mainSpec, topLeft, search := inv.specFlag(), inv.topFlag(), inv.searchFlags()
		to := inv.choice("target", "what an arithmetic program is compiled to (default stack)", "", "stack", "ps0")
		arithmetic := inv.arithFlags("arith", "coq")
		inv.loadFlag()
		inv.limitFlags()
		return func() (err error) {
			r := driver.ProveRequest{Words: inv.words, Spec: mainSpec(), TopLeft: topLeft(), Target: to.language(), Arith: arithmetic()}
			if r.Search, err = search(); err != nil {
				return err
			}
			if r.Input, err = inv.input(); err != nil {
				return err
			}
			output, err := driver.Prove(inv.interruptible(), r)
			if name := filepath.Base(inv.path); err == nil && inv.toFile() && !isCoqFileName(name) {
				warning := source.Pos{}.Warnf("coq-file-name", "coqc will refuse the name %s; it wants letters, digits and _, and then .v", name)
				output.Warnings = append(output.Warnings, warning)
			}
			return inv.printOutput(output, err)
		}
	},
}

// isCoqFileName reports whether coqc takes name as that of a file. The pattern is
// compiled here, since its classes of letters would slow the start of every command.
func isCoqFileName(name string) bool {
	return regexp.MustCompile(`^[\pL_][\pL\pN_']*\.v$`).MatchString(name)
}
