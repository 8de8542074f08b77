// Package repl joins an [engine.Engine] to a terminal or a script, to the disk and to Ctrl-C.
package repl

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"

	"github.com/ps0c/ps0c/internal/driver/engine"
	"github.com/ps0c/ps0c/internal/files"
)

// Options say what the loop reads, and how.
type Options struct {
	In       io.Reader // a terminal, or a script
	Out      io.Writer
	Load     string // a file of definitions to start with, or ""
	MaxInput int64
	// Engine says how to search and to word errors. Run sets what depends on the terminal and the disk.
	Engine engine.Options
	// ClearProgress erases what a search has shown, before anything else is.
	ClearProgress func()
}

// A lineReader is a terminal or a script.
type lineReader interface {
	// readLine returns io.EOF at the end, and errCancelled for Ctrl-C.
	readLine(prompt string) (string, error)
}

var errCancelled = errors.New("cancelled")

// Run reads lines until they end or say :quit. For a script, it fails if a line did.
func Run(options Options) error {
	in, out := files.Terminal(options.In), files.Terminal(options.Out)
	interactive := in != nil && out != nil
	screen := newScreen(options.Out, options.ClearProgress)
	settings := options.Engine
	settings.Files, settings.Show, settings.ConfirmQuit = disk{options.MaxInput}, screen.show, interactive
	if out != nil {
		settings.Columns = func() int { return columns(out) }
	}
	e := engine.New(settings)
	var lines lineReader = newScript(options.In, options.Out, options.MaxInput)
	if interactive {
		defer keepTypeAhead(int(in.Fd()))()
		lines = newTerminal(in, out, e.Completions)
		screen.show(engine.Line{Text: "Type PS0 to run it, :goal SPEC to build a program, or :help."})
	}
	if options.Load != "" {
		if _, err := e.Load(context.Background(), options.Load); err != nil {
			return err
		}
	}
	var failures []error
	for quit := false; !quit && screen.err == nil; {
		reply, err := next(e, lines)
		if options.ClearProgress(); err != nil {
			return err
		}
		quit, failures = reply.Quit, append(failures, reply.Failure)
	}
	e.Farewell()
	if interactive || screen.err != nil {
		return screen.err
	}
	return errors.Join(failures...)
}

// next reads a line and carries it out. Ctrl-C ends that work, and nothing more.
func next(e *engine.Engine, lines lineReader) (engine.Reply, error) {
	line, err := lines.readLine(e.Prompt())
	switch {
	case err == errCancelled:
		e.Cancel()
		return engine.Reply{}, nil
	case err == io.EOF && e.Waiting():
		return e.Flush(context.Background()), nil // and its error says what is open
	case err == io.EOF:
		return engine.Reply{Quit: true}, nil
	case err != nil:
		return engine.Reply{}, err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	return e.Enter(ctx, line), nil
}
