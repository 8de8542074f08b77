package infer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript"
)

// operate runs an operator on every path.
func (r *runner) operate(f flow, op *postscript.Operator, at site) flow {
	if control := controlOperator(op.Name); control != nil {
		return control(r, f, at)
	}
	before := len(f.states)
	if op.Name == "pop" && before > 1 {
		f = r.dropFlag(f, at)
	}
	f = r.fork(f, func(s state, out []state) []state {
		if r.special(&s, op, at) {
			return append(out, s)
		}
		return r.byTable(s, op, at, out)
	})
	if len(f.states) > before {
		return r.settle(f, at.span)
	}
	return f
}

// dropFlag comes before a pop, which may drop the one thing that tells paths of different heights apart.
func (r *runner) dropFlag(f flow, at site) flow {
	isFlagged := func(s state) bool {
		return s.top != nil && (s.top.typ == postscript.True || s.top.typ == postscript.False)
	}
	if !slices.ContainsFunc(f.states, func(s state) bool { return s.height() != f.states[0].height() }) ||
		slices.ContainsFunc(f.states, func(s state) bool { return !isFlagged(s) }) {
		return f
	}
	if at.index > 0 && (at.nodes[at.index-1].Is("read") || at.nodes[at.index-1].Is("token")) {
		return f.with(slices.DeleteFunc(slices.Clone(f.states), func(s state) bool { return s.top.typ == postscript.False })...)
	}
	return flow{states: []state{r.loseAll(f.states, "pop at "+r.place(at.span)+" drops the flag that tells how many results there are")}}
}

// fits reports whether the stack may hold operands of the given types.
func (s *state) fits(operands []postscript.Type) bool { return s.misfit(operands) < 0 }

// isPlainly reports whether the values under the top one are known to be the operands of a long form.
func (s *state) isPlainly(operands []postscript.Type) bool {
	known := 0
	for depth := 1; depth < len(operands); depth++ {
		if v := s.peek(depth); v != nil && s.typeOf(v)&^(operands[len(operands)-1-depth]|postscript.Number) == 0 {
			known++
		}
	}
	return len(operands) > 2 && known >= 2
}

// misfit returns the depth of the topmost value that cannot be of its type, or -1.
func (s *state) misfit(operands []postscript.Type) int {
	for depth := range operands {
		if wanted := operands[len(operands)-1-depth]; wanted != postscript.Any {
			if v := s.peek(depth); v != nil && s.typeOf(v)&wanted == 0 {
				return depth
			}
		}
	}
	return -1
}

// formFor returns the form of an operator that the stack calls for, or why there is none.
func (r *runner) formFor(s *state, op *postscript.Operator, at site) (_ postscript.Form, ok bool) {
	var chosen *postscript.Form
	for i := range op.Forms {
		switch form := &op.Forms[i]; {
		case !s.fits(form.Operands):
		case chosen == nil:
			chosen = form
		case sameShape(chosen, form):
			chosen = blend(chosen, form)
		case soundsLikeMatrix(s.peek(0)) && form.Operands[len(form.Operands)-1] == postscript.Array && len(form.Operands) > 1:
			chosen = form
		case len(chosen.Operands) > 0 && chosen.Operands[len(chosen.Operands)-1] == postscript.Number:
			r.assumedForm = true
			if top := s.peek(0); top != nil && top.from == 0 && top.name == "" && s.typeOf(top) == postscript.Any {
				r.doubt = fmt.Sprintf("the operand of %s at %s may be a matrix", op.Name, r.place(at.span))
			}
		case s.isPlainly(form.Operands):
			chosen = form
		default:
			r.unknownOperand(s, s.peek(0), at, "type of the operand")
			return *chosen, false
		}
	}
	if chosen != nil {
		return *chosen, true
	}
	// The form that fits furthest is the one that was meant.
	meant := slices.MaxFunc(op.Forms, func(a, b postscript.Form) int { return s.misfit(a.Operands) - s.misfit(b.Operands) })
	depth, wanted := s.misfit(meant.Operands), postscript.Type(0)
	for _, form := range op.Forms {
		if s.misfit(form.Operands) == depth {
			wanted |= form.Operands[len(form.Operands)-1-depth]
		}
	}
	r.wrongType(s, at, depth, wanted)
	return meant, true
}

