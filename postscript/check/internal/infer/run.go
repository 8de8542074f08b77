package infer

import (
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// A runner follows one procedure, or the top level of a file.
type runner struct {
	*program
	*summary       // which it fills in
	owner    *code // nil for a top level
	home     *file
	entry    *base
	work     int // that is left

	// Where it is.
	running  *code   // the innermost procedure, or nil at the top level
	inlined  int     // calls that are being followed into their bodies, whose findings are their own
	callSite int     // the offset of the outermost of those
	branches int     // that are open, loops included
	tolerant int     // stretches that are open in which a fault is none
	exits    *flow   // paths that leave the innermost loop
	scopes   []scope // that a top level has open

	// What it has met, for the verdict at the end.
	shrinking  *surplus // a loop that takes values, and so leaves no surplus to be found
	lastBranch source.Span
	counted    bool   // the height of the stack, so that a loop may be there to clear it
	doubt      string // why the stack may not be as it seems, so that nothing is held against the code
	wrong      bool   // a type is, and what follows from that is not reported

	faults       []source.Diagnostic // of the path and the step at hand
	reported     map[findingKey]int  // the index in findings of each
	commentsSeen map[int]bool
	pure         map[computation]*value
	snapshots    map[int][]state
}

func (p *program) newRunner(f *file, owner *code, s *summary) *runner {
	return &runner{
		program: p, summary: s, owner: owner, home: f, entry: &base{empty: owner == nil}, exits: new(flow),
		pure: map[computation]*value{}, snapshots: map[int][]state{}, reported: map[findingKey]int{}, commentsSeen: map[int]bool{},
	}
}

// file returns the file of the code that is running.
func (r *runner) file() *file {
	if r.running == nil {
		return r.home
	}
	return r.running.file
}

func (p *program) followTopLevel(f *file) {
	r := p.newRunner(f, nil, new(summary))
	now := flow{states: []state{{base: r.entry}}}
	if f.broken {
		r.lose(&now.states[0], "the file has a fault of syntax")
	}
	for i, n := range f.Nodes {
		if p.ctx.Err() != nil {
			return
		}
		// What a procedure costs is spent by the operator after it.
		r.work = max(r.work, workFor(n.End()-n.Start))
		if now = r.step(now, f.Nodes, i); len(now.states) == 0 {
			now = flow{states: []state{{base: &base{why: "the code before does not go on"}}}}
		}
		// Only the numbers of a drawing are computed here, and none is needed again.
		clear(r.pure)
		r.trusting = r.trusting && now.states[0].top != nil
		if r.doubt != "" {
			now, r.doubt = flow{states: []state{r.loseAll(now.states, r.doubt)}}, ""
		}
	}
	r.noteSplits(now)
	r.noteCarelessLoops(now)
	if p.last {
		f.Findings, f.Stacks = append(f.Findings, r.findings...), append(f.Stacks, r.pictures(0)...)
	}
}

func workFor(bytes int) int { return baseWork + workPerByte*min(bytes, maxWork/workPerByte) }

const tooMuchWork = "it takes too much work to follow"

// run follows a procedure.
func (r *runner) run(c *code, f flow, at source.Span) flow {
	outer := r.running
	r.running, r.depth = c, r.depth+1
	defer func() { r.running, r.depth = outer, r.depth-1 }()
	r.snapshot(f, c.Start+1)
	for i := 0; len(f.states) > 0; i++ {
		switch r.work--; {
		case c.Broken:
			return flow{states: []state{r.loseAll(f.states, "it has a fault of syntax")}}
		case r.depth > MaxDepth:
			return flow{states: []state{r.loseAll(f.states, fmt.Sprintf("procedures run more than %d deep at %s", MaxDepth, r.place(at)))}}
		case r.work < 0:
			return flow{states: []state{r.loseAll(f.states, tooMuchWork)}}
		case i == len(c.Body):
			return f
		}
		f = r.step(f, c.Body, i)
	}
	return f
}

// A site is a token that runs, among the nodes of its procedure.
type site struct {
	nodes []syntax.Node
	index int
	span  source.Span
}

func (at site) node() syntax.Node { return at.nodes[at.index] }

// step follows one node.
func (r *runner) step(f flow, nodes []syntax.Node, i int) flow {
	n := nodes[i]
	at := site{nodes, i, r.file().span(n)}
	r.work -= len(f.states)
	switch n.Kind {
	case syntax.Comment:
		r.lineComment(f, at)
		return f
	case syntax.Data:
		return flow{states: []state{r.loseAll(f.states, "it reads inline data")}}
	case syntax.Word, syntax.Immediate:
		f = r.name(f, at)
	default:
		f = r.each(f, func(s *state) { s.push(r.literal(n)) })
	}
	r.snapshot(f, n.End())
	return f
}

var literalTypes = [...]postscript.Type{syntax.Real: postscript.Real, syntax.String: postscript.String}

func (r *runner) literal(n syntax.Node) *value {
	switch n.Kind {
	case syntax.Integer:
		return integerValue(n.Value())
	case syntax.Literal:
		return &value{typ: postscript.Name, constant: constant{kind: literalName, text: n.Name()}}
	case syntax.Open:
		return &value{typ: postscript.Procedure, constant: constant{kind: procedure, code: r.codes[n.Procedure]}}
	case syntax.Real:
		if strings.Contains(n.Text, "#") || !strings.ContainsAny(n.Text, ".eE") {
			return typed(postscript.Number) // an integer, where those have 64 bits
		}
	}
	return typed(literalTypes[n.Kind])
}

// each changes every path.
func (r *runner) each(f flow, change func(*state)) flow {
	return r.fork(f, func(s state, out []state) []state {
		change(&s)
		return append(out, s)
	})
}

// fork replaces each path with those that next adds. A fault is reported only if
// every path has one: a single path may be one that no run takes.
func (r *runner) fork(f flow, next func(s state, out []state) []state) flow {
	outer, faulty := r.faults, 0
	var fault source.Diagnostic
	out := make([]state, 0, len(f.states))
	for _, s := range f.states {
		r.faults = nil
		if out = next(s, out); len(r.faults) > 0 {
			fault, faulty = r.faults[0], faulty+1
		}
	}
	if r.faults = outer; faulty > 0 && faulty == len(f.states) {
		r.report(fault)
		r.wrong = r.wrong || r.owner != nil && r.inlined == 0
	}
	return f.with(out...)
}

// take pops n values, and returns them bottom first. Where they are not there, the stack is lost.
func (r *runner) take(s *state, n int, at site) []*value {
	values, before := make([]*value, n), *s
	r.work -= n / 8
	for i := n - 1; i >= 0; i-- {
		switch {
		case s.top != nil && s.top.heap != nil:
			r.lose(s, s.top.heap.why)
		case s.top == nil && s.base.empty:
			r.fault(at.span, RuleUnderflow, "%s needs %s, but the stack holds %d\n  stack: %s", at.node().Text, count(n, "value"), before.top.len(), r.picture(&before, 0))
			r.lose(s, "the stack underflows")
		}
		if s.top != nil {
			values[i], s.top = s.top.value, s.top.below
			continue
		}
		if values[i] = s.base.value(s.taken); s.taken == len(s.base.takers) {
			s.base.takers = append(s.base.takers, at.span)
		}
		s.taken++
	}
	return values
}

func (r *runner) pop(s *state, at site) *value { return r.take(s, 1, at)[0] }

// unknownOperand loses the stack, since an operand that decides the effect is not known here. A caller may know it.
func (r *runner) unknownOperand(s *state, v *value, at site, what string) {
	if v != nil {
		r.needs |= v.from
	}
	r.lose(s, fmt.Sprintf("the %s of %s at %s is not known", what, at.node().Text, r.place(at.span)))
}
