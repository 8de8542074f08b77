package driver

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/numerals/symbolic"
	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// A CheckRequest asks whether code meets its specs, value for value. For whole PostScript programs there is [Analyze].
type CheckRequest struct {
	Input    Input
	Language Language       // PS0, PostScript, Type4 or Listing; by default, what the input looks like
	Dialect  *stack.Dialect // of a Listing; by default, the one that it is in
	// Spec, if not nil, is for the definition that its label names, or else for
	// the main program or the only definition. For a Listing it is an expression.
	Spec    *string
	TopLeft bool
	Limits  ps0.Limits
	Words   ps0.Library // from [Load], or nil for the library alone
	// Warn, if not nil, gets each warning about how Spec was read.
	Warn func(source.Diagnostic)
}

// ErrNoMain says that there is nothing for [CheckRequest.Spec] to be the spec of.
var ErrNoMain = errors.New("there is no main program")

// An Outcome is how the check of one piece of code ended.
type Outcome uint8

// The outcomes.
const (
	Failed    Outcome = iota
	Proved            // it meets its spec, for all values
	Inferred          // it has no spec, and its effect was found
	Unknown           // it has no spec, and no effect that is quick to find and short
	Described         // it has a description, which claims nothing
	Regrouped         // it would meet its formulas if reals were exact
	Tested            // it met its formulas on the values tried
	Undecided         // it is neither proved, tested nor refuted
	Alike             // it leaves other code than its spec states, which behaves the same
)

// A Verdict is what is known of a definition, or of the main program if it has no name.
type Verdict struct {
	Name    string
	Pos     source.Pos
	Outcome Outcome
	Effect  string // the spec that is proved, the effect that is inferred, or the description
	Err     error  // why it failed, is not proved or is no spec; or what a proof assumes of the inputs
}

const noShortEffect = "no spec, and no short effect"

func (v Verdict) whyDescribed() string {
	reason, _, _ := strings.Cut(source.Diagnose(v.Err)[0].Err.Error(), "\n")
	return reason
}

func (v Verdict) String() string {
	text := v.Effect
	switch v.Outcome {
	case Failed:
		return fmt.Sprint(v.Err)
	case Unknown:
		text = noShortEffect
	case Described:
		text = fmt.Sprintf("( %s ) is a description, and is not checked: %s", text, v.whyDescribed())
	case Regrouped, Tested, Undecided, Alike:
		if v.Name != "" {
			text = v.Name + ": " + text
		}
		return strings.TrimSpace(outcomeWords[v.Outcome]+"  "+text) + "\n  " + v.Err.Error()
	}
	if v.Name != "" {
		text = v.Name + ": " + text
	}
	if v.Outcome == Proved && v.Err != nil {
		text += "\n  " + v.Err.Error()
	}
	if v.Outcome == Proved {
		return "ok  " + text
	}
	return text
}

// Check gives yield a verdict on each definition, and on the main program. It
// fails only if the input cannot be read, or ctx ends.
func Check(ctx context.Context, r CheckRequest, yield func(Verdict)) error {
	if r.isListing(ctx) {
		verdict, err := r.listingVerdict(ctx)
		if err == nil {
			yield(verdict)
		}
		return err
	}
	subjects, err := r.subjects()
	if err != nil {
		return err
	}
	known := newSummaries(r.Limits)
	known.reading = r.reader().specOptions()
	for _, s := range subjects {
		verdict := s.verdict(ctx, known)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		yield(verdict)
	}
	return nil
}

// CheckDefinitions checks the definitions of a program that is already read, up to
// the first that fails. It returns the spec of each, or nil for one that has none.
// A definition that is only tested, or behaves alike, does not fail.
func CheckDefinitions(ctx context.Context, program *ps0.Program, options spec.Options) (specs []*spec.Spec, _ error) {
	subjects, err := definitionsOf(program, options)
	if err != nil {
		return nil, err
	}
	known := newSummaries(options.Limits)
	known.reading = options
	for _, s := range subjects {
		if specs = append(specs, s.spec); s.spec == nil {
			continue
		}
		err := known.of(ctx, s).Check(ctx, s.spec, options.Limits)
		if _, qualified := errors.AsType[*symbolic.QualifiedError](err); err != nil && !qualified {
			return nil, s.place(err)
		}
	}
	return specs, nil
}

