package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/internal/present"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

var synthCommand = command{
	name: "synth", operands: "[FLAGS] (FILE.spec | - | -e SPEC)",
	summary: "write the shortest program for each spec",
	details: `Writes a definition for each spec, with its size and whether it is proved shortest.
Every program is checked before it is printed. Ctrl-C prints the best so far.`,
	examples: []string{
		"ps0c synth -e 'rev3: a b c -- c b a'",
		"ps0c synth --target postscript -e 'a b c d -- c d a b'",
		"ps0c synth --all -e 'dip: x f -- | f {x}'",
	},
	define: func(inv *invocation) func() error {
		c := &synthRun{invocation: inv}
		inv.ioFlags("specs")
		c.target = inv.choice("target", "the language of the programs", "ps0", "ps0", "postscript")
		inv.flags.BoolVar(&c.json, "json", false, "print a line of JSON for each program")
		inv.flags.BoolVar(&c.all, "all", false, "list every shortest program")
		inv.flags.StringSliceVar(&c.without, "without", nil, "use none of these `INSTRUCTIONS`, such as exec,push")
		c.specOptions, c.searchOptions = inv.topFlag(), inv.searchFlags()
		inv.limitFlags()
		return c.run
	},
}

type synthRun struct {
	*invocation
	target        *choice
	json, all     bool
	without       []string
	specOptions   func() spec.Options
	searchOptions func() (synth.Options, error)
}

// An answer is a line of synth --json.
type answer struct {
	Name       string `json:"name"`
	Spec       string `json:"spec"`
	Program    string `json:"program"`
	Size       int64  `json:"size"`
	Optimal    bool   `json:"optimal"`
	LowerBound int64  `json:"lower_bound"`
}

func (c *synthRun) run() error {
	options, err := c.searchOptions()
	if err != nil {
		return err
	}
	if options.Without, err = instructions(c.without); err != nil {
		return err
	}
	if c.target.word == "postscript" && (c.all || len(c.without) > 0) {
		return usagef("--all and --without go with --target ps0")
	}
	file, err := c.input()
	if err != nil {
		return err
	}
	specs, err := parseSpecs(file, c.specOptions())
	if err != nil {
		return err
	}
	ctx, synthesizer := c.interruptible(), synth.New(options)
	var outcome error
	for _, s := range specs {
		if c.progress.Begin(s.Name); c.target.word == "postscript" {
			err = c.postScript(ctx, s, options)
		} else {
			err = c.ps0(ctx, s, synthesizer)
		}
		if err != nil {
			c.warn(s.Pos.Errorf("%s: %w", s.Name, err))
			outcome = errReported
		}
		c.progress.Clear()
		if err := c.out.Flush(); err != nil {
			return err
		}
	}
	c.noteInterrupt(ctx)
	return outcome
}

func (inv *invocation) noteInterrupt(ctx context.Context) {
	if ctx.Err() != nil {
		inv.warn(errors.New("interrupted; the output has the best so far"))
	}
}

func instructions(names []string) (ops []ps0.Op, _ error) {
	for _, name := range names {
		name, err := oneOf(name, []string{"pop", "copy", "swap", "cons", "quote", "exec", "push", "dup", "exch"})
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

func (c *synthRun) ps0(ctx context.Context, s *spec.Spec, synthesizer *synth.Synthesizer) error {
	if !c.all {
		result, err := synthesizer.Synthesize(ctx, s)
		if err != nil {
			return err
		}
		return c.print(s.Name, s, result)
	}
	programs, err := synthesizer.All(ctx, s)
	for i := 0; i < len(programs) && err == nil; i++ {
		name := s.Name
		if i > 0 && !c.json {
			name = fmt.Sprintf("%s.%d", s.Name, i+1)
		}
		err = c.print(name, s, synth.Result{Program: programs[i], LowerBound: programs[i].Size()})
	}
	return err
}

func (c *synthRun) print(name string, s *spec.Spec, result synth.Result) error {
	program, err := c.printer().Code(result.Program)
	switch {
	case err != nil:
	case c.json:
		c.println(jsonLine(answer{name, s.String(), program, result.Size(), result.Optimal(), result.LowerBound}))
	default:
		c.println(present.Definition(name, s.String(), program) + "  % " + result.Summary())
	}
	return err
}

func (c *synthRun) postScript(ctx context.Context, s *spec.Spec, options synth.Options) error {
	code, err := emit.Synthesize(ctx, s, options)
	if err != nil || !c.json {
		return c.printEmitted(code.Definition(s), err)
	}
	c.println(jsonLine(answer{s.Name, s.String(), code.String(), int64(len(code.Tokens)), code.Optimal(), int64(code.LowerBound)}))
	return nil
}
