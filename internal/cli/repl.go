package cli

import (
	"strings"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/internal/driver/engine"
	"github.com/ps0c/ps0c/internal/repl"
)

var replCommand = command{
	name: "repl", operands: "[FLAGS] [FILE.ps0 | SCRIPT | -e SCRIPT]",
	summary: "build a program step by step, watching the stack",
	details: `Set a goal with :goal SPEC and type instructions, or use it as a calculator; :help
lists the commands. A .ps0 file is loaded first. From a pipe or any other file it reads
a script, prints a transcript, and fails if a line did.`,
	examples: []string{"ps0c repl", "echo '6 7 mul' | ps0c repl"},
	define: func(inv *invocation) func() error {
		inv.flags.StringVarP(&inv.text, "text", "e", "", "take `TEXT` as the script")
		topLeft, search := inv.topFlag(), inv.searchFlags()
		inv.loadFlag()
		inv.limitFlags()
		return func() (err error) {
			options := repl.Options{
				In: inv.stdin, Out: inv.stdout.to, MaxInput: inv.maxInput, ClearProgress: inv.progress.Clear,
				Engine: engine.Options{Name: "<stdin>", Words: inv.words, TopLeft: topLeft(), Explain: explain},
			}
			if options.Engine.Search, err = search(); err != nil {
				return err
			}
			if inv.hasInput() && inv.flags.Arg(0) != "-" {
				input, err := inv.input()
				if err != nil {
					return err
				}
				if driver.LanguageOfName(input.Name) == driver.PS0 {
					options.Load = input.Name
				} else {
					options.In, options.Engine.Name = strings.NewReader(input.Text), input.Name
				}
			}
			return repl.Run(options)
		}
	},
}
