package emit

import (
	"context"
	"errors"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

const unprovedRule = "unproved-comment"

// maxCommentSteps keeps a definition that never ends from holding up its file.
const maxCommentSteps = 1 << 24

// A Checker proves that a definition meets its spec, as [spec.Spec.Check] does.
type Checker func(context.Context, *ps0.Definition, *spec.Spec, ps0.Limits) error

func (c Checker) check(ctx context.Context, d *ps0.Definition, s *spec.Spec, limits ps0.Limits) error {
	if c == nil {
		return s.Check(ctx, d.Code(), limits)
	}
	return c(ctx, d, s, limits)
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
	limits := options.Limits.OrDefault()
	limits.Steps = min(limits.Steps, maxCommentSteps)
	err = checker.check(ctx, d, s, limits)
	if _, ok := errors.AsType[*ps0.LimitError](err); ok {
		return "", errors.New("it is too costly to check here; ps0c check may settle it")
	} else if err != nil {
		return "", err
	}
	if options.TopLeft {
		return s.String(), nil
	}
	return d.Spec.Text(), nil
}
