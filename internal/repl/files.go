package repl

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/internal/files"
	"github.com/ps0c/ps0c/internal/present"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

func pathOf(argument source.Span) string {
	path := strings.Trim(argument.Text(), `"'`)
	if inHome, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, inHome)
		}
	}
	return path
}

func (l *loop) readFile(path string) (*source.File, error) {
	raw, err := files.Read(path, l.MaxInput)
	if err != nil {
		return nil, err
	}
	return source.New(path, raw.Text), nil
}

func (l *loop) load(ctx context.Context, argument source.Span) error {
	file, err := l.readFile(pathOf(argument))
	if err != nil {
		return err
	}
	// A file means the same here as to any other command, so it does not see the words
	// typed so far, and has the top on the right.
	program, err := ps0.Parse(file, ps0.ParseOptions{Library: numerals.Library(), Limits: l.Search.Limits})
	if err != nil {
		return err
	}
	if _, err := l.checkSpecs(ctx, program, spec.Options{Limits: l.Specs.Limits}); err != nil {
		l.warn(err.Error())
	}
	unsaved := l.unsaved()
	for _, d := range program.Definitions {
		if old := l.words.Lookup(d.Name); slices.Contains(unsaved, old) {
			l.warn("this replaces the unsaved " + old.Text.Text())
		}
		l.words.Add(d)
		l.saved[d] = true
	}
	l.say(strings.TrimSpace("loaded " + file.Name + ": " + namesOf(program.Definitions)))
	if len(program.Main) > 0 {
		l.say("its main program was not run")
	}
	return nil
}

func (l *loop) save(_ context.Context, argument source.Span) error {
	text, err := l.definitionsText()
	if err != nil {
		return err
	}
	old, err := l.readFile(pathOf(argument))
	if errors.Is(err, fs.ErrNotExist) {
		return l.write(pathOf(argument), text)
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
	return l.write(pathOf(argument), text)
}

func (l *loop) overwrite(_ context.Context, argument source.Span) error {
	text, err := l.definitionsText()
	if err != nil {
		return err
	}
	return l.write(pathOf(argument), text)
}

func (l *loop) write(path, definitions string) error {
	if err := files.Write(path, []byte(definitions)); err != nil {
		return err
	}
	for _, d := range l.words.Definitions() {
		l.saved[d] = true
	}
	l.say("saved " + path + ": " + namesOf(l.words.Definitions()))
	return nil
}

// definitionsText returns a file that defines each word as it is now. A definition
// keeps its text, unless a word in it has since been given another meaning.
func (l *loop) definitionsText() (string, error) {
	if len(l.words.Definitions()) == 0 {
		return "", errors.New("there are no definitions to save")
	}
	var file strings.Builder
	written := ps0.NewScope(numerals.Library())
	for _, d := range l.words.Definitions() {
		text := d.Text.Text()
		again, err := ps0.ParseSpan(d.Text, ps0.ParseOptions{Library: written, Limits: l.Search.Limits})
		if err != nil || !again.Definitions[0].Body.Equivalent(d.Body) {
			body, err := ps0.Printer{MaxOutput: l.Search.Limits.Output}.Code(d.Body)
			if err != nil {
				return "", err
			}
			text = present.Definition(d.Name, strings.TrimSpace(d.Spec.Text()), body)
		}
		written.Add(d)
		file.WriteString(text + "\n")
	}
	return file.String(), nil
}

func (l *loop) unsaved() []*ps0.Definition {
	return slices.DeleteFunc(l.words.Definitions(), func(d *ps0.Definition) bool { return l.saved[d] })
}

func (l *loop) leave(context.Context, source.Span) error {
	_, interactive := l.lines.(*terminal)
	if unsaved := l.unsaved(); interactive && len(unsaved) > 0 && !l.warnedOfQuit {
		l.warn("unsaved: " + namesOf(unsaved) + "; :save FILE keeps them, and :quit again leaves")
		l.warnedOfQuit = true
		return nil
	}
	l.quit = true
	return nil
}

// farewell prints what would otherwise be lost.
func (l *loop) farewell() {
	if l.goal != nil {
		l.warn(l.unfinished())
	}
	if unsaved := l.unsaved(); len(unsaved) > 0 {
		l.warn("leaving with unsaved definitions:")
		for _, d := range unsaved {
			l.say(d.Text.Text())
		}
	}
}
