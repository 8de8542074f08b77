// Package driver does each job of ps0c once, from text to results and
// diagnostics, for every front end. It touches no file, flag, terminal or signal.
//
// A job is a function of a request, whose zero value asks for the defaults. A job
// that fails returns an error, which [source.Diagnose] takes apart. No message
// names a flag: an error that a setting could mend has a type, or is a variable,
// by which a front end can add its own name for that setting.
package driver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/synth"
)

// An Input is a text as it was given, byte for byte.
type Input struct {
	Name string // for messages; its extension may tell the language
	Text string
	// Fragment says that the text was typed for this job, and is no whole file.
	Fragment bool
}

// file returns the text cleaned, as all but PostScript documents are read.
func (in Input) file() *source.File { return source.New(in.Name, in.Text) }

func (in Input) document() *source.File { return source.Document(in.Name, in.Text) }

// Search is what the jobs that synthesise share. Its limits apply to the whole job.
type Search struct {
	synth.Options
	// Begin, if not nil, is told what each search is for, before it starts.
	Begin func(name string)
}

// Announce calls Begin, if there is one.
func (s Search) Announce(name string) {
	if s.Begin != nil {
		s.Begin(name)
	}
}

// An Output is a whole text that a job wrote, and what its user should know about it.
type Output struct {
	Text     string
	Warnings []source.Diagnostic
}

func emitted(out emit.Output, err error) (Output, error) {
	output := Output{Text: out.Text}
	for _, warning := range out.Warnings {
		output.Warnings = append(output.Warnings, warning.Diagnostic())
	}
	return output, err
}

// A SettingError says that a field of a request holds what makes no sense.
type SettingError struct {
	Setting Setting
	Value   string
	Err     error
}

// A Setting names a field of a request that is read from text.
type Setting string

// The settings that can be wrong.
const (
	SettingValue        Setting = "value"
	SettingSubstitution Setting = "substitution"
	SettingPass         Setting = "pass"
	SettingTarget       Setting = "target"
	SettingRule         Setting = "rule"
)

func (e *SettingError) Error() string { return fmt.Sprintf("the %s %s: %v", e.Setting, e.Value, e.Err) }

// OneOf returns the one of words that word is, in any case, or an error that lists them.
func OneOf(word string, words []string) (string, error) {
	if word = strings.ToLower(strings.TrimSpace(word)); !slices.Contains(words, word) {
		return "", fmt.Errorf("expected one of %s%s", strings.Join(words, ", "), source.Hint(word, words))
	}
	return word, nil
}
