package cli

import (
	"github.com/ps0c/ps0c/internal/driver"
)

var emitCommand = command{
	name: "emit", operands: "[FLAGS] (FILE.ps0 | FILE.spec | - | -e TEXT)",
	summary: "translate a program, or specs, to PostScript",
	details: `Writes self-contained PostScript Level 2. Each definition or spec becomes /name, and
the main program runs as the file loads.`,
	examples: []string{
		"ps0c emit -e 'rev3: a b c -- c b a' -o rev3.ps",
		"ps0c emit -e '1071 462 gcd' --decode nat | gs -q -dNODISPLAY -dBATCH -",
		"ps0c emit --lib -o lib.ps",
	},
	define: func(inv *invocation) func() error {
		var r driver.EmitRequest
		inv.ioFlags("program or specs")
		start, decode := inv.startFlags("; the file then prints what run prints")
		inv.flags.BoolVar(&r.Library, "lib", false, "define the numerals library too: natadd, natenc, natdec and so on")
		inv.flags.BoolVar(&r.Plain, "plain", false, "translate word for word")
		topLeft, search := inv.topFlag(), inv.searchFlags()
		inv.loadFlag()
		inv.limitFlags()
		return func() (err error) {
			r.Stack, r.Decode, r.TopLeft, r.Words = start(), driver.Decoding(decode.word), topLeft(), inv.words
			if r.Search, err = search(); err != nil {
				return err
			}
			if inv.hasInput() || !r.Library {
				if r.Input, err = inv.input(); err != nil {
					return err
				}
			}
			return inv.printOutput(driver.Emit(inv.interruptible(), r))
		}
	},
}
