package cli

import (
	"github.com/ps0c/ps0c/internal/driver"
)

var expandCommand = command{
	name: "expand", operands: "[FLAGS] (FILE.ps0 | - | -e PROGRAM)",
	summary:  "print a program in the six words and braces alone",
	details:  "Prints the main program with every word and number replaced by what it stands for.",
	examples: []string{"ps0c expand -e '3 succ'"},
	define: func(inv *invocation) func() error {
		inv.ioFlags("program")
		exact := inv.flags.Bool("exact", false, "show how pairs are grouped")
		inv.loadFlag()
		inv.limitFlags()
		return func() (err error) {
			r := driver.ExpandRequest{Words: inv.words, Exact: *exact, Limits: inv.limits}
			if r.Input, err = inv.input(); err != nil {
				return err
			}
			text, err := driver.Expand(r)
			if err == nil {
				inv.println(text)
			}
			return err
		}
	},
}
