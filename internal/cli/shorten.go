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
it can find. For PostScript, reports each stretch of stack operators and arithmetic that
has a shorter form, and with -o writes the file with those replaced. -o may name the
input. --diff and --check change no file.`,
	examples: []string{
		"ps0c shorten -e 'swap swap copy swap pop swap'",
		"ps0c shorten --target postscript -e '3 1 roll 3 1 roll exch exch'",
		"ps0c shorten --target postscript --diff -e '2 exch mul exch lt'",
	},
	define: func(inv *invocation) func() error {
		c := &shortenRun{invocation: inv}
		inv.ioFlags("program")
		inv.inPlace = true
		c.target = inv.choice("target", "the language of the input (default by the file's name, or ps0)", "", "ps0", "postscript")
		inv.flags.BoolVar(&c.json, "json", false, "print a line of JSON for each definition or run; with -o, to standard output")
		inv.flags.BoolVar(&c.diff, "diff", false, "print the changes as a unified diff, for patch -p0")
		inv.flags.BoolVar(&c.check, "check", false, "report what can be shortened, and exit with 1 if anything can")
		c.searchOptions = inv.searchFlags()
		inv.loadFlag()
		inv.limitFlags()
		return c.run
	},
}

type shortenRun struct {
	*invocation
	target        *choice
	json          bool
	diff, check   bool
	searchOptions func() (driver.Search, error)
	reportErr     error // the first failure to write the report
}

func (c *shortenRun) run() error {
	switch {
	case c.path != "" && (c.diff || c.check):
		return usagef("--diff and --check write no file, so they take no -o")
	case c.diff && c.json:
		return usagef("expected --diff or --json, not both")
	}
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
		r := driver.ShortenRequest{Input: input, Words: c.words, Language: c.target.language(), Programs: c.json, Search: search}
		result, err := driver.Shorten(ctx, r)
		if err = c.print(input, result, err); err != nil {
			c.warn(err)
		}
		// A check that was cut short has not passed.
		if err != nil || c.check && (result.Changed() || ctx.Err() != nil) {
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
func (c *shortenRun) print(input driver.Input, result driver.Shortened, err error) error {
	c.progress.Clear()
	for _, warning := range result.Warnings {
		c.diagnose(warning)
	}
	for _, run := range result.Runs {
		if !c.diff {
			c.report(lineOf(run, c.json))
		}
	}
	for _, part := range result.Parts {
		for _, warning := range part.Warnings {
			c.diagnose(warning)
		}
		if c.json {
			c.report(driver.JSONLine(part))
		} else if c.check && !c.diff && part.Size < part.OldSize {
			c.report(fmt.Sprintf("%s: %s: size %d -> %d", input.Name, cmp.Or(part.Name, "the main program"), part.OldSize, part.Size))
		}
	}
	if c.diff && err == nil {
		return c.printText(result.Diff(input))
	}
	if onlyReports := c.path == "" && (c.json || c.check || result.Language == driver.PostScript); err != nil || onlyReports {
		return err
	}
	return c.printText(result.Text)
}
