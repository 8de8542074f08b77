package cli

import (
	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/ps0/source"
)

var embedCommand = command{
	name: "embed", operands: "[FLAGS] (FILE.ps | - | -e TEXT)",
	summary: "fill the EMBED(...) marks of a PostScript document",
	details: `Replaces each EMBED(program) and EMBED(spec) with PostScript, and adds what that needs
to the prolog. Marks in strings and comments are left alone, and every other byte is kept.`,
	examples: []string{
		"ps0c embed -e '1 2 3 EMBED(a b c -- c b a) pstack'",
		"ps0c embed -e '6 natenc 7 natenc EMBED(mul) natdec =' | gs -q -dNODISPLAY -dBATCH -",
	},
	define: func(inv *invocation) func() error {
		var options emit.EmbedOptions
		inv.ioFlags("document")
		inv.flags.BoolVar(&options.Library, "lib", false, "define all of the numerals library, and not just the names that the document uses")
		inv.flags.BoolVar(&options.Plain, "plain", false, "translate word for word")
		specOptions, searchOptions := inv.topFlag(), inv.searchFlags()
		inv.limitFlags()
		return func() (err error) {
			if options.Synth, err = searchOptions(); err != nil {
				return err
			}
			options.TopLeft = specOptions().TopLeft
			raw, err := inv.rawInput()
			if err != nil {
				return err
			}
			inv.progress.Begin("searching")
			return inv.printEmitted(emit.Embed(inv.interruptible(), source.Document(raw.Name, raw.Text), options))
		}
	},
}
