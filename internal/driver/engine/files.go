package engine

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// Files is where definitions are kept: a disk, or the storage of a page.
type Files interface {
	// Resolve returns the path that a typed one stands for.
	Resolve(typed string) string
	// Read returns a file byte for byte. For a missing one, its error is [fs.ErrNotExist].
	Read(path string) (string, error)
	// Write replaces a file, whole or not at all.
	Write(path, text string) error
}

type noFiles struct{}

var errNoFiles = errors.New("there are no files here")

func (noFiles) Resolve(typed string) string { return typed }
func (noFiles) Read(string) (string, error) { return "", errNoFiles }
func (noFiles) Write(string, string) error  { return errNoFiles }

func (e *Engine) pathOf(argument source.Span) string {
	return e.options.Files.Resolve(strings.Trim(argument.Text(), `"'`))
}

func (e *Engine) readFile(path string) (*source.File, error) {
	text, err := e.options.Files.Read(path)
	return source.New(path, text), err
}

func (e *Engine) load(ctx context.Context, argument source.Span) error {
	file, err := e.readFile(e.pathOf(argument))
	if err != nil {
		return err
	}
	// A file means the same here as to any other command, so it does not see the words
	// typed so far, and has the top on the right.
	program, err := ps0.Parse(file, ps0.ParseOptions{Library: e.options.Words, Limits: e.limits})
	if err != nil {
		return err
	}
	if _, err := driver.CheckDefinitions(ctx, program, spec.Options{Limits: e.limits, Library: e.options.Words, Program: program}); err != nil {
		e.warn(e.options.Explain(err))
	}
	unsaved := e.unsaved()
	for _, d := range program.Definitions {
		if old := e.words.Lookup(d.Name); slices.Contains(unsaved, old) {
			e.warn("this replaces the unsaved " + old.Text.Text())
		}
		e.words.Add(d)
		e.saved[d] = true
	}
	e.say(strings.TrimSpace("loaded " + file.Name + ": " + namesOf(program.Definitions)))
	if len(program.Main) > 0 {
		e.say("its main program was not run")
	}
	return nil
}

func (e *Engine) save(_ context.Context, argument source.Span) error {
	text, err := e.definitionsText()
	if err != nil {
		return err
	}
	old, err := e.readFile(e.pathOf(argument))
	if errors.Is(err, fs.ErrNotExist) {
		return e.write(e.pathOf(argument), text)
	} else if err != nil {
		return err
	}
	kept := map[string]bool{}
	for line := range strings.SplitSeq(text, "\n") {
		kept[line] = true
	}
	for line := range strings.SplitSeq(old.Text, "\n") {
		if !kept[line] {
			return fmt.Errorf("%s exists, and saving would lose some of it; name another file, or replace it with :save! %s", old.Name, argument.Text())
		}
	}
	return e.write(e.pathOf(argument), text)
}

func (e *Engine) overwrite(_ context.Context, argument source.Span) error {
	text, err := e.definitionsText()
	if err != nil {
		return err
	}
	return e.write(e.pathOf(argument), text)
}

func (e *Engine) write(path, definitions string) error {
	if err := e.options.Files.Write(path, definitions); err != nil {
		return err
	}
	for _, d := range e.words.Definitions() {
		e.saved[d] = true
	}
	e.say("saved " + path + ": " + namesOf(e.words.Definitions()))
	return nil
}

// definitionsText returns a file that defines each word as it is now. A definition
// keeps its text, unless a word in it has since been given another meaning.
func (e *Engine) definitionsText() (string, error) {
	if len(e.words.Definitions()) == 0 {
		return "", errors.New("there are no definitions to save")
	}
	var file strings.Builder
	written := ps0.NewScope(e.options.Words)
	for _, d := range e.words.Definitions() {
		text := d.Text.Text()
		again, err := ps0.ParseSpan(d.Text, ps0.ParseOptions{Library: written, Limits: e.limits})
		if err != nil || !again.Definitions[0].Body.Equivalent(d.Body) {
			body, err := ps0.Printer{MaxOutput: e.limits.Output}.Code(d.Body)
			if err != nil {
				return "", err
			}
			text = driver.DefinitionText(d.Name, strings.TrimSpace(d.Spec.Text()), body)
		}
		written.Add(d)
		file.WriteString(text + "\n")
	}
	return file.String(), nil
}

func (e *Engine) unsaved() []*ps0.Definition {
	return slices.DeleteFunc(e.words.Definitions(), func(d *ps0.Definition) bool { return e.saved[d] })
}

func (e *Engine) leave(context.Context, source.Span) error {
	if unsaved := e.unsaved(); e.options.ConfirmQuit && len(unsaved) > 0 && !e.warnedOfQuit {
		e.warn("unsaved: " + namesOf(unsaved) + "; :save FILE keeps them, and :quit again leaves")
		e.warnedOfQuit = true
		return nil
	}
	e.quit = true
	return nil
}

// showUnsaved shows what would otherwise be lost.
func (e *Engine) showUnsaved() {
	if e.goal != nil {
		e.warn(e.unfinished())
	}
	if unsaved := e.unsaved(); len(unsaved) > 0 {
		e.warn("leaving with unsaved definitions:")
		for _, d := range unsaved {
			e.say(d.Text.Text())
		}
	}
}
