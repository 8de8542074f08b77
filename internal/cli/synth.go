package cli

import (
	"strings"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/synth"
)

var synthCommand = command{
	name: "synth", operands: "[FLAGS] (FILE.spec | - | -e SPEC)",
	summary: "write the shortest program for each spec",
	details: `Writes a definition for each spec, with its size and whether it is proved shortest.
Every program is checked before it is printed. Ctrl-C prints the best so far.
For PostScript, a proof covers sequences of pop, dup, exch, index, copy and roll
with each count written directly before its operator.
Outputs may be formulas: on numerals in ps0, where the size is in words of the library,
and on the numbers of postscript, type4 (a function in a PDF) and forth.`,
	examples: []string{
		"ps0c synth -e 'rev3: a b c -- c b a'",
		"ps0c synth -e 'square: n -- n*n'",
		"ps0c synth --target postscript -e 'a b c d -- c d a b'",
		"ps0c synth --target postscript -e 'lerp: a b t -- a + (b - a)*t'",
		"ps0c synth --target forth --without pick,roll -e 'a b c d -- c d b d a'",
		"ps0c synth --all -e 'dip: x f -- | f {x}'",
	},
	define: func(inv *invocation) func() error {
		c := &synthRun{invocation: inv}
		inv.ioFlags("specs")
		c.target = inv.choice("target", "the language of the programs", "ps0", "ps0", "postscript", "type4", "forth")
		inv.flags.BoolVar(&c.json, "json", false, "print a line of JSON for each program")
		inv.flags.BoolVar(&c.all, "all", false, "list every shortest program")
		inv.flags.StringSliceVar(&c.without, "without", nil, "use none of these `INSTRUCTIONS`, such as exec,push or, in Forth, pick,roll")
		c.topLeft, c.searchOptions = inv.topFlag(), inv.searchFlags()
		inv.loadFlag()
		inv.limitFlags()
		return c.run
	},
}

type synthRun struct {
	*invocation
	target        *choice
	json, all     bool
	without       []string
	topLeft       func() bool
	searchOptions func() (driver.Search, error)
}

func (c *synthRun) run() (err error) {
	r := driver.SynthRequest{Words: c.words, Target: c.target.language(), All: c.all, TopLeft: c.topLeft(), Warn: c.diagnose}
	if r.Search, err = c.searchOptions(); err != nil {
		return err
	}
	if r.Target == driver.Forth {
		r.Search.WithoutWords, err = forthWords(c.without)
	} else {
		r.Search.Without, err = instructions(c.without)
	}
	if err != nil {
		return err
	}
	if err := r.Validate(); err != nil {
		return err
	}
	if r.Input, err = c.input(); err != nil {
		return err
	}
	ctx := c.interruptible()
	var outcome error
	err = driver.Synth(ctx, r, func(a driver.Answer) error {
		c.progress.Clear()
		if err := c.print(a); err != nil {
			at := a.Pos
			if inner, ok := err.(*source.Error); ok && inner.Pos.IsValid() {
				at, err = inner.Pos, inner.Err
			}
			c.warn(at.Errorf("%s: %w", a.Name, err))
			outcome = errReported
		}
		return c.out.Flush()
	})
	if err != nil {
		return err
	}
	c.noteInterrupt(ctx)
	return outcome
}

func (c *synthRun) print(a driver.Answer) error {
	switch {
	case a.Err != nil:
		return a.Err
	case c.json:
		c.println(driver.JSONLine(a))
	case c.target.language() == driver.PS0: // whose output limit is on the program alone
		c.out.WriteString(a.Definition.Text)
	default:
		return c.printOutput(a.Definition, nil)
	}
	return nil
}

func forthWords(names []string) (words []string, _ error) {
	for _, name := range names {
		word, err := driver.OneOf(strings.ToLower(name), synth.ForthMoves())
		if err != nil {
			return nil, usagef("--without: %w", err)
		}
		words = append(words, word)
	}
	return words, nil
}

func instructions(names []string) (ops []ps0.Op, _ error) {
	for _, name := range names {
		name, err := driver.OneOf(name, []string{"pop", "copy", "swap", "cons", "quote", "exec", "push", "dup", "exch"})
		switch {
		case err != nil:
			return nil, usagef("--without: %w", err)
		case name == "push":
			ops = append(ops, ps0.OpPush)
		default:
			ops = append(ops, ps0.Builtin(name).Op())
		}
	}
	return ops, nil
}
