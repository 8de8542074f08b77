package spec

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// String returns the spec without its label, in the form that [Parse] reads. Words keep
// their names, so a spec that has any reads back only with the same [Options.Library].
func (s *Spec) String() string {
	text, _ := s.text(ps0.Printer{Width: printWidth}) // the cut comes before the limit
	return text
}

// Text is like [Spec.String], but refuses a spec that is too large to print.
func (s *Spec) Text(limits ps0.Limits) (string, error) {
	return s.text(ps0.Printer{MaxOutput: limits.Output, MaxMemory: limits.Memory})
}

func (s *Spec) text(printer ps0.Printer) (string, error) {
	results, err := s.results(printer)
	return strings.TrimSpace(strings.Join(s.Inputs, " ") + " -- " + results), err
}

// Expanded returns s with its words replaced by what they stand for.
func (s *Spec) Expanded() *Spec {
	expanded := *s
	expanded.written = ""
	return &expanded
}

func (s *Spec) results(printer ps0.Printer) (string, error) {
	switch {
	case s.Computes():
		return formula.Print(s.Formulas, s.Where, s.Inputs), nil
	case s.written != "":
		return s.written, nil
	}
	values, err := printer.Stack(s.Outputs)
	if err != nil {
		return "", err
	}
	rest, err := printer.Code(s.Rest)
	if err != nil || !s.StatesTrees() && !slices.ContainsFunc(s.Outputs, passesForPower) {
		return describe(values, rest), err
	}
	exact := make([]bool, len(s.Outputs))
	for i, output := range s.Outputs {
		exact[i] = s.isExact(i) || passesForPower(output)
	}
	return resultsText(s.Outputs, exact, s.Rest, s.ExactRest, false), nil
}

// describe joins the texts of a stack and of what is left to run.
func describe(stack, rest string) string {
	if rest == "" {
		return stack
	}
	return strings.TrimSpace(stack + " | " + rest)
}

// passesForPower reports whether t is not what a numeral makes, and in braces alone would read as if it were.
func passesForPower(t *ps0.Term) bool {
	return t.Op() == ps0.OpPair && t.Size() <= maxResultSize && !isPower(t) && isPower(ps0.Code{t}.Flat().Term())
}

// printWidth cuts a text that is too large to print.
const printWidth = ps0.DefaultMaxOutput / 8

// resultsText writes pair( or push( in just those results that are exact, since that is what makes them so.
func resultsText(outputs ps0.Stack, exact []bool, rest ps0.Code, exactRest, words bool) string {
	texts := make([]string, len(outputs))
	for i, output := range outputs {
		printer := ps0.Printer{Exact: exact[i], Words: words, Width: printWidth}
		if texts[i], _ = printer.Stack(ps0.Stack{output}); exact[i] && !strings.Contains(texts[i], "pair(") {
			texts[i] = "{" + treeText(printer, output) + "}"
		}
	}
	printer := ps0.Printer{Exact: exactRest, Words: words, Width: printWidth}
	code, _ := printer.Code(rest) // the cut comes before the limit
	if exactRest && !strings.Contains(code, "pair(") {
		code = treeText(printer, rest.Term())
	}
	return describe(strings.Join(texts, " "), code)
}

// treeText writes the outermost pair or push of t as such.
func treeText(printer ps0.Printer, t *ps0.Term) string {
	row := func(t *ps0.Term) string {
		text, _ := printer.Stack(ps0.Stack{t})
		if t.Op() == ps0.OpSymbol {
			return text
		}
		return cmp.Or(strings.TrimSuffix(text[1:], "}"), "nop")
	}
	switch t.Op() {
	case ps0.OpPair:
		first, second := t.Halves()
		return "pair(" + row(first) + ", " + row(second) + ")"
	case ps0.OpPush:
		return "push(" + row(t.Body()) + ")"
	}
	return row(t)
}
