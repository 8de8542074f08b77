package formula

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// The limits on a text.
const (
	// MaxOperations is the most calls that may be written. Answering takes a few seconds there.
	MaxOperations = 100_000
	// MaxNesting bounds parts inside parts, which are read by recursion.
	MaxNesting = 2000
)

// Parse reads the outputs of a spec, and the names that "where" gives to parts of them.
func Parse(span source.Span, inputs []string) (outputs []*Expr, where []Binding, _ *source.Error) {
	p := parser{inputs: inputs, isInput: map[string]bool{}, named: map[string]*definition{}, sorts: map[*Expr]Sort{}}
	for _, name := range inputs {
		p.isInput[name] = name != "_"
	}
	p.tokens = scan(span, p.isInput)
	p.findDefinitions()
	for p.err == nil && p.skipCommas() {
		outputs = append(outputs, p.expr(orLevel))
		p.endOfOutput()
	}
	for _, d := range p.definitions {
		if d.value == nil {
			p.fail(d.name.pos, "%s is never used", d.name)
		}
		where = append(where, Binding{d.name.text, d.value})
	}
	if p.err != nil {
		return nil, nil, p.err
	}
	return outputs, where, nil
}

// A parser keeps its first error. From then on it sees only the end, and so unwinds.
type parser struct {
	tokens      []token // still to read; the last is the end
	graph       Graph
	inputs      []string
	isInput     map[string]bool
	definitions []*definition
	named       map[string]*definition
	sorts       map[*Expr]Sort
	err         *source.Error

	inParentheses       bool // where spaces part no outputs
	nesting, operations int
}

func (p *parser) fail(at source.Pos, format string, args ...any) *Expr {
	if p.err == nil {
		p.err = at.Errorf(format, args...)
	}
	return p.graph.Constant("0")
}

func (p *parser) peek() token {
	if p.err != nil {
		return token{}
	}
	return p.tokens[0]
}

func (p *parser) take() token {
	t := p.peek()
	if t.kind != end {
		p.tokens = p.tokens[1:]
	}
	return t
}

// is reports whether t is the given mark or keyword. An input may have a keyword's name.
func (p *parser) is(t token, text string) bool {
	return t.text == text && (t.kind == mark || t.kind == word && !p.isInput[text])
}

// skipCommas reports whether anything follows them.
func (p *parser) skipCommas() bool {
	for p.is(p.peek(), ",") {
		p.take()
	}
	return p.peek().kind != end
}

func (p *parser) endOfOutput() {
	switch t := p.peek(); {
	case t.spaced || t.kind == end || p.is(t, ","):
	case p.is(t, ")"):
		p.fail(t.pos, "unexpected ): no parenthesis is open")
	default:
		p.expected(t, "an operator, a comma or a space")
	}
}

func (p *parser) expected(t token, what string) *Expr {
	if !t.spaced && (t.kind != mark || t.text == "(") && strings.HasPrefix(what, "an operator") {
		return p.fail(t.pos, "expected an operator before %.40s; a product needs its *", t)
	}
	return p.fail(t.pos, "expected %s, found %.40s", what, t)
}

var infix = map[string]string{
	"or": "or", "and": "and", "<": "lt", "<=": "le", ">": "gt", ">=": "ge", "=": "eq", "!=": "ne",
	"+": "add", "-": "sub", "*": "mul", "/": "div", "^": "pow",
}

// nextInfix returns the function of the operator that comes next, or "".
func (p *parser) nextInfix() string {
	t := p.peek()
	if startsOutput := p.is(t, "-") && !p.inParentheses && t.spaced && !p.tokens[1].spaced; startsOutput || !p.is(t, t.text) {
		return ""
	}
	return infix[t.text]
}

// expr reads an expression whose operators are of the given level or tighter.
func (p *parser) expr(least int) *Expr {
	if p.nesting++; p.nesting > MaxNesting {
		return p.fail(p.peek().pos, "a formula may be nested at most %d deep", MaxNesting)
	}
	defer func() { p.nesting-- }()
	e, compared := p.operand(), false
	for name := p.nextInfix(); name != "" && signs[name].level >= least; name = p.nextInfix() {
		operator, level := p.take(), signs[name].level
		if level == comparisonLevel && compared {
			return p.fail(operator.pos, "comparisons do not chain; write a < b and b < c")
		}
		if compared = level == comparisonLevel; level != powerLevel {
			level++ // all others group to the left
		}
		e = p.call(name, operator, e, p.expr(level))
	}
	return e
}

func (p *parser) operand() *Expr {
	switch t := p.take(); {
	case t.kind == inputName:
		return p.graph.Make(Input, t.text, t.pos)
	case t.kind == number:
		return p.number(t, "")
	case p.is(t, "-") && p.peek().kind == number && p.tokens[1].text != "^":
		return p.number(p.take(), "-")
	case p.is(t, "-"):
		return p.call("neg", t, p.expr(negLevel))
	case p.is(t, "not"):
		return p.call("not", t, p.expr(notLevel))
	case p.is(t, "("):
		args := p.arguments(t)
		if len(args) != 1 {
			return p.fail(t.pos, "expected one value in these parentheses, found %d", len(args))
		}
		return args[0]
	case t.kind == word:
		return p.word(t)
	default:
		return p.expected(t, "a name, a number or (")
	}
}

