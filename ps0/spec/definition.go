package spec

import (
	"errors"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// Of returns the spec written in a definition, or nil if it has none. For a
// description, the error is one that [IsDescription] knows.
func Of(d *ps0.Definition, options Options) (*Spec, error) {
	if d.Spec.File == nil {
		return nil, nil
	}
	options.Plain = true
	s, err := ParseSpan(d.Spec, options)
	if err != nil {
		return nil, err
	}
	if err := s.OverNumerals(); err != nil {
		return nil, err
	}
	s.Name = d.Name
	return s, nil
}

// numeralFunctions are the functions that PS0 has, in its library.
var numeralFunctions = strings.Fields("add sub mul div idiv mod pow gcd min max succ pred even iszero lt le gt ge eq ne not and or xor if")

// OverNumerals returns an error at the first part of the formulas of s that PS0
// lacks, such as sqrt(x) or 0.5. In a definition, such a spec is a description.
func (s *Spec) OverNumerals() error {
	for e := range formula.Walk(s.Formulas...) {
		switch {
		case e.Kind == formula.Constant && e.Name != "true" && e.Name != "false" && strings.Trim(e.Name, "0123456789") != "":
			return e.Pos.Errorf("PS0 has only the numbers 0, 1, 2 and so on; the target postscript has %s", e.Name)
		case e.Kind == formula.Call && !slices.Contains(numeralFunctions, e.Name):
			target := "postscript"
			if slices.Contains([]string{"lshift", "rshift", "negate", "invert"}, e.Name) {
				target = "forth"
			}
			return e.Pos.Errorf("PS0 has no %s; the target %s has", e.Name, target)
		}
	}
	return nil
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
// for people, as "n -- m", "x -- sqrt(x)" and "the next number" are. Such a text claims nothing.
func IsDescription(err error) bool {
	_, isMalformed := errors.AsType[malformed](err)
	_, overLimit := errors.AsType[*ps0.LimitError](err)
	return err != nil && !isMalformed && !overLimit
}

// A malformed is a fault in what only a spec has: braces, and code after a bar.
type malformed struct{ error }

func (m malformed) Unwrap() error { return m.error }

func asMalformed(err *source.Error) *source.Error { return err.Pos.Wrap(malformed{err.Err}) }
