package arith

import (
	"strings"
	"unicode"
)

func (n *Num) String() string    { return n.Value.String() }
func (v *Var) String() string    { return QuoteName(v.Name) }
func (b *Binary) String() string { return Program{Expr: b}.String() }
func (l *Let) String() string    { return Program{Expr: l}.String() }

// String returns text that [Parse] reads back to the same program.
func (p Program) String() string {
	var out strings.Builder
	if p.Expr != nil {
		writeExpr(&out, p.Expr)
	} else {
		writeBlock(&out, p.Block, "")
	}
	return out.String()
}

// QuoteName returns a variable's name as it is written: in quotes, unless it is a plain word.
func QuoteName(name string) string {
	if name != "" && wordLength(name) == len(name) && !unicode.IsDigit(rune(name[0])) && !isKeyword(name) {
		return name
	}
	return `"` + name + `"`
}

// How tightly each kind of expression holds together.
const (
	letLevel = iota
	sumLevel
	productLevel
	atomLevel
)

func (op Op) level() int {
	return [...]int{sumLevel, sumLevel, productLevel, productLevel, productLevel, atomLevel}[op]
}

func levelOf(e Expr) int {
	switch e := e.(type) {
	case *Binary:
		return e.Op.level()
	case *Let:
		return letLevel
	}
	return atomLevel
}

func writeExpr(out *strings.Builder, root Expr) {
	for e, phase := range Walk(root, nil) {
		switch e := e.(type) {
		case *Let:
			out.WriteString([...]string{"let " + QuoteName(e.Name) + " = ", " in ", ""}[phase])
		case *Binary:
			out.WriteString(e.punctuation(phase))
		default:
			out.WriteString(e.String())
		}
	}
}

// punctuation returns what is written before, between or after the operands of b.
func (b *Binary) punctuation(phase Phase) string {
	if b.Op == Gcd {
		return [...]string{"gcd(", ", ", ")"}[phase]
	}
	left, right := [2]string{}, [2]string{}
	if levelOf(b.Left) < b.Op.level() {
		left = [2]string{"(", ")"}
	}
	if levelOf(b.Right) <= b.Op.level() {
		right = [2]string{"(", ")"}
	}
	switch phase {
	case Before:
		return left[0]
	case Between:
		return left[1] + " " + b.Op.String() + " " + right[0]
	}
	return right[1]
}

func writeBlock(out *strings.Builder, b Block, indent string) {
	if len(b) == 0 {
		out.WriteString(indent + "skip")
	}
	for i, c := range b {
		if i > 0 {
			out.WriteString(";\n")
		}
		switch c := c.(type) {
		case *Assign:
			out.WriteString(indent + QuoteName(c.Name) + " <- ")
			writeExpr(out, c.Value)
		case *Repeat:
			out.WriteString(indent + "repeat ")
			writeExpr(out, c.Count)
			out.WriteString(" doing\n")
			writeBlock(out, c.Body, indent+"  ")
			out.WriteString("\n" + indent + "done")
		}
	}
}
