package symbolic

import (
	"slices"
	"strings"
	"sync"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A law says what a word of the library leaves: the function of the same name, but for divmod, if and times.
type law struct {
	name     string
	term     *ps0.Term
	operands []Sort
}

// laws holds the laws by the sizes of their words.
var laws = sync.OnceValue(func() map[int64][]law {
	bySize, library := map[int64][]law{}, numerals.Library()
	add := func(names string, operands ...Sort) {
		for _, name := range strings.Fields(names) {
			if d := library.Lookup(name); d != nil {
				term := d.Code()[0]
				bySize[term.Size()] = append(bySize[term.Size()], law{name, term, operands})
			}
		}
	}
	add("succ pred iszero even", Numeral)
	add("add sub mul div mod divmod pow gcd min max le lt ge gt eq ne", Numeral, Numeral)
	add("not", Boolean)
	add("and or xor", Boolean, Boolean)
	add("if", Boolean, Any, Any)
	add("times", Numeral, Any)
	return bySize
})

// lawOf returns the law of a word. It goes by the very code, so no name can mislead it.
func lawOf(word *ps0.Term) (law, bool) {
	if word.Name() != "" {
		for _, l := range laws()[word.Size()] {
			if l.term.Equal(word) {
				return l, true
			}
		}
	}
	return law{}, false
}

// A Detector finds code that computes. It looks at a part only once, however many words share it. The zero Detector is ready.
type Detector struct{ computes map[*ps0.Term]bool }

// Computes reports whether code has a word of the library that takes a numeral.
func (d *Detector) Computes(code ps0.Code) bool {
	if d.computes == nil {
		d.computes = map[*ps0.Term]bool{}
	}
	return slices.ContainsFunc(code, func(t *ps0.Term) bool {
		for part := range t.Parts(func(t *ps0.Term) bool { _, seen := d.computes[t]; return seen }) {
			l, ok := lawOf(part)
			first, second := part.Halves()
			d.computes[part] = ok && l.operands[0] == Numeral && (l.name != "times" || part.Name() == l.name) ||
				d.computes[first] || d.computes[second] || d.computes[part.Body()]
		}
		return d.computes[t]
	})
}

// applyLaw runs a word by its law, if it has one and the operands are of its sorts.
func (m *machine) applyLaw(s *state, word *ps0.Term) (applied bool, _ error) {
	l, ok := lawOf(word)
	if !ok {
		return false, nil
	}
	operands, under := s.stack.pop(len(l.operands))
	if len(operands) < len(l.operands) {
		return false, ErrTooFewValues
	}
	// The code of a word on booleans is short, and under another name may mean something else: xor is cons.
	mayNarrow := word.Name() == l.name || l.operands[0] == Numeral
	args := make([]*formula.Expr, len(operands))
	for i, sort := range l.operands {
		args[i] = m.formula(operands[i])
		if sort != Any && (args[i] == nil || m.sorts.of(args[i]) == Any && !mayNarrow || !m.sorts.require(args[i], sort)) {
			return false, nil
		}
	}
	switch l.name {
	case "times":
		s.stack = under
		return true, m.loop(s, args[0], operands[1])
	case "if":
		isCode := func(t *ps0.Term) bool { return t.Op() != ps0.OpSymbol && literalNumber(t) == nil }
		if slices.ContainsFunc(operands[1:], isCode) || slices.Contains(args, nil) || args[0].Kind == formula.Constant ||
			m.sorts.of(args[1]) == Any || m.sorts.of(args[1]) != m.sorts.of(args[2]) {
			return false, nil // its code runs the condition, and so takes both ways
		}
	case "divmod":
		s.stack = under.push(m.symbol(m.call("div", args...)), m.symbol(m.call("mod", args...)))
		return true, nil
	}
	s.stack = under.push(m.symbol(m.call(l.name, args...)))
	return true, nil
}
