package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/postscript/check"
)

var checkCommand = command{
	name: "check", operands: "[FLAGS] (FILE ... | FOLDER ... | - | -e PROGRAM)",
	summary: "find faults of the stack in PostScript, and prove that programs meet their specs",
	details: `For PostScript, works out what each procedure takes and leaves, and holds it to its
stack comments. The files, and those in the folders, share their definitions. A comment
such as "% ps0c: ignore branches" silences a rule for a line or a procedure. The rules:

` + ruleList() + `
For PS0, checks each definition against its spec, and the main program against --spec,
by a run on symbols. Where there is no spec, it prints the effect. Code that computes
is held to formulas, and a times loop to its invariant, as in ( after k: k*k, 2*k + 1 ).
What is not proved is called tested or unknown. type4 is a PDF calculator function.

With --syntax stack, holds a listing for the stack machine to the expression that --spec
gives, and shows values on which they differ. Without --spec, prints what it computes.`,
	examples: []string{
		"ps0c check --verbose examples/boxes.ps",
		"ps0c check --annotate examples/boxes.ps",
		"ps0c check --target postscript -e 'exch 3 1 roll exch'",
		"ps0c check -e 'swap quote cons exec' --spec 'x f -- | f {x}'",
		"ps0c check -e 'copy mul' --spec 'n -- n*n'",
		"ps0c check --target type4 -e '{ dup mul exch dup mul add }' --spec 'x y -- x^2 + y^2'",
		"ps0c check --syntax stack -e 'PushVar x, PushVar x, Add' --spec '2 * x'",
	},
	define: func(inv *invocation) func() error {
		c := &checkRun{invocation: inv}
		inv.ioFlags("program")
		c.spec = inv.specFlag()
		c.target = inv.choice("target", "the language of the program (default by the file's name, or ps0)", "", "ps0", "postscript", "type4")
		c.syntax = inv.choice("syntax", "read a listing for the stack machine", "", "stack")
		c.dialect = inv.choice("dialect", "the stack machine (default that of the listing)", "", stack.DialectNames()...)
		c.topLeft = inv.topFlag()
		inv.flags.BoolVarP(&c.quiet, "quiet", "q", false, "print no ok lines and no effects")
		inv.flags.BoolVarP(&c.verbose, "verbose", "v", false, "list each PostScript procedure with its effect, or with why that is unknown")
		inv.flags.BoolVar(&c.json, "json", false, "print a line of JSON for each procedure, verdict and finding")
		inv.flags.BoolVar(&c.strict, "strict", false, "exit with 1 for warnings too")
		inv.flags.StringSliceVar(&c.disable, "disable", nil, "report nothing under these `RULES`, with commas between")
		inv.flags.StringArrayVar(&c.declare, "declare", nil, "take the effects of names defined elsewhere from the stack comments in `FILE`")
		// Annotating is the one use of check whose output may replace its input.
		inv.flags.BoolVar(&inv.inPlace, "annotate", false, "print the file with its stacks and effects as comments; -o may name the input")
		inv.loadFlag()
		inv.limitFlags()
		return c.run
	},
}

func ruleList() string {
	var list strings.Builder
	for _, rule := range check.Rules() {
		fmt.Fprintf(&list, "  %-19s %s\n", rule.Name, rule.Doc)
	}
	return list.String()
}

type checkRun struct {
	*invocation
	spec                         func() *string
	target, syntax, dialect      *choice
	topLeft                      func() bool
	quiet, verbose, json, strict bool
	disable, declare             []string

	outcome error // errReported, once anything has failed
}

func (c *checkRun) annotates() bool { return c.inPlace }

// analysisFlag returns a flag that is given and is only for whole PostScript programs, or "".
func (c *checkRun) analysisFlag() string {
	for _, name := range []string{"annotate", "declare"} {
		if c.flags.Changed(name) {
			return "--" + name
		}
	}
	return ""
}

// language returns the language that the flags state, or "".
func (c *checkRun) language() driver.Language {
	if c.syntax.word != "" || c.dialect.word != "" {
		return driver.Listing
	}
	return c.target.language()
}

