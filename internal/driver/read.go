package driver

import (
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// A reader reads PS0 and specs, in the same way for every job.
type reader struct {
	limits          ps0.Limits
	words           ps0.Library // or nil for the library alone
	topLeft         bool
	takesPostScript bool                    // the job does, so a text that is not PS0 may be that
	warn            func(source.Diagnostic) // or nil
}

func (r reader) library() ps0.Library {
	if r.words == nil {
		return numerals.Library()
	}
	return r.words
}

func (r reader) specOptions() spec.Options { return r.specOptionsIn(nil) }

// specOptionsIn is for the specs of a program, which may use its words.
func (r reader) specOptionsIn(program *ps0.Program) spec.Options {
	return spec.Options{TopLeft: r.topLeft, Limits: r.limits, Library: r.library(), Program: program}
}

// program reads PS0, with the library at hand.
func (r reader) program(file *source.File) (*ps0.Program, error) {
	program, err := ps0.Parse(file, ps0.ParseOptions{Library: r.library(), Limits: r.limits})
	if err != nil {
		return nil, whyNotPS0(file, err, r.takesPostScript)
	}
	return program, nil
}

// specs reads a file of specs, which must have one.
func (r reader) specs(file *source.File) ([]*spec.Spec, error) {
	if err := chargeWords(file, bytesPerSpecWord, r.limits); err != nil {
		return nil, err
	}
	specs, err := spec.ParseFile(file, r.specOptions())
	if err == nil && len(specs) == 0 {
		err = file.At(0).Errorf("no specs here; expected lines such as rev3: a b c -- c b a")
	}
	for _, s := range specs {
		r.passWarnings(s)
	}
	return specs, err
}

// mainSpec reads the spec that a request gives beside its input.
func (r reader) mainSpec(text string) (*spec.Spec, error) {
	s, err := spec.ParseSpan(source.New("<spec>", text).Whole(), r.specOptions())
	if err == nil {
		r.passWarnings(s)
	}
	return s, err
}

func (r reader) passWarnings(s *spec.Spec) {
	if r.warn != nil {
		for _, warning := range s.Warnings {
			r.warn(warning)
		}
	}
}

// holdsPastedSpecs reports whether a text with no arrow to tell by is specs. One whose inputs
// could be code, as in "1 2 ad 1", is a program with a fault.
func (r reader) holdsPastedSpecs(file *source.File) bool {
	isProgram := func(file *source.File) bool {
		_, err := ps0.Parse(file, ps0.ParseOptions{Library: r.library(), Limits: r.limits})
		return err == nil
	}
	if LanguageOfName(file.Name) != "" || isProgram(file) {
		return false
	}
	r.warn = nil
	specs, err := r.specs(file)
	return err == nil && !isProgram(source.New("", strings.Join(specs[0].Inputs, " ")))
}

// stack reads the values to start on. Numbers and booleans among them are
// values if the result is decoded, and otherwise names like any other.
func (r reader) stack(text string, decode Decoding) (ps0.Stack, error) {
	options := ps0.ParseOptions{Limits: r.limits}
	if decode != "" {
		options.Library = r.library()
	}
	return ps0.ParseStack(source.New("<stack>", text), options)
}

// About how many bytes a word takes once it is read.
const (
	bytesPerListingWord    = 160
	bytesPerPostScriptWord = 160
	bytesPerSpecWord       = 240
)

// ChargeDocument refuses PostScript that is too large to read within the memory limit.
// If no language is stated, it goes by what the input looks like.
func ChargeDocument(in Input, stated Language, limits ps0.Limits) error {
	if language, _ := codeLanguage(in, stated); language != PostScript {
		return nil
	}
	return chargeWords(source.Verbatim(in.Name, in.Text), bytesPerPostScriptWord, limits)
}

// chargeListing refuses an expression whose listing would not fit in the memory limit.
func chargeListing(e arith.Expr, limits ps0.Limits) error {
	limit, bytes := limits.OrDefault().Memory, int64(0)
	for _, phase := range arith.Walk(e, nil) {
		if phase == arith.After {
			bytes += bytesPerListingWord
		}
	}
	if bytes > limit {
		return fmt.Errorf("the listing is %w", &ps0.LimitError{Limit: ps0.LimitMemory, Max: limit})
	}
	return nil
}

// chargeWords refuses a text whose words would not fit in the memory limit, before any is read.
func chargeWords(file *source.File, bytesPerWord int64, limits ps0.Limits) error {
	budget, inWord := limits.Budget(), false
	for i := range len(file.Text) {
		c := file.Text[i]
		blank := c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == ','
		if !blank && !inWord || c == '{' || c == '}' {
			if err := budget.Spend(bytesPerWord, file.At(i)); err != nil {
				return err
			}
		}
		inWord = !blank
	}
	return nil
}
