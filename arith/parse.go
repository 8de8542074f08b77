package arith

import (
	"github.com/ps0c/ps0c/ps0/source"
)

// Parse reads an expression or a block. Its error is a [*source.Error].
func Parse(file *source.File, options ParseOptions) (_ Program, err error) {
	var p parser
	if p.scanner, err = newScanner(file, options, false); err != nil {
		return Program{}, err
	}
	return p.program()
}

func (p *parser) program() (program Program, err error) {
	p.deepest = 0
	if p.startsCommand() {
		program.Block, err = p.block(0)
	} else {
		program.Expr, err = p.expr()
	}
	switch {
	case err != nil:
		return Program{}, err
	case p.tok.kind == endToken:
		return program, nil
	case program.Expr == nil:
		return Program{}, p.expected("an operator or ;")
	}
	if v, ok := program.Expr.(*Var); ok && p.tok.is("=") {
		return Program{}, p.tok.pos.Errorf("expected <- or := to assign to %s, found =", v)
	} else if ok && source.Hint(v.Name, keywords) != "" {
		return Program{}, v.Pos.Wrap(&SyntaxError{p.suspects(), "expected an operator after " + v.String() + source.Hint(v.Name, keywords)})
	}
	return Program{}, p.expected("an operator")
}

type parser struct {
	scanner
	deepest int // of the loops that were read

	// These serve only the syntax of Coq.
	defined map[string]definition
	usage   usage // of the definition that is being read
}

func (p *parser) expect(text string) error {
	if !p.tok.is(text) {
		return p.expected(text)
	}
	p.take()
	return nil
}

func (p *parser) startsCommand() bool {
	ahead := p.scanner
	for p.coq && ahead.tok.is("(") {
		ahead.take()
	}
	first := ahead.take()
	return first.is("skip") || first.is("repeat") || ahead.tok.assigns() || p.startsCommandTerm(first)
}

func (p *parser) block(depth int) (block Block, err error) {
	for {
		if err := p.spend(bytesPerCommand); err != nil {
			return nil, err
		}
		var command Command
		var several Block
		switch first := p.tok; {
		case first.is("skip"):
			p.take()
		case first.is("repeat"):
			command, err = p.repeat(depth)
		case p.coq && first.is("("):
			several, err = p.group(depth)
		case p.startsCommandTerm(first):
			several, err = p.commandTerm(depth)
		case first.isName():
			command, err = p.assign()
		default:
			err = p.expected("a command (skip, repeat, or a name and <-)")
		}
		if err != nil {
			return nil, err
		}
		if block = append(block, several...); command != nil {
			block = append(block, command)
		}
		if !p.tok.is(";") {
			return block, nil
		}
		if p.take(); p.tok.kind == endToken || p.tok.is("done") || p.coq && p.tok.is(")") {
			return block, nil
		}
	}
}

// group reads commands in parentheses. They count as a loop, since they too are read by recursion.
func (p *parser) group(depth int) (Block, error) {
	if open := p.take(); depth >= maxLoopDepth {
		return nil, tooDeep(open.pos)
	}
	block, err := p.block(depth + 1)
	if err != nil {
		return nil, err
	}
	return block, p.expect(")")
}

func (p *parser) commandTerm(depth int) (Block, error) {
	at := p.tok.pos
	term, err := p.term()
	switch {
	case err != nil:
		return nil, err
	case term.commands == nil:
		return nil, at.Errorf("expected a command, found %s", term.token)
	case depth+term.commands.depth > maxLoopDepth:
		return nil, tooDeep(at)
	}
	p.deepest = max(p.deepest, depth+term.commands.depth)
	return term.commands.flat(), nil
}

func (p *parser) assign() (Command, error) {
	name := p.take()
	if !p.tok.assigns() {
		message := "expected <- or := after " + name.text + ", found " + p.tok.String() + source.Hint(name.text, keywords)
		if p.tok.is("=") {
			return nil, p.tok.pos.Errorf("%s", message)
		}
		return nil, p.tok.pos.Wrap(&SyntaxError{[]*Var{{name.text, name.pos}}, message})
	}
	p.take()
	value, err := p.expr()
	return &Assign{p.nameOf(name), value}, err
}

