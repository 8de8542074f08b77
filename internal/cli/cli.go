// Package cli is the ps0c command: flags, files and printing. The work is done by [driver].
package cli

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"

	"github.com/spf13/pflag"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/internal/files"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// A command is one row of the table that drives dispatch, help and completion.
type command struct {
	name, operands string
	operandWords   []string // if the operand is one of a few words
	summary        string   // one line
	details        string
	examples       []string
	// define declares the flags, and returns what to do once they are read.
	define func(*invocation) func() error
}

func commands() []command {
	return []command{
		synthCommand, runCommand, checkCommand, expandCommand, emitCommand, embedCommand, shortenCommand,
		evalCommand, compileCommand, proveCommand, replCommand, completionCommand(), versionCommand,
	}
}

// An invocation is one run of a command.
type invocation struct {
	flags  *pflag.FlagSet
	stdin  io.Reader
	stdout *stream
	stderr *stream

	text     string // of -e
	maxInput int64
	memory   int64 // that the system leaves room for
	limits   ps0.Limits
	loaded   []string    // by --load
	words    ps0.Library // of those files, or nil
	output

	progress *progressLine
	stop     context.CancelFunc
}

// The exit statuses.
const (
	exitDone = iota
	exitFailed
	exitUsage
)

// A usageError is a fault in the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func isUsage(err error) bool {
	_, inFlags := errors.AsType[usageError](err)
	_, inSetting := errors.AsType[*driver.SettingError](err)
	return inFlags || inSetting || errors.Is(err, driver.ErrOnlyPS0) || errors.Is(err, driver.ErrListingAsIs)
}

// errReported ends a command that has already said what went wrong.
var errReported = errors.New("failed")

// Run runs the command that args name, and returns the exit status.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	out, errs := &stream{to: stdout}, &stream{to: stderr}
	status := dispatch(args, stdin, out, errs)
	if out.err != nil && !isClosedPipe(out.err) {
		fmt.Fprintf(errs, "ps0c: cannot write standard output: %v\n", files.Reason(out.err))
	}
	if cmp.Or(out.err, errs.err) != nil {
		return max(status, exitFailed)
	}
	return status
}

func dispatch(args []string, stdin io.Reader, stdout, stderr *stream) int {
	if len(args) == 0 {
		overview(stderr)
		return exitUsage
	}
	switch name := args[0]; {
	case name == "--version":
		args = []string{"version"}
	case name != "help" && name != "--help" && name != "-h":
	case len(args) == 1 || args[1] == "help":
		overview(stdout)
		return exitDone
	default:
		args = []string{args[1], "--help"}
	}
	table := commands()
	i := slices.IndexFunc(table, func(c command) bool { return c.name == args[0] })
	if i < 0 {
		var names []string
		for _, c := range table {
			names = append(names, c.name)
		}
		fmt.Fprintf(stderr, "ps0c: unknown command %q%s\nRun 'ps0c help' for the commands.\n", args[0], source.Hint(args[0], append(names, "help")))
		return exitUsage
	}
	room := memoryRoom(os.DirFS("/"))
	defer guardMemory(room, stderr.to)()
	inv := &invocation{stdin: stdin, stdout: stdout, stderr: stderr, memory: fitMemory(room), progress: newProgressLine(stderr.to)}
	inv.out = bufio.NewWriter(stdout)
	return inv.report(table[i], inv.run(table[i], args[1:]))
}

func (inv *invocation) run(c command, args []string) error {
	inv.flags = pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	inv.flags.SortFlags = false
	inv.flags.SetOutput(io.Discard)
	do := c.define(inv)
	if err := checkHyphens(args, inv.flags); err != nil {
		return err
	}
	switch err := inv.flags.Parse(args); {
	case errors.Is(err, pflag.ErrHelp):
		help(inv.stdout, c, inv.flags)
		return nil
	case err != nil:
		return usageError{withFlagHint(err, inv.flags)}
	}
	if err := inv.openOutput(); err != nil {
		return err
	}
	err := inv.loadWords()
	if err == nil {
		err = do()
	}
	if inv.progress.Clear(); inv.stop != nil {
		inv.stop()
	}
	return inv.closeOutput(err)
}

func (inv *invocation) report(c command, err error) int {
	if isUsage(err) {
		fmt.Fprintf(inv.stderr, "ps0c %s: %s\nRun 'ps0c help %[1]s' for its flags and an example.\n", c.name, explain(err))
		return exitUsage
	}
	switch {
	case err == nil:
		return exitDone
	case isClosedPipe(err): // the reader has all that it wants
	case errors.Is(err, inv.stdout.err): // Run says so
	case errors.Is(err, context.Canceled):
		inv.warn(errors.New("interrupted"))
	case err != errReported:
		inv.warn(err)
	}
	return exitFailed
}

// warn prints an error, after any output that came before it.
func (inv *invocation) warn(err error) {
	inv.progress.Clear()
	inv.out.Flush()
	fmt.Fprintln(inv.stderr, message(err))
}

func (inv *invocation) diagnose(d source.Diagnostic) { inv.warn(d.AsError()) }

func (inv *invocation) noteInterrupt(ctx context.Context) {
	if ctx.Err() != nil {
		inv.warn(errors.New("interrupted; the output has the best so far"))
	}
}

// interruptible returns a context that the first Ctrl-C ends. A second one ends
// the process. Call it once the input is read, so that Ctrl-C still breaks off a read.
func (inv *invocation) interruptible() context.Context {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop)
	inv.stop = stop
	return ctx
}
