package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// A SynthRequest asks for the shortest program for each of some specs.
type SynthRequest struct {
	Input   Input
	Target  Language // PS0 by default
	All     bool     // list every shortest program
	TopLeft bool
	Wiring  bool // give each answer its wiring
	Search  Search
	Words   ps0.Library // from [Load], or nil for the library alone
	// Warn, if not nil, gets each warning about how a spec was read.
	Warn func(source.Diagnostic)
}

// ErrOnlyPS0 refuses a request for what only the search for PS0 can do.
var ErrOnlyPS0 = errors.New("listing every program goes with the target ps0, and leaving instructions out with ps0 or forth")

// Validate returns an error if the settings do not go together. It does not look at the input.
func (r SynthRequest) Validate() error {
	switch target := cmp.Or(r.Target, PS0); {
	case targets[target] == nil:
		return unknownTarget(target)
	case target != PS0 && (r.All || len(r.Search.Without) > 0), target != Forth && len(r.Search.WithoutWords) > 0:
		return ErrOnlyPS0
	}
	return nil
}

// An Answer is a program for a spec, or the reason why there is none.
type Answer struct {
	Name       string `json:"name"`
	Spec       string `json:"spec"`
	Program    string `json:"program"`
	Size       int64  `json:"size"`
	Optimal    bool   `json:"optimal"`
	LowerBound int64  `json:"lower_bound"`
	Unit       string `json:"unit,omitempty"` // "words" where PS0 is measured in those of the library

	// If the request asks for it, there is either the wiring or the reason why not.
	Wiring   *synth.Wiring `json:"wiring,omitempty"`
	NoWiring string        `json:"no_wiring,omitempty"`

	Definition Output     `json:"-"` // of the program in its language, with the verdict as a comment
	Pos        source.Pos `json:"-"` // of the spec
	Err        error      `json:"-"` // if not nil, only Name and Pos are set
}

// A synthesis is one request being answered.
type synthesis struct {
	SynthRequest
	synthesizer *synth.Synthesizer
	defined     map[string]bool // by the answers so far
}

// targets has, for each language, the way to answer a spec. An error follows any answers.
var targets = map[Language]func(synthesis, context.Context, *spec.Spec) ([]Answer, error){
	PS0:        synthesis.ps0,
	PostScript: inTarget(synth.PostScript, emit.Definition),
	Type4:      inTarget(synth.Type4, emit.CalculatorFunction),
	Forth:      inTarget(synth.Forth, emit.ForthDefinition),
}

// Synth gives each answer to yield as it is found, until that returns an error. A
// spec that fails does not stop the others. If ctx ends, the answers are the best so far.
func Synth(ctx context.Context, r SynthRequest, yield func(Answer) error) error {
	if err := r.Validate(); err != nil {
		return err
	}
	specs, err := reader{words: r.Words, limits: r.Search.Limits, topLeft: r.TopLeft, warn: r.Warn}.specs(r.Input.file())
	if err != nil {
		return err
	}
	job, answer := synthesis{r, synth.New(r.Search.Options), map[string]bool{}}, targets[cmp.Or(r.Target, PS0)]
	for _, s := range specs {
		r.Search.Announce(s.Name)
		answers, err := answer(job, ctx, s)
		if err != nil {
			answers = append(answers, Answer{Err: err})
		}
		for _, a := range answers {
			a.Name, a.Pos = s.Name, s.Pos
			if err := yield(a); err != nil {
				return err
			}
		}
	}
	return nil
}

func (j synthesis) ps0(ctx context.Context, s *spec.Spec) (answers []Answer, _ error) {
	results, err := j.ps0Results(ctx, s)
	if err != nil {
		return nil, err
	}
	for i, result := range results {
		program, err := j.programText(s, result)
		if err != nil {
			return answers, err
		}
		name, stated, unit := s.Name, j.specText(s), ""
		if result.InWords {
			unit = "words"
		}
		if i > 0 {
			name = fmt.Sprintf("%s.%d", name, i+1)
		}
		answers = append(answers, j.wired(Answer{
			Spec: stated, Program: program, Size: result.Size(), Optimal: result.Optimal(), LowerBound: result.LowerBound, Unit: unit,
			Definition: Output{Text: DefinitionText(name, stated, program) + "  % " + result.Summary() + "\n"},
		}, func() (*synth.Wiring, error) { return result.Wiring(s) }))
	}
	j.defined[s.Name] = true
	return answers, nil
}

// wired returns a with its wiring, if the request asks for that.
func (j synthesis) wired(a Answer, wiring func() (*synth.Wiring, error)) Answer {
	if !j.Wiring {
		return a
	}
	if w, err := wiring(); err != nil {
		a.NoWiring = err.Error()
	} else {
		a.Wiring = w
	}
	return a
}

// programText returns a program as it must be written after the answers so far, and the loaded files.
func (j synthesis) programText(s *spec.Spec, result synth.Result) (string, error) {
	printer := ps0.Printer{Words: result.InWords, Exact: s.StatesTrees(), MaxOutput: j.Search.Limits.Output}
	text, err := printer.Code(result.Program)
	if !result.InWords {
		return text, err
	}
	library := numerals.Library()
	return wordsIn.ReplaceAllStringFunc(text, func(name string) string {
		word := library.Lookup(name)
		if word != nil && (j.defined[name] || j.Words != nil && !j.Words.Lookup(name).Body.Term().Equal(word.Body.Term())) {
			return word.Body.String() // its name has been given to another
		}
		return name
	}), err
}

// specText returns a spec as it must be written after the answers so far.
func (j synthesis) specText(s *spec.Spec) string {
	text := s.String()
	if slices.ContainsFunc(wordsIn.FindAllString(text, -1), func(name string) bool { return j.defined[name] }) {
		return s.Expanded().String()
	}
	return text
}

var wordsIn = regexp.MustCompile(`[^ {}(),]+`)

func (j synthesis) ps0Results(ctx context.Context, s *spec.Spec) (results []synth.Result, _ error) {
	if !j.All {
		result, err := j.synthesizer.Synthesize(ctx, s)
		return []synth.Result{result}, err
	}
	programs, err := j.synthesizer.All(ctx, s)
	for _, program := range programs {
		results = append(results, synth.Result{Program: program, LowerBound: program.Size()})
	}
	return results, err
}

// inTarget returns the way to answer a spec in a target, whose code define writes out.
func inTarget(target synth.Target, define func(*spec.Spec, synth.Native) emit.Output) func(synthesis, context.Context, *spec.Spec) ([]Answer, error) {
	return func(j synthesis, ctx context.Context, s *spec.Spec) ([]Answer, error) {
		code, err := j.synthesizer.Code(ctx, target, s)
		if err != nil {
			return nil, err
		}
		definition, err := emitted(define(s, code), nil)
		return []Answer{j.wired(Answer{
			Spec: s.String(), Program: code.String(), Size: int64(len(code.Tokens)), Optimal: code.Optimal(), LowerBound: int64(code.LowerBound),
			Definition: definition,
		}, func() (*synth.Wiring, error) { return code.Wiring(target, s) })}, err
	}
}
