package infer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/stackop"
)

// special runs an operator whose effect depends on its operands' values, and reports whether it was one.
func (r *runner) special(s *state, op *postscript.Operator, at site) bool {
	switch top := s.peek(0); op.Name {
	case "index", ".argindex":
		r.shuffle(s, stackop.Index, at)
	case "roll":
		r.shuffle(s, stackop.Roll, at)
	case "copy":
		if top == nil || s.typeOf(top) != postscript.Integer {
			return false
		}
		r.shuffle(s, stackop.Copy, at)
	case "count":
		r.counted = true
		return false
	case "def", "store":
		r.define(s, op.Name == "store", at)
	case "clear":
		s.top, s.taken, s.offset = nil, 0, 0
		if r.owner != nil {
			r.lose(s, "it clears the stack at "+r.place(at.span))
		} else {
			s.base = r.entry
		}
	case "counttomark":
		r.countToMark(s)
	case "where":
		// A prologue asks for an operator of a later level before it opens something, and again before it closes it.
		if r.owner != nil || top == nil || top.kind != literalName || postscript.Lookup(top.text) == nil {
			return false
		}
		r.pop(s, at)
		s.push(typed(postscript.Dictionary), typed(postscript.True))
	case "aload", "astore":
		r.spread(s, op, at)
	case "packedarray":
		if n, ok := r.countOperand(s, at); ok {
			s.push(arrayWith(r.take(s, n, at)))
		} else {
			s.push(typed(postscript.LiteralArray))
		}
	case "filter":
		return r.filter(s, at)
	default:
		if form := op.Forms[0]; !form.ToMark || len(op.Forms) > 1 || len(form.Outcomes) != 1 {
			return false
		}
		r.toMark(s, op, at)
	}
	return true
}

// countOperand takes an integer that says how many values an operator reaches.
func (r *runner) countOperand(s *state, at site) (n int, ok bool) {
	if !s.fits([]postscript.Type{postscript.Integer}) {
		r.wrongType(s, at, 0, postscript.Integer)
	}
	switch v := r.pop(s, at); {
	case v.kind != integer || v.number < 0:
		r.unknownOperand(s, v, at, "count")
	case v.number > MaxCount:
		r.lose(s, fmt.Sprintf("the count of %s at %s is over %d", at.node().Text, r.place(at.span), MaxCount))
	default:
		return v.number, true
	}
	return 0, false
}

func (r *runner) shuffle(s *state, operator stackop.Operator, at site) {
	op, turnKnown := stackop.Op{Operator: operator}, true
	if operator == stackop.Roll {
		if !s.fits([]postscript.Type{postscript.Integer}) {
			r.wrongType(s, at, 0, postscript.Integer)
		}
		turn := r.pop(s, at)
		op.J, turnKnown = turn.number, turn.kind == integer
	}
	var ok bool
	if op.N, ok = r.countOperand(s, at); !ok {
		return
	}
	depth, _ := op.Effect()
	values := r.take(s, depth, at)
	for i := range values {
		if !turnKnown {
			values[i] = typed(postscript.Any)
		}
	}
	s.push(stackop.Apply(op, values)...)
}

func (r *runner) countToMark(s *state) {
	mark, varies := s.mark()
	r.work -= (s.top.len() - mark.len()) / 8
	if mark != nil && !varies {
		s.push(integerValue(s.top.len() - mark.len()))
		return
	}
	r.needsMark, r.counted = r.needsMark || mark == nil && !s.lost(), true
	s.push(typed(postscript.Integer))
}

// toMark runs an operator that takes all the values down to a mark.
func (r *runner) toMark(s *state, op *postscript.Operator, at site) {
	r.operands(s, op.Forms[0].Operands, at)
	mark, varies := s.mark()
	var items []*value
	switch {
	case mark == nil && s.base.empty && !varies:
		r.fault(at.span, RuleUnderflow, "%s finds no mark\n  stack: %s", op.Name, r.picture(s, 0))
		r.lose(s, "the stack underflows")
	case mark == nil:
		wasKnown := !s.lost() && !varies
		r.unknownOperand(s, nil, at, "mark")
		r.needsMark, s.base.pastMark = r.needsMark || wasKnown, wasKnown
	case varies:
		s.top = mark.below
	default:
		items = r.take(s, s.top.len()-mark.len()+1, at)[1:]
	}
	if op.Name == ">>" || op.Name == ".dicttomark" {
		r.enterAll(s, items, at)
	}
	for _, result := range op.Forms[0].Outcomes[0] {
		if op.Name == "]" && items != nil {
			s.push(arrayWith(items))
		} else {
			s.push(typed(result.Type))
		}
	}
}

// enterAll notes the keys and values of a new dictionary.
func (r *runner) enterAll(s *state, items []*value, at site) {
	if len(items)%2 == 1 {
		r.fault(at.span, RuleType, "%s needs keys and values in pairs, but finds %s", at.node().Text, count(len(items), "value"))
		return
	}
	for pair := range slices.Chunk(items, 2) {
		r.enter(s, pair[0], pair[1], at)
	}
}

// spread runs aload or astore.
func (r *runner) spread(s *state, op *postscript.Operator, at site) {
	form, _ := r.formFor(s, op, at)
	array := r.operands(s, form.Operands, at)[0]
	switch {
	case array.kind != sizedArray || array.number < 0 || array.number > MaxCount:
		r.unknownOperand(s, array, at, "length of the array")
	case op.Name == "astore":
		r.take(s, array.number, at)
	default:
		for range array.number {
			s.push(typed(postscript.Any))
		}
	}
	s.push(array)
}

// filter runs a filter that takes only its source or target, and perhaps a dictionary. It reports whether this is one.
func (r *runner) filter(s *state, at site) bool {
	name, under := s.peek(0), s.peek(1)
	if name == nil || under == nil || name.kind != literalName {
		return false
	}
	operands := 2
	switch t := s.typeOf(under); {
	case t == postscript.Dictionary:
		operands = 3
	case name.text == "SubFileDecode" && t == postscript.String:
		operands = 4
	case name.text == "RunLengthEncode" && t == postscript.Integer:
		operands = 3
	case t&postscript.Dictionary != 0 || !strings.HasSuffix(name.text, "code") || name.text == "SubFileDecode" || t&postscript.Number != 0:
		return false
	}
	r.take(s, operands, at)
	s.push(typed(postscript.File))
	return true
}
