package spec

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// ErrComputes refuses a spec with formulas, where only values can be moved.
var ErrComputes = errors.New("the spec has a formula, and this is for specs that only move values")

// Computes reports whether s has formulas for its outputs.
func (s *Spec) Computes() bool { return len(s.Formulas) > 0 }

// NewFormulas returns the spec with the given outputs. If each is only an input, that is a shuffle.
func NewFormulas(inputs []string, outputs []*formula.Expr) *Spec {
	s := &Spec{Inputs: inputs}
	for i, e := range outputs {
		name := e.Name
		if e.Kind != formula.Input {
			name, s.Formulas = "(formula "+strconv.Itoa(i+1)+")", outputs // no input has such a name
		}
		s.Outputs = append(s.Outputs, ps0.Symbol(name))
	}
	return s
}

// mayCompute reports whether some results look more like formulas than like names and code.
func (p *parser) mayCompute(results []token) bool {
	isCode := func(t token) bool { return t.text == "{" || t.text == "}" || t.text == ":" }
	isBar := func(t token) bool {
		return t.text == "|" && !strings.Contains(t.pos.File.Text[t.pos.Offset-1:min(t.pos.Offset+2, len(t.pos.File.Text))], "||")
	}
	return !hasTree(results) && !slices.ContainsFunc(results, isCode) && !slices.ContainsFunc(results, isBar) &&
		slices.ContainsFunc(p.values(results), func(t token) bool {
			isWord := slices.Contains([]string{"true", "false", "and", "or", "not", "where"}, t.text)
			return p.symbols[t.text] == nil && t.kind != ellipsis && t.kind != arrow &&
				(isWord || strings.ContainsAny(t.text, "+-*/^<>=()&|×·÷−≤≥≠") || strings.ContainsAny(t.text[:1], ".0123456789"))
		})
}

// formulas reads the results again, as formulas.
func (p *parser) formulas(results []token) *source.Error {
	results = p.values(results)
	first, last := results[0], results[len(results)-1]
	span := source.Span{File: first.pos.File, Start: first.pos.Offset, End: last.pos.Offset + len(last.text)}
	outputs, where, err := formula.Parse(span, p.spec.Inputs)
	if err != nil {
		return err
	}
	if p.TopLeft {
		slices.Reverse(outputs)
	}
	read := NewFormulas(p.spec.Inputs, outputs)
	p.spec.Outputs, p.spec.Formulas, p.spec.Where = read.Outputs, read.Formulas, where
	return nil
}
