package coq

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/emit/coq/coqwrite"
	"github.com/ps0c/ps0c/numerals/symbolic"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A theorem gathers the parts of a theorem about numerals and booleans.
type theorem struct {
	provedClaim
	locals    *coqwrite.Names
	variables map[string]phrase // for each input, and the counter of each loop
}

// prove returns the definitions that a claim needs, its theorem and the proof.
func (g *glossary) prove(claim provedClaim) (string, error) {
	s, code := claim.Spec, claim.Code.Term()
	switch {
	case code.Size() > maxSize:
		return "", tooLarge(s, "a size of %d", maxSize)
	case depthOf(code) > maxDepth:
		return "", tooLarge(s, "a depth of %d", maxDepth)
	case len(s.Inputs) > maxInputs:
		return "", tooLarge(s, "%d inputs", maxInputs)
	}
	word := g.define(s.Name, code)
	name := g.names.Fresh(s.Name + "_correct")
	t := theorem{claim, g.names.Inner(), map[string]phrase{}}
	statement, err := t.statement(word.name)
	if err != nil {
		return "", err
	}
	proof, err := t.proof(g)
	if err != nil {
		return "", err
	}
	word.theorem, word.inputs = name, len(s.Inputs)
	for _, sort := range claim.Sorts {
		if sort != symbolic.Any {
			word.laws++
		}
	}
	definitions := g.unwritten.String()
	g.unwritten.Reset()
	return fmt.Sprintf("\n%s\n%s\nTheorem %s : %s.\nProof.\n%sQed.\nPrint Assumptions %[3]s.\n",
		coqwrite.Comment(s.Name+": "+s.String()), definitions, name, statement, proof), nil
}

// outputs returns the formula of each output.
func (t *theorem) outputs() []*formula.Expr {
	outputs := t.Spec.Formulas
	picks, _ := t.Spec.Shuffle()
	for _, pick := range picks {
		outputs = append(outputs, &formula.Expr{Kind: formula.Input, Name: t.Inputs[pick]})
	}
	return outputs
}

func (t *theorem) variable(e *formula.Expr) (phrase, bool) {
	p, known := t.variables[e.Name]
	return p, known && e.Kind == formula.Input
}

var sorts = map[symbolic.Sort]formula.Sort{symbolic.Any: formula.Either, symbolic.Numeral: formula.Number, symbolic.Boolean: formula.Boolean}

// inputs names the inputs. A numeral or a boolean n gets a second name, n', for the value that stands for it.
func (t *theorem) inputs() (binders, laws string, values []string) {
	for i, input := range t.Inputs {
		name := input
		if t.Spec.Inputs[i] == spec.Ignored {
			name = "dropped"
		}
		t.variables[input] = phrase{t.locals.Fresh(name), levelAtom, sorts[t.Sorts[i]]}
	}
	for _, input := range t.Inputs {
		p := t.variables[input]
		value := p.text
		if p.sort != formula.Either {
			value = t.locals.Fresh(p.text)
			binders += "(" + p.text + map[formula.Sort]string{formula.Number: " : nat) ", formula.Boolean: " : bool) "}[p.sort]
			laws += p.law() + " " + value + " -> "
		}
		values = append(values, value)
	}
	if len(values) > 0 {
		binders += "(" + coqwrite.Join(values, " ") + " : term) "
	}
	return binders, laws, values
}

// statement returns what the theorem says of a program, with a let for each name that "where" gives.
func (t *theorem) statement(program string) (string, error) {
	binders, laws, before := t.inputs()
	lines := []string{"forall " + binders + "(s : stack),"}
	if laws != "" {
		lines = append(lines, strings.TrimSpace(laws))
	}
	bound := map[*formula.Expr]phrase{}
	named := func(e *formula.Expr) (phrase, bool) {
		if p, isBound := bound[e]; isBound {
			return p, true
		}
		return t.variable(e)
	}
	partsFirst := func(a, b formula.Binding) int { return a.Value.ID - b.Value.ID }
	for _, binding := range slices.SortedStableFunc(slices.Values(t.Spec.Where), partsFirst) {
		value, err := phrases([]*formula.Expr{binding.Value}, named)
		if err != nil {
			return "", err
		}
		bound[binding.Value] = phrase{t.locals.Fresh(binding.Name), levelAtom, value[0].sort}
		lines = append(lines, fmt.Sprintf("let %s := %s in", bound[binding.Value].text, value[0].text))
	}
	outputs, err := phrases(t.outputs(), named)
	if err != nil {
		return "", err
	}
	var after, results, promises []string
	for _, output := range outputs {
		value := output.within(levelAtom)
		if output.sort != formula.Either {
			value = t.locals.Fresh(fmt.Sprint("r", len(results)+1))
			results, promises = append(results, value), append(promises, "/\\ "+output.law()+" "+value)
		}
		after = append(after, value)
	}
	run := fmt.Sprintf("runs %s (%s) (%s)", program, onStack(before), onStack(after))
	if len(results) > 0 {
		run = "exists " + strings.Join(results, " ") + ", " + run
	}
	return strings.Join(slices.Concat(lines, []string{run}, promises), "\n  "), nil
}

// described returns what holds of a stack that has the values of some formulas on top of below.
func (t *theorem) described(below string, formulas []*formula.Expr) (string, error) {
	values, err := phrases(formulas, t.variable)
	for _, value := range values {
		below += " :& " + value.law()
	}
	return below, err
}
