package check

import (
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A Definition is a named procedure that is all [Code].
type Definition struct {
	Name string
	Pos  source.Pos
	Code *Code
	Spec *spec.Spec // from a comment, or nil
	// Loose is a comment that reads as a spec but may be meant for people, as
	// "n -- n" is beside "1 add". It is no fault if the code does not meet it.
	Loose *spec.Spec
}

// Definitions returns the outermost procedures of a file that follow a literal name
// and do nothing but move and compute. The spec of one is a comment with an arrow:
// after its opening brace, at the end of its last line, or else just above it.
func Definitions(file *source.File, options spec.Options) ([]Definition, error) {
	tokens, faults := syntax.Scan(file, syntax.Options{Data: syntax.PossibleData})
	if len(faults) > 0 {
		return nil, faults[0]
	}
	defined := syntax.Defined(tokens)
	nodes, _ := syntax.Parse(file, syntax.Options{Data: syntax.PossibleData}) // a stray brace spoils only its procedure
	var definitions []Definition
	for i, n := range nodes {
		if i == 0 || n.Procedure == nil || n.Procedure.Broken || nodes[i-1].Kind != syntax.Literal {
			continue
		}
		code, err := FromNodes(file, n.Procedure.Body)
		if err != nil || code.computes && usesAny(n.Procedure.Body, defined) {
			continue
		}
		d := Definition{Name: nodes[i-1].Name(), Pos: file.At(nodes[i-1].Start), Code: code}
		for _, s := range commentedSpecs(file, nodes, i, i-1, options) {
			s.Name = d.Name
			d.offer(s, s.Computes() && !code.computes)
		}
		definitions = append(definitions, d)
	}
	return definitions, nil
}

func usesAny(nodes []syntax.Node, names map[string]bool) bool {
	for t := range syntax.Tokens(nodes) {
		if (t.Kind == syntax.Word || t.Kind == syntax.Immediate) && names[t.Name()] {
			return true
		}
	}
	return false
}

// offer gives d the spec in a comment, unless it has one as good.
func (d *Definition) offer(s *spec.Spec, loose bool) {
	switch {
	case d.Spec != nil:
	case !loose && !d.Code.mayDescribe(s):
		d.Spec, d.Loose = s, nil
	case d.Loose == nil:
		d.Loose = s
	}
}

// mayDescribe reports whether people write s beside such code without meaning it to the
// letter: with no formula of the inputs, with a function that PostScript lacks, or with / for idiv.
func (c *Code) mayDescribe(s *spec.Spec) bool {
	if !s.Computes() {
		return c.computes
	}
	parts := slices.Collect(formula.Walk(s.Formulas...))
	dividesWhole := c.find(func(s *step) bool { return s.name == "idiv" || s.name == "bitshift" }) != nil
	return lacking(s.Formulas) != nil ||
		!slices.ContainsFunc(parts, func(e *formula.Expr) bool { return e.Kind == formula.Call }) ||
		dividesWhole && slices.ContainsFunc(parts, func(e *formula.Expr) bool { return e.IsCall("div") })
}

// commentedSpecs returns the specs beside the procedure nodes[at], whose definition starts at nodes[first].
func commentedSpecs(file *source.File, nodes []syntax.Node, at, first int, options spec.Options) (specs []*spec.Spec) {
	startsLine := func(i int) bool {
		return i == 0 || strings.ContainsAny(file.Text[nodes[i-1].End():nodes[i].Start], "\r\n")
	}
	body := nodes[at].Procedure.Body
	places := slices.Clone(body[:min(1, len(body))])
	for i := at + 1; i < min(len(nodes), at+4) && !startsLine(i); i++ {
		places = append(places, nodes[i])
	}
	if first >= 1 && startsLine(first-1) {
		places = append(places, nodes[first-1])
	}
	for _, n := range places {
		if s := specIn(file, n, options); s != nil {
			specs = append(specs, s)
		}
	}
	return specs
}

// specIn returns the spec that a comment holds, or nil.
func specIn(file *source.File, n syntax.Node, options spec.Options) *spec.Spec {
	if n.Kind != syntax.Comment {
		return nil
	}
	s, _ := spec.ParseSpan(source.Span{File: file, Start: n.Start, End: n.End()}, options)
	return s
}
