package driver

import (
	"context"
	"strings"

	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// An AnalyzeRequest asks what is wrong with the stack in the files of a PostScript program.
type AnalyzeRequest struct {
	Inputs       []Input  // which share their definitions
	Declarations []Input  // stack comments, for names that are defined elsewhere
	Disable      []string // rules
	Stacks       bool     // keep the stack after each token, for [check.File.StackAt]
	TopLeft      bool
	Limits       ps0.Limits
}

// Validate fails if a setting makes no sense.
func (r AnalyzeRequest) Validate() error {
	for _, name := range r.Disable {
		if _, err := check.LookupRule(name); err != nil {
			return &SettingError{SettingRule, name, err}
		}
	}
	return nil
}

func (r AnalyzeRequest) options() (check.Options, error) {
	options := check.Options{Disable: r.Disable, Stacks: r.Stacks, Spec: spec.Options{TopLeft: r.TopLeft, Limits: r.Limits}}
	for _, in := range r.Declarations {
		options.Declarations = append(options.Declarations, in.file())
	}
	return options, r.Validate()
}

// Analyze returns what is known of each input. A fault in one is a finding, and no error.
// A lone fragment that defines nothing is taken for the body of a procedure without a name.
func Analyze(ctx context.Context, r AnalyzeRequest) ([]*check.File, error) {
	options, err := r.options()
	if err != nil {
		return nil, err
	}
	if len(r.Inputs) == 1 && r.Inputs[0].Fragment {
		f, err := check.Fragment(ctx, r.Inputs[0].file(), options)
		if err != nil {
			return nil, err
		}
		return []*check.File{f}, nil
	}
	var documents []*source.File
	for _, in := range r.Inputs {
		documents = append(documents, in.document())
	}
	return check.Files(ctx, documents, options)
}

// Annotate returns a document with its stacks and effects as comments. It reads all of r but its inputs.
func Annotate(ctx context.Context, in Input, r AnalyzeRequest) (string, error) {
	options, err := r.options()
	if err != nil {
		return "", err
	}
	text, err := check.Annotate(ctx, in.document(), options)
	if err == nil && in.Fragment && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	return text, err
}

// IsPostScript reports whether an input is PostScript: as stated, or else by its looks.
func IsPostScript(in Input, stated Language) bool {
	language, _ := codeLanguage(in, stated)
	return language == PostScript
}

// IsPiece reports whether PostScript is code for [Check] to give an exact effect, and no program for [Analyze].
// What calls itself a file of PostScript is a program, unless it only moves values and so cannot run alone.
func IsPiece(in Input) bool {
	code, err := check.Parse(in.file())
	return err == nil && (in.Fragment || !code.IsEmpty() && (!code.Computes() || !IsPostScript(in, "")))
}

// ExactVerdict returns the verdict on a procedure whose effect is known value for value.
func ExactVerdict(p check.Procedure) (_ Verdict, ok bool) {
	e, v := p.Exact, Verdict{Name: p.Name, Pos: p.Pos}
	var err error
	switch {
	case e == nil:
		return v, false
	case e.Unproved != nil:
		if v.Outcome, v.Err = unprovedOutcome(e.Unproved), e.Unproved; e.Spec != nil {
			v.Effect = e.Spec.String()
		}
	case e.Spec != nil:
		v.Outcome = Proved
		v.Effect, err = effectText(e.Spec, ps0.Limits{})
	default:
		v.Outcome = Inferred
		if v.Effect, err = effectText(e.Effect, briefLimits); e.Description != nil {
			v = v.describedBy(e.Description)
		}
	}
	return v, err == nil
}
