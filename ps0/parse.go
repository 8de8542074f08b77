package ps0

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// A Library supplies the words that a text may use without defining them.
type Library interface {
	// Lookup returns the definition of name, or nil.
	Lookup(name string) *Definition
	// Names lists the words.
	Names() []string
	// Number returns the instruction that a number in the text stands for, or nil.
	Number(n *big.Int) *Term
}

// ParseOptions say how to read a text. The zero value reads plain PS0.
type ParseOptions struct {
	Library Library // nil for no words but the built-in ones, and no numbers
	Symbols bool    // read an unknown word as a symbol
	Limits  Limits  // Size, Nesting and Memory apply
}

// maxDigits bounds a number in a text. Reading one is quadratic in its digits.
const maxDigits = 100_000

// Parse reads a .ps0 text. Its error is a [source.ErrorList], with every
// unknown word up to the first fault of any other kind.
func Parse(file *source.File, options ParseOptions) (*Program, error) {
	return ParseSpan(file.Whole(), options)
}

// ParseSpan is like [Parse] for a program inside a larger file.
func ParseSpan(span source.Span, options ParseOptions) (*Program, error) {
	options.Limits = options.Limits.OrDefault()
	if err := options.Limits.CheckNesting(span); err != nil {
		return nil, source.ErrorList{err}
	}
	p := parser{
		ParseOptions: options,
		scanner:      scanner{text: span.File.Text[:span.End], offset: span.Start},
		file:         span.File,
		program:      Program{file: span.File},
		budget:       options.Limits.Budget(),
		words:        map[string]*Definition{},
		numbers:      map[string]*Term{},
	}
	if err := p.parse(); err != nil {
		p.errors.Add(err)
	}
	if err := p.errors.Err(); err != nil {
		return nil, err
	}
	return &p.program, nil
}

type parser struct {
	ParseOptions
	scanner
	file    *source.File
	program Program
	words   map[string]*Definition
	numbers map[string]*Term
	errors  source.ErrorList
	budget  Budget

	// Nesting is kept in lists, not on Go's stack, so that depth is no danger.
	open     []group
	items    Code        // of all open groups
	defining *Definition // while a definition is open
	mainSize int64
}

// A group is a construct that has begun and not yet ended.
type group struct {
	opener token // "{", ":", "push" or "pair"
	first  int   // index in items of the first instruction of its current part
	comma  bool  // the first half of a pair has been read

	invariant *source.Span // of a literal, or nil
}

