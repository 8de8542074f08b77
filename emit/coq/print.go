package coq

import (
	"strings"

	"github.com/ps0c/ps0c/emit/coq/coqwrite"
	"github.com/ps0c/ps0c/ps0"
)

// A printer writes terms in Coq. It recurses, which maxSize makes safe.
type printer struct {
	symbols map[string]string    // the variable for each
	words   map[*ps0.Term]string // terms that have been defined
	bodies  map[*ps0.Term]string // pushes whose body has been defined
}

var constructors = [...]string{"Pop", "Copy", "Swap", "Cons", "Quote", "Exec"}

// term returns t, and atom returns it as an argument.
func (p printer) term(t *ps0.Term) string { return p.text(t, false) }
func (p printer) atom(t *ps0.Term) string { return p.text(t, true) }

func (p printer) text(t *ps0.Term, asAtom bool) string {
	var out strings.Builder
	p.write(&out, t, asAtom)
	return out.String()
}

func (p printer) write(out *strings.Builder, t *ps0.Term, asAtom bool) {
	switch {
	case p.words[t] != "":
		out.WriteString(p.words[t])
	case t.Op() == ps0.OpSymbol:
		out.WriteString(p.symbols[t.Name()])
	case t.Op() < ps0.OpPush:
		out.WriteString(constructors[t.Op()])
	case t.Equal(ps0.Nop):
		out.WriteString("nop")
	case asAtom:
		out.WriteByte('(')
		p.write(out, t, false)
		out.WriteByte(')')
	case p.bodies[t] != "":
		out.WriteString("Push " + p.bodies[t])
	case t.Op() == ps0.OpPush:
		out.WriteString("Push ")
		p.write(out, t.Body(), true)
	default:
		first, second := t.Halves()
		p.write(out, first, false)
		out.WriteString(" ;; ")
		p.write(out, second, second.Op() == ps0.OpPair)
	}
}

func (p printer) list(code ps0.Code) string {
	items := make([]string, len(code))
	for i, t := range code {
		items[i] = p.term(t)
	}
	return coqwrite.List(items)
}
