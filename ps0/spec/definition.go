package spec

import (
	"errors"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// Of returns the spec written in a definition, or nil if it has none. For a
// description, the error is one that [IsDescription] knows.
func Of(d *ps0.Definition, options Options) (*Spec, error) {
	if d.Spec.File == nil {
		return nil, nil
	}
	s, err := ParseSpan(d.Spec, options)
	if err != nil {
		return nil, err
	}
	if s.Computes() {
		return nil, s.Pos.Wrap(ErrComputes)
	}
	s.Name = d.Name
	return s, nil
}

// OfAll returns the spec of each definition of a program, or nil for one that has
// none or has a description. The error is a [source.ErrorList] with every bad spec.
func OfAll(program *ps0.Program, options Options) ([]*Spec, error) {
	specs := make([]*Spec, len(program.Definitions))
	var errs source.ErrorList
	for i, d := range program.Definitions {
		var err error
		if specs[i], err = Of(d, options); err != nil && !IsDescription(err) {
			errs.Add(err.(*source.Error))
		}
	}
	return specs, errs.Err()
}

// IsDescription reports whether an error of [Of] only says that the text is meant
// for people, as "n -- m" and "the next number" are. Such a text claims nothing.
func IsDescription(err error) bool {
	_, isMalformed := errors.AsType[malformed](err)
	_, overLimit := errors.AsType[*ps0.LimitError](err)
	return err != nil && !isMalformed && !overLimit
}

// A malformed is a fault in what only a spec has: braces, and code after a bar.
type malformed struct{ error }

func (m malformed) Unwrap() error { return m.error }

func asMalformed(err *source.Error) *source.Error { return err.Pos.Wrap(malformed{err.Err}) }
