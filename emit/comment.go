package emit

import (
	"context"
	"errors"

	"github.com/ps0c/ps0c/numerals/symbolic"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

const unprovedRule = "unproved-comment"

// maxCommentSteps keeps a definition that never ends from holding up its file.
const maxCommentSteps = 1 << 24

// A Checker proves that a definition meets its spec, as [symbolic.Require] does.
type Checker func(context.Context, *ps0.Definition, *spec.Spec, ps0.Limits) error

func (c Checker) check(ctx context.Context, d *ps0.Definition, s *spec.Spec, options spec.Options) error {
	if c == nil || s.Computes() {
		return symbolic.Require(ctx, s, d.Code(), options)
	}
	return c(ctx, d, s, options.Limits)
}

// checkedComment returns what may be said of a definition in a file whose
// stacks have the top on the right. The error says why its spec may not.
func checkedComment(ctx context.Context, d *ps0.Definition, options spec.Options, checker Checker) (string, error) {
	s, err := spec.Of(d, options)
	switch {
	case err == nil && s == nil:
		return "", nil
	case spec.IsDescription(err) && options.TopLeft:
		return "unchecked, with the top on the left: " + d.Spec.Text(), nil
	case spec.IsDescription(err):
		return "unchecked: " + d.Spec.Text(), nil
	case err != nil:
		if placed, ok := errors.AsType[*source.Error](err); ok {
			err = placed.Err // the warning has a place of its own
		}
		return "", err
	}
	options.Limits.Steps = min(options.Limits.OrDefault().Steps, maxCommentSteps)
	err = checker.check(ctx, d, s, options)
	if e, ok := errors.AsType[*symbolic.QualifiedError](err); ok {
		return qualified(s, e.Verdict), nil
	}
	if _, ok := errors.AsType[*ps0.LimitError](err); ok {
		return "", errors.New("it is too costly to check here; ps0c check may settle it")
	} else if err != nil {
		return "", err
	}
	switch {
	case s.Computes():
		return "on PS0's numerals: " + s.String(), nil // a bare formula would speak of PostScript's numbers
	case options.TopLeft:
		return s.String(), nil
	}
	return d.Spec.Text(), nil
}

// qualified returns the comment for a spec that is not wrong, and not simply proved.
func qualified(s *spec.Spec, v symbolic.Verdict) string {
	switch v.Outcome {
	case symbolic.Proved:
		return "on PS0's numerals, where " + v.Assumes + ": " + s.String()
	case symbolic.Alike:
		return "behaves like: " + s.String()
	}
	return "unchecked: " + s.String()
}
