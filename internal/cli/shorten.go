package cli

import (
	"cmp"
	"errors"
	"fmt"
	"syscall"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/internal/files"
)

var shortenCommand = command{
	name: "shorten", operands: "[FLAGS] (FILE.ps0 | FILE.ps ... | - | -e TEXT)",
	summary: "find smaller code with the same effect",
	details: `For PS0, prints the text with each definition and the main program made as small as
it can find. For PostScript, reports each run of stack operators that has a shorter
form, and with -o writes the file with those replaced. -o may name the input.`,
	examples: []string{
		"ps0c shorten -e 'swap swap copy swap pop swap'",
		"ps0c shorten --target postscript -e '3 1 roll 3 1 roll exch exch'",
	},
	define: func(inv *invocation) func() error {
		c := &shortenRun{invocation: inv}
		inv.ioFlags("program")
		inv.inPlace = true
		c.target = inv.choice("target", "the language of the input (default by the file's name, or ps0)", "", "ps0", "postscript")
		inv.flags.BoolVar(&c.json, "json", false, "print a line of JSON for each definition or run; with -o, to standard output")
		c.searchOptions = inv.searchFlags()
		inv.limitFlags()
		return c.run
	},
}

type shortenRun struct {
	*invocation
	target        *choice
	json          bool
	searchOptions func() (driver.Search, error)
	reportErr     error // the first failure to write the report
}

func (c *shortenRun) run() error {
	search, err := c.searchOptions()
	if err != nil {
		return err
	}
	inputs, err := c.inputs()
	if err != nil {
		return err
	}
	if len(inputs) > 1 && c.path != "" {
		return usagef("-o takes one input, not %d", len(inputs))
	}
	if c.toFile() {
		defer surviveClosedPipes()()
	}
	ctx := c.interruptible()
	var outcome error
	for _, input := range inputs {
		r := driver.ShortenRequest{Input: input, Language: c.target.language(), Programs: c.json, Search: search}
		if err := c.print(driver.Shorten(ctx, r)); err != nil {
			c.warn(err)
			outcome = errReported
		}
	}
	c.noteInterrupt(ctx)
	return cmp.Or(outcome, c.reportErr)
}

// report prints a line that is no part of the rewritten file.
func (c *shortenRun) report(line string) {
	if c.path == "" {
		c.println(line)
		return
	}
	stream := c.stderr
	if c.toFile() {
		stream = c.stdout
	}
	// A reader that has seen enough of the report still wants the file.
	if _, err := fmt.Fprintln(stream, line); err != nil && !errors.Is(err, syscall.EPIPE) && c.reportErr == nil {
		c.reportErr = fmt.Errorf("cannot write the report: %w", files.Reason(err))
	}
}

// print prints what was done to one input, which ended with err.
func (c *shortenRun) print(result driver.Shortened, err error) error {
	c.progress.Clear()
	for _, warning := range result.Warnings {
		c.diagnose(warning)
	}
	for _, run := range result.Runs {
		c.report(lineOf(run, c.json))
	}
	for _, part := range result.Parts {
		for _, warning := range part.Warnings {
			c.diagnose(warning)
		}
		if c.json {
			c.report(driver.JSONLine(part))
		}
	}
	if onlyReports := c.path == "" && (c.json || result.Language == driver.PostScript); err != nil || onlyReports {
		return err
	}
	return c.printText(result.Text)
}
