package check

import (
	"context"
	"errors"
	"slices"
	"sort"

	"github.com/ps0c/ps0c/postscript/check/internal/comment"
	"github.com/ps0c/ps0c/postscript/check/internal/infer"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

// Exact is what is known, value for value, of a procedure that is all [Code] and is not shown to be wrong.
type Exact struct {
	// Spec is the comment, if the code meets it or may: it is proved unless Unproved is set.
	Spec *spec.Spec
	// Effect is what the code does, where there is no Spec. It is nil if Unproved is set.
	Effect *spec.Spec
	// Description is a comment that the code does not meet to the letter, and need not; or nil.
	Description *spec.Spec
	Unproved    *UnprovedError // or nil
}

// briefLimits keep to effects that are quick to find and short enough to read.
var briefLimits = ps0.Limits{Steps: 100_000, Output: 1000}

// prove adds the verdicts of [Code] to those of the analysis, which only counts and names values.
func (f *File) prove(ctx context.Context, analysed *infer.File, options spec.Options) {
	places := placesOf(analysed.Nodes)
	var refuted []source.Diagnostic
	superseded := map[int]bool{} // indices in f.Findings
	for i, p := range analysed.Procedures {
		place, found := places[p.Node]
		if !found || p.Redefined || p.Node.Broken || ctx.Err() != nil {
			continue
		}
		code, err := FromNodes(f.Source, p.Node.Body)
		if err != nil {
			continue
		}
		d := Definition{Name: p.Name, Pos: p.Pos, Code: code}
		d.readComments(f.Source, place, options)
		d.heed(p.Header)
		exact, mismatch := d.judge(ctx, options.Limits)
		own := &f.Procedures[i]
		from, to := f.findingsIn(place.extent(f.Source))
		switch {
		case mismatch != nil:
			if own.Status = Disagrees; slices.ContainsFunc(f.Findings[from:to], mustFail) {
				continue // that is the cause, and is said already
			}
			fault := d.Pos.Place(mismatch).Diagnostic()
			fault.Rule = infer.RuleComment
			refuted = append(refuted, fault)
		case exact != nil && exact.Spec != nil && (exact.Unproved == nil || exact.Unproved.Tested > 0):
			own.meets(exact)
		default:
			if own.Status != Disagrees {
				own.Exact = exact
			}
			continue
		}
		for at := from; at < to; at++ {
			superseded[at] = slices.Contains(commentRules, f.Findings[at].Rule)
		}
		own.commented = true
	}
	var kept []source.Diagnostic
	for at, finding := range f.Findings {
		if !superseded[at] {
			kept = append(kept, finding)
		}
	}
	f.Findings = append(kept, refuted...)
}

// commentRules are those on which an exact verdict has the last word.
var commentRules = []string{infer.RuleComment, infer.RuleUnreadableComment, infer.RuleUnderflow}

func mustFail(d source.Diagnostic) bool {
	return d.Severity == source.SeverityError && (d.Rule == infer.RuleUnderflow || d.Rule == infer.RuleType || d.Rule == infer.RuleBranches)
}

// findingsIn returns the range of the findings that start between two offsets.
func (f *File) findingsIn(start, end int) (from, to int) {
	first := func(offset int) int {
		return sort.Search(len(f.Findings), func(i int) bool { return f.Findings[i].Span.Start >= offset })
	}
	return first(start), first(end)
}

// meets notes that p has met its comment.
func (p *Procedure) meets(exact *Exact) {
	p.Exact, p.Status = exact, Agrees
	if s := exact.Spec; p.Effect == "" {
		p.Effect, p.Why = s.String(), ""
		if len(s.Rest) == 0 {
			p.Inputs, p.Outputs = len(s.Inputs), len(s.Outputs)
		}
	}
}

// heed sets aside the specs of d where the header, read as people write them, says more or less than one spec.
func (d *Definition) heed(header comment.Header) {
	doubtful := slices.ContainsFunc(header.Forms, func(f comment.Form) bool { return f.Doubtful })
	if doubtful || len(header.Forms) > 1 && (d.Spec == nil || len(d.Spec.Rest) == 0) {
		d.Spec, d.Loose = nil, nil
	}
}

// judge holds d to its comment. Both results are nil if nothing exact can be said.
func (d *Definition) judge(ctx context.Context, limits ps0.Limits) (_ *Exact, mismatch error) {
	exact := &Exact{}
	for _, s := range []*spec.Spec{d.Spec, d.Loose} {
		if s == nil {
			continue
		}
		switch err := d.Code.Check(ctx, s, limits); {
		case err == nil, errors.As(err, &exact.Unproved):
			exact.Spec = s
			return exact, nil
		case s == d.Loose:
			exact.Description = s
		case refutes(err):
			return nil, err
		default:
			return &Exact{Spec: s, Unproved: &UnprovedError{Reason: source.Diagnose(err)[0].Err}}, nil
		}
	}
	var err error
	if exact.Effect, err = d.Code.Effect(ctx, briefLimits); err != nil && !errors.As(err, &exact.Unproved) {
		return nil, nil
	}
	return exact, nil
}

// refutes reports whether an error of [Code.Check] shows that the code is wrong.
func refutes(err error) bool {
	return errors.As(err, new(*spec.MismatchError)) || errors.As(err, new(*DifferenceError)) || errors.Is(err, errUnderflow)
}

// placesOf returns the place of each procedure that follows a literal name, at any depth.
func placesOf(nodes []syntax.Node) map[*syntax.Procedure]place {
	places := map[*syntax.Procedure]place{}
	for pending := [][]syntax.Node{nodes}; len(pending) > 0; {
		nodes, pending = pending[len(pending)-1], pending[:len(pending)-1]
		for i, n := range nodes {
			if n.Procedure == nil {
				continue
			}
			pending = append(pending, n.Procedure.Body)
			if p, named := namedPlace(nodes, i); named {
				places[n.Procedure] = p
			}
		}
	}
	return places
}
