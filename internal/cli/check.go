package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/ps0c/ps0c/emit/postscript"
	"github.com/ps0c/ps0c/internal/present"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

var checkCommand = command{
	name: "check", operands: "[FLAGS] (FILE | - | -e PROGRAM)",
	summary: "prove that programs meet their specs, or print their effects",
	details: `Checks each definition against its spec, and the main program against --spec, by one
run on symbols. Where there is no spec, it prints the effect. In PostScript, the spec
of a procedure is a comment with an arrow, beside it or just above.`,
	examples: []string{
		"ps0c check -e 'swap quote cons exec' --spec 'x f -- | f {x}'",
		"ps0c check --target postscript -e 'exch 3 1 roll exch'",
	},
	define: func(inv *invocation) func() error {
		c := &checkRun{invocation: inv}
		inv.ioFlags("program")
		c.mainSpec = inv.specFlag()
		c.target = inv.choice("target", "the language of the program (default by the file's name, or ps0)", "", "ps0", "postscript")
		c.specOptions = inv.topFlag()
		inv.limitFlags()
		return c.run
	},
}

type checkRun struct {
	*invocation
	mainSpec    func(spec.Options) (*spec.Spec, error)
	target      *choice
	specOptions func() spec.Options
}

// checkable is code in either language.
type checkable interface {
	Check(context.Context, *spec.Spec, ps0.Limits) error
	Effect(context.Context, ps0.Limits) (*spec.Spec, error)
}

type ps0Code ps0.Code

func (c ps0Code) Check(ctx context.Context, s *spec.Spec, limits ps0.Limits) error {
	return s.Check(ctx, ps0.Code(c), limits)
}

func (c ps0Code) Effect(ctx context.Context, limits ps0.Limits) (*spec.Spec, error) {
	return spec.Effect(ctx, ps0.Code(c), limits)
}

// A subject is a definition, or the main program if it has no name.
type subject struct {
	name string
	pos  source.Pos
	code checkable
	spec *spec.Spec // or nil
}

func (c *checkRun) run() error {
	raw, err := c.rawInput()
	if err != nil {
		return err
	}
	read := c.ps0Subjects
	if holdsPostScript(raw, c.target) {
		read = c.postScriptSubjects
	}
	subjects, err := read(cleaned(raw))
	if err != nil {
		return err
	}
	if c.flags.Changed("spec") {
		if subjects, err = c.giveSpec(subjects); err != nil {
			return err
		}
	}
	ctx := c.interruptible()
	var outcome error
	for _, s := range subjects {
		if err := c.check(ctx, s); ctx.Err() != nil {
			return ctx.Err()
		} else if _, placed := errors.AsType[*source.Error](err); placed {
			c.warn(err)
			outcome = errReported
		} else if err != nil {
			c.warn(s.pos.Wrap(err))
			outcome = errReported
		}
	}
	return outcome
}

// giveSpec gives --spec to the definition that its label names, or else to the main program or the only definition.
func (c *checkRun) giveSpec(subjects []subject) ([]subject, error) {
	s, err := c.mainSpec(c.specOptions())
	if err != nil {
		return nil, err
	}
	for i, subject := range subjects {
		if subject.name == "" {
			subjects[i].spec = s
			return subjects, nil
		}
		if subject.name == s.Name || len(subjects) == 1 {
			subject.spec = s
			return append(subjects, subject), nil
		}
	}
	return nil, errors.New("there is no main program for --spec; to check a definition, start the spec with its name and a colon")
}

func (c *checkRun) check(ctx context.Context, s subject) (err error) {
	verdict := "ok  "
	if s.spec == nil && s.name != "" {
		c.println(s.name + ": " + briefEffect(ctx, s.code))
		return nil
	}
	if s.spec == nil {
		verdict = ""
		s.spec, err = s.code.Effect(ctx, c.limits)
	} else {
		err = s.code.Check(ctx, s.spec, c.limits)
	}
	if err != nil {
		return err
	}
	text, err := present.Spec(s.spec, c.limits)
	if s.name != "" {
		text = s.name + ": " + text
	}
	if err == nil {
		c.println(verdict + text)
	}
	return err
}

// briefEffect returns the effect of a definition, if it is quick to find and short enough to read.
func briefEffect(ctx context.Context, code checkable) string {
	limits := ps0.Limits{Steps: 100_000, Output: 1000}
	if effect, err := code.Effect(ctx, limits); err == nil {
		if text, err := present.Spec(effect, limits); err == nil {
			return text
		}
	}
	return "no spec, and no short effect"
}

func (c *checkRun) ps0Subjects(file *source.File) (subjects []subject, _ error) {
	program, specs, err := c.parseWithSpecs(file, c.specOptions())
	if err != nil {
		return nil, err
	}
	for i, d := range program.Definitions {
		subjects = append(subjects, subject{d.Name, d.Pos, ps0Code(d.Body), specs[i]})
	}
	if len(program.Main) > 0 || len(subjects) == 0 {
		subjects = append(subjects, subject{code: ps0Code(program.Main)})
	}
	return subjects, nil
}

func (c *checkRun) postScriptSubjects(file *source.File) (subjects []subject, _ error) {
	definitions, err := postscript.Definitions(file, c.specOptions())
	if err != nil {
		return nil, err
	}
	for _, d := range definitions {
		subjects = append(subjects, subject{d.Name, d.Pos, d.Code, d.Spec})
	}
	if len(subjects) > 0 {
		return subjects, nil
	}
	code, err := postscript.Parse(file)
	if err != nil && !c.flags.Changed("text") {
		err = fmt.Errorf("%w\n  check takes stack operators, or a file that defines procedures of them", err)
	}
	return []subject{{code: code}}, err
}
