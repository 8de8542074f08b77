package check

import (
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// Calculators returns the PDF calculator functions in a file, each in its outer braces, and
// holds their text to ISO 32000, 7.10.5. A function has the name that its comment gives, if
// any. Its stack depends on its inputs, and is left to [Code.FitsCalculator].
func Calculators(file *source.File, options spec.Options) (functions []Definition, _ error) {
	nodes, faults := syntax.Parse(file, syntax.Options{Data: syntax.NoData})
	if len(faults) > 0 {
		return nil, faults[0]
	}
	for i, n := range nodes {
		if n.Kind == syntax.Comment {
			continue
		}
		if n.Procedure == nil {
			return nil, file.At(n.Start).Errorf("expected {, found %.40q; a calculator function is all inside one pair of braces", n.Text)
		}
		if err := calculatorSyntax(file, n.Procedure.Body); err != nil {
			return nil, err
		}
		code, err := FromNodes(file, n.Procedure.Body)
		if isComputedCount(err) {
			code = &Code{computes: true, unread: err}
		} else if err != nil {
			return nil, err
		}
		d := Definition{Pos: file.At(n.Start), Code: code}
		for _, n := range (place{nodes, i, i}).comments(file) {
			s := specIn(file, n, options)
			if s == nil {
				continue
			}
			if d.offer(s, false); d.Spec == s || d.Loose == s {
				d.Name = s.Name
			}
		}
		functions = append(functions, d)
	}
	if len(functions) == 0 {
		return nil, file.At(0).Errorf("no function here; expected code in braces, such as { dup mul }")
	}
	return functions, nil
}

var calculatorOperators = postscript.CalculatorOperators()

func calculatorSyntax(file *source.File, nodes []syntax.Node) error {
	for nodes = withoutComments(nodes); len(nodes) > 0; nodes = nodes[armsAt(nodes)+1:] {
		n, at := nodes[0], file.At(nodes[0].Start)
		switch arms := armsAt(nodes); {
		case arms > 0:
			for _, arm := range nodes[:arms] {
				if err := calculatorSyntax(file, arm.Procedure.Body); err != nil {
					return err
				}
			}
		case n.Procedure != nil:
			return at.Errorf("in a calculator function, inner braces come only as {…} if or {…} {…} ifelse")
		case n.Kind == syntax.Integer || n.Kind == syntax.Real:
			if strings.ContainsAny(n.Text, "#eE") {
				return at.Errorf("a number in PDF has no radix and no exponent; write %.40s out in decimals", n.Text)
			}
		case n.Kind != syntax.Word:
			return at.Errorf("a calculator function has no names or strings, found %.40s", n.Text)
		case !slices.Contains(calculatorOperators, n.Text):
			return at.Errorf("%.40s is not one of the 42 operators of a calculator function%s", n.Text, source.Hint(n.Text, calculatorOperators))
		}
	}
	return nil
}

// maxCalculatorHeight is the most values for which a reader of PDF must have room.
const maxCalculatorHeight = 100

// FitsCalculator fails if c, started on so many inputs, holds more than 100 values in some branch.
func (c *Code) FitsCalculator(inputs int) error {
	_, err := fits(c.steps, inputs)
	return err
}

// fits returns the most values that steps may leave.
func fits(steps []step, height int) (int, error) {
	for _, s := range steps {
		peak := height
		switch s.kind {
		case move:
			_, growth := s.op.Effect()
			peak, height = height+s.op.Operator.Counts(), height+growth
		case constant:
			height++
		case call:
			height += 1 - len(formula.Lookup(s.name).Args)
		case branch:
			before := height - 1
			height = 0
			for _, arm := range s.arms {
				after, err := fits(arm, before)
				if err != nil {
					return 0, err
				}
				height = max(height, after)
			}
		}
		if peak = max(peak, height); peak > maxCalculatorHeight {
			return 0, s.pos.Errorf("the stack holds %d values here, and a calculator function may have at most %d", peak, maxCalculatorHeight)
		}
	}
	return height, nil
}
