package arith

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// constructors reads all that is left, as one term.
func (p *parser) constructors() (item, error) {
	whole, err := p.application(math.MaxInt)
	if err == nil && whole.commands == nil {
		whole.expr, err = p.exprOf(whole)
	}
	return whole, err
}

// application reads a constructor and its arguments, which are at most so many items in all.
func (p *parser) application(most int) (item, error) {
	var items []item
	var open []int // where in items each open parenthesis is
	for p.tok.kind != endToken && (len(open) > 0 || len(items) < most) {
		if err := p.spend(bytesPerCoqToken); err != nil {
			return item{}, err
		}
		t := p.take()
		switch _, isSign := t.sign(); {
		case t.is("("):
			open = append(open, len(items))
		case t.is(")") && len(open) > 0:
			at := pop(&open)
			whole, err := p.apply(items[at+1:], t)
			if err != nil {
				return item{}, err
			}
			items = append(items[:at], whole)
			continue
		case t.kind == markToken && !isSign:
			return item{}, t.pos.Errorf("expected a constructor, a number, a string or (, found %s", t)
		}
		items = append(items, item{token: t})
	}
	if len(open) > 0 {
		return item{}, items[pop(&open)].pos.Errorf("the parenthesis is not closed; expected )")
	}
	return p.apply(items, p.tok)
}

// An item is a token, or what a constructor made, at the place of its token.
type item struct {
	token
	expr     Expr
	commands *sequence
}

func (i item) isWord() bool { return i.kind == wordToken && i.expr == nil && i.commands == nil }

// A sequence is some commands, or two sequences.
type sequence struct {
	commands    Block
	first, then *sequence
	depth       int // of its loops
}

func (s *sequence) flat() (block Block) {
	for pending := []*sequence{s}; len(pending) > 0; {
		if next := pop(&pending); next.first != nil {
			pending = append(pending, next.then, next.first)
		} else {
			block = append(block, next.commands...)
		}
	}
	return block
}

// coqOps holds the constructors of operators, in lower case, as are those below.
var coqOps = map[string]Op{
	"plus": Add, "add": Add, "minus": Sub, "sub": Sub, "times": Mul, "mult": Mul, "mul": Mul, "div": Div, "mod": Mod, "gcd": Gcd,
	"aplus": Add, "aminus": Sub, "amult": Mul,
}

// coqForms holds the arguments of the other constructors: a number, a string, an
// expression, a command or an operator.
var coqForms = map[string]string{
	"const": "n", "num": "n", "anum": "n", "var": "s", "aid": "s", "binop": "oee", "term": "oee", "let": "see",
	"skip": "", "assign": "se", "sequence": "cc", "seq": "cc", "repeat": "ec",
}

var coqNames = strings.Fields("Const Num Var Binop term Let Plus Minus Times Div Mod Gcd Skip Assign Sequence Repeat ANum AId APlus AMinus AMult")

// formOf returns the arguments that t takes, if it is a constructor.
func formOf(t token) (form string, known bool) {
	constructor := strings.ToLower(t.text)
	if form, known = coqForms[constructor]; !known {
		_, known = coqOps[constructor]
		form = "ee"
	}
	return form, known && t.kind == wordToken
}

// hint suggests a constructor or a defined name. It looks only among a few, since every definition may ask.
func (p *parser) hint(word string) string {
	const mostNames = 200
	if len(p.defined) > mostNames {
		return source.Hint(word, coqNames)
	}
	return source.Hint(word, append(slices.Sorted(maps.Keys(p.defined)), coqNames...))
}

// arguments holds what a constructor was given, by kind.
type arguments struct {
	op       Op
	name     string
	exprs    []Expr
	commands []*sequence
}

// apply applies the first of items to the others. The token after them is end.
func (p *parser) apply(items []item, end token) (item, error) {
	if len(items) == 0 {
		return item{}, end.pos.Errorf("expected a constructor, found %s", end)
	}
	head, constructor := items[0], strings.ToLower(items[0].text)
	form, known := formOf(head.token)
	op, isOp := coqOps[constructor]
	if _, isDefined := p.defined[head.text]; isDefined && len(items) == 1 {
		return p.resolve(head)
	}
	switch made := head.expr != nil || head.commands != nil; {
	case len(items) == 1 && (made || head.kind != wordToken || isOp):
		return head, nil
	case made || head.kind != wordToken:
		return item{}, items[1].pos.Errorf("expected ), since only a constructor takes arguments")
	case !known:
		return item{}, head.pos.Errorf("unknown constructor %s%s", head.token, p.hint(head.text))
	case len(items)-1 != len(form):
		return item{}, head.pos.Errorf("%s takes %d arguments, found %d; one with arguments of its own needs parentheses", head.text, len(form), len(items)-1)
	}
	p.usage.courses |= courseOf[constructor]
	args := arguments{op: op}
	for i, given := range items[1:] {
		if err := p.argument(&args, form[i], given); err != nil {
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
		head.commands = &sequence{commands: Block{&Assign{args.name, args.exprs[0]}}}
	case "cc":
		first, then := args.commands[0], args.commands[1]
		head.commands = &sequence{first: first, then: then, depth: max(first.depth, then.depth)}
	case "ec":
		body := args.commands[0]
		if body.depth >= maxLoopDepth {
			return item{}, tooDeep(head.pos)
		}
		head.commands = &sequence{commands: Block{&Repeat{args.exprs[0], body.flat(), head.pos}}, depth: body.depth + 1}
	}
	return head, nil
}

// argument adds given to args, if it is of the kind wanted.
func (p *parser) argument(args *arguments, kind byte, given item) (err error) {
	if kind != 's' && kind != 'o' {
		if given, err = p.resolve(given); err != nil {
			return err
		}
	}
	_, isNumber := given.expr.(*Num)
	isToken := given.expr == nil && given.commands == nil
	op, isOp := coqOps[strings.ToLower(given.text)]
	if sign, isSign := given.sign(); isSign {
		op, isOp = sign, true
	}
	switch {
	case kind == 'e' || kind == 'n' && (isNumber || given.kind == numberToken):
		e, err := p.exprOf(given)
		args.exprs = append(args.exprs, e)
		return err
	case kind == 's' && isToken && (given.kind == wordToken || given.kind == quotedToken):
		args.name = p.nameOf(given.token)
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

// sfVariables are the names that Software Foundations defines as strings, once for the whole book.
var sfVariables = []string{"W", "X", "Y", "Z"}

// exprOf returns the expression that an item is. A bare number or string counts as one.
func (p *parser) exprOf(given item) (Expr, error) {
	switch {
	case given.expr != nil:
		return given.expr, nil
	case given.kind == numberToken:
		return p.number(given.token)
	case given.kind == quotedToken, given.isWord() && slices.Contains(sfVariables, given.text):
		return &Var{given.text, given.pos}, nil
	case given.isWord() && !IsConstructor(given.text):
		return nil, given.pos.Errorf("expected an expression, found %s, which is not defined%s", given.token, p.hint(given.text))
	}
	return nil, given.pos.Errorf("expected an expression, found %s", given.token)
}
