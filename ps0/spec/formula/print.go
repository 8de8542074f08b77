package formula

import (
	"slices"
	"strconv"
	"strings"
)

// How tightly each kind of expression holds together.
const (
	orLevel = iota
	andLevel
	notLevel
	comparisonLevel
	sumLevel
	productLevel
	negLevel
	powerLevel
	atomLevel
)

// A sign is a function that is written between or before its arguments.
type sign struct {
	text  string
	level int
}

var signs = map[string]sign{
	"or": {" or ", orLevel}, "and": {" and ", andLevel}, "not": {"not ", notLevel},
	"lt": {" < ", comparisonLevel}, "le": {" <= ", comparisonLevel}, "gt": {" > ", comparisonLevel},
	"ge": {" >= ", comparisonLevel}, "eq": {" = ", comparisonLevel}, "ne": {" != ", comparisonLevel},
	"add": {" + ", sumLevel}, "sub": {" - ", sumLevel}, "mul": {"*", productLevel}, "div": {"/", productLevel},
	"neg": {"-", negLevel}, "pow": {"^", powerLevel},
}

// A Binding is a name that "where" gives to a part.
type Binding struct {
	Name  string
	Value *Expr
}

// maxRepeated is the most calls that a part may have and still be written out at each use.
const maxRepeated = 3

// Print returns a list of outputs as [Parse] reads it. The parts in where go by
// their names. So does any other large part that is used twice, under a name that
// is none of taken, so that the text is never much larger than the graph.
func Print(outputs []*Expr, where []Binding, taken []string) string {
	p := printer{names: map[*Expr]string{}}
	where = p.bind(outputs, where, taken)
	for i, e := range outputs {
		if i > 0 {
			p.out.WriteString(", ")
		}
		p.write(piece{expr: e})
	}
	for i, b := range where {
		p.out.WriteString([]string{" where ", ", "}[min(i, 1)] + b.Name + " = ")
		p.write(p.open(b.Value)...)
	}
	return p.out.String()
}

func (e *Expr) String() string { return Print([]*Expr{e}, nil, nil) }

type printer struct {
	out   strings.Builder
	names map[*Expr]string
}

// bind returns the parts that go by a name, each after those that it uses.
func (p *printer) bind(outputs []*Expr, given []Binding, taken []string) (where []Binding) {
	uses, isTaken, stated := map[*Expr]int{}, map[string]bool{}, map[*Expr]string{}
	for _, name := range taken {
		isTaken[name] = true
	}
	for _, b := range given {
		isTaken[b.Name], stated[b.Value] = true, b.Name
	}
	for e := range Walk(&Expr{Args: outputs}) {
		isTaken[e.Name] = true
		for _, arg := range e.Args {
			uses[arg]++
		}
	}
	calls, fresh := map[*Expr]int{}, 0
	for e := range Walk(outputs...) {
		if e.Kind == Call {
			calls[e] = 1
		}
		for _, arg := range e.Args {
			calls[e] += calls[arg]
		}
		name := stated[e]
		for name == "" && uses[e] > 1 && calls[e] > maxRepeated {
			if fresh++; !isTaken["t"+strconv.Itoa(fresh)] {
				name = "t" + strconv.Itoa(fresh)
			}
		}
		if name != "" && e.Kind != Input {
			p.names[e], calls[e], where = name, 0, append(where, Binding{name, e})
		}
	}
	return where
}

// A piece is something still to print: fixed text, or an expression in a place that needs some level.
type piece struct {
	text  string
	expr  *Expr
	level int
}

func (p *printer) write(pieces ...piece) {
	for slices.Reverse(pieces); len(pieces) > 0; {
		next := pieces[len(pieces)-1]
		pieces = pieces[:len(pieces)-1]
		switch e := next.expr; {
		case e == nil:
			p.out.WriteString(next.text)
		case p.names[e] != "":
			p.out.WriteString(p.names[e])
		case levelOf(e) < next.level:
			pieces = append(pieces, piece{text: ")"}, piece{expr: e}, piece{text: "("})
		default:
			parts := p.open(e)
			slices.Reverse(parts)
			pieces = append(pieces, parts...)
		}
	}
}

func levelOf(e *Expr) int {
	if s, ok := signOf(e); ok {
		return s.level
	}
	if e.Kind == Constant && e.Name[0] == '-' {
		return negLevel
	}
	return atomLevel
}

func signOf(e *Expr) (sign, bool) {
	s, ok := signs[e.Name]
	// A minus before a number would read back as part of that number.
	return s, ok && e.Kind == Call && !(e.Name == "neg" && e.Args[0].Kind == Constant)
}

// open returns the pieces of e itself.
func (p *printer) open(e *Expr) []piece {
	s, isSign := signOf(e)
	switch {
	case e.Kind != Call:
		return []piece{{text: e.Name}}
	case isSign && len(e.Args) == 1:
		return []piece{{text: s.text}, {expr: e.Args[0], level: s.level + 1}}
	case isSign:
		left, right := s.level, s.level+1
		switch s.level {
		case comparisonLevel, powerLevel:
			left++
		case sumLevel:
			right = max(right, levelUnlessNegative(e.Args[1]))
		}
		return []piece{{expr: e.Args[0], level: left}, {text: s.text}, {expr: e.Args[1], level: right}}
	}
	pieces := []piece{{text: e.Name + "("}}
	for _, arg := range e.Args {
		pieces = append(pieces, piece{expr: arg}, piece{text: ", "})
	}
	pieces[len(pieces)-1].text = ")"
	return pieces
}

// levelUnlessNegative asks for the parentheses of a - (-b).
func levelUnlessNegative(e *Expr) int {
	if levelOf(e) == negLevel {
		return atomLevel
	}
	return orLevel
}
