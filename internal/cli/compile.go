package cli

import (
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/arith/target"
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
		a := inv.arithFlags("arith", "coq")
		inv.limitFlags()
		return func() error {
			text, err := compile(a, to.word)
			if err != nil {
				return err
			}
			return inv.printText(text)
		}
	},
}

func compile(a *arithFlags, to string) (string, error) {
	options, err := a.options()
	if err != nil {
		return "", err
	}
	file, err := a.input()
	if err != nil {
		return "", err
	}
	ctx := a.interruptible()
	program, err := a.program(ctx, file, options)
	switch {
	case err != nil:
		return "", err
	case to == "arith":
		program, err = withValues(program, options.Env)
		return program.String() + "\n", err
	case to == "postscript":
		return target.PostScript(program, options)
	case to == "ps0" || to == "" && program.Expr == nil:
		compiled, err := target.PS0(ctx, program, options)
		return compiled.Text, err
	}
	e, err := expression(program, options.Env, file)
	if err != nil {
		return "", err
	}
	return stack.Compile(e, a.dialect()).String(), nil
}