func (c *checkRun) run() error {
	switch {
	case c.annotates() && c.json:
		return usagef("expected --annotate or --json, not both")
	case c.target.word != "" && c.language() == driver.Listing:
		return usagef("--syntax and --dialect are for a listing, and do not go with --target")
	case c.quiet && c.verbose:
		return usagef("expected --quiet or --verbose, not both")
	case c.spec() != nil && c.analysisFlag() != "":
		return usagef("%s does not go with --spec; write the spec as a comment", c.analysisFlag())
	}
	inputs, err := c.projectInputs(c.fail)
	if err != nil {
		return err
	}
	if given := max(len(inputs), c.flags.NArg()); given > 1 && (c.spec() != nil || c.annotates()) {
		return usagef("%s takes one input, not %d", cmp.Or(c.analysisFlag(), "--spec"), given)
	}
	request, err := c.analyzeRequest()
	if err != nil {
		return err
	}
	var others []driver.Input
	for _, in := range inputs {
		switch isPostScript := driver.IsPostScript(in, c.language()); {
		case !isPostScript && c.analysisFlag() != "":
			return usagef("%s is for PostScript; if %s is that, use --target postscript", c.analysisFlag(), in.Name)
		case !isPostScript, c.spec() != nil, len(inputs) == 1 && c.analysisFlag() == "" && !c.json && driver.IsPiece(in):
			others = append(others, in)
		default:
			request.Inputs = append(request.Inputs, in)
		}
	}
	return c.withJSON(&c.json, func() error { return c.checkAll(others, request) })()
}

// checkAll proves some inputs one by one, and analyzes those of the request together.
func (c *checkRun) checkAll(others []driver.Input, request driver.AnalyzeRequest) (err error) {
	ctx := c.interruptible()
	for _, in := range others {
		if err := c.prove(ctx, in); len(others)+len(request.Inputs) == 1 || ctx.Err() != nil {
			return cmp.Or(err, c.outcome)
		} else if err != nil {
			c.fail(err)
		}
	}
	if len(request.Inputs) > 0 {
		err = c.analyze(ctx, request)
	}
	return cmp.Or(err, c.outcome)
}

// fail reports an error after which the command goes on.
func (c *checkRun) fail(err error) {
	if c.json {
		c.warnJSON(err)
	} else {
		c.warn(err)
	}
	c.outcome = errReported
}

func (c *checkRun) analyzeRequest() (driver.AnalyzeRequest, error) {
	r := driver.AnalyzeRequest{TopLeft: c.topLeft(), Limits: c.limits}
	for _, name := range c.disable {
		r.Disable = append(r.Disable, strings.Fields(name)...)
	}
	for _, path := range c.declare {
		in, err := c.read(path)
		if err = cmp.Or(err, c.refuseToOverwrite(path)); err != nil {
			return r, err
		}
		r.Declarations = append(r.Declarations, in)
	}
	return r, r.Validate()
}

// prove prints the exact verdicts on one input.
func (c *checkRun) prove(ctx context.Context, in driver.Input) error {
	r := driver.CheckRequest{Input: in, Words: c.words, Language: c.language(), Spec: c.spec(), TopLeft: c.topLeft(), Limits: c.limits, Warn: c.diagnose}
	if c.dialect.word != "" {
		r.Dialect = new(stack.Dialect(slices.Index(c.dialect.words, c.dialect.word)))
	}
	if !c.json {
		return driver.Check(ctx, r, c.printVerdict)
	}
	return driver.Check(ctx, r, func(v driver.Verdict) {
		if c.println(driver.JSONLine(driver.NewVerdictRecord(in, v))); v.Outcome == driver.Failed {
			c.fail(v.Err)
		}
	})
}

func (c *checkRun) printVerdict(v driver.Verdict) {
	switch {
	case v.Outcome == driver.Failed:
		c.fail(v.Err)
	case !c.quiet, v.Outcome == driver.Regrouped, v.Outcome == driver.Tested, v.Outcome == driver.Alike, v.Outcome == driver.Undecided && v.Effect != "":
		c.println(v.String())
	}
}
