package symbolic

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A Sort is what an input may be.
type Sort uint8

// The sorts.
const (
	Any Sort = iota // any value at all
	Numeral
	Boolean
)

func (s Sort) String() string { return [...]string{"any value", "a numeral", "a boolean"}[s] }

// Sorts returns the sort that the formulas of s give to each input. Its error
// says that PS0 lacks something in them, or that an input is used as both sorts.
func Sorts(s *spec.Spec) ([]Sort, error) {
	known, err := sortsOf(s)
	if err != nil {
		return nil, err
	}
	list := make([]Sort, len(s.Inputs))
	for i, name := range s.Inputs {
		list[i] = known[name]
	}
	return list, nil
}

func sortsOf(s *spec.Spec) (sorting, error) {
	if err := s.OverNumerals(); err != nil {
		return nil, err
	}
	known := sorting{}
	return known, known.infer(s.Formulas)
}

// A sorting holds the sort of each input. A sort only ever changes from Any to another.
type sorting map[string]Sort

// of returns the sort of a formula that infer has accepted.
func (known sorting) of(e *formula.Expr) Sort {
	for e.IsCall("if") {
		e = e.Args[1]
	}
	switch {
	case e.Kind == formula.Input:
		return known[e.Name]
	case e.Kind == formula.Constant && e.Name != "true" && e.Name != "false":
		return Numeral
	case e.Kind == formula.Call && formula.Lookup(e.Name).Result == formula.Number:
		return Numeral
	}
	return Boolean
}

// require makes e of the given sort, and reports whether it can be.
func (known sorting) require(e *formula.Expr, sort Sort) bool {
	seen := map[*formula.Expr]bool{}
	var visit func(*formula.Expr) bool
	visit = func(e *formula.Expr) bool {
		switch {
		case seen[e]:
			return true
		case e.IsCall("if"):
			seen[e] = true
			return visit(e.Args[1]) && visit(e.Args[2])
		case known.of(e) == Any:
			known[e.Name] = sort
		}
		return known.of(e) == sort
	}
	return visit(e)
}

// unify gives two formulas one sort, and reports whether they can have one.
func (known sorting) unify(a, b *formula.Expr) bool {
	sort := max(known.of(a), known.of(b))
	return sort == Any || known.require(a, sort) && known.require(b, sort)
}

// infer notes what some formulas ask of their inputs.
func (known sorting) infer(roots []*formula.Expr) error {
	parts := slices.Collect(formula.Walk(roots...))
	for before := -1; before != len(known); {
		before = len(known)
		for _, e := range parts {
			if !known.fits(e) {
				return e.Pos.Errorf("%s takes one value as both a numeral and a boolean, or one for the other", brief(e))
			}
		}
		// Values that are only compared are numerals.
		open := slices.IndexFunc(parts, func(e *formula.Expr) bool {
			return (e.IsCall("eq") || e.IsCall("ne")) && known.of(e.Args[0]) == Any
		})
		if before == len(known) && open >= 0 {
			known.require(parts[open].Args[0], Numeral)
		}
	}
	return nil
}

func (known sorting) fits(e *formula.Expr) bool {
	sort := Numeral
	switch {
	case e.Kind != formula.Call:
		return true
	case e.Name == "if":
		return known.require(e.Args[0], Boolean) && known.unify(e.Args[1], e.Args[2])
	case e.Name == "eq" || e.Name == "ne":
		return known.unify(e.Args[0], e.Args[1])
	case formula.Lookup(e.Name).Result == formula.Either:
		sort = Boolean
	}
	return !slices.ContainsFunc(e.Args, func(arg *formula.Expr) bool { return !known.require(arg, sort) })
}

// distinctInputs returns the inputs of s, with a name of its own for each that is ignored.
func distinctInputs(s *spec.Spec) []string {
	names, taken := slices.Clone(s.Inputs), s.Index()
	for i := range names {
		for suffix := strconv.Itoa(i + 1); names[i] == spec.Ignored; suffix += "_" {
			if _, clashes := taken["_"+suffix]; !clashes {
				names[i] = "_" + suffix
			}
		}
	}
	return names
}

// assumptions states the sorts that were found beyond those that were stated.
func assumptions(inputs []string, stated, found []Sort) string {
	var list []string
	for i, name := range inputs {
		if stated[i] != found[i] {
			list = append(list, name+" is "+found[i].String())
		}
	}
	return strings.Join(list, " and ")
}
