package cli

import (
	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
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
		var options emit.Options
		inv.ioFlags("program or specs")
		stack, decode := inv.startFlags("; the file then prints what run prints")
		inv.flags.BoolVar(&options.Library, "lib", false, "define the numerals library too: natadd, natenc, natdec and so on")
		inv.flags.BoolVar(&options.Plain, "plain", false, "translate word for word")
		specOptions, searchOptions := inv.topFlag(), inv.searchFlags()
		inv.limitFlags()
		return func() error {
			search, err := searchOptions()
			if err != nil {
				return err
			}
			file := source.New("", "")
			if inv.hasInput() || !options.Library {
				if file, err = inv.input(); err != nil {
					return err
				}
			}
			if options.Stack, err = stack(); err != nil {
				return err
			}
			options.Limits = inv.limits
			options.Print = map[string]emit.Printing{"nat": emit.PrintNumerals, "bool": emit.PrintBooleans}[decode.word]
			if decode.word == "" && inv.flags.Changed("stack") {
				options.Print = emit.PrintValues
			}
			if !holdsSpecs(file) {
				var program *ps0.Program
				if program, err = inv.parseProgram(file); err != nil {
					return err
				}
				return inv.printEmitted(emit.Program(inv.interruptible(), program, options))
			}
			specs, err := parseSpecs(file, specOptions())
			if err != nil {
				return err
			}
			inv.progress.Begin("searching")
			return inv.printEmitted(emit.Specs(inv.interruptible(), specs, search, options))
		}
	},
}
