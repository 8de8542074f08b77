package infer

import (
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/syntax"
)

// A loop is an operator that runs a body again and again.
type loop struct {
	name   string
	at     site
	body   *value
	gives  []postscript.Type // what each round finds pushed
	rounds int               // or -1 if the number is not known
}

const atItsEnd = "at its end"

// maxUnrolled is the most rounds that are followed one by one, where each changes the height of the stack.
const maxUnrolled = 300

func (r *runner) loop(f flow, op *postscript.Operator, at site) flow {
	outer := r.exits
	r.branches++
	defer func() { r.exits, r.branches = outer, r.branches-1 }()
	var arms []arm
	for _, g := range r.groups(f, op.Forms[0].Operands, at) {
		for i, s := range g.states {
			arms = append(arms, arm{r.oneLoop(f.with(s), op.Name, g.code, g.operands[i], at), "on one path"})
		}
	}
	if len(arms) == 1 {
		return arms[0].flow
	}
	return r.join(f, at.span, arms...)
}

// oneLoop follows a loop from one path.
func (r *runner) oneLoop(f flow, name string, code, operands []*value, at site) flow {
	const number, anything = postscript.Number, postscript.Any
	l, s := loop{name: name, at: at, body: code[0], rounds: -1}, &f.states[0]
	switch name {
	case "for":
		l.gives, l.rounds = []postscript.Type{number}, roundsOfFor(operands)
	case "repeat":
		if operands[0].kind == integer {
			l.rounds = operands[0].number
		}
	case "forall":
		return r.forall(f, l, operands[0])
	case "kshow":
		l.gives = []postscript.Type{postscript.Integer, postscript.Integer}
	case "cshow":
		l.gives = []postscript.Type{postscript.Integer, number, number}
	case "filenameforall", "resourceforall":
		l.gives = []postscript.Type{anything}
	case "pathforall":
		for i, coordinates := range []int{2, 2, 6, 0} {
			if len(f.states) != 1 {
				return flow{states: []state{r.loseAll(append(f.states, *s), "the effect of pathforall at "+r.place(at.span)+" varies")}}
			}
			l.body, l.gives = code[i], slices.Repeat([]postscript.Type{number}, coordinates)
			f = r.iterate(f, l)
		}
		return f
	}
	return r.iterate(f, l)
}

func roundsOfFor(operands []*value) int {
	from, by, to := operands[0], operands[1], operands[2]
	if from.kind != integer || by.kind != integer || to.kind != integer || by.number == 0 {
		return -1
	}
	distance := int64(to.number) - int64(from.number)
	if distance != 0 && distance < 0 != (by.number < 0) {
		return 0
	}
	return int(min(distance/int64(by.number)+1, maxUnrolled+1))
}

func (r *runner) forall(f flow, l loop, over *value) flow {
	s := &f.states[0]
	if l.gives = []postscript.Type{postscript.Any}; over.kind == sizedArray {
		l.rounds = over.number
	} else if over.kind == procedure {
		l.rounds = len(slices.DeleteFunc(slices.Clone(over.code.Body), func(n syntax.Node) bool { return n.Kind == syntax.Comment }))
	}
	pairs := l
	pairs.gives = []postscript.Type{postscript.Any, postscript.Any}
	switch t := s.typeOf(over); {
	case t == postscript.String:
		l.gives[0] = postscript.Integer
	case t == postscript.Dictionary:
		l = pairs
	case t&postscript.Dictionary != 0:
		// Only the body tells a dictionary from an array: it takes one value more.
		r.assumedForm = true
		if r.growthOf(f, pairs) == 0 {
			l = pairs
			s.narrow(over, postscript.Dictionary)
		} else if r.last && r.inlined == 0 && r.growthOf(f, l) != 0 {
			r.tolerant++ // it may be either, and so the operands in the body are in doubt
			defer func() { r.tolerant-- }()
		}
	}
	return r.iterate(f, l)
}

// growthOf tries one round of a loop, and returns how much higher that leaves the stack.
func (r *runner) growthOf(f flow, l loop) int {
	trial := *r
	trial.summary, trial.exits, trial.inlined, trial.callSite = new(summary), new(flow), r.inlined+1, r.position(l.at)
	after, _ := trial.round(f, l)
	r.work = trial.work
	for _, s := range after.states {
		if s.base != f.states[0].base {
			return unknownGrowth
		} else if growth := s.height() - f.states[0].height(); growth != 0 {
			return growth
		}
	}
	if len(after.states) == 0 {
		return unknownGrowth
	}
	return 0
}

// round runs the body once, and returns the paths that go round again, and what the round was given.
func (r *runner) round(f flow, l loop) (_ flow, given []*value) {
	for _, t := range l.gives {
		given = append(given, typed(t))
	}
	return r.execute(r.each(f, func(s *state) { s.push(given...) }), l.body, l.at), given
}

// unknownGrowth is the growth of a loop whose rounds cannot be followed.
const unknownGrowth = uncounted