// checkable is code in any language.
type checkable interface {
	Check(context.Context, *spec.Spec, ps0.Limits) error
	Effect(context.Context, ps0.Limits) (*spec.Spec, error)
}

// A subject is a definition, or the main program if it has no name.
type subject struct {
	name  string
	pos   source.Pos
	code  checkable // PostScript; or else nil, and it is word
	word  *ps0.Definition
	spec  *spec.Spec // or nil
	prose error      // why the text in its parentheses is only a description

	loose      *spec.Spec  // a comment that may be only a description, or nil
	calculator *check.Code // the code, if it must fit the stack of a calculator function
}

// briefLimits keep to effects that are quick to find and short enough to read.
var briefLimits = ps0.Limits{Steps: 100_000, Output: 1000}

func (s subject) verdict(ctx context.Context, known *summaries) Verdict {
	code, limits := known.of(ctx, s), known.limits
	if s.spec == nil && s.prose != nil {
		return Verdict{Name: s.name, Pos: s.pos, Outcome: Described, Effect: strings.Join(strings.Fields(s.word.Spec.Text()), " "), Err: s.prose}
	}
	if s.spec == nil && s.loose != nil {
		return s.looseVerdict(ctx, known)
	}
	v := Verdict{Name: s.name, Pos: s.pos, Outcome: Inferred}
	optional := s.spec == nil && s.name != "" // nobody asked about this definition
	if optional {
		limits = briefLimits
	}
	var err error
	if s.spec == nil {
		s.spec, err = code.Effect(ctx, limits)
	} else {
		v.Outcome, err = Proved, code.Check(ctx, s.spec, limits)
	}
	if s.calculator != nil {
		inputs := 0
		if s.spec != nil {
			inputs = len(s.spec.Inputs)
		}
		if err := s.calculator.FitsCalculator(inputs); err != nil {
			return Verdict{Name: s.name, Pos: s.pos, Outcome: Failed, Err: err}
		}
	}
	unproved, isUnproved := errors.AsType[*check.UnprovedError](err)
	qualified, isQualified := errors.AsType[*symbolic.QualifiedError](err)
	if s.spec != nil && (s.spec.Computes() || isUnproved || isQualified) {
		v.Effect = s.spec.String()
	} else if err == nil {
		v.Effect, err = specText(s.spec, limits)
	}
	switch {
	case err == nil:
		return v
	case isUnproved:
		v.Outcome, v.Err = unprovedOutcome(unproved), err
		return v
	case isQualified:
		v.Outcome, v.Err = numeralOutcomes[qualified.Outcome], err
		return v
	case optional:
		return Verdict{Name: s.name, Pos: s.pos, Outcome: Unknown}
	}
	return Verdict{Name: s.name, Pos: s.pos, Outcome: Failed, Err: s.place(err)}
}

var numeralOutcomes = map[symbolic.Outcome]Outcome{
	symbolic.Proved: Proved, symbolic.Tested: Tested, symbolic.Unknown: Undecided, symbolic.Alike: Alike,
}

func unprovedOutcome(e *check.UnprovedError) Outcome {
	switch {
	case e.Regrouped:
		return Regrouped
	case e.Tested > 0:
		return Tested
	}
	return Undecided
}

// looseVerdict takes a comment for a spec unless the code fails it, and then for a description.
func (s subject) looseVerdict(ctx context.Context, known *summaries) Verdict {
	comment := s.loose
	s.spec, s.loose = comment, nil
	if v := s.verdict(ctx, known); v.Outcome != Failed {
		return v
	}
	s.spec = nil
	v := s.verdict(ctx, known)
	if v.Outcome == Inferred {
		return v.describedBy(comment)
	}
	return v
}

// describedBy returns the verdict on code with the inferred effect of v, and a comment that only describes it.
func (v Verdict) describedBy(comment *spec.Spec) Verdict {
	v.Outcome, v.Effect, v.Err = Described, comment.String(), fmt.Errorf("the effect is %s", v.Effect)
	return v
}

// effectText is like [specText], and takes formulas too.
func effectText(s *spec.Spec, limits ps0.Limits) (string, error) {
	if s.Computes() {
		return s.String(), nil
	}
	return specText(s, limits)
}

// place puts err at s, unless it has a place of its own.
func (s subject) place(err error) error {
	if _, placed := errors.AsType[*source.Error](err); placed {
		return err
	}
	return s.pos.Wrap(err)
}
