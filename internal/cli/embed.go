package cli

import (
	"github.com/ps0c/ps0c/internal/driver"
)

var embedCommand = command{
	name: "embed", operands: "[FLAGS] (FILE.ps | - | -e TEXT)",
	summary: "fill the EMBED(...) marks of a PostScript document",
	details: `Replaces each EMBED(program) and EMBED(spec) with PostScript, and adds what that needs
to the prolog and the header comments. Marks in strings and comments are left alone, and
every other byte is kept.`,
	examples: []string{
		"ps0c embed -e '1 2 3 EMBED(a b c -- c b a) pstack'",
		"ps0c embed -e '6 natenc 7 natenc EMBED(mul) natdec =' | gs -q -dNODISPLAY -dBATCH -",
	},
	define: func(inv *invocation) func() error {
		var r driver.EmbedRequest
		inv.ioFlags("document")
		inv.flags.BoolVar(&r.Library, "lib", false, "define all of the numerals library, and not just the names that the document uses")
		inv.flags.BoolVar(&r.Plain, "plain", false, "translate word for word")
		topLeft, search := inv.topFlag(), inv.searchFlags()
		inv.loadFlag()
		inv.limitFlags()
		return func() (err error) {
			r.TopLeft, r.Words = topLeft(), inv.words
			if r.Search, err = search(); err != nil {
				return err
			}
			if r.Input, err = inv.input(); err != nil {
				return err
			}
			return inv.printOutput(driver.Embed(inv.interruptible(), r))
		}
	},
}
