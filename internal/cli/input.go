package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/internal/files"
)

func (inv *invocation) hasInput() bool { return inv.flags.NArg() > 0 || inv.flags.Changed("text") }

// inputs returns every input, byte for byte.
func (inv *invocation) inputs() ([]driver.Input, error) {
	switch {
	case !inv.hasInput():
		return nil, usagef("no input; expected a file, - for standard input, or -e TEXT")
	case inv.flags.Changed("text") && inv.flags.NArg() > 0:
		return nil, usagef("expected -e or a file, not both; a text with spaces needs quotes")
	case inv.flags.Changed("text"):
		return []driver.Input{{Name: "<text>", Text: inv.text, Fragment: true}}, nil
	}
	var inputs []driver.Input
	for _, path := range inv.flags.Args() {
		file, err := inv.read(path)
		if err = cmp.Or(err, driver.ChargeDocument(file, inv.inputLanguage(), inv.limits)); err != nil {
			return nil, err
		}
		inputs = append(inputs, file)
	}
	return inputs, nil
}

// inputLanguage returns the language that the command line says the input is in, or "".
func (inv *invocation) inputLanguage() driver.Language {
	switch inv.flags.Name() {
	case "embed":
		return driver.PostScript
	case "check", "shorten":
		return driver.Language(inv.flags.Lookup("target").Value.String())
	}
	return ""
}

// input returns the one input, byte for byte.
func (inv *invocation) input() (driver.Input, error) {
	if inv.flags.NArg() > 1 && !inv.flags.Changed("text") {
		return driver.Input{}, usagef("expected one input, found %d; give a text with -e, in quotes", inv.flags.NArg())
	}
	inputs, err := inv.inputs()
	if err != nil {
		return driver.Input{}, err
	}
	return inputs[0], nil
}

func (inv *invocation) read(path string) (driver.Input, error) {
	if path == "-" {
		text, err := files.ReadFrom(inv.stdin, "<stdin>", inv.maxInput)
		return driver.Input{Name: "<stdin>", Text: text}, err
	}
	text, err := files.Read(path, inv.maxInput)
	if errors.Is(err, fs.ErrNotExist) && strings.Contains(path, " ") && filepath.Ext(path) == "" {
		err = fmt.Errorf("%w; to give a text, put -e before it", err)
	}
	return driver.Input{Name: path, Text: text}, err
}