func soundsLikeMatrix(v *value) bool {
	return v != nil && slices.ContainsFunc([]string{"matrix", "mtx", "mtrx", "ctm"}, func(word string) bool { return strings.HasSuffix(strings.ToLower(v.name), word) })
}

func (r *runner) wrongType(s *state, at site, depth int, wanted postscript.Type) {
	if !r.last {
		return
	}
	v, where := s.peek(depth), "on top"
	if depth > 0 {
		where = "under " + count(depth, "value")
	}
	found := "finds " + article(s.typeOf(v))
	if v.name != "" {
		found = v.name + " is " + article(s.typeOf(v))
	}
	r.fault(at.span, RuleType, "%s needs %s %s, but %s\n  stack: %s", at.node().Text, article(wanted), where, found, r.picture(s, r.declaredInputs()))
}

func article(t postscript.Type) string {
	if t&postscript.Boolean != 0 {
		t |= postscript.Boolean
	}
	if strings.Count(t.String(), "/") > 3 {
		return "something else"
	}
	text := strings.NewReplacer("/", " or ", "literalarray", "array").Replace(t.String())
	if strings.ContainsAny(text[:1], "aeiou") {
		return "an " + text
	}
	return "a " + text
}

func sameShape(a, b *postscript.Form) bool {
	return len(a.Operands) == len(b.Operands) && a.Variable == b.Variable &&
		slices.EqualFunc(a.Outcomes, b.Outcomes, func(x, y []postscript.Result) bool { return len(x) == len(y) })
}

// blend returns a form that stands for two of one shape.
func blend(a, b *postscript.Form) *postscript.Form {
	both := &postscript.Form{Operands: slices.Clone(a.Operands), Variable: a.Variable}
	for i, t := range b.Operands {
		both.Operands[i] |= t
	}
	for i, outcome := range a.Outcomes {
		outcome = slices.Clone(outcome)
		for j, other := range b.Outcomes[i] {
			if outcome[j].Type |= other.Type; outcome[j].Operand != other.Operand {
				outcome[j].Operand = 0
			}
		}
		both.Outcomes = append(both.Outcomes, outcome)
	}
	return both
}

// operands takes the operands of a form, which from then on are of its types.
func (r *runner) operands(s *state, types []postscript.Type, at site) []*value {
	values := r.take(s, len(types), at)
	for i, v := range values {
		s.narrow(v, types[i])
	}
	return values
}

// byTable runs an operator as the table describes it, and adds a path for each outcome.
func (r *runner) byTable(s state, op *postscript.Operator, at site, out []state) []state {
	form, ok := r.formFor(&s, op, at)
	if !ok {
		return append(out, s)
	}
	operands := r.operands(&s, form.Operands, at)
	if form.Variable {
		r.lose(&s, fmt.Sprintf("the effect of %s at %s varies", op.Name, r.place(at.span)))
	}
	r.sideEffects(&s, op.Name, operands, at)
	for _, outcome := range form.Outcomes {
		after := s
		for _, result := range outcome {
			switch {
			case result.Operand > 0:
				after.push(operands[result.Operand-1])
			case len(outcome) == 1 && len(form.Outcomes) == 1:
				after.push(r.resultOf(&s, op, operands, result.Type, at))
			default:
				after.push(typed(result.Type))
			}
		}
		out = append(out, after)
	}
	return out
}

// sideEffects does what an operator does beside the operand stack.
func (r *runner) sideEffects(s *state, name string, operands []*value, at site) {
	switch name {
	case "begin":
		s.count(dictionaries, 1)
		r.openScope(at)
	case "end":
		s.count(dictionaries, -1)
		r.closeScope(at)
	case "cleardictstack":
		s.count(dictionaries, uncounted)
	case "gsave":
		s.count(graphicsStates, 1)
	case "grestore":
		s.count(graphicsStates, -1)
	case "grestoreall", "restore":
		s.count(graphicsStates, uncounted)
		s.blurLocals()
	case "put", ".forceput", ".growput":
		r.enter(s, operands[1], operands[2], at)
	}
}
