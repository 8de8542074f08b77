package engine

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/ps0/source"
)

func (e *Engine) prove(ctx context.Context, file source.Span) error {
	return e.export(file, func(words driver.Input) (driver.Output, error) {
		return driver.Prove(ctx, driver.ProveRequest{Input: words, Search: e.options.Search, Words: e.options.Words})
	})
}

func (e *Engine) emit(ctx context.Context, file source.Span) error {
	return e.export(file, func(words driver.Input) (driver.Output, error) {
		return driver.Emit(ctx, driver.EmitRequest{Input: words, Search: e.options.Search, Words: e.options.Words})
	})
}

// export shows what a job makes of the user's definitions, or writes it to a file.
func (e *Engine) export(file source.Span, job func(driver.Input) (driver.Output, error)) error {
	if len(e.words.Definitions()) == 0 {
		return errors.New("there are no definitions yet")
	}
	words, err := e.definitionsText()
	if err != nil {
		return err
	}
	output, err := job(driver.Input{Name: "words.ps0", Text: words})
	for _, warning := range output.Warnings {
		e.warn(e.options.Explain(warning.Err))
	}
	if err != nil {
		return err
	}
	if file.Text() == "" {
		e.say(strings.TrimSuffix(output.Text, "\n"))
		return nil
	}
	path := e.pathOf(file)
	// Only what ps0c wrote can be made again, so nothing else is replaced.
	const signature, reach = "Written by ps0c.", 100
	switch old, err := e.options.Files.Read(path); {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return err
	case old != "" && !strings.Contains(old[:min(len(old), reach)], signature):
		return fmt.Errorf("%s exists, and ps0c did not write it; name another file", path)
	}
	if err := e.options.Files.Write(path, output.Text); err != nil {
		return err
	}
	e.say("wrote " + path)
	return nil
}
