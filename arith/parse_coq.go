package arith

import (
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// ParseCoq reads a program as the courses write it, in constructors:
//
//	Binop Times (Binop Plus (Const 2) (Const 3)) (Const 7)
//	term MULT (const 2) (const 4)
//	Repeat (Var "n") (Assign "x" (Plus (Var "x") (Num 1)))
//
// Its error is a [*source.Error].
func ParseCoq(file *source.File, options ParseOptions) (Program, error) {
	s, err := newScanner(file, options, true)
	if err != nil {
		return Program{}, err
	}
	if s.tok.is("Definition") || s.tok.is("Example") {
		for s.tok.kind != endToken && !s.take().is(":=") {
		}
	}
	var items []item
	var open []int // where in items each open parenthesis is
	for s.tok.kind != endToken && !s.tok.is(".") {
		if err := s.spend(bytesPerCoqToken); err != nil {
			return Program{}, err
		}
		t := s.take()
		switch {
		case t.is("("):
			open = append(open, len(items))
		case t.is(")") && len(open) > 0:
			at := pop(&open)
			whole, err := s.apply(items[at+1:], t)
			if err != nil {
				return Program{}, err
			}
			items = append(items[:at], whole)
			continue
		case t.kind == markToken:
			return Program{}, t.pos.Errorf("expected a constructor, a number, a string or (, found %s", t)
		}
		items = append(items, item{token: t})
	}
	if len(open) > 0 {
		return Program{}, items[pop(&open)].pos.Errorf("the parenthesis is not closed; expected )")
	}
	whole, err := s.apply(items, s.take())
	if err != nil {
		return Program{}, err
	}
	if s.tok.kind != endToken {
		return Program{}, s.tok.pos.Errorf("expected the end of the text after the full stop, found %s", s.tok)
	}
	if whole.commands != nil {
		return Program{Block: whole.commands.flat()}, nil
	}
	e, err := s.exprOf(whole)
	return Program{Expr: e}, err
}

// An item is a token, or what a constructor made, at the place of its token.
type item struct {
	token
	expr     Expr
	commands *sequence
}

// A sequence is one command, two sequences, or neither.
type sequence struct {
	command     Command
	first, then *sequence
	depth       int // of its loops
}

func (s *sequence) flat() (block Block) {
	for pending := []*sequence{s}; len(pending) > 0; {
		if next := pop(&pending); next.first != nil {
			pending = append(pending, next.then, next.first)
		} else if next.command != nil {
			block = append(block, next.command)
		}
	}
	return block
}

// coqOps holds the constructors of operators, in lower case, as are those below.
var coqOps = map[string]Op{
	"plus": Add, "add": Add, "minus": Sub, "sub": Sub, "times": Mul, "mult": Mul, "mul": Mul, "div": Div, "mod": Mod, "gcd": Gcd,
}

// coqForms holds the arguments of the other constructors: a number, a string, an
// expression, a command or an operator.
var coqForms = map[string]string{
	"const": "n", "num": "n", "var": "s", "binop": "oee", "term": "oee", "let": "see",
	"skip": "", "assign": "se", "sequence": "cc", "seq": "cc", "repeat": "ec",
}

var coqNames = strings.Fields("Const Num Var Binop term Let Plus Minus Times Div Mod Gcd Skip Assign Sequence Repeat")

// arguments holds what a constructor was given, by kind.
type arguments struct {
	op       Op
	name     string
	exprs    []Expr
	commands []*sequence
}

// apply applies the first of items to the others. The token after them is end.
func (s *scanner) apply(items []item, end token) (item, error) {
	if len(items) == 0 {
		return item{}, end.pos.Errorf("expected a constructor, found %s", end)
	}
	head, constructor := items[0], strings.ToLower(items[0].text)
	form, known := coqForms[constructor]
	op, isOp := coqOps[constructor]
	if isOp {
		form = "ee"
	}
	switch made := head.expr != nil || head.commands != nil; {
	case len(items) == 1 && (made || head.kind != wordToken || isOp):
		return head, nil
	case made || head.kind != wordToken:
		return item{}, items[1].pos.Errorf("expected ), since only a constructor takes arguments")
	case !known && !isOp:
		return item{}, head.pos.Errorf("unknown constructor %s%s", head.token, source.Hint(head.text, coqNames))
	case len(items)-1 != len(form):
		return item{}, head.pos.Errorf("%s takes %d arguments, found %d; one with arguments of its own needs parentheses", head.text, len(form), len(items)-1)
	}
	args := arguments{op: op}
	for i, given := range items[1:] {
		if err := s.argument(&args, form[i], given); err != nil {
			return item{}, err
		}
	}
	switch form {
	case "n":
		head.expr = args.exprs[0]
	case "s":
		head.expr = &Var{args.name, items[1].pos}
	case "ee", "oee":
		head.expr = &Binary{args.op, args.exprs[0], args.exprs[1], head.pos}
	case "see":
		head.expr = &Let{args.name, args.exprs[0], args.exprs[1]}
	case "":
		head.commands = &sequence{}
	case "se":
		head.commands = &sequence{command: &Assign{args.name, args.exprs[0]}}
	case "cc":
		first, then := args.commands[0], args.commands[1]
		head.commands = &sequence{first: first, then: then, depth: max(first.depth, then.depth)}
	case "ec":
		body := args.commands[0]
		if body.depth >= maxLoopDepth {
			return item{}, tooDeep(head.pos)
		}
		head.commands = &sequence{command: &Repeat{args.exprs[0], body.flat(), head.pos}, depth: body.depth + 1}
	}
	return head, nil
}

// argument adds given to args, if it is of the kind wanted.
func (s *scanner) argument(args *arguments, kind byte, given item) error {
	isToken := given.expr == nil && given.commands == nil
	op, isOp := coqOps[strings.ToLower(given.text)]
	switch {
	case kind == 'e' || kind == 'n' && given.kind == numberToken:
		e, err := s.exprOf(given)
		args.exprs = append(args.exprs, e)
		return err
	case kind == 's' && isToken && given.kind != numberToken:
		args.name = given.text
	case kind == 'o' && isToken && isOp:
		args.op = op
	case kind == 'c' && given.commands != nil:
		args.commands = append(args.commands, given.commands)
	case kind == 'c' && strings.EqualFold(given.text, "skip"):
		args.commands = append(args.commands, &sequence{})
	default:
		wanted := map[byte]string{'n': "a number", 's': "a name in quotes", 'o': "an operator such as Plus", 'c': "a command"}[kind]
		return given.pos.Errorf("expected %s, found %s%s", wanted, given.token, source.Hint(given.text, coqNames))
	}
	return nil
}

// exprOf returns the expression that an item is. A bare number or string counts as one.
func (s *scanner) exprOf(given item) (Expr, error) {
	switch {
	case given.expr != nil:
		return given.expr, nil
	case given.kind == numberToken:
		return s.number(given.token)
	case given.kind == quotedToken:
		return &Var{given.text, given.pos}, nil
	}
	return nil, given.pos.Errorf("expected an expression, found %s", given.token)
}
