package spec

import (
	"context"
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// Options say how to read specs. The zero value is the usual way.
type Options struct {
	// TopLeft reads stacks that are written with the top first. Code, in braces
	// or after the bar, still runs from left to right.
	TopLeft bool
	Limits  ps0.Limits
	// Library, if not nil, has the words that code may use, in braces and after the bar.
	Library ps0.Library
	// Program, if not nil, adds the words that it defines before the spec.
	Program *ps0.Program
	// Plain reads only "inputs -- outputs", and gives no warnings. It is for comments,
	// where prose could pass for one of the other notations that people paste.
	Plain bool
}

// Parse reads one spec, with or without a label.
func Parse(text string) (*Spec, error) {
	return ParseSpan(source.New("spec", text).Whole(), Options{})
}

// ParseSpan reads the one spec that a span holds. Its error is a [*source.Error].
func ParseSpan(span source.Span, options Options) (*Spec, error) {
	if err := options.Limits.CheckNesting(span); err != nil {
		return nil, err
	}
	tokens := scan(span)
	if len(tokens) == 0 {
		tokens = scan(uncomment(span))
	}
	s, err := newParser(span, options).parse(tokens)
	if err != nil {
		return nil, err
	}
	return s, nil
}

// A parser is copied for each reading that is tried, so one that fails leaves nothing behind.
type parser struct {
	Options
	spec    Spec
	symbols map[string]*ps0.Term

	inParentheses bool // as in a definition, where the text may be a description
	usesWords     bool
}

func newParser(span source.Span, options Options) parser {
	options.Limits = options.Limits.OrDefault()
	return parser{Options: options, spec: Spec{Pos: span.Pos()}, inParentheses: span.Start > 0 && span.File.Text[span.Start-1] == '('}
}

func (p parser) parse(tokens []token) (*Spec, *source.Error) {
	if len(tokens) > 0 {
		p.spec.Pos = tokens[0].pos
	}
	if i := index(tokens, illegal); i >= 0 {
		return nil, tokens[i].pos.Errorf("unexpected control character %q; is this a text file?", tokens[i].text)
	}
	s, err := p.plain(tokens)
	if err != nil && !p.Plain {
		if s, err := p.pasted(tokens); s != nil || err != nil {
			return s, err
		}
	}
	return s, err
}

// plain reads "name: inputs -- outputs".
func (p parser) plain(tokens []token) (*Spec, *source.Error) {
	tokens, err := p.label(tokens)
	if err == nil {
		tokens, err = unwrap(tokens)
	}
	if err != nil {
		return nil, err
	}
	middle := index(tokens, arrow)
	if middle < 0 {
		middle = index(tokens, dash)
	}
	if middle < 0 {
		return nil, p.spec.Pos.Errorf("no arrow; expected inputs -- outputs, as in a b -- b a")
	}
	return p.sides(tokens[:middle], tokens[middle+1:])
}

// sides reads what stands before and after the arrow.
func (p parser) sides(inputs, results []token) (*Spec, *source.Error) {
	fresh := p
	p.symbols = map[string]*ps0.Term{}
	if err := p.inputs(inputs); err != nil {
		return nil, err
	}
	// Only what is refused as plain outputs can be a formula.
	if err := p.results(results); err != nil && !p.mayCompute(results) {
		return nil, err
	} else if err != nil {
		if err := p.formulas(results); err != nil {
			return nil, err
		}
	}
	if own := ps0.Reserved(p.spec.Name); own != nil && !p.spec.isEffectOf(own) {
		return nil, p.spec.Pos.Errorf("%s is an instruction and cannot name another effect", p.spec.Name)
	}
	if !p.Plain {
		fresh.noteDoubts(&p.spec, inputs, results)
	}
	return &p.spec, nil
}

// label takes off "name:", or the name in Forth's "name ( … )".
func (p *parser) label(tokens []token) ([]token, *source.Error) {
	if len(tokens) > 1 && tokens[0].kind == name && (tokens[1].text == ":" || tokens[1].text == "(") {
		if err := ps0.CheckName(tokens[0].text); err != nil {
			return nil, tokens[0].pos.Wrap(err)
		}
		p.spec.Name, tokens = tokens[0].text, tokens[1:]
		if tokens[0].text == ":" {
			tokens = tokens[1:]
		}
	}
	return tokens, nil
}

// unwrap takes off the parentheses around a whole spec.
func unwrap(tokens []token) ([]token, *source.Error) {
	if len(tokens) == 0 || tokens[0].text != "(" {
		return tokens, nil
	}
	switch end := closingOf(tokens, "(", ")"); {
	case end < 0:
		return nil, tokens[0].pos.Errorf("the parenthesis is not closed; expected )")
	case end < len(tokens)-1:
		return nil, tokens[end+1].pos.Errorf("expected the end of the spec after )")
	}
	return tokens[1 : len(tokens)-1], nil
}

// values drops what a list of values may hold besides them: a dash for
// "nothing", and an ellipsis at the bottom.
func (p *parser) values(tokens []token) []token {
	switch last := len(tokens) - 1; {
	case last < 0:
	case last == 0 && (tokens[0].kind == dash || tokens[0].text == "–" || tokens[0].text == "—"):
		return nil
	case p.TopLeft && tokens[last].kind == ellipsis:
		return tokens[:last]
	case !p.TopLeft && tokens[0].kind == ellipsis:
		return tokens[1:]
	}
	return tokens
}

func (p *parser) inputs(tokens []token) *source.Error {
	for _, t := range p.values(tokens) {
		switch {
		case t.kind != name:
			return unexpected(t, "the name of an input")
		case ps0.Builtin(t.text) != nil:
			return t.pos.Errorf("%s is an instruction and cannot name an input", t.text)
		case p.symbols[t.text] != nil:
			return t.pos.Errorf("%s names two inputs; use _ for one that is dropped", t.text)
		case t.text != Ignored:
			p.symbols[t.text] = ps0.Symbol(t.text)
		}
		p.spec.Inputs = append(p.spec.Inputs, t.text)
	}
	if p.TopLeft {
		slices.Reverse(p.spec.Inputs)
	}
	return nil
}

// An EllipsisError says that a mark for the rest of the stack is not at its
// bottom. The spec may be written with the top on the other side; see [Options.TopLeft].
type EllipsisError struct{ Mark string }

func (e *EllipsisError) Error() string {
	return e.Mark + " can only stand for the bottom of the stack; name each value"
}

func unexpected(t token, expected string) *source.Error {
	switch {
	case t.kind == ellipsis:
		return t.pos.Wrap(&EllipsisError{t.text})
	case t.kind == arrow:
		return t.pos.Errorf("a second arrow; expected one spec a line")
	case t.text == ":":
		return t.pos.Errorf("unexpected colon; a label is one word at the start of the line")
	}
	return t.pos.Errorf("expected %s, found %s", expected, t.text)
}

// results reads the outputs and what is left to run.
func (p *parser) results(tokens []token) *source.Error {
	bar := slices.IndexFunc(tokens, func(t token) bool { return t.text == "|" })
	if bar < 0 {
		bar = len(tokens)
	}
	prose := p.prose(tokens, bar)
	if prose != nil && p.inParentheses {
		return prose
	}
	outputs, exact, err := p.code(p.values(tokens[:bar]), true)
	if err != nil {
		return err
	}
	for _, push := range outputs {
		p.spec.Outputs = append(p.spec.Outputs, push.Body())
	}
	if p.TopLeft {
		slices.Reverse(p.spec.Outputs)
		slices.Reverse(exact)
	}
	rest, exactRest, err := p.code(tokens[min(bar+1, len(tokens)):], false)
	if err != nil {
		return err
	}
	if p.spec.ExactRest = slices.Contains(exactRest, true); slices.Contains(exact, true) {
		p.spec.Exact = exact
	}
	if p.usesWords {
		if p.spec.Outputs.Size() > maxResultSize || rest.Size() > maxResultSize {
			return p.malformed(p.spec.Pos, "its words stand for code of a size over %d", maxResultSize)
		}
		if prose == nil { // or else, printed in a definition, it would claim nothing
			p.spec.written = resultsText(p.spec.Outputs, exact, rest, p.spec.ExactRest, true)
		}
	}
	if bar == len(tokens) {
		return nil
	}
	return p.runToSymbol(rest, tokens[bar].pos)
}

// runToSymbol sets what is left to run. A machine stops only at a symbol, so
// whatever comes before the first one is run now.
func (p *parser) runToSymbol(rest ps0.Code, bar source.Pos) *source.Error {
	end, err := ps0.Run(context.Background(), p.spec.Outputs, rest, quickLimits(p.Limits))
	if err != nil {
		return p.malformed(bar, "what is left to run must reach an input or its end: %w", err)
	}
	if end.Stack.Size() > maxResultSize || end.Rest.Size() > maxResultSize {
		return p.malformed(bar, "what is left to run builds values of a size over %d", maxResultSize)
	}
	// Code that has run may have put a stated tree anywhere.
	if hasRun := len(rest) > 0 && rest.Flat()[0].Op() != ps0.OpSymbol; hasRun && p.spec.StatesTrees() {
		p.spec.Exact, p.spec.ExactRest = slices.Repeat([]bool{true}, len(end.Stack)), len(end.Rest) > 0
	}
	p.spec.Outputs, p.spec.Rest = end.Stack, end.Rest.Flat()
	return nil
}

// The code after a bar is run while reading, and every bad line of a file must fail quickly.
const (
	maxRestSteps  = 1_000_000
	maxResultSize = 10_000_000
)

func quickLimits(limits ps0.Limits) ps0.Limits {
	if limits.Steps == ps0.DefaultMaxSteps {
		limits.Steps = maxRestSteps
	}
	return limits
}

// looksRunTogether reports whether word seems to be one-letter names with no spaces between.
func (p *parser) looksRunTogether(word string) bool {
	letters := map[rune]bool{}
	for _, input := range p.spec.Inputs {
		if runes := []rune(input); len(runes) == 1 || len(p.spec.Inputs) == 1 {
			for _, r := range runes {
				letters[r] = true
			}
		}
	}
	return !slices.ContainsFunc([]rune(word), func(r rune) bool { return !letters[r] })
}
