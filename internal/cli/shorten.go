package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/emit/postscript"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/synth"
	"github.com/ps0c/ps0c/synth/native"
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
	searchOptions func() (synth.Options, error)
}

// A shortened is a line of shorten --json for PS0.
type shortened struct {
	Name       string `json:"name"`
	Program    string `json:"program"`
	Size       int64  `json:"size"`
	OldSize    int64  `json:"old_size"`
	Optimal    bool   `json:"optimal"`
	LowerBound int64  `json:"lower_bound"`
}

// A shortenedRun is a line of shorten --json for PostScript.
type shortenedRun struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Old     string `json:"old"`
	New     string `json:"new"`
	Size    int    `json:"size"`
	OldSize int    `json:"old_size"`
	Optimal bool   `json:"optimal"`
}

func (c *shortenRun) run() error {
	options, err := c.searchOptions()
	if err != nil {
		return err
	}
	files, err := c.rawInputs()
	if err != nil {
		return err
	}
	if len(files) > 1 && c.path != "" {
		return usagef("-o takes one input, not %d", len(files))
	}
	ctx := c.interruptible()
	var outcome error
	for _, file := range files {
		if holdsPostScript(file, c.target) {
			err = c.postScript(ctx, source.Document(file.Name, file.Text), options)
		} else {
			err = c.ps0(ctx, cleaned(file), synth.New(options))
		}
		if err != nil {
			c.warn(err)
			outcome = errReported
		}
	}
	c.noteInterrupt(ctx)
	return outcome
}

// report prints a line that is no part of the rewritten file.
func (c *shortenRun) report(line string) {
	switch {
	case c.path == "":
		c.println(line)
	case c.toFile():
		fmt.Fprintln(c.stdout, line)
	default:
		fmt.Fprintln(c.stderr, line)
	}
}

func (c *shortenRun) postScript(ctx context.Context, file *source.File, options synth.Options) error {
	changes, err := postscript.Shorten(ctx, file, native.Options{Effort: options.Effort, Timeout: options.Timeout, MaxMemory: options.MaxMemory})
	if err != nil {
		return err
	}
	for _, change := range changes {
		old, shorter := strings.Join(strings.Fields(change.Span.Text()), " "), change.New.String()
		line, column := change.Span.Pos().LineColumn()
		if c.json {
			c.report(jsonLine(shortenedRun{file.Name, line, column, old, shorter, change.New.Size(), change.Old.Size(), change.Optimal}))
			continue
		}
		if shorter == "" {
			shorter = "(nothing)"
		}
		c.report(fmt.Sprintf("%s: %s -> %s", change.Span.Pos(), old, shorter))
	}
	if c.path == "" {
		return nil
	}
	return c.printText(postscript.Apply(file, changes))
}

func (c *shortenRun) ps0(ctx context.Context, file *source.File, synthesizer *synth.Synthesizer) error {
	if _, err := c.parseProgram(file); err != nil {
		return err
	}
	c.progress.Begin(file.Name)
	text, parts, err := synthesizer.ShortenFile(ctx, file, numerals.Library())
	if c.progress.Clear(); err != nil {
		return err
	}
	for _, part := range parts {
		if part.Err != nil {
			c.warn(part.Err)
		}
		if !c.json {
			continue
		}
		program, err := c.printer().Code(part.Program)
		if err != nil {
			return err
		}
		c.report(jsonLine(shortened{part.Name, program, part.Size(), part.OldSize, part.Optimal(), part.LowerBound}))
	}
	if c.json && c.path == "" {
		return nil
	}
	return c.printText(strings.TrimSuffix(text, "\n") + "\n")
}
