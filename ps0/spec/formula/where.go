package formula

import "slices"

// A definition is "name = formula" after where. It is read when it is first
// used, so definitions may come in any order.
type definition struct {
	name    token
	tokens  []token
	value   *Expr
	reading bool
}

// findDefinitions takes the definitions off the end of the tokens.
func (p *parser) findDefinitions() {
	at := slices.IndexFunc(p.tokens, func(t token) bool { return p.is(t, "where") })
	if at < 0 {
		return
	}
	rest := p.tokens[at:]
	for p.tokens = endAt(p.tokens, at); p.err == nil && rest[0].kind != end; {
		name := rest[1]
		switch {
		case !p.startsDefinition(rest):
			p.fail(name.pos, "expected a name and = after where, as in where d = x*x")
			return
		case p.isInput[name.text] || p.named[name.text] != nil:
			p.fail(name.pos, "%s already has a meaning", name)
		}
		length := 3
		for depth := 0; rest[length].kind != end && (depth > 0 || !p.startsDefinition(rest[length:])); length++ {
			if p.is(rest[length], "(") {
				depth++
			} else if p.is(rest[length], ")") {
				depth--
			}
		}
		d := &definition{name: name, tokens: endAt(rest, length)[3:]}
		p.definitions, p.named[name.text], rest = append(p.definitions, d), d, rest[length:]
	}
}

// endAt returns the first n tokens, and an end where the next one is.
func endAt(tokens []token, n int) []token {
	return append(tokens[:n:n], token{pos: tokens[n].pos, spaced: true})
}

func (p *parser) startsDefinition(tokens []token) bool {
	return len(tokens) > 3 && (p.is(tokens[0], "where") || p.is(tokens[0], ",") || p.is(tokens[0], ";")) &&
		tokens[1].kind == word && p.is(tokens[2], "=")
}

// defined returns the value of a name that where defines.
func (p *parser) defined(use token) *Expr {
	d := p.named[use.text]
	if d.reading {
		return p.fail(use.pos, "%s is defined by itself", use)
	}
	if d.value == nil {
		tokens, inParentheses := p.tokens, p.inParentheses
		p.tokens, p.inParentheses, d.reading = d.tokens, true, true
		if d.value = p.expr(orLevel); p.peek().kind != end {
			p.expected(p.peek(), "an operator, or a comma and another definition")
		}
		p.tokens, p.inParentheses, d.reading = tokens, inParentheses, false
	}
	return d.value
}
