package arith

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/ps0c/ps0c/arith/internal/notes"
	"github.com/ps0c/ps0c/ps0/source"
)

// An Excerpt is a program out of a course's notes.
type Excerpt struct {
	Program
	// Course is cpdt, spsc, frap or sf, if the constructors are those of just that course.
	Course string
}

// ParseCoq reads a program as the courses write it, in constructors:
//
//	Binop Times (Binop Plus (Const 2) (Const 3)) (Const 7)
//	term MULT (const 2) (const 4)
//	Repeat (Var "n") (Assign "x" (Plus (Var "x") (Num 1)))
//
// Of several definitions it reads the last, as [ParseNotes] does. Its error is a [*source.Error].
func ParseCoq(file *source.File, options ParseOptions) (Program, error) {
	excerpt, err := ParseNotes(file, "", options)
	return excerpt.Program, err
}

// ParseNotes reads the named definition in a text of Coq, or the last if name is "". It may be
// in constructors or in infix notation, and may use earlier ones. A fault in a definition that
// it does not use is no error, since notes also define things that are not programs.
func ParseNotes(file *source.File, name string, options ParseOptions) (Excerpt, error) {
	s, err := newScanner(file, options, true)
	if err != nil {
		return Excerpt{}, err
	}
	definitions, err := notes.UpTo(file, name)
	if err != nil {
		return Excerpt{}, err
	}
	p := parser{scanner: s, defined: map[string]definition{}}
	var last definition
	for _, d := range definitions {
		last = p.define(d.Body)
		p.defined[d.Name] = last
	}
	if last.err != nil {
		return Excerpt{}, last.err
	}
	excerpt := Excerpt{Program{Expr: last.expr}, courseNames[last.courses]}
	if last.commands != nil {
		excerpt.Block = last.commands.flat()
	}
	return excerpt, nil
}

// ResemblesCoq reports whether a text starts as only one for [ParseCoq] does: with
// a comment or a sentence of Coq, or with a constructor and its argument.
func ResemblesCoq(file *source.File) bool {
	if notes.Resembles(file) {
		return true
	}
	s := scanner{file: file, end: len(file.Text), coq: true}
	for s.take(); s.tok.is("("); {
		s.take()
	}
	head := s.take()
	form, known := formOf(head)
	if !known || isKeyword(head.text) {
		return false
	}
	if _, isSign := s.tok.sign(); form == "oee" && isSign {
		s.take()
	}
	// In lower case, add and its like are more likely words of PS0 or PostScript.
	return s.tok.startsOperand() && (form != "ee" || unicode.IsUpper(rune(head.text[0])))
}

// IsConstructor reports whether word is a constructor that [ParseCoq] knows, in its usual letter case.
func IsConstructor(word string) bool { return slices.Contains(coqNames, word) }

// A courseSet is a set of courses.
type courseSet uint8

const (
	cpdt courseSet = 1 << iota
	spsc
	frap
	sf
)

var courseNames = map[courseSet]string{cpdt: "cpdt", spsc: "spsc", frap: "frap", sf: "sf"}

// courseOf holds the constructors that only one course applies to arguments.
var courseOf = map[string]courseSet{
	"binop": cpdt, "term": spsc, "plus": frap, "minus": frap, "times": frap,
	"anum": sf, "aid": sf, "aplus": sf, "aminus": sf, "amult": sf,
}

// A definition is what a name stands for, or why it cannot be used.
type definition struct {
	item
	usage
	err error
}

// A usage is what has gone into a definition, with those that it uses.
type usage struct {
	bytes   int64 // if it were written out in full
	courses courseSet
}

// define reads a body in constructors, or else in notation. If it is neither, the reading that got further has the say.
func (p *parser) define(body source.Span) definition {
	start := *p
	asConstructors := p.read(body, p.constructors)
	if asConstructors.err == nil || p.isOneToken(body) {
		return asConstructors
	}
	*p = start
	asNotation := p.read(body, p.notation)
	if asNotation.err == nil || offsetOf(asNotation.err) > offsetOf(asConstructors.err) && !p.hasOnlyConstructors(body) {
		return asNotation
	}
	return asConstructors
}

func (p *parser) read(body source.Span, parse func() (item, error)) (d definition) {
	p.seek(body)
	p.usage = usage{}
	d.item, d.err = parse()
	d.usage = p.usage
	d.bytes += int64(body.End-body.Start) * bytesPerName
	return d
}

// isOneToken reports whether body is one token. Such a word is a misspelt name, and no variable.
func (p *parser) isOneToken(body source.Span) bool {
	p.seek(body)
	return p.peek().kind == endToken
}

// hasOnlyConstructors reports whether body has no mark but parentheses.
func (p *parser) hasOnlyConstructors(body source.Span) bool {
	for p.seek(body); p.tok.kind != endToken; p.take() {
		if p.tok.kind == markToken && !strings.Contains("()", p.tok.text) {
			return false
		}
	}
	return true
}

func offsetOf(err error) int {
	if placed, ok := errors.AsType[*source.Error](err); ok {
		return placed.Pos.Offset
	}
	return 0
}

func (p *parser) notation() (item, error) {
	whole := item{token: token{kind: markToken, pos: p.tok.pos}}
	program, err := p.program()
	if whole.expr = program.Expr; program.Expr == nil {
		whole.commands = &sequence{commands: program.Block, depth: p.deepest}
	}
	return whole, err
}

// resolve returns what an item stands for, if it is the name of a definition, and otherwise the item.
func (p *parser) resolve(given item) (item, error) {
	d, ok := p.defined[given.text]
	if !ok || !given.isWord() {
		return given, nil
	}
	if d.err != nil {
		return item{}, d.err
	}
	p.usage = usage{p.usage.bytes + d.bytes, p.usage.courses | d.courses}
	d.token = given.token
	if d.commands != nil { // a use may copy them
		return d.item, p.spend(d.bytes)
	}
	// An expression is shared, yet each use is walked, and a few definitions in a row can double it each.
	trial := p.budget
	if err := trial.Spend(p.usage.bytes, given.pos); err != nil {
		return item{}, err
	}
	return d.item, nil
}

// nameOf returns the variable that t names. Notes may define a word as a string.
func (p *parser) nameOf(t token) string {
	if v, ok := p.defined[t.text].expr.(*Var); ok && t.kind == wordToken {
		return v.Name
	}
	return t.text
}

// startsTerm reports whether, amid notation, t is a defined name or a constructor.
func (p *parser) startsTerm(t token) bool {
	if !p.coq || t.kind != wordToken || isKeyword(t.text) {
		return false
	}
	_, isDefined := p.defined[t.text]
	return isDefined || IsConstructor(t.text) || t.is("const")
}

// startsCommandTerm reports whether t starts a term that is a command.
func (p *parser) startsCommandTerm(t token) bool {
	form, _ := formOf(t)
	return p.startsTerm(t) && (p.defined[t.text].commands != nil || t.is("Skip") || form == "se" || form == "cc" || form == "ec")
}

// term reads, amid notation, a defined name or a constructor with its arguments.
func (p *parser) term() (item, error) {
	if _, isDefined := p.defined[p.tok.text]; isDefined {
		return p.resolve(item{token: p.take()})
	}
	form, _ := formOf(p.tok)
	return p.application(1 + len(form))
}
