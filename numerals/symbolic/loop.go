package symbolic

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A scope gives the names in an invariant their values. No proof rests on it,
// since an invariant is proved whatever its names turn out to mean.
type scope struct {
	entry  *list[*ps0.Term]         // the stack on entering the word
	rounds map[string]*formula.Expr // of the loops around, in that word
}

// A closure is a literal that has been pushed.
type closure struct {
	body      *ps0.Term
	scope     *scope
	invariant source.Span
}

// enclose returns the value that a push leaves, and notes where it was written.
func (m *machine) enclose(push *ps0.Term, where *scope) *ps0.Term {
	body := push.Body()
	if _, enclosed := m.closures[body]; enclosed || m.closures == nil || body.Op() == ps0.OpSymbol {
		return body
	}
	own := *body // the body may be shared with other literals
	m.closures[&own] = closure{body, where, push.Invariant()}
	return &own
}

// maxUnrolled is the most rounds that are taken one by one.
const maxUnrolled = 1 << 12

// loop runs body count times.
func (m *machine) loop(s *state, count *formula.Expr, body *ps0.Term) error {
	if c := m.closures[body]; c.invariant.File != nil {
		return m.induct(s, count, c)
	}
	rounds, constant := count.Integer()
	if !constant || rounds > maxUnrolled {
		return errors.New("a loop of " + brief(count) + " rounds has no invariant; start its body with ( after k: … )")
	}
	m.steps += rounds
	for range rounds {
		s.pending = s.pending.push(task{body, &scope{}})
	}
	return nil
}

// induct takes a loop by its invariant, and claims that it holds at 0 and that each round keeps it.
func (m *machine) induct(s *state, count *formula.Expr, c closure) error {
	inv, err := m.readInvariant(c)
	if err != nil {
		return err
	}
	name := inv.round
	for i := len(m.loops) + 1; m.sorts[name] != Any || slices.Contains(m.inputs, name); i++ {
		name = fmt.Sprint(inv.round, i)
	}
	round := m.graph.Input(name)
	m.sorts[name] = Numeral
	after := func(rounds *formula.Expr) []*formula.Expr {
		return m.substitute(inv.values, func(name string) *formula.Expr {
			if name == inv.round {
				return rounds
			}
			return inv.names[name]
		})
	}
	invariant := after(round)
	if err := m.sorts.infer(invariant); err != nil {
		return fmt.Errorf("the invariant does not fit the sorts of its values: %v", err)
	}
	at := c.invariant.Pos()
	top, under := s.stack.pop(len(invariant))
	m.claim(*s, top, m.symbols(after(m.graph.Constant("0"))), claim{loop: at})
	if len(top) < len(invariant) {
		return fmt.Errorf("%w: the invariant has %d, and the stack %d", ErrTooFewValues, len(invariant), len(top))
	}
	loop := Loop{Pos: at, Body: c.body, Round: name, Count: count, Invariant: invariant, Under: m.values(under.slice()), Given: s.given.slice()}
	for _, e := range invariant {
		loop.Sorts = append(loop.Sorts, m.sorts.of(e))
	}
	m.loops = append(m.loops, loop)

	inside := &scope{c.scope.entry, map[string]*formula.Expr{}}
	maps.Copy(inside.rounds, c.scope.rounds)
	inside.rounds[inv.round] = round
	ends, err := m.run(state{under.push(m.symbols(invariant)...), &list[task]{top: task{c.body, inside}}, s.given.push(m.call("lt", round, count))})
	if err != nil {
		return err
	}
	next := under.push(m.symbols(after(m.call("add", round, m.graph.Constant("1"))))...).slice()
	for _, end := range ends {
		m.claim(end, end.stack.slice(), next, claim{loop: at, round: name})
	}
	s.stack = under.push(m.symbols(after(count))...)
	return nil
}

// An invariant is the top of the stack after some rounds.
type invariant struct {
	round  string
	values []*formula.Expr
	names  map[string]*formula.Expr // what the other names in them stand for
}

var invariantHead = regexp.MustCompile(`^\s*after\s+([\pL_][\pL\pN_']*)\s*:`)

func (m *machine) readInvariant(c closure) (invariant, error) {
	span := c.invariant
	head := invariantHead.FindStringSubmatch(span.File.Text[span.Start:span.End])
	if head == nil {
		return invariant{}, span.Pos().Errorf("expected an invariant, as in ( after k: k*k, 2*k + 1 )")
	}
	inv := invariant{round: head[1], names: map[string]*formula.Expr{}}
	if inputs, ok := m.inputsAround(span); ok {
		values, _ := c.scope.entry.pop(len(inputs))
		if len(values) < len(inputs) {
			return inv, ErrTooFewValues
		}
		for i, t := range values {
			inv.names[inputs[i]] = m.formula(t)
		}
	} else {
		for _, name := range m.inputs {
			inv.names[name] = m.graph.Input(name)
		}
	}
	maps.Copy(inv.names, c.scope.rounds)
	span.Start += len(head[0])
	values, _, err := formula.Parse(span, append(slices.Sorted(maps.Keys(inv.names)), inv.round))
	if err != nil {
		return inv, err
	}
	for e := range formula.Walk(values...) {
		if e.Kind == formula.Input && e.Name != inv.round && inv.names[e.Name] == nil {
			return inv, fmt.Errorf("an invariant speaks of %s, which is given as code", e.Name)
		}
	}
	if inv.values = values; m.options.TopLeft {
		slices.Reverse(values)
	}
	return inv, (&spec.Spec{Formulas: values}).OverNumerals()
}

// inputsAround returns the inputs in the spec of the definition that holds a span.
// Code does not carry its specs, so it reads the span's file again.
func (m *machine) inputsAround(span source.Span) (inputs []string, ok bool) {
	program, read := m.programs[span.File]
	if !read {
		program, _ = ps0.Parse(span.File, ps0.ParseOptions{Library: numerals.Library(), Symbols: true, Limits: m.options.Limits})
		m.programs[span.File] = program
	}
	if program == nil {
		return nil, false
	}
	for _, d := range program.Definitions {
		if d.Text.Start <= span.Start && span.End <= d.Text.End {
			if s, _ := spec.Of(d, m.options); s != nil {
				return s.Inputs, true
			}
		}
	}
	return nil, false
}