func (p *parser) number(t token, sign string) *Expr {
	if p.isInput[t.text] {
		return p.fail(t.pos, "%s could be the input of that name, or the number; rename the input", t)
	}
	if value, _ := strconv.ParseFloat(t.text, 64); math.IsInf(value, 0) {
		return p.fail(t.pos, "the number is too large")
	}
	digits := strings.TrimLeft(t.text, "0")
	if digits == "" || digits[0] < '0' || digits[0] > '9' {
		digits = "0" + digits
	}
	if digits == "0" {
		sign = ""
	}
	return p.graph.Make(Constant, sign+digits, t.pos)
}

func (p *parser) word(t token) *Expr {
	isValue := p.isInput[t.text] || p.named[t.text] != nil
	opens := p.is(p.peek(), "(") && !(isValue && p.peek().spaced)
	switch function := Lookup(t.text); {
	case opens && function != nil:
		return p.call(t.text, t, p.arguments(p.take())...)
	case p.isInput[t.text]:
		return p.graph.Make(Input, t.text, t.pos)
	case isValue:
		return p.defined(t)
	case t.text == "true" || t.text == "false":
		return p.graph.Make(Constant, t.text, t.pos)
	case opens && !p.peek().spaced:
		return p.fail(t.pos, "unknown function %.40s%s", t, functionHint(t.text))
	case function != nil:
		return p.fail(t.pos, "%s is a function; its arguments go in parentheses, as in %[1]s(%s)", t, "a, b, c"[:3*len(function.Args)-2])
	case t.text == "_":
		return p.fail(t.pos, "_ is an input that is dropped, and cannot be used; give it a name")
	}
	hint := source.Hint(t.text, p.inputs)
	if hint == "" && len(t.text) > 1 { // a lone i is meant as a variable
		hint = source.ForeignHint(t.text)
	}
	return p.fail(t.pos, "%.40s is not an input%s", t, hint)
}

// elsewhere holds functions of other languages, and how a formula writes them.
var elsewhere = map[string]string{
	"tan": "sin(a)/cos(a)", "atan2": "atan(y, x)", "ceil": "ceiling(a)", "trunc": "truncate(a)", "int": "cvi(a)",
	"log10": "log(a)", "hypot": "sqrt(x*x + y*y)", "rem": "mod(a, b)", "ifelse": "if(c, a, b)",
}

func functionHint(name string) string {
	if written := elsewhere[name]; written != "" {
		return "; write " + written
	}
	if foreign := source.ForeignHint(name); foreign != "" && Lookup(strings.ToLower(name)) == nil {
		return foreign
	}
	return source.Hint(name, functionNames())
}

// arguments reads a list up to its closing parenthesis.
func (p *parser) arguments(open token) (args []*Expr) {
	defer func(outer bool) { p.inParentheses = outer }(p.inParentheses)
	for p.inParentheses = true; p.err == nil && !p.is(p.peek(), ")"); {
		args = append(args, p.expr(orLevel))
		switch t := p.peek(); {
		case t.kind == end:
			p.fail(open.pos, "the parenthesis is not closed; expected )")
		case p.is(t, ","):
			p.take()
		case !p.is(t, ")"):
			p.expected(t, "an operator, a comma or )")
		}
	}
	p.take()
	return args
}

// call returns the call of a function that was written as t.
func (p *parser) call(name string, t token, args ...*Expr) *Expr {
	f := Lookup(name)
	if p.operations++; p.operations > MaxOperations {
		return p.fail(t.pos, "a formula may have at most %d operations", MaxOperations)
	}
	if (name == "min" || name == "max") && len(args) > 2 {
		for len(args) > 2 {
			args = slices.Replace(args[1:], 0, 1, p.call(name, t, args[0], args[1]))
		}
	}
	if len(args) != len(f.Args) {
		return p.fail(t.pos, "%s takes %s, found %d%s", t, []string{1: "one argument", 2: "two arguments", 3: "three arguments"}[len(f.Args)], len(args), argumentsOf[name])
	}
	common := Either
	for i, arg := range args {
		wanted := f.Args[i]
		if wanted == Either {
			wanted, common = common, common&p.sortOf(arg)
		}
		if wanted&p.sortOf(arg) == 0 {
			return p.fail(t.pos, "%s needs %s here, and %.40s is %s", t, wanted, arg, p.sortOf(arg))
		}
	}
	e := p.graph.Make(Call, name, t.pos, args...)
	if p.sorts[e] = f.Result; f.Result == Either {
		p.sorts[e] = common
	}
	return e
}

// argumentsOf explains the functions whose arguments are not those of other languages.
var argumentsOf = map[string]string{"atan": "; it is atan(y, x)", "exp": "; it is exp(base, exponent)"}

func (p *parser) sortOf(e *Expr) Sort {
	switch {
	case e.Kind == Input:
		return Either
	case e.Kind == Call:
		return p.sorts[e]
	case e.Name == "true" || e.Name == "false":
		return Boolean
	}
	return Number
}
