package infer

import (
	"math/bits"
	"slices"

	"github.com/ps0c/ps0c/postscript"
)

// maxInlined bounds the calls, one inside another, that are followed into their bodies.
const maxInlined = 4

// call follows a call of a named procedure.
func (r *runner) call(f flow, c *code, at site) flow {
	callee := r.summaryOf(c)
	known := callee.forCallers()
	if r.inlined < maxInlined && !callee.active && slices.ContainsFunc(f.states, callee.isBetterInlined) {
		before := f.states[0].base
		after := r.inline(f, c, at)
		if callee.trusted == nil || !slices.ContainsFunc(after.states, func(s state) bool { return s.base != before }) {
			return after
		}
	}
	for _, s := range f.states {
		r.needsMark = r.needsMark || callee.needsMark && !s.lost()
		for depth := range bits.Len32(uint32(callee.needs)) {
			if v := s.peek(depth); v != nil && callee.needs&(1<<depth) != 0 {
				r.needs |= v.from
			}
		}
	}
	if known == nil {
		return r.unknownCall(f, c.procedure.Name, "has an unknown effect", at)
	}
	if callee.status == Disagrees && known == callee {
		// The fault is the callee's, and is reported there.
		r.doubt = c.procedure.Name + " at " + r.place(at.span) + " disagrees with its comment"
	}
	r.runsOthers = r.runsOthers || callee.runsOthers
	r.trusting = r.trusting || known != callee || callee.trusting
	return r.apply(f, known, at)
}

// isBetterInlined reports whether the operands on a path tell more than a procedure's summary does.
func (callee *summary) isBetterInlined(s state) bool {
	if callee.needsMark {
		if mark, _ := s.mark(); mark != nil {
			return true
		}
	}
	for depth := range bits.Len32(uint32(callee.needs)) {
		if v := s.peek(depth); v != nil && callee.needs&(1<<depth) != 0 && (v.kind != unknownConstant || bits.OnesCount16(uint16(s.typeOf(v))) == 1) {
			return true
		}
	}
	for depth, input := range callee.inputs {
		v := s.peek(depth)
		if v != nil && (callee.readInputs && v.isCode() || callee.assumedForm && s.typeOf(v)&input.typ == 0) {
			return true
		}
	}
	return false
}

func (r *runner) inline(f flow, c *code, at site) flow {
	if r.inlined++; r.inlined == 1 {
		r.callSite = at.span.Start
	}
	before := f.states[0].base
	after := r.run(c, f.with(f.states...), at.span)
	r.inlined--
	after.splits = f.splits // any of its own are its own to report
	for _, s := range after.states {
		if s.base != before && before.why == "" && s.lost() {
			s.base.why = c.procedure.Name + " at " + r.place(at.span) + " has an unknown effect"
		}
	}
	return after
}

// apply follows a call by the summary of its procedure.
func (r *runner) apply(f flow, callee *summary, at site) flow {
	types := make([]postscript.Type, len(callee.inputs))
	for depth, input := range callee.inputs {
		types[len(types)-1-depth] = input.typ
	}
	r.assigns = r.assigns || callee.assigns
	exits := f.with()
	after := r.fork(f, func(s state, out []state) []state {
		if depth := s.misfit(types); depth >= 0 {
			r.wrongType(&s, at, depth, types[len(types)-1-depth])
		}
		if callee.assigns {
			s.blurLocals()
		}
		for _, o := range callee.outcomes {
			if end := r.applyOutcome(s, o, callee, at); o.exits {
				exits.states = append(exits.states, end)
			} else {
				out = append(out, end)
			}
		}
		return out
	})
	if len(exits.states) > 0 {
		r.exit(exits, at)
	}
	if len(after.states) > len(f.states) {
		return r.settle(after, at.span)
	}
	return after
}

func (r *runner) applyOutcome(s state, o outcome, callee *summary, at site) state {
	operands := r.take(&s, o.taken, at)
	for depth := range min(o.taken, len(callee.inputs)) {
		s.narrow(operands[o.taken-1-depth], callee.inputs[depth].typ)
	}
	var copies map[*value]*value
	for _, v := range o.results {
		if v.input > 0 {
			s.narrow(operands[o.taken-v.input], v.typ)
			s.push(operands[o.taken-v.input])
			continue
		}
		if copies == nil {
			copies = map[*value]*value{}
		}
		if copies[v] == nil {
			copies[v] = &value{typ: v.typ, constant: v.constant, name: v.name, mayRun: v.mayRun}
		}
		s.push(copies[v])
	}
	r.work -= len(o.results) / 8
	for which, n := range o.open {
		s.count(which, n)
	}
	return s
}
