package search

import (
	"slices"

	"github.com/ps0c/ps0c/ps0"
)

// A draft is a program as its steps wrote it: the text of the main program and
// of each literal, in which a hole stands for a literal's body.
type draft struct {
	main   []token
	bodies [][]token
}

// replay takes the steps again, this time without renumbering the holes, and
// returns what they write and the state they reach.
func (p *Problem) replay(path []step) (draft, state) {
	var d draft
	m := &machine{maxTokens: p.maxTokens}
	s := state{stack: p.start}
	for _, by := range path {
		newHole := uint8(len(d.bodies))
		text := []token{by.move}
		if by.move == openBrace {
			text, d.bodies = append(text, emptyHole+newHole, closeBrace), append(d.bodies, nil)
		}
		if len(s.rest) == 0 {
			d.main = append(d.main, text...)
		} else {
			d.bodies[holeOf(s.rest[0])] = append(d.bodies[holeOf(s.rest[0])], text...)
		}
		m.write(&s, s.frontIsShared(), by.move, newHole)
		for range by.ended {
			m.endLiteral()
		}
		s = state{stack: slices.Clone(m.stack()), rest: slices.Clone(m.rest()), emptyLiterals: m.emptyLiterals}
	}
	return d, s
}

// programs calls found with each program of the given size that takes path and then ends.
func (p *Problem) programs(path []step, size int, found func(ps0.Code)) {
	d, s := p.replay(path)
	p.goal.endings(s, func(e *ending, rest int) {
		if len(path)+rest != size {
			return
		}
		ended := draft{main: slices.Concat(d.main, e.main)}
		for hole, body := range d.bodies {
			ended.bodies = append(ended.bodies, slices.Concat(body, e.holes[hole]))
		}
		ended.complete(p.banned, found)
	})
}

// program returns the first of programs.
func (p *Problem) program(path []step, size int) (first ps0.Code) {
	seen := false
	p.programs(path, size, func(code ps0.Code) {
		if !seen {
			first, seen = code, true
		}
	})
	return first
}

// complete calls found with the code of d. A literal that was dropped without being run can hold any word.
func (d draft) complete(banned Instructions, found func(ps0.Code)) {
	empty := slices.IndexFunc(d.bodies, func(body []token) bool { return len(body) == 0 })
	if empty < 0 {
		found(d.code(d.main))
		return
	}
	for word := range token(words) {
		if !banned.Has(ps0.Op(word)) {
			d.bodies[empty] = []token{word}
			d.complete(banned, found)
		}
	}
	d.bodies[empty] = nil
}

func (d draft) code(text []token) (code ps0.Code) {
	for i := 0; i < len(text); i = valueEnd(text, i) {
		switch t := text[i]; {
		case t == openBrace:
			code = append(code, d.code(text[i+1:valueEnd(text, i)-1]).Literal())
		case isHole(t):
			code = append(code, d.code(d.bodies[holeOf(t)])...)
		default:
			code = append(code, ps0.Primitive(ps0.Op(t)))
		}
	}
	return code
}
