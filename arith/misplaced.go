package arith

import "github.com/ps0c/ps0c/ps0/source"

// A SyntaxError says that [Parse] found a token where it cannot stand.
type SyntaxError struct {
	// Suspects are the words there that may be meant as operators, with the likeliest first.
	// A caller that knows other languages can tell whether one is a word of those.
	Suspects []*Var
	message  string
}

func (e *SyntaxError) Error() string { return e.message }

func (p *parser) expected(what string) error {
	hint := ""
	if p.tok.isBareName() && len(p.tok.text) > 2 {
		hint = source.Hint(p.tok.text, keywords)
	}
	if p.previous.isBareName() && p.tok.is("(") {
		hint = "; the only function is gcd"
	}
	err := p.tok.pos.Wrap(&SyntaxError{p.suspects(), "expected " + what + ", found " + p.tok.String() + hint})
	err.Incomplete = p.tok.kind == endToken
	return err
}

func (p *parser) suspects() (suspects []*Var) {
	next := p.peek()
	if !p.tok.startsOperand() || next.assigns() { // a semicolon is missing
		return nil
	}
	near := []token{p.tok, p.previous, next}
	if p.tok.isBareName() && len(p.tok.text) > 2 && source.Nearest(p.tok.text, keywords) != "" {
		near = near[:1] // its neighbours are not to blame for a misspelt keyword
	}
	for _, t := range near {
		if t.isBareName() {
			suspects = append(suspects, &Var{t.text, t.pos})
		}
	}
	return suspects
}
