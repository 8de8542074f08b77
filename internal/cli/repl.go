package cli

import (
	"strings"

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
		specOptions, searchOptions := inv.topFlag(), inv.searchFlags()
		inv.limitFlags()
		return func() (err error) {
			options := repl.Options{In: inv.stdin, Name: "<stdin>", Out: inv.stdout, MaxInput: inv.maxInput, Progress: inv.progress}
			if options.Search, err = searchOptions(); err != nil {
				return err
			}
			options.Specs = specOptions()
			if inv.hasInput() && inv.flags.Arg(0) != "-" {
				file, err := inv.rawInput()
				if err != nil {
					return err
				}
				if hasExtension(file, ".ps0") {
					options.Load = file.Name
				} else {
					options.In, options.Name = strings.NewReader(file.Text), file.Name
				}
			}
			return repl.Run(options)
		}
	},
}
