package cli

import (
	"context"
	"fmt"
	"os"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/internal/files"
	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/ps0/source"
)

// analyze checks the files of a PostScript program.
func (c *checkRun) analyze(ctx context.Context, r driver.AnalyzeRequest) error {
	checked, err := driver.Analyze(ctx, r)
	if err != nil {
		return err
	}
	for _, f := range checked {
		c.printFile(f)
	}
	tally := driver.NewTally(checked)
	if tally.Errors > 0 || c.strict && tally.Warnings > 0 {
		c.outcome = errReported
	}
	switch procedures := checked[0].Procedures; {
	case c.json:
		return nil
	case c.annotates():
		text, err := driver.Annotate(ctx, r.Inputs[0], r)
		if err != nil && tally.Errors > 0 && ctx.Err() == nil {
			return fmt.Errorf("%s is not annotated, since it is not clear where its code ends", r.Inputs[0].Name)
		}
		if err == nil {
			err = c.printText(text)
		}
		if err != nil {
			return err
		}
	case r.Inputs[0].Fragment && len(procedures) == 1 && procedures[0].Name == "":
		return c.printEffect(procedures[0])
	default:
		if tally.Procedures[check.Unknown] > 0 && !c.verbose && files.Terminal(c.stdout.to) != nil {
			c.println("--verbose says why a procedure is unknown")
		}
		c.println(tally.String())
		return nil
	}
	// Annotations are whole, and most wanted, when there are findings.
	err = c.closeOutput(nil)
	c.held = nil
	return err
}

// printEffect answers for a piece of code, whose effect is what was asked for.
func (c *checkRun) printEffect(p check.Procedure) error {
	switch {
	case c.outcome != nil || p.Exact != nil:
	case p.Effect == "":
		return fmt.Errorf("the effect is unknown: %s", p.Why)
	case !c.quiet && !c.verbose:
		c.println(p.Effect)
	}
	return nil
}

// printFile prints the procedures and the findings of a file, in the order of their places.
func (c *checkRun) printFile(f *check.File) {
	findings := f.Findings
	for _, p := range f.Procedures {
		for ; len(findings) > 0 && findings[0].Span.Start < p.Pos.Offset; findings = findings[1:] {
			c.printFinding(findings[0])
		}
		c.printProcedure(p)
	}
	for _, d := range findings {
		c.printFinding(d)
	}
}

func (c *checkRun) printProcedure(p check.Procedure) {
	if c.annotates() {
		return
	}
	if verdict, isExact := driver.ExactVerdict(p); isExact && !c.json {
		c.printVerdict(verdict)
	} else if c.json || c.verbose {
		c.println(lineOf(driver.NewProcedureRecord(p), c.json))
	}
}

func (c *checkRun) printFinding(d source.Diagnostic) {
	record := driver.NewFindingRecord(d)
	if c.json {
		c.println(driver.JSONLine(record))
		return
	}
	c.out.Flush()
	fmt.Fprintln(c.stderr, record.Text(takesColour(c.stderr)))
}

func takesColour(s *stream) bool {
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && files.Terminal(s.to) != nil
}