func (p *parser) parse() *source.Error {
	for len(p.errors) < source.MaxErrors {
		t := p.next()
		err := p.budget.Spend(p.cost(t), p.file.At(t.offset))
		if err != nil {
			return err
		}
		switch t.text {
		case "":
			return p.end()
		case "{":
			err = p.beginLiteral(t)
		case ":":
			err = p.beginDefinition(t)
		case "}", ";", ")", ",":
			err = p.close(t)
		case "(":
			err = p.errorAt(t, "unexpected (: a spec goes right after the name in a definition, ( after k: … ) right after {, and a comment starts with %%")
		default:
			err = p.word(t)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// cost returns about how many bytes a token takes, read and loaded into the machine.
func (p *parser) cost(t token) int64 {
	const inMain, inGroup, definition = 104, 200, 400
	switch {
	case t.text == ":":
		return definition
	case len(p.open) > 0:
		return inGroup
	}
	return inMain
}

func (p *parser) errorAt(t token, format string, args ...any) *source.Error {
	return p.file.At(t.offset).Errorf(format, args...)
}

func (p *parser) incompleteAt(t token, format string, args ...any) *source.Error {
	err := p.errorAt(t, format, args...)
	err.Incomplete = true
	return err
}

func (p *parser) begin(opener token) {
	p.open = append(p.open, group{opener: opener, first: len(p.items)})
}

// closer returns the token that ends the current part of g, and a description of g.
func (g group) closer() (token, what string) {
	switch {
	case g.opener.text == "{":
		return "}", "brace"
	case g.opener.text == ":":
		return ";", "definition"
	case g.opener.text == "pair" && !g.comma:
		return ",", "pair("
	}
	return ")", g.opener.text + "("
}

func (p *parser) end() *source.Error {
	if len(p.open) == 0 {
		return nil
	}
	g := p.open[len(p.open)-1]
	closer, what := g.closer()
	return p.incompleteAt(g.opener, "the %s is not closed; expected %s", what, closer)
}

func (p *parser) close(t token) *source.Error {
	if len(p.open) == 0 {
		return p.errorAt(t, "unexpected %s: nothing is open here; expected a word", t.text)
	}
	g := popLast(&p.open)
	if closer, what := g.closer(); t.text != closer {
		return p.errorAt(t, "expected %s for the %s at %s, found %s", closer, what, p.file.At(g.opener.offset), t.text)
	}
	part := p.items[g.first:]
	p.items = p.items[:g.first]
	switch {
	case t.text == ";":
		p.defining.Text = source.Span{File: p.file, Start: g.opener.offset, End: p.offset}
		return p.endDefinition(slices.Clone(part))
	case t.text != "}" && len(part) == 0:
		return p.errorAt(t, "expected an instruction before %s", t.text)
	case t.text == ",":
		p.items = append(p.items, part.Term())
		p.open = append(p.open, group{opener: g.opener, first: len(p.items), comma: true})
		return nil
	case g.comma:
		second := part.Term()
		return p.add(g.opener, Pair(popLast(&p.items), second))
	}
	literal := part.Literal()
	if g.invariant != nil {
		literal.origin = &origin{invariant: g.invariant}
	}
	return p.add(g.opener, literal)
}

// add appends instructions, written at t, to the innermost group or the main program.
func (p *parser) add(t token, instructions ...*Term) *source.Error {
	if len(p.open) > 0 {
		p.items = append(p.items, instructions...)
		return nil
	}
	for _, instruction := range instructions {
		p.program.Main = append(p.program.Main, instruction)
		p.program.written = append(p.program.written, t.offset)
		p.mainSize = addSizes(p.mainSize, instruction.size)
	}
	if p.mainSize > p.Limits.Size {
		return p.errorAt(t, "the program is %w", &LimitError{LimitSize, p.Limits.Size})
	}
	return nil
}

func (p *parser) word(t token) *source.Error {
	if len(t.text) == len("push") && strings.HasPrefix(p.text[p.offset:], "(") {
		if lower := strings.ToLower(t.text); lower == "push" || lower == "pair" {
			p.offset++
			p.begin(token{lower, t.offset})
			return nil
		}
	}
	code, err := p.resolve(t)
	if err != nil {
		p.errors.Add(p.file.At(t.offset).Wrap(err))
		code = Code{Nop} // read on, to report the other unknown words too
	}
	return p.add(t, code...)
}

// resolve returns what a word stands for.
func (p *parser) resolve(t token) (Code, error) {
	name := t.text
	if d := p.words[name]; d != nil && Reserved(name) == nil {
		return d.Code(), nil
	}
	if builtin := Builtin(name); builtin != nil {
		if builtin != Nop {
			builtin = &Term{op: builtin.op, size: 1, origin: &origin{pos: p.file.At(t.offset)}}
		}
		return Code{builtin}, nil
	}
	if p.Library != nil {
		if d := p.Library.Lookup(name); d != nil {
			return d.Code(), nil
		}
		if isNumber(name) {
			return p.number(name)
		}
	}
	if p.Symbols {
		return Code{Symbol(name)}, nil
	}
	return nil, p.unknown(name)
}

func (p *parser) number(digits string) (Code, error) {
	if len(digits) > maxDigits {
		return nil, fmt.Errorf("a number may have at most %d digits", maxDigits)
	}
	if p.numbers[digits] == nil {
		n, _ := new(big.Int).SetString(digits, 10)
		instruction := p.Library.Number(n)
		if instruction == nil {
			return nil, p.unknown(digits)
		}
		p.numbers[digits] = Code{instruction}.word(digits)
	}
	return Code{p.numbers[digits]}, nil
}

func (p *parser) unknown(name string) error {
	switch lower := strings.ToLower(name); {
	case p.defining != nil && name == p.defining.Name:
		return fmt.Errorf("%s cannot use itself: a word stands for its body; loop with copy exec", name)
	case lower == "push" || lower == "pair":
		return fmt.Errorf("expected ( right after %s", name)
	case name[0] == '-' && isNumber(name[1:]):
		return fmt.Errorf("%s is negative; numerals start at 0", name)
	}
	known := slices.Clone(builtinNames)
	for _, d := range p.program.Definitions {
		known = append(known, d.Name)
	}
	if p.Library != nil {
		known = append(known, p.Library.Names()...)
	}
	return fmt.Errorf("unknown word %q%s", cut(name, 40), source.Hint(name, known))
}

func (p *parser) beginDefinition(colon token) *source.Error {
	if len(p.open) > 0 {
		g := p.open[len(p.open)-1]
		closer, what := g.closer()
		return p.errorAt(colon, "expected %s for the %s at %s before a new definition", closer, what, p.file.At(g.opener.offset))
	}
	name := p.next()
	if name.text == "" {
		return p.incompleteAt(colon, "expected a name after the colon")
	}
	if err := CheckName(name.text); err != nil {
		return p.errorAt(name, "%w", err)
	}
	if earlier := p.words[name.text]; earlier != nil {
		return p.errorAt(name, "%s is already defined at %s", name.text, earlier.Pos)
	}
	p.defining = &Definition{Name: name.text, Pos: p.file.At(name.offset)}
	if p.peek().text == "(" {
		var err *source.Error
		if p.defining.Spec, err = p.parenthesised("spec"); err != nil {
			return err
		}
	}
	p.begin(colon)
	return nil
}

// parenthesised reads the text between the parentheses that come next.
func (p *parser) parenthesised(what string) (source.Span, *source.Error) {
	open := p.next()
	if !p.skipParentheses() {
		return source.Span{}, p.incompleteAt(open, "the %s is not closed; expected )", what)
	}
	return source.Span{File: p.file, Start: open.offset + 1, End: p.offset - 1}, nil
}

// beginLiteral reads an opening brace, and the invariant that may follow it.
func (p *parser) beginLiteral(brace token) (err *source.Error) {
	p.begin(brace)
	ahead := p.scanner
	if ahead.next().text == "(" && strings.EqualFold(ahead.next().text, "after") {
		var invariant source.Span
		invariant, err = p.parenthesised("invariant")
		p.open[len(p.open)-1].invariant = &invariant
	}
	return err
}

func (p *parser) endDefinition(body Code) *source.Error {
	d := p.defining
	if body.Size() > p.Limits.Size {
		return d.Pos.Errorf("%s is %w", d.Name, &LimitError{LimitSize, p.Limits.Size})
	}
	if own := Reserved(d.Name); own != nil && !own.Equal(body.Term()) {
		return d.Pos.Errorf("%s is an instruction and cannot be given another meaning", d.Name)
	}
	d.Body, d.word = body, body.word(d.Name)
	p.words[d.Name], p.defining = d, nil
	p.program.Definitions = append(p.program.Definitions, d)
	return nil
}