// iterate follows a loop from one path.
func (r *runner) iterate(f flow, l loop) flow {
	const maxWidenings = 8
	head, first := f.states[0], f.states[0]
	for range maxWidenings {
		r.exits = &flow{}
		after, given := r.round(flow{states: []state{head}}, l)
		stable := true
		for _, s := range after.states {
			switch {
			case s.base != head.base:
				r.noteSplits(after)
				return r.lostInLoop(head, after, "")
			case s.height() != head.height() || s.surplus() != head.surplus():
				return r.unbalanced(f.with(first), l, head, after, given)
			case s.open != head.open:
				r.noteSplits(after)
				for which := range s.open {
					if s.open[which] != head.open[which] {
						stable, head.open[which] = stable && head.open[which] == uncounted, uncounted
					}
				}
				s.open = head.open
			}
			stable = stable && s.taken <= head.taken // the next round may exit, with those inputs taken
			var widened bool
			head, widened = r.merge(head, s)
			stable = stable && !widened
		}
		if stable {
			return r.leave(f, l, head, after)
		}
	}
	return r.lostInLoop(head, flow{}, "the loop at "+r.place(l.at.span)+" takes too much work to follow")
}

// leave returns the paths out of a loop whose every round starts as head.
func (r *runner) leave(f flow, l loop, head state, after flow) flow {
	arms := []arm{{*r.exits, "by exit"}}
	if l.name != "loop" && (len(after.states) > 0 || l.rounds <= 0) {
		arms = append(arms, arm{f.with(head), atItsEnd})
	}
	return r.join(f, l.at.span, arms...)
}

func (r *runner) lostInLoop(head state, after flow, why string) flow {
	s := r.loseAll(slices.Concat([]state{head}, after.states, r.exits.states), why)
	s.blurLocals()
	return flow{states: []state{s}}
}

// unbalanced follows a loop of which some round, starting as head, changes the height of the stack.
func (r *runner) unbalanced(f flow, l loop, head state, after flow, given []*value) flow {
	end := after.states[slices.IndexFunc(after.states, func(s state) bool { return s.height() != head.height() || s.surplus() != head.surplus() })]
	growth := end.height() - head.height()
	heap := &surplus{at: l.at.span, ofLoop: true, why: fmt.Sprintf("the %s at %s changes the height of the stack", l.name, r.place(l.at.span))}
	if inner := end.surplus(); inner != head.surplus() {
		heap = inner
	} else if r.last {
		heap.leak = r.describeRound(l, head, end, given)
		heap.careless = growth > 0 && leavesUntouched(l, &end, given)
	}
	mark, _ := head.mark()
	_, _, varies := differing(after.states, heights)
	if varies && mark == nil {
		r.noteSplits(after)
		heap = &surplus{at: heap.at, why: heap.why, split: after.splits[heights]}
	}
	if l.rounds >= 0 && l.rounds <= maxUnrolled && !varies && heap != end.surplus() {
		f = r.unroll(f, l)
		for _, s := range f.states {
			if heap.careless && mark == nil && l.rounds > 0 && s.top != nil {
				s.top.leakedBy = heap
			}
		}
		return f
	}
	if slices.ContainsFunc(after.states, func(s state) bool { return s.base != head.base || s.height() < head.height() }) {
		if (heap.leak != "" || heap.split != nil) && mark == nil && !head.lost() && !r.counted {
			r.shrinking = heap
		}
		return r.lostInLoop(head, after, heap.why)
	}
	if slices.ContainsFunc(after.states, func(s state) bool { m, _ := s.mark(); return m.len() > mark.len() }) {
		return r.lostInLoop(head, after, heap.why) // it piles up marks
	}
	// What the rounds leave alone stays known, under all that they pile up.
	s := head
	for _, other := range slices.Concat(after.states, r.exits.states) {
		if other.base != s.base {
			return r.lostInLoop(head, after, heap.why)
		}
		s.raise(other.taken)
		other.raise(s.taken)
		for s.top.len() > other.top.len() || s.top != nil && !holds(other.top, s.top) {
			s.top = s.top.below
		}
		if s.open != other.open {
			s.open = [2]int{uncounted, uncounted}
		}
	}
	s.facts = nil
	s.blurLocals()
	s.push(&value{typ: postscript.Any, heap: heap})
	return f.with(s)
}

// holds reports whether a stack has the values of bottom as its lowest.
func holds(stack, bottom *cell) bool {
	for stack.len() > bottom.len() {
		stack = stack.below
	}
	for ; stack != bottom; stack, bottom = stack.below, bottom.below {
		if stack.value != bottom.value {
			return false
		}
	}
	return true
}

// leavesUntouched reports whether a round does some work, and yet leaves nothing but what it was given.
func leavesUntouched(l loop, end *state, given []*value) bool {
	return l.body.kind == procedure && len(l.body.code.Body) > 0 && len(given) > 0 && end.top != nil && end.top.value == given[0]
}

func (r *runner) unroll(f flow, l loop) flow {
	r.exits = &flow{}
	before := f
	for i := 0; i < l.rounds && r.work >= 0; i++ {
		f, _ = r.round(f, l)
	}
	if r.work < 0 {
		return r.lostInLoop(before.states[0], f, tooMuchWork)
	}
	return r.join(before, l.at.span, arm{*r.exits, "by exit"}, arm{f, atItsEnd})
}

func (r *runner) describeRound(l loop, head, end state, given []*value) string {
	change := count(end.height()-head.height(), "value") + " more"
	if end.height() < head.height() {
		change = count(head.height()-end.height(), "value") + " fewer"
	}
	for _, v := range given {
		if v.name == "" && l.name == "for" {
			v.name = "counter"
		}
	}
	inputs := max(r.declaredInputs(), end.taken)
	return fmt.Sprintf("each round of %s leaves %s on the stack\n  before a round: %s\n  after it:       %s", l.name, change, r.picture(&head, inputs), r.picture(&end, inputs))
}
