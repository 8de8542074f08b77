package cli

import (
	"cmp"

	"github.com/ps0c/ps0c/internal/driver"
)

var checkCommand = command{
	name: "check", operands: "[FLAGS] (FILE | - | -e PROGRAM)",
	summary: "prove that programs meet their specs, or print their effects",
	details: `Checks each definition against its spec, and the main program against --spec, by one
run on symbols. Where there is no spec, it prints the effect. In PostScript, the spec
of a procedure is a comment with an arrow, beside it or just above. Code that
computes is held to formulas; type4 is a PDF calculator function, in its braces.`,
	examples: []string{
		"ps0c check -e 'swap quote cons exec' --spec 'x f -- | f {x}'",
		"ps0c check --target postscript -e 'exch 3 1 roll exch'",
		"ps0c check --target type4 -e '{ dup mul exch dup mul add }' --spec 'x y -- x^2 + y^2'",
	},
	define: func(inv *invocation) func() error {
		inv.ioFlags("program")
		mainSpec := inv.specFlag()
		language := inv.choice("target", "the language of the program (default by the file's name, or ps0)", "", "ps0", "postscript", "type4")
		topLeft := inv.topFlag()
		inv.limitFlags()
		return func() (err error) {
			r := driver.CheckRequest{Language: language.language(), Spec: mainSpec(), TopLeft: topLeft(), Limits: inv.limits}
			if r.Input, err = inv.input(); err != nil {
				return err
			}
			var outcome error
			err = driver.Check(inv.interruptible(), r, func(v driver.Verdict) {
				if v.Outcome == driver.Failed {
					inv.warn(v.Err)
					outcome = errReported
				} else {
					inv.println(v.String())
				}
			})
			return cmp.Or(err, outcome)
		}
	},
}
