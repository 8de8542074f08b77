package spec

import (
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// Some words of the library are English too, and a description that uses them must not become a claim.

// prose returns an error if some results read as English, though they would do as code.
func (p *parser) prose(tokens []token, bar int) *source.Error {
	if p.Library == nil || hasTree(tokens) {
		return nil
	}
	for i, t := range tokens {
		if p.precedesOperand(tokens, i) {
			return t.pos.Errorf("%s is not an input; as a word it would follow its operands", t.text)
		}
	}
	if constant, ok := p.offersAlternative(tokens[min(bar+1, len(tokens)):]); ok {
		return constant.pos.Errorf("%s is not an input; the bar starts code to run, and does not mean \"or\"", constant.text)
	}
	return nil
}

// precedesOperand reports whether a token stands as in {a or b} and {not a}.
func (p *parser) precedesOperand(tokens []token, i int) bool {
	isInput := func(i int) bool { return i >= 0 && i < len(tokens) && p.symbols[tokens[i].text] != nil }
	switch text := tokens[i].text; {
	case isInput(i) || !isInput(i+1):
		return false
	case text == "not":
		return i > 0 && (tokens[i-1].text == "{" || tokens[i-1].text == "|")
	default:
		return isInput(i-1) && slices.Contains([]string{"and", "or", "xor", "mod", "div", "times"}, text)
	}
}

// offersAlternative reports whether the bar before some tokens means "or", as in
// ( x -- x | false ): they name constants, and nothing that could use one.
func (p *parser) offersAlternative(tokens []token) (constant token, ok bool) {
	for _, t := range tokens {
		if p.symbols[t.text] != nil {
			continue
		}
		if d := p.lookup(t); d == nil || d.Body.Term().Op() != ps0.OpPush {
			return token{}, false
		}
		constant, ok = t, true
	}
	return constant, ok
}

// malformed returns the error for a fault in what only a spec has. Where the
// text names a word it may still be English, and so a description.
func (p *parser) malformed(at source.Pos, format string, args ...any) *source.Error {
	err := at.Errorf(format, args...)
	if p.usesWords {
		return at.Errorf("%s", err.Err.Error())
	}
	return asMalformed(err)
}
