package cli

var expandCommand = command{
	name: "expand", operands: "[FLAGS] (FILE.ps0 | - | -e PROGRAM)",
	summary:  "print a program in the six words and braces alone",
	details:  "Prints the main program with every word and number replaced by what it stands for.",
	examples: []string{"ps0c expand -e '3 succ'"},
	define: func(inv *invocation) func() error {
		inv.ioFlags("program")
		exact := inv.flags.Bool("exact", false, "show how pairs are grouped")
		inv.limitFlags()
		return func() error {
			program, err := inv.inputProgram()
			if err != nil {
				return err
			}
			printer := inv.printer()
			printer.Exact = *exact
			text, err := printer.Code(program.Main)
			if err == nil {
				inv.println(text)
			}
			return err
		}
	},
}
