package cli

import (
	"github.com/ps0c/ps0c/internal/driver"
)

var runCommand = command{
	name: "run", operands: "[FLAGS] (FILE.ps0 | - | -e PROGRAM)",
	summary: "run a PS0 program and print the stack",
	details: `Runs the main program and prints the stack on one line, bottom first. If the
machine stops at a symbol, what is left to run follows a bar.`,
	examples: []string{
		"ps0c run --stack 'a b c' -e 'quote swap quote cons swap quote cons exec'",
		"ps0c run --decode nat -e '1071 462 gcd'",
		"ps0c run --trace --stack 'x f' -e 'swap quote cons exec'",
	},
	define: func(inv *invocation) func() error {
		inv.ioFlags("program")
		start, decode := inv.startFlags("")
		decode.words = append(decode.words, string(driver.Auto))
		trace := inv.flags.Bool("trace", false, "print a row for each step: the stack, and what is left to run")
		traceWords := inv.flags.Bool("trace-words", false, "print a row for each word as it is written, with numbers and booleans shown as such")
		asJSON := inv.flags.Bool("json", false, "print JSON")
		exact := inv.flags.Bool("exact", false, "show how pairs are grouped")
		inv.loadFlag()
		inv.limitFlags()
		return func() (err error) {
			r := driver.RunRequest{Words: inv.words, Decode: driver.Decoding(decode.word), Exact: *exact, Limits: inv.limits, TraceJSON: *asJSON}
			r.Trace, r.TraceWords = inv.traceTo(*trace || *traceWords), *traceWords
			if values := start(); values != nil {
				r.Stack = *values
			}
			if r.Input, err = inv.input(); err != nil {
				return err
			}
			end, err := driver.Run(inv.interruptible(), r)
			if err == nil {
				end.Print(inv.out, *asJSON)
			}
			return err
		}
	},
}
