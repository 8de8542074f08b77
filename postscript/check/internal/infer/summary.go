package infer

import (
	"slices"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/check/internal/comment"
	"github.com/ps0c/ps0c/ps0/source"
)

// A summary is all that a caller needs to know of a procedure, and what was found in it.
type summary struct {
	why      string    // the effect is unknown, or ""
	outcomes []outcome // none if it never returns
	inputs   []*value  // top first, of the types that they must have
	// varying says that the outcomes are known, though callers cannot go by them: nothing tells
	// them apart, or they take all above a mark, or leave any number of values.
	varying, takesMark bool
	trusted            *summary // from its comment, for callers to use in its place
	status             Status

	// A caller who knows one of these inputs, or has the mark, learns more by following the body.
	needs       inputSet
	needsMark   bool
	assumedForm bool // of an operator, for an operand of unknown type
	readInputs  bool // through variables, which would run them if they were procedures
	assigns     bool // variables of its caller's, perhaps
	trusting    bool // the comment of a callee, which may be what is wrong
	// runsOthers says that it runs code that is not known, or trusts the comment of one that does.
	// Such a comment often leaves out what that code takes and leaves.
	runsOthers bool
	redefined  bool

	findings []source.Diagnostic
	stacks   []Stack

	// While it is being worked out, it stands for what its recursive calls are assumed to do.
	active, consulted bool
	dependents        []*code // whose summaries rest on that assumption
}

// An outcome is one way in which a procedure ends.
type outcome struct {
	taken   int
	results []*value
	open    [2]int
	exits   bool // it leaves its caller's loop
}

func (p *program) isActive(c *code) bool { return p.summaries[c] != nil && p.summaries[c].active }

// maxGuesses is how often a recursive procedure is followed, each time with what the last time found.
const maxGuesses = 4

// summaryOf returns the summary of a named procedure.
func (p *program) summaryOf(c *code) *summary {
	if s := p.summaries[c]; s != nil {
		s.consulted = true
		return s
	}
	if p.depth > MaxDepth || p.ctx.Err() != nil {
		return &summary{why: "calls are nested too deep"}
	}
	// A recursive call is first taken never to return, which leaves the paths without one.
	assumed := &summary{active: true}
	for guess := 1; ; guess++ {
		p.summaries[c], p.active = assumed, append(p.active, assumed)
		s := p.follow(c)
		p.active = p.active[:len(p.active)-1]
		if !assumed.consulted || sameEffect(s, assumed) || guess > maxGuesses {
			p.summaries[c] = s
			for _, outer := range p.active {
				if outer.consulted {
					outer.dependents = append(outer.dependents, c)
				}
			}
			return s
		}
		for _, dependent := range assumed.dependents {
			delete(p.summaries, dependent)
			p.recursions++
		}
		assumed = &summary{active: true, why: s.why, outcomes: blurred(s.outcomes), trusted: s.trusted, assigns: true}
		if s.why != "" {
			assumed.outcomes = nil
		}
		if guess == maxGuesses || p.recursions > maxRecursions*len(p.codes) {
			assumed.why, assumed.outcomes, guess = "its recursion changes the height of the stack", nil, maxGuesses
		}

	}
}

// maxRecursions bounds, for each procedure of the files, how often any is followed again.
const maxRecursions = 8

// blurred returns outcomes that keep only their counts and their flags, so that deeper calls cannot contradict them.
func blurred(outcomes []outcome) (list []outcome) {
	for _, o := range outcomes {
		results := make([]*value, len(o.results))
		for i, v := range o.results {
			if results[i] = typed(postscript.Any); len(outcomes) > 1 && v.typ&^postscript.Boolean == 0 {
				results[i].typ = v.typ
			}
		}
		o.results = results
		list = append(list, o)
	}
	return list
}

func sameOutcome(a, b outcome) bool {
	return a.taken == b.taken && len(a.results) == len(b.results) && a.exits == b.exits && a.open == b.open
}

// sameEffect reports whether each summary has the outcomes of the other.
func sameEffect(a, b *summary) bool {
	within := func(some, others []outcome) bool {
		return !slices.ContainsFunc(some, func(o outcome) bool {
			return !slices.ContainsFunc(others, func(other outcome) bool { return sameOutcome(o, other) })
		})
	}
	if a.why != "" || b.why != "" {
		return a.why != "" && b.why != ""
	}
	return within(a.outcomes, b.outcomes) && within(b.outcomes, a.outcomes)
}

// follow runs a procedure on its inputs.
func (p *program) follow(c *code) *summary {
	r := p.newRunner(c.file, c, new(summary))
	r.work = workFor(c.End - c.Start)
	r.nameInputs(c.procedure.Header.Forms)
	end := r.run(c, flow{states: []state{{base: r.entry}}}, source.Span{File: c.file.Source, Start: c.Start})
	r.conclude(end)
	r.stacks = r.pictures(max(r.declaredInputs(), len(r.inputs)))
	return r.summary
}

// sumUp records the paths out of a procedure, all of which are known.
func (r *runner) sumUp(states []state, exits bool) {
	for _, s := range states {
		o := outcome{taken: s.taken, open: s.open, exits: exits}
		copies := map[*value]*value{}
		for _, v := range s.values() {
			if copies[v] == nil {
				copies[v] = &value{typ: s.typeOf(v), constant: v.constant, input: v.input, name: v.latest, mayRun: v.mayRun, heap: v.heap}
			}
			if v.items != nil { // they may be its own inputs, which mean nothing to a caller
				copies[v].items, copies[v].kind = nil, map[bool]constantKind{true: sizedArray}[v.kind == sizedArray]
			}
			o.results = append(o.results, copies[v])
		}
		r.outcomes = append(r.outcomes, o)
		for len(r.inputs) < s.taken {
			r.inputs = append(r.inputs, &value{name: r.entry.value(len(r.inputs)).name})
		}
	}
}

// summaryFrom returns the summary that some comments state, or nil if they state no fixed effect.
func summaryFrom(forms []comment.Form) *summary {
	s := &summary{assigns: true}
	for _, form := range forms {
		if form.Variable || form.InputsOnly || form.Doubtful || len(form.Inputs) != len(forms[0].Inputs) {
			return nil
		}
		o := outcome{taken: len(form.Inputs), open: [2]int{}}
		for _, item := range form.Outputs {
			v := &value{typ: postscript.Any, name: item.Name}
			if isFlag(item) || item.Type == postscript.Mark {
				v.typ = item.Type
			}
			o.results = append(o.results, v)
		}
		s.outcomes = append(s.outcomes, o)
	}
	if _, _, ambiguous := differing(s.asStates(), heights); len(forms) == 0 || ambiguous {
		return nil
	}
	return s
}

func isFlag(item comment.Item) bool {
	return item.Type == postscript.True || item.Type == postscript.False || item.Type == postscript.Null
}

func (s *summary) asStates() (states []state) {
	for _, o := range s.outcomes {
		end := state{taken: o.taken}
		end.push(o.results...)
		states = append(states, end)
	}
	return states
}

// forCallers returns the summary that callers go by, or nil if there is none.
func (s *summary) forCallers() *summary {
	if s.trusted != nil || s.why != "" {
		return s.trusted
	}
	return s
}
