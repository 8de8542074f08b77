package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"

	"github.com/ps0c/ps0c/arith/proof"
	"github.com/ps0c/ps0c/emit/coq"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

var proveCommand = command{
	name: "prove", operands: "[FLAGS] (FILE.ps0 | FILE.spec | FILE.arith | - | -e TEXT)",
	summary: "write a proof for Coq to check",
	details: `Writes one self-contained Coq file. For definitions with specs, or for specs, which it
synthesises first, it proves that each program meets its spec. For an arithmetic
expression, it proves that the stack code leaves its value. A false claim gets no file.`,
	examples: []string{
		"ps0c prove -e 'rev3: a b c -- c b a' -o rev3.v && coqc rev3.v",
		"ps0c prove --syntax arith -e 'let y = x + 1 in y * y'",
	},
	define: func(inv *invocation) func() error {
		inv.ioFlags("input")
		c := &proveRun{}
		c.mainSpec = inv.specFlag()
		c.specOptions, c.searchOptions = inv.topFlag(), inv.searchFlags()
		c.arithFlags = inv.arithFlags("arith", "coq")
		inv.limitFlags()
		return c.run
	},
}

type proveRun struct {
	*arithFlags
	mainSpec      func(spec.Options) (*spec.Spec, error)
	specOptions   func() spec.Options
	searchOptions func() (synth.Options, error)
}

// isCoqFileName reports whether coqc takes name as that of a file. The pattern is
// compiled here, since its classes of letters would slow the start of every command.
func isCoqFileName(name string) bool {
	return regexp.MustCompile(`^[\pL_][\pL\pN_']*\.v$`).MatchString(name)
}

func (c *proveRun) run() error {
	search, err := c.searchOptions()
	if err != nil {
		return err
	}
	file, err := c.input()
	if err != nil {
		return err
	}
	text, err := c.proof(c.interruptible(), file, search)
	if err != nil {
		return err
	}
	if c.toFile() && !isCoqFileName(filepath.Base(c.path)) {
		c.warn(fmt.Errorf("warning: coqc will refuse the name %s; it wants letters, digits and _, and then .v", filepath.Base(c.path)))
	}
	return c.printText(text)
}

func (c *proveRun) proof(ctx context.Context, file *source.File, search synth.Options) (string, error) {
	var claims []coq.Claim
	var err error
	switch {
	case hasExtension(file, ".arith") || c.flags.Changed("syntax") || c.flags.Changed("dialect"):
		return c.arithProof(ctx, file)
	case holdsSpecs(file):
		claims, err = c.synthesise(ctx, file, synth.New(search))
	default:
		claims, err = c.definitions(file)
	}
	// A text that is neither may be arithmetic, unless something says that it is not.
	if err != nil && err != errNothingToProve && !c.flags.Changed("spec") && !hasExtension(file, ".ps0", ".spec") {
		if text, arithErr := c.arithProof(ctx, file); arithErr == nil {
			return text, nil
		}
	}
	if err != nil {
		return "", err
	}
	return coq.Prove(ctx, claims, c.limits)
}

func (c *proveRun) arithProof(ctx context.Context, file *source.File) (string, error) {
	options, err := c.options()
	if err != nil {
		return "", err
	}
	program, err := c.program(ctx, file, options)
	if err != nil {
		return "", err
	}
	if program.Expr == nil {
		return "", file.At(0).Errorf("prove takes an expression, and this program has commands")
	}
	e, err := expression(program, options.Env, file)
	if err != nil {
		return "", err
	}
	return proof.Prove(e, c.dialect())
}

func (c *proveRun) synthesise(ctx context.Context, file *source.File, synthesizer *synth.Synthesizer) (claims []coq.Claim, _ error) {
	specs, err := parseSpecs(file, c.specOptions())
	if err != nil {
		return nil, err
	}
	for _, s := range specs {
		c.progress.Begin(s.Name)
		result, err := synthesizer.Synthesize(ctx, s)
		if err != nil {
			return nil, s.Pos.Wrap(err)
		}
		claims = append(claims, coq.Claim{Spec: s, Code: result.Program})
	}
	return claims, nil
}

var errNothingToProve = errors.New("there is nothing to prove; give a definition a spec, as in : flip ( a b -- b a ) swap ; or use --spec")

func (c *proveRun) definitions(file *source.File) (claims []coq.Claim, _ error) {
	program, specs, err := c.parseWithSpecs(file, c.specOptions())
	if err != nil {
		return nil, err
	}
	for i, d := range program.Definitions {
		if specs[i] != nil {
			claims = append(claims, coq.Claim{Spec: specs[i], Code: d.Body})
		}
	}
	if c.flags.Changed("spec") {
		s, err := c.mainSpec(c.specOptions())
		if err != nil {
			return nil, err
		}
		s.Name = cmp.Or(s.Name, "main")
		claims = append(claims, coq.Claim{Spec: s, Code: program.Main})
	}
	if len(claims) == 0 {
		return nil, errNothingToProve
	}
	return claims, nil
}
