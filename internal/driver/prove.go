package driver

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/ps0c/ps0c/emit/coq"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

// A ProveRequest asks for a Coq file about definitions with specs, about specs, or
// about an arithmetic program. A target, or a syntax or a dialect in Arith, says that it is the last.
type ProveRequest struct {
	Input   Input
	Spec    *string // of the main program, or nil
	TopLeft bool
	Target  Language // that an arithmetic program is compiled to: PS0, or by default a Listing
	Arith   Arith
	Search  Search
	Words   ps0.Library // from [Load], or nil for the library alone
}

// ErrNothingToProve says that a program makes no claim.
var ErrNothingToProve = errors.New("there is nothing to prove; give a definition a spec, as in : flip ( a b -- b a ) swap ;")

// Prove writes a proof for Coq to check. A false claim is an error. A word that has no spec,
// or is only tested, gets a warning and no theorem. The warnings hold even if it fails.
func Prove(ctx context.Context, r ProveRequest) (Output, error) {
	file, named := r.Input.file(), LanguageOfName(r.Input.Name)
	var claims []coq.Claim
	var output Output
	var err error
	switch {
	case named == Arithmetic || r.Target != "" || r.Arith.Syntax != "" || r.Arith.Dialect != nil:
		return r.arithmetic(ctx, file)
	case holdsSpecs(file), r.reader().holdsPastedSpecs(file) && !looksLikeArithmetic(ctx, file, r.Arith, r.Search.Limits):
		claims, err = r.synthesised(ctx, file)
	default:
		claims, output.Warnings, err = r.definitions(file)
	}
	for _, claim := range claims {
		output.Warnings = append(output.Warnings, claim.Spec.Warnings...)
	}
	// A text that is neither may be arithmetic, unless something says that it is not.
	if err != nil && err != ErrNothingToProve && r.Spec == nil && named != PS0 && named != Specs &&
		looksLikeArithmetic(ctx, file, r.Arith, r.Search.Limits) {
		return r.arithmetic(ctx, file)
	}
	if err != nil {
		return output, err
	}
	written, err := coq.Write(ctx, claims, r.reader().specOptions())
	output.Text = written.Text
	for _, omission := range written.LeftOut {
		output.Warnings = append(output.Warnings, omission.Spec.Pos.Warnf("not-proved", "%s", omission))
	}
	return output, err
}

func (r ProveRequest) reader() reader {
	return reader{words: r.Words, limits: r.Search.Limits, topLeft: r.TopLeft}
}

func (r ProveRequest) synthesised(ctx context.Context, file *source.File) (claims []coq.Claim, _ error) {
	specs, err := r.reader().specs(file)
	if err != nil {
		return nil, err
	}
	synthesizer := synth.New(r.Search.Options)
	for _, s := range specs {
		r.Search.Announce(s.Name)
		result, err := synthesizer.Synthesize(ctx, s)
		if err != nil {
			return nil, s.Pos.Wrap(err)
		}
		claims = append(claims, coq.Claim{Spec: s, Code: result.Program})
	}
	return claims, nil
}

func (r ProveRequest) definitions(file *source.File) (claims []coq.Claim, warnings []source.Diagnostic, _ error) {
	program, err := r.reader().program(file)
	if err != nil {
		return nil, nil, err
	}
	specs, err := spec.OfAll(program, r.reader().specOptionsIn(program))
	if err != nil {
		return nil, nil, err
	}
	for i, d := range program.Definitions {
		if specs[i] != nil {
			claims = append(claims, coq.Claim{Spec: specs[i], Code: d.Body})
		} else if d.Spec.File != nil {
			warnings = append(warnings, d.Pos.Warnf("description", "nothing is proved about %s: its comment is a description, not a spec", d.Name))
		} else {
			warnings = append(warnings, d.Pos.Warnf("no-spec", "nothing is proved about %s: it has no spec", d.Name))
		}
	}
	if r.Spec != nil {
		s, err := r.reader().mainSpec(*r.Spec)
		if err != nil {
			return nil, warnings, err
		}
		s.Name = cmp.Or(s.Name, "main")
		claims = append(claims, coq.Claim{Spec: s, Code: program.Main})
	}
	if len(claims) == 0 && !slices.ContainsFunc(program.Definitions, func(d *ps0.Definition) bool { return d.Spec.File != nil }) {
		return nil, nil, ErrNothingToProve
	}
	return claims, warnings, nil
}
