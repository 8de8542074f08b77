// Package engine is the interactive loop without its terminal: it takes a line,
// hands it to a [synth.Goal], and returns what to show.
package engine

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// Options say how an engine reads, searches and shows. The zero value works.
type Options struct {
	Name    string // of the stream of lines, for errors
	TopLeft bool
	Words   ps0.Library // from [driver.Load], or nil for the library alone
	Search  driver.Search
	Files   Files // for :load and :save; with none, those fail
	// ConfirmQuit has :quit warn once of unsaved definitions, and stay.
	ConfirmQuit bool
	// Columns, if not nil, returns the width of the screen, or 0 if that is not known.
	Columns func() int
	// Explain, if not nil, returns the text of an error, so that it can name a front end's settings.
	Explain func(error) string
	// Show, if not nil, gets each line of a reply at once, ahead of any search that follows it.
	Show func(Line)
}

// A Reply is what came of a line.
type Reply struct {
	Lines []Line
	// Failure, if not nil, says in brief which line failed. Lines have the whole message.
	Failure error
	Quit    bool
}

// An Engine holds words, a calculator's stack and a goal. It is not safe for concurrent use.
type Engine struct {
	options Options
	display
	synthesizer *synth.Synthesizer
	words       *ps0.Scope
	saved       map[*ps0.Definition]bool

	lineCount   int
	linesBefore int    // the entry
	open        string // the lines of an entry that is not yet complete

	calculator *synth.Goal // with nothing to reach
	goal       *synth.Goal // or nil
	justMet    *synth.Goal // which :undo takes up again
	stepping   *ps0.State
	tracing    bool

	warnedOfQuit, quit bool
}

// New returns an engine with an empty stack, and the library's words.
func New(options Options) *Engine {
	if options.Explain == nil {
		options.Explain = error.Error
	}
	if options.Words == nil {
		options.Words = numerals.Library()
	}
	if options.Files == nil {
		options.Files = noFiles{}
	}
	e := &Engine{options: options, synthesizer: synth.New(options.Search.Options), words: ps0.NewScope(options.Words), saved: map[*ps0.Definition]bool{}}
	e.calculator = e.synthesizer.NewGoal(&spec.Spec{})
	e.display = display{columns: options.Columns, stream: options.Show, limits: options.Search.Limits.OrDefault()}
	return e
}

// Prompt returns what to show before the next line.
func (e *Engine) Prompt() string {
	switch {
	case e.Waiting():
		return "...> "
	case e.goal != nil:
		return e.goal.Spec().Name + "> "
	}
	return "ps0> "
}

// Enter takes a line: a command, or PS0, which waits for more lines while anything
// in it is open. If ctx ends, the work stops and the engine goes on.
func (e *Engine) Enter(ctx context.Context, line string) Reply {
	if !e.Waiting() {
		e.linesBefore = e.lineCount
	}
	e.lineCount++
	if e.open += line + "\n"; e.isIncomplete(e.entry()) {
		return Reply{}
	}
	return e.Flush(ctx)
}

// Flush takes the lines that wait as they are, for when no more will come.
func (e *Engine) Flush(ctx context.Context) Reply {
	entry := e.entry()
	e.open = ""
	err := e.do(ctx, entry)
	if err == nil {
		return e.reply(nil)
	}
	if errors.Is(err, context.Canceled) {
		e.add(Failure, "error: ", "interrupted; nothing has changed")
	} else {
		e.add(Failure, "error: ", e.options.Explain(err))
	}
	return e.reply(fmt.Errorf("line %d failed: %s", entry.LinesBefore+1, e.headline(err)))
}

// Waiting reports whether lines wait for more.
func (e *Engine) Waiting() bool { return e.open != "" }

// Cancel drops the lines that wait.
func (e *Engine) Cancel() { e.open, e.warnedOfQuit = "", false }

// Load reads definitions as :load does, but leaves it to the caller to show a failure.
func (e *Engine) Load(ctx context.Context, path string) (Reply, error) {
	err := e.load(ctx, source.Verbatim("", path).Whole())
	return e.reply(nil), err
}

// Farewell shows what would be lost by leaving now.
func (e *Engine) Farewell() Reply {
	e.showUnsaved()
	return e.reply(nil)
}

func (e *Engine) reply(failure error) Reply {
	lines := e.lines
	e.lines = nil
	return Reply{Lines: lines, Failure: failure, Quit: e.quit}
}

func (e *Engine) entry() *source.File {
	entry := source.New(e.options.Name, e.open)
	entry.LinesBefore = e.linesBefore
	return entry
}

func (e *Engine) headline(err error) string {
	if placed, ok := errors.AsType[*source.Error](err); ok {
		err = placed.Err
	}
	line, _, _ := strings.Cut(e.options.Explain(err), "\n")
	return line
}

func (e *Engine) specOptions() spec.Options {
	return spec.Options{TopLeft: e.options.TopLeft, Limits: e.limits, Library: e.words}
}

func (e *Engine) isIncomplete(entry *source.File) bool {
	if name, _ := splitCommand(entry); name.File != nil {
		return false
	}
	_, err := e.parse(entry.Whole())
	errs, _ := errors.AsType[source.ErrorList](err)
	return len(errs) > 0 && errs[len(errs)-1].Incomplete
}

// do carries out one entry.
func (e *Engine) do(ctx context.Context, entry *source.File) error {
	name, argument := splitCommand(entry)
	if name.Text() != ":quit" {
		e.warnedOfQuit = false
	}
	if name.File == nil {
		return e.enter(ctx, entry.Whole())
	}
	c, err := findCommand(name)
	switch {
	case err != nil:
		return err
	case c.argument == "" && argument.Text() != "" && !strings.ContainsAny(argument.Text()[:1], "%#"):
		return argument.Pos().Errorf("%s takes nothing after it", c.name)
	case c.argument != "" && c.argument[0] != '[' && argument.Text() == "":
		return argument.Pos().Errorf("expected %s after %s", c.argument, c.name)
	case c.needsGoal && e.goal == nil:
		return name.Pos().Errorf("there is no goal; start one with :goal rev3: a b c -- c b a")
	}
	return c.run(e, ctx, argument)
}

func (e *Engine) parse(text source.Span) (*ps0.Program, error) {
	return ps0.ParseSpan(text, ps0.ParseOptions{Library: e.words, Limits: e.limits})
}
