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
// and do nothing but move and compute, with operators that the file leaves alone. The spec of one is a comment with an arrow:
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
		at, named := namedPlace(nodes, i)
		if !named || n.Procedure.Broken {
			continue
		}
		code, err := FromNodes(file, n.Procedure.Body)
		name := nodes[at.first]
		if err != nil || usesAny(n.Procedure.Body, defined) {
			continue
		}
		d := Definition{Name: name.Name(), Pos: file.At(name.Start), Code: code}
		d.readComments(file, at, options)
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

// readComments gives d the best of the specs beside it.
func (d *Definition) readComments(file *source.File, at place, options spec.Options) {
	for _, n := range at.comments(file) {
		s := specIn(file, n, options)
		if s == nil || onlyHyphenated(n.Text, s, d.Name) {
			continue
		}
		s.Name = d.Name
		d.offer(s, s.Computes() && !d.Code.computes)
	}
}

// onlyHyphenated reports whether s was read from a comment whose lone hyphen is no arrow, but
// the Reference's "nothing" or the dash of prose: "<index> name -", "name - what it does".
func onlyHyphenated(text string, s *spec.Spec, name string) bool {
	words := strings.Fields(strings.TrimLeft(text, "%"))
	return slices.Contains(words, "-") && !slices.ContainsFunc(words, isArrow) &&
		slices.ContainsFunc(s.Inputs, func(input string) bool { return strings.TrimPrefix(input, "/") == name })
}

func isArrow(word string) bool {
	_, err := spec.ParseSpan(source.New("", word).Whole(), spec.Options{Plain: true})
	return err == nil && word != "-"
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

// A place is where a definition stands among its neighbours.
type place struct {
	nodes            []syntax.Node
	first, procedure int // the indices of its start and of its braces
}

// namedPlace returns the place of nodes[i], if that is a procedure after a literal name.
func namedPlace(nodes []syntax.Node, i int) (_ place, named bool) {
	if nodes[i].Procedure == nil {
		return place{}, false
	}
	first := i - 1
	for first >= 0 && nodes[first].Kind == syntax.Comment {
		first--
	}
	return place{nodes, first, i}, first >= 0 && nodes[first].Kind == syntax.Literal
}

// comments returns those that may hold the spec, the likeliest first.
func (p place) comments(file *source.File) []syntax.Node {
	startsLine := func(i int) bool { return startsLine(file.Text, p.nodes[i].Start) }
	body := p.nodes[p.procedure].Procedure.Body
	near := slices.Concat(body[:min(1, len(body))], p.nodes[p.first:p.procedure])
	for i := p.procedure + 1; i < min(len(p.nodes), p.procedure+4) && !startsLine(i); i++ {
		near = append(near, p.nodes[i])
	}
	above := p.first - 1
	for above >= 0 && isDirective(p.nodes[above].Token) && startsLine(above) {
		above--
	}
	if above >= 0 && startsLine(above) {
		near = append(near, p.nodes[above])
	}
	return slices.DeleteFunc(near, func(n syntax.Node) bool { return n.Kind != syntax.Comment })
}

// extent returns the offsets between which the definition and its comments lie.
func (p place) extent(file *source.File) (start, end int) {
	start, end = p.nodes[p.first].Start, p.nodes[p.procedure].End()
	for _, n := range p.comments(file) {
		start, end = min(start, n.Start), max(end, n.End())
	}
	return start, end
}

// specIn returns the spec that a comment holds, or nil.
func specIn(file *source.File, n syntax.Node, options spec.Options) *spec.Spec {
	span := source.Span{File: file, Start: n.Start, End: n.End()}
	// A document keeps every byte, but a comment is text for people.
	if cleaned := source.New(file.Name, n.Text); cleaned.Text != n.Text {
		span = cleaned.Whole()
	}
	options.Plain = true
	s, _ := spec.ParseSpan(span, options)
	return s
}

// startsLine reports whether only blanks stand before an offset in its line.
func startsLine(text string, offset int) bool {
	before := strings.TrimRight(text[:offset], " \t")
	return before == "" || strings.ContainsAny(before[len(before)-1:], "\r\n")
}
