package infer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/postscript/check/internal/comment"
	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

type file struct {
	File
	named  []*code
	broken bool // it has a fault of syntax

	meanings map[string]*meaning // of the names that it uses, in this round
	latest   map[string]*binding // that its top level has made so far
}

// A code is a procedure as it stands in a file.
type code struct {
	*syntax.Procedure
	file      *file
	procedure *Procedure // nil unless it follows a literal name
	// bound says that the operators in it are fixed when it is defined.
	bound bool
}

func (f *file) span(n syntax.Node) source.Span {
	return source.Span{File: f.Source, Start: n.Start, End: n.Token.End()}
}

// read parses a file, lists its procedures, and reports what the text alone shows.
func (p *program) read(text *source.File) *file {
	nodes, faults := syntax.Parse(text, syntax.Options{Data: syntax.EvidentData})
	f := &file{File: File{Source: text, Nodes: nodes}, broken: len(faults) > 0}
	for _, fault := range faults {
		d := fault.Diagnostic()
		d.Rule, d.Span.End = RuleSyntax, min(d.Span.Start+1, len(text.Text))
		f.Findings = append(f.Findings, d)
	}
	for pending := []*code{{Procedure: &syntax.Procedure{Body: nodes}}}; len(pending) > 0; {
		outer := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for i, n := range outer.Body {
			if f.checkRoll(outer.Body[i:]); n.Procedure == nil {
				continue
			}
			c := &code{Procedure: n.Procedure, file: f, bound: outer.bound}
			if at := nameOf(outer.Body, i); at >= 0 {
				f.name(c, outer.Body, at, i)
			}
			p.codes[n.Procedure], pending = c, append(pending, c)
		}
	}
	slices.SortFunc(f.named, func(a, b *code) int { return a.Start - b.Start })
	for _, c := range f.named {
		f.Procedures = append(f.Procedures, c.procedure)
	}
	return f
}

func (f *file) name(c *code, siblings []syntax.Node, name, procedure int) {
	header := comment.Of(f.Source, siblings, name, procedure)
	c.procedure = &Procedure{Name: siblings[name].Name(), Pos: f.Source.At(siblings[name].Start), Node: c.Procedure, Header: header}
	// Nearly every defining word of a file's own binds.
	after := nextCode(siblings, procedure)
	c.bound = c.bound || after < len(siblings) && siblings[after].Kind == syntax.Word && !siblings[after].Is("def") && !siblings[after].Is("put")
	if f.named = append(f.named, c); header.Unreadable != nil {
		f.Findings = append(f.Findings, *header.Unreadable)
	}
}

func nextCode(nodes []syntax.Node, i int) int {
	for i++; i < len(nodes) && nodes[i].Kind == syntax.Comment; {
		i++
	}
	return i
}

// nameOf returns the index of the literal that names the procedure at i, or -1.
func nameOf(nodes []syntax.Node, i int) int {
	after := nextCode(nodes, i)
	if after < len(nodes) && nodes[after].Procedure != nil {
		after = nextCode(nodes, after)
	}
	if after < len(nodes) && nodes[after].Kind == syntax.Word && slices.Contains(runProcedures, nodes[after].Text) {
		return -1 // the name is an operand of that code
	}
	const markReach = 12
	if len(nodes[i].Procedure.Body) == 1 && slices.ContainsFunc(nodes[i:min(i+markReach, len(nodes))], func(n syntax.Node) bool { return n.Is("pdfmark") }) {
		return -1 // the name of an object of the PDF
	}
	for i--; i >= 0 && nodes[i].Kind == syntax.Comment; {
		i--
	}
	if i < 0 || nodes[i].Kind != syntax.Literal {
		return -1
	}
	return i
}

var runProcedures = []string{"exec", "if", "ifelse", "for", "repeat", "loop", "forall", "stopped"}

// checkRoll reports a roll at the start of nodes that turns its values further than once round.
func (f *file) checkRoll(nodes []syntax.Node) {
	if len(nodes) < 3 || !nodes[2].Is("roll") || nodes[0].Kind != syntax.Integer {
		return
	}
	r := stackop.Read([]syntax.Token{nodes[0].Token, nodes[1].Token, nodes[2].Token})
	n, j := r.Op.N, r.Op.J
	d := source.Diagnostic{Span: source.Span{File: f.Source, Start: nodes[0].Start, End: nodes[2].End()}, Severity: source.SeverityWarning, Rule: RuleRollOperands}
	switch {
	case r.Fault == stackop.NegativeCount:
		d.Severity, d.Err = source.SeverityError, errors.New("the count of roll cannot be negative")
	case r.Fault == stackop.NoFault && n > 0 && max(j, -j) > n:
		d.Err = fmt.Errorf("%s turns %s by %d places", r.Op, count(n, "value"), max(j, -j))
	default:
		return
	}
	meant := stackop.Op{Operator: stackop.Roll, N: max(j, -j), J: n}
	if j < 0 {
		meant.J = -n
	}
	if meant.N > max(n, -n) {
		d.Err, d.Fix = fmt.Errorf("%w; did you mean %s?", d.Err, meant), &source.Fix{Span: d.Span, Text: meant.String()}
	}
	f.Findings = append(f.Findings, d)
}