func (p *parser) repeat(depth int) (_ Command, err error) {
	loop := &Repeat{Pos: p.take().pos}
	if depth >= maxLoopDepth {
		return nil, tooDeep(loop.Pos)
	}
	p.deepest = max(p.deepest, depth+1)
	if loop.Count, err = p.expr(); err != nil {
		return nil, err
	}
	if err = p.expect("doing"); err != nil {
		return nil, err
	}
	if loop.Body, err = p.block(depth + 1); err != nil {
		return nil, err
	}
	if !p.tok.is("done") {
		return nil, p.expected("; or done for the repeat at " + loop.Pos.String())
	}
	p.take()
	return loop, nil
}

// An unfinished is an expression that waits for its next part.
type unfinished struct {
	expr   Expr   // a *Binary or a *Let, or nil for a parenthesis
	closer string // the token that ends the part, or "" if any does that cannot go on with it
}

var infix = map[string]Op{"+": Add, "-": Sub, "*": Mul, "/": Div, "%": Mod}

// expr reads an expression. What is unfinished waits in a list, so that depth is no danger.
func (p *parser) expr() (Expr, error) {
	var waiting []unfinished
	for {
		e, err := p.operand(&waiting)
		for e != nil && err == nil {
			op, isOp := p.tok.sign()
			var top unfinished
			if len(waiting) > 0 {
				top = waiting[len(waiting)-1]
			}
			switch {
			case isOp && (top.expr == nil || top.closer != "" || levelOf(top.expr) < op.level()):
				waiting, e = append(waiting, unfinished{expr: &Binary{Op: op, Left: e, Pos: p.take().pos}}), nil
				err = p.spend(bytesPerOperator)
			case len(waiting) == 0:
				return e, nil
			default:
				e, err = p.supply(&waiting, e)
			}
		}
		if err != nil {
			return nil, err
		}
	}
}

// supply makes e the next part of the last waiting expression. It returns that expression if it is now whole.
func (p *parser) supply(waiting *[]unfinished, e Expr) (Expr, error) {
	top := pop(waiting)
	if top.closer != "" {
		if !p.tok.is(top.closer) {
			return nil, p.expected("an operator or " + top.closer)
		}
		p.take()
	}
	switch whole := top.expr.(type) {
	case *Binary:
		if whole.Left == nil {
			whole.Left, *waiting = e, append(*waiting, unfinished{whole, ")"})
			return nil, nil
		}
		whole.Right = e
	case *Let:
		if whole.Value == nil {
			whole.Value, *waiting = e, append(*waiting, unfinished{expr: whole})
			return nil, nil
		}
		whole.Body = e
	default:
		return e, nil
	}
	return top.expr, nil
}

// operand reads a number or a variable. Or else it reads the start of something larger, adds that to waiting, and returns nil.
func (p *parser) operand(waiting *[]unfinished) (Expr, error) {
	if p.tok.is("gcd") || p.tok.is("let") {
		if err := p.spend(2 * bytesPerOperator); err != nil { // it also waits for its parts
			return nil, err
		}
	}
	switch t := p.tok; {
	case t.kind == numberToken:
		return p.number(p.take())
	case p.startsTerm(t):
		term, err := p.term()
		if err != nil {
			return nil, err
		}
		return p.exprOf(term)
	case t.isName():
		return &Var{p.take().text, t.pos}, p.spend(bytesPerName)
	case t.is("("):
		p.take()
		*waiting = append(*waiting, unfinished{closer: ")"})
		return nil, nil
	case t.is("gcd"):
		*waiting = append(*waiting, unfinished{&Binary{Op: Gcd, Pos: p.take().pos}, ","})
		return nil, p.expect("(")
	case t.is("let"):
		if p.take(); !p.tok.isName() {
			return nil, p.expected("a name")
		}
		if p.startsTerm(p.tok) {
			return nil, p.tok.pos.Errorf("%s is defined already, and let cannot hide it; put the name in quotes", p.tok.text)
		}
		*waiting = append(*waiting, unfinished{&Let{Name: p.take().text}, "in"})
		if p.tok.is(":=") {
			return nil, p.expect(":=")
		}
		return nil, p.expect("=")
	case t.is("-"):
		return nil, t.pos.Errorf("expected a number, a name or (; numbers are natural, and none is negative")
	}
	return nil, p.expected("a number, a name or (")
}
