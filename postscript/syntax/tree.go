package syntax

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// A Node is a token, or a whole procedure, whose token is its opening brace. Comments are nodes too.
type Node struct {
	Token
	Procedure *Procedure // or nil
}

// End returns the offset after n.
func (n Node) End() int {
	if n.Procedure != nil {
		return n.Procedure.End
	}
	return n.Token.End()
}

// A Procedure is what stands between two braces.
type Procedure struct {
	Body       []Node
	Start, End int // the braces included
	// Broken says that the procedure holds a fault, so that its body is a guess.
	Broken bool
}

// Parse returns the nodes at the top level of a file, and its faults in order.
func Parse(file *source.File, options Options) ([]Node, source.ErrorList) {
	tokens, errs := Scan(file, options)
	p := parser{file: file, errs: errs}
	unclosedStrings := errs
	for _, t := range tokens {
		if len(unclosedStrings) > 0 && unclosedStrings[0].Pos.Offset == t.Start {
			unclosedStrings = unclosedStrings[1:]
			p.spoil()
		}
		p.add(t)
	}
	p.closeAll()
	slices.SortStableFunc(p.errs, func(a, b *source.Error) int { return cmp.Compare(a.Pos.Offset, b.Pos.Offset) })
	return p.nodes, p.errs
}

// A parser keeps what is open in lists, not on Go's stack, so that depth is no danger.
type parser struct {
	file  *source.File
	nodes []Node // of the top level and of all open procedures
	open  []int  // the index in nodes of each open procedure
	errs  source.ErrorList
}

func (p *parser) add(t Token) {
	switch {
	case t.Kind == Open:
		p.open = append(p.open, len(p.nodes))
		p.nodes = append(p.nodes, Node{t, &Procedure{Start: t.Start}})
	case t.Kind == Close && len(p.open) > 0:
		at := p.open[len(p.open)-1]
		procedure := p.nodes[at].Procedure
		procedure.Body, procedure.End = slices.Clone(p.nodes[at+1:]), t.End()
		if p.nodes, p.open = p.nodes[:at+1], p.open[:len(p.open)-1]; procedure.Broken {
			p.spoil()
		}
	case t.Kind == Close || t.Is(")") || t.Is(">"):
		p.errs.Add(p.file.At(t.Start).Errorf("unexpected %s: nothing is open for it to close", t.Text))
		p.spoil()
	default:
		p.nodes = append(p.nodes, Node{Token: t})
	}
}

// spoil marks the innermost open procedure as broken.
func (p *parser) spoil() {
	if len(p.open) > 0 {
		p.nodes[p.open[len(p.open)-1]].Procedure.Broken = true
	}
}

// closeAll ends each procedure that has no closing brace where the next definition seems to start.
func (p *parser) closeAll() {
	if len(p.open) == 0 {
		return
	}
	all := p.nodes
	p.nodes = slices.Clone(all[:p.open[0]])
	for i, at := range p.open {
		rest := all[at+1:]
		if i+1 < len(p.open) {
			rest = all[at+1 : p.open[i+1]]
		}
		length := slices.IndexFunc(rest, p.startsDefinition)
		if length < 0 {
			length = len(rest)
		}
		for length > 0 && rest[length-1].Kind == Comment {
			length--
		}
		procedure := all[at].Procedure
		procedure.Body, procedure.End, procedure.Broken = rest[:length], all[at].Token.End(), true
		if length > 0 {
			procedure.End = rest[length-1].End()
		}
		p.nodes = append(append(p.nodes, all[at]), rest[length:]...)
		p.errs.Add(p.file.At(procedure.Start).Errorf("the brace is not closed; expected }"))
	}
}

// startsDefinition reports whether n is a literal name in the first column.
func (p *parser) startsDefinition(n Node) bool {
	return n.Kind == Literal && strings.IndexByte("\r\n", p.file.Text[n.Start-1]) >= 0
}

// Tokens yields the tokens of some nodes in order, with the braces of their procedures.
func Tokens(nodes []Node) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for pending := [][]Node{nodes}; len(pending) > 0; {
			top := len(pending) - 1
			if len(pending[top]) == 0 {
				pending = pending[:top]
				continue
			}
			n := pending[top][0]
			if pending[top] = pending[top][1:]; n.Procedure != nil {
				pending = append(pending, []Node{{Token: Token{Close, "}", n.End() - 1}}}, n.Procedure.Body)
			}
			if !yield(n.Token) {
				return
			}
		}
	}
}

// Print returns text that reads back to the same nodes.
func Print(nodes []Node) string {
	var w Writer
	for t := range Tokens(nodes) {
		if t.Kind == Data && w.column > 0 {
			w.Line()
		}
		if t.Kind == Comment || t.Kind == Data {
			w.Line(t.Text)
		} else {
			w.Tokens(t.Text)
		}
	}
	return w.String()
}
