package infer

import (
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/syntax"
)

// controlOperator returns the way to follow an operator that runs code, or nil for any other.
func controlOperator(name string) func(*runner, flow, site) flow {
	switch name {
	case "exec":
		return (*runner).exec
	case "if":
		return func(r *runner, f flow, at site) flow { return r.branch(f, at, 1) }
	case "ifelse":
		return func(r *runner, f flow, at site) flow { return r.branch(f, at, 2) }
	case "stopped", ".internalstopped":
		return (*runner).stopped
	case "exit":
		return (*runner).exit
	case "for", "repeat", "loop", "forall", "kshow", "cshow", "filenameforall", "resourceforall", "pathforall":
		return func(r *runner, f flow, at site) flow { return r.loop(f, postscript.Lookup(name), at) }
	}
	return nil
}

// A group is paths that gave an operator the same code to run.
type group struct {
	flow
	code     []*value
	operands [][]*value // of each path
}

// groups takes the operands of an operator from every path, and sorts the paths by the code among them.
func (r *runner) groups(f flow, types []postscript.Type, at site) (groups []*group) {
	r.fork(f, func(s state, _ []state) []state {
		if depth := s.misfit(types); depth >= 0 {
			r.wrongType(&s, at, depth, types[len(types)-1-depth])
		}
		operands := r.operands(&s, types, at)
		var code []*value
		for i, v := range operands {
			if types[i] == postscript.Procedure || types[i] == postscript.Any {
				code = append(code, v)
			}
		}
		i := slices.IndexFunc(groups, func(g *group) bool {
			return slices.EqualFunc(g.code, code, func(a, b *value) bool { return a == b || a.kind != unknownConstant && a.constant == b.constant })
		})
		if i < 0 {
			i, groups = len(groups), append(groups, &group{flow: f.with(), code: code})
		}
		groups[i].states, groups[i].operands = append(groups[i].states, s), append(groups[i].operands, operands)
		return nil
	})
	return groups
}

// execute runs a value as exec does.
func (r *runner) execute(f flow, v *value, at site) flow {
	if len(f.states) == 0 {
		return f
	}
	switch {
	case v.kind == procedure && v.code.procedure != nil:
		return r.call(f, v.code, at)
	case v.kind == procedure:
		return r.run(v.code, f, at.span)
	case v.kind == operator:
		return r.operate(f, v.operator, at)
	case v.kind == executableName && r.depth < MaxDepth && r.work > 0:
		r.depth, r.work = r.depth+1, r.work-1
		defer func() { r.depth-- }()
		return r.runName(f, v.text, at)
	case v.kind == builtProcedure && r.depth < MaxDepth:
		return r.runItems(f, *v.items, at)
	case v.kind == errorHandler:
		return f.with()
	}
	r.assigns = true
	return r.settle(r.each(f, func(s *state) {
		if t := s.typeOf(v); v.kind == literalName || t&(postscript.Procedure|postscript.Builtin|postscript.Name|postscript.String|postscript.File|postscript.Null) == 0 {
			s.push(v)
			return
		}
		r.needs, r.runsOthers = r.needs|v.from, true
		r.lose(s, fmt.Sprintf("the code that %s runs at %s is not known", at.node().Text, r.place(at.span)))
		s.blurLocals()
	}), at.span)
}

// runItems follows an array that has been made executable.
func (r *runner) runItems(f flow, items []*value, at site) flow {
	r.depth++
	defer func() { r.depth-- }()
	for _, item := range items {
		if r.work--; r.work < 0 && len(f.states) > 0 {
			return flow{states: []state{r.loseAll(f.states, tooMuchWork)}}
		}
		if item.typ&^postscript.Array == 0 {
			f = r.each(f, func(s *state) { s.push(item) })
		} else {
			f = r.execute(f, item, at)
		}
	}
	return f
}

