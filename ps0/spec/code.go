package spec

import (
	"math/big"
	"strings"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// A group is a brace, push( or pair( that has begun and not yet ended.
type group struct {
	opener token
	first  int  // the index in the code of the first instruction of its current part
	comma  bool // the first half of a pair has been read
}

func (g group) closer() string {
	if g.opener.text == "{" {
		return "}"
	}
	return ")"
}

// opensTree reports whether some tokens start with push( or pair(.
func opensTree(tokens []token) bool {
	return len(tokens) > 1 && (strings.EqualFold(tokens[0].text, "pair") || strings.EqualFold(tokens[0].text, "push")) &&
		tokens[1].text == "(" && tokens[1].pos.Offset == tokens[0].pos.Offset+len(tokens[0].text)
}

// code reads instructions, and reports for each whether it states an exact tree.
// Among outputs, a name or a tree outside braces is a value, and is read as its push.
func (p *parser) code(tokens []token, outputs bool) (code ps0.Code, exact []bool, _ *source.Error) {
	var open []group
	sawTree := false
	for i := 0; i < len(tokens); i++ {
		t, last := tokens[i], len(open)-1
		if t.afterComma && last >= 0 && strings.EqualFold(open[last].opener.text, "pair") {
			first := open[last].first
			if open[last].comma || len(code) == first {
				return nil, nil, t.pos.Errorf("expected two instructions with one comma between them, as in pair(a, b)")
			}
			code = append(code[:first], code[first:].Term())
			open[last].first, open[last].comma = len(code), true
		}
		switch {
		case t.text == "{":
			open = append(open, group{opener: t, first: len(code)})
		case opensTree(tokens[i:]):
			open, sawTree = append(open, group{opener: t, first: len(code)}), true
			i++
		case last >= 0 && t.text == open[last].closer():
			var err *source.Error
			if code, err = open[last].close(code, t); err != nil {
				return nil, nil, err
			}
			if open = open[:last]; outputs && last == 0 && t.text == ")" {
				code[len(code)-1] = ps0.Push(code[len(code)-1])
			}
		case t.kind != name:
			return nil, nil, unexpected(t, "a name or {")
		default:
			word, err := p.word(t, outputs && last < 0)
			if err != nil {
				return nil, nil, err
			}
			code = append(code, word...)
		}
		for ; len(open) == 0 && len(exact) < len(code); sawTree = false {
			exact = append(exact, sawTree)
		}
	}
	if last := len(open) - 1; last >= 0 && open[last].closer() == "}" {
		return nil, nil, p.malformed(open[last].opener.pos, "the brace is not closed; expected }")
	} else if last >= 0 {
		return nil, nil, open[last].opener.pos.Errorf("the %s( is not closed; expected )", open[last].opener.text)
	}
	return code, exact, nil
}

// close replaces the instructions of g, at the end of some code, with the one that they make.
func (g group) close(code ps0.Code, closer token) (ps0.Code, *source.Error) {
	part := code[g.first:]
	switch {
	case closer.text == ")" && len(part) == 0:
		return nil, closer.pos.Errorf("expected an instruction before )")
	case g.comma:
		return append(code[:g.first-1], ps0.Pair(code[g.first-1], part.Term())), nil
	case strings.EqualFold(g.opener.text, "pair"):
		return nil, closer.pos.Errorf("expected a comma and a second instruction, as in pair(a, b)")
	}
	return append(code[:g.first], part.Literal()), nil
}

func (p *parser) word(t token, isValue bool) (ps0.Code, *source.Error) {
	symbol, builtin := p.symbols[t.text], ps0.Builtin(t.text)
	switch {
	case symbol != nil && isValue:
		return ps0.Code{ps0.Push(symbol)}, nil
	case symbol != nil:
		return ps0.Code{symbol}, nil
	case builtin != nil && isValue:
		return nil, t.pos.Errorf("%s is an instruction, not an input; write {%[1]s} for the value, or | %[1]s to run it", t.text)
	case builtin != nil:
		return ps0.Code{builtin}, nil
	case t.text == Ignored:
		return nil, t.pos.Errorf("_ is an input that is dropped, and cannot be used; give it a name")
	}
	known := p.spec.Inputs
	if !isValue {
		if d := p.lookup(t); d != nil {
			p.usesWords = true
			return d.Code(), nil
		}
		if p.Library != nil && source.Hint(t.text, known) == "" {
			known = p.Library.Names()
		}
	}
	if p.looksRunTogether(t.text) {
		return nil, t.pos.Errorf("%s is not an input; names need spaces between them", t.text)
	}
	return nil, t.pos.Errorf("%s is not an input%s", t.text, source.Hint(t.text, known))
}

// maxDigits keeps a number quick to read.
const maxDigits = 1000

// lookup returns the word or number that a token would be in a program at its place, or nil.
func (p *parser) lookup(t token) *ps0.Definition {
	if p.Program != nil {
		if d := p.Program.Lookup(t.text); d != nil && (d.Text.File != t.pos.File || d.Text.End <= t.pos.Offset) {
			return d
		}
	}
	if p.Library == nil {
		return nil
	}
	if d := p.Library.Lookup(t.text); d != nil || strings.Trim(t.text, "0123456789") != "" || len(t.text) > maxDigits {
		return d
	}
	n, _ := new(big.Int).SetString(t.text, 10)
	if number := p.Library.Number(n); number != nil {
		return ps0.Define(t.text, ps0.Code{number})
	}
	return nil
}

func hasTree(tokens []token) bool {
	for i := range tokens {
		if opensTree(tokens[i:]) {
			return true
		}
	}
	return false
}
