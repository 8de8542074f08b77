package cli

import (
	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/internal/driver"
)

var evalCommand = command{
	name: "eval", operands: "[FLAGS] (FILE.arith | - | -e PROGRAM)",
	summary: "evaluate an arithmetic program",
	details: `Prints the value of an expression, or each variable after some commands. Given
a listing, it runs that, and prints the stack, bottom first.`,
	examples: []string{
		"ps0c eval -e 'let x = 2 + 3 in x * y' --set y=7",
		"ps0c eval --via stack --trace -e '(2 + 3) * 7'",
		"ps0c eval --trace examples/factorial.arith --set input=3",
		"ps0c eval --syntax coq -e 'term MULT (const 2) (const 4)'",
	},
	define: func(inv *invocation) func() error {
		inv.ioFlags("program")
		via := inv.choice("via", "compile, and run on this machine", "", "stack", "ps0")
		trace := inv.flags.Bool("trace", false, "print each step: of the machine, or of commands with the variables after it")
		asJSON := inv.flags.Bool("json", false, "print a line of JSON for each step, finding and result")
		arithmetic := inv.arithFlags("arith", "coq", "stack")
		inv.count(&inv.limits.Steps, "max-steps", arith.DefaultMaxSteps, "the most steps; via ps0, the default is that of run")
		inv.limitFlags()
		run := func() (err error) {
			r := driver.EvalRequest{Via: via.language(), Warn: inv.diagnose}
			if *asJSON {
				r.Warn = inv.diagnoseJSON
			}
			if *trace {
				r.Trace = func(s driver.Step) error { return inv.printRow(lineOf(s, *asJSON)) }
			}
			r.Arith, r.Limits = arithmetic(), inv.limits
			if err := r.Arith.Validate(); err != nil {
				return err
			}
			if r.Input, err = inv.input(); err != nil {
				return err
			}
			result, err := driver.Evaluate(inv.interruptible(), r)
			if err != nil {
				return err
			}
			if *asJSON {
				return inv.printJSON(result)
			}
			return inv.printText(result.Text())
		}
		return inv.withJSON(asJSON, run)
	},
}

// printRow writes a row of a trace, and fails once nothing can be written.
func (inv *invocation) printRow(row string) error {
	_, err := inv.out.WriteString(row + "\n")
	return err
}