func (r *runner) exec(f flow, at site) flow {
	var arms []arm
	for _, g := range r.groups(f, []postscript.Type{postscript.Any}, at) {
		arms = append(arms, arm{r.execute(g.flow, g.code[0], at), "on one path"})
	}
	if len(arms) == 1 {
		return arms[0].flow
	}
	return r.join(f, at.span, arms...)
}

// branch follows if, which has one procedure, or ifelse.
func (r *runner) branch(f flow, at site, procedures int) flow {
	types := []postscript.Type{postscript.Boolean, postscript.Procedure, postscript.Procedure}[:1+procedures]
	r.branches++
	defer func() { r.branches-- }()
	var arms []arm
	before, obscure := f.with(), false
	for _, g := range r.groups(f, types, at) {
		yes, no := g.with(), g.with()
		for i, s := range g.states {
			condition, ifTrue, ifFalse := g.operands[i][0], s, s
			obscure = obscure || condition.obscure
			mayHold, mayFail := ifTrue.assume(condition, true), ifFalse.assume(condition, false)
			if mayHold || !mayFail {
				yes.states = append(yes.states, ifTrue)
			}
			if mayFail || !mayHold {
				no.states = append(no.states, ifFalse)
			}
			// The paths as they were, with the flag that may have told them apart.
			s.push(condition)
			before.states = append(before.states, s)
		}
		if yes = r.execute(r.settle(yes, at.span), g.code[0], at); procedures == 2 {
			no = r.execute(r.settle(no, at.span), g.code[1], at)
		}
		arms = append(arms, arm{yes, "if true"}, arm{no, "if false"})
	}
	if r.inlined == 0 {
		r.lastBranch = at.span
	}
	after := r.join(before, at.span, arms...)
	// A call that could not be followed may leave more values on one path, which the branch then evens out.
	if i, _, differs := differing(after.states, heights); differs && obscure && after.states[i].lost() {
		return flow{states: []state{r.loseAll(after.states, "")}}
	}
	return after
}

func (r *runner) exit(f flow, at site) flow {
	*r.exits = r.join(f, at.span, arm{*r.exits, "at an earlier exit"}, arm{f, "at this exit"})
	return f.with()
}

// stopped follows code to its end, and adds the path on which it fails midway.
func (r *runner) stopped(f flow, at site) (after flow) {
	after = f.with()
	for _, g := range r.groups(f, []postscript.Type{postscript.Any}, at) {
		// The code may be there to find out whether something fails, so its faults are none.
		r.tolerant++
		ended := r.execute(g.flow, g.code[0], at)
		r.tolerant--
		for _, s := range ended.states {
			s.push(typed(postscript.False))
			after.states = append(after.states, s)
		}
		for _, s := range g.states {
			if !r.isOneOperator(g.code[0]) {
				r.failMidway(&s, ended, at)
			}
			s.push(typed(postscript.True))
			after.states = append(after.states, s)
		}
	}
	return r.settle(after, at.span)
}

// isOneOperator reports whether code is an operator alone, which puts its operands back when it fails.
func (r *runner) isOneOperator(v *value) bool {
	if v.kind != procedure || len(v.code.Body) != 1 || v.code.Body[0].Kind != syntax.Word {
		return false
	}
	name := v.code.Body[0].Text
	op := postscript.Lookup(name)
	return op != nil && !op.Forms[0].Variable && len(r.known[name]) == 0
}

// failMidway makes s the path on which code stops early. All that the code can reach is then unknown.
func (r *runner) failMidway(s *state, ended flow, at site) {
	why := "the stack is not known when stopped at " + r.place(at.span) + " catches an error"
	s.blurLocals()
	s.open = [2]int{uncounted, uncounted}
	// Whoever catches errors above a mark clears up to it, and keeps the code from taking it.
	if mark, _ := s.mark(); mark != nil && !slices.ContainsFunc(ended.states, func(e state) bool { m, _ := e.mark(); return m == nil && !e.lost() }) {
		s.top = mark
		s.push(&value{typ: postscript.Any, heap: &surplus{at: at.span, why: why}})
	} else {
		r.lose(s, why)
	}
}
