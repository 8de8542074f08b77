package cli

import (
	"github.com/ps0c/ps0c/internal/driver"
)

var compileCommand = command{
	name: "compile", operands: "[FLAGS] (FILE.arith | - | -e PROGRAM)",
	summary: "compile an arithmetic program",
	details: `Compiles to a listing for the stack machine, to PS0 over the numerals library, or to
PostScript that prints what eval prints. --target arith shows what the rewrites did.`,
	examples: []string{
		"ps0c compile -e '(2 + 3) * 7'",
		"ps0c compile --target ps0 -e '(2 + 3) * 7' | ps0c run --decode nat -",
		"ps0c compile --target arith --pass commute,fold -e 'x * (2 + 3)'",
	},
	define: func(inv *invocation) func() error {
		inv.ioFlags("program")
		to := inv.choice("target", "what to write (default stack for an expression, and ps0 for commands)", "", "stack", "ps0", "postscript", "arith")
		asJSON := inv.flags.Bool("json", false, "print a line of JSON for each finding and result")
		arithmetic := inv.arithFlags("arith", "coq")
		inv.limitFlags()
		run := func() (err error) {
			r := driver.CompileRequest{Target: to.language()}
			r.Arith, r.Limits = arithmetic(), inv.limits
			if err := r.Arith.Validate(); err != nil {
				return err
			}
			if r.Input, err = inv.input(); err != nil {
				return err
			}
			compiled, err := driver.Compile(inv.interruptible(), r)
			if !*asJSON {
				return inv.printOutput(compiled.Output, err)
			}
			for _, warning := range compiled.Warnings {
				inv.diagnoseJSON(warning)
			}
			if err != nil {
				return err
			}
			return inv.printJSON(compiled.Record())
		}
		return inv.withJSON(asJSON, run)
	},
}
