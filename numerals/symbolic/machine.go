package symbolic

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

const (
	// maxSteps bounds a run on symbols, over all its ways, to a fraction of a second.
	maxSteps = 1 << 20
	// maxBranches bounds the ways through the code, each of which needs its own proof.
	maxBranches = 1 << 10
)

// A machine runs code on symbols. Its values are terms, in which a symbol stands for a formula.
type machine struct {
	ctx     context.Context
	options spec.Options
	name    string // of the spec
	inputs  []string
	wanted  []*formula.Expr

	graph    formula.Graph
	sorts    sorting
	formulas map[string]*formula.Expr // by the name of a symbol
	closures map[*ps0.Term]closure    // nil if the code has no invariant
	programs map[*source.File]*ps0.Program

	claims []claim
	loops  []Loop

	steps, branches int64
	work            effort // left for proofs
}

// A list is a stack that the ways of a branch share. The empty one is nil.
type list[T any] struct {
	top   T
	under *list[T]
}

func (l *list[T]) push(values ...T) *list[T] {
	for _, v := range values {
		l = &list[T]{v, l}
	}
	return l
}

// pop returns the top n values, bottom first, or fewer if there are no more.
func (l *list[T]) pop(n int) (values []T, under *list[T]) {
	for ; l != nil && len(values) != n; l = l.under {
		values = append(values, l.top)
	}
	slices.Reverse(values)
	return values, l
}

func (l *list[T]) slice() []T {
	values, _ := l.pop(-1)
	return values
}

// A state is the machine on one way through the code.
type state struct {
	stack   *list[*ps0.Term]
	pending *list[task]
	given   *list[*formula.Expr] // the conditions that lead this way
}

// A task is an instruction to run, and where it was written.
type task struct {
	term  *ps0.Term
	scope *scope
}

func newMachine(ctx context.Context, s *spec.Spec, options spec.Options) (*machine, error) {
	sorts, err := sortsOf(s)
	if err != nil {
		return nil, err
	}
	options.Limits = options.Limits.OrDefault()
	m := &machine{
		ctx: ctx, options: options, name: s.Name, inputs: distinctInputs(s), sorts: sorts, work: maxWork,
		formulas: map[string]*formula.Expr{}, programs: map[*source.File]*ps0.Program{},
	}
	m.wanted = m.substitute(s.Formulas, m.graph.Input)
	picks, _ := s.Shuffle()
	for _, pick := range picks {
		m.wanted = append(m.wanted, m.graph.Input(m.inputs[pick]))
	}
	return m, nil
}

func (m *machine) inputSorts() []Sort {
	sorts := make([]Sort, len(m.inputs))
	for i, name := range m.inputs {
		sorts[i] = m.sorts[name]
	}
	return sorts
}

func (m *machine) start(code ps0.Code) (s state) {
	for _, name := range m.inputs {
		s.stack = s.stack.push(m.symbol(m.graph.Input(name)))
	}
	if contains(code, func(t *ps0.Term) bool { return t.Invariant().File != nil }) {
		m.closures = map[*ps0.Term]closure{}
	}
	outermost := &scope{entry: s.stack}
	for _, t := range slices.Backward(code) {
		s.pending = s.pending.push(task{t, outermost})
	}
	return s
}

// contains reports whether any part of some code is one that is sought.
func contains(code ps0.Code, sought func(*ps0.Term) bool) bool {
	seen := map[*ps0.Term]bool{}
	for _, t := range code {
		for part := range t.Parts(func(t *ps0.Term) bool { return seen[t] }) {
			if seen[part] = true; sought(part) {
				return true
			}
		}
	}
	return false
}

// ErrTooFewValues says that code takes more values than it is given.
var ErrTooFewValues = errors.New("the code may take more values than there are")

// run returns the end of each way from s. An error other than a [*source.Error]
// says only why the code cannot be followed.
func (m *machine) run(s state) (ends []state, _ error) {
	for open := []state{s}; len(open) > 0; {
		s := &open[len(open)-1]
		if s.pending == nil {
			ends, open = append(ends, *s), open[:len(open)-1]
			continue
		}
		if m.steps++; m.steps > min(maxSteps, m.options.Limits.Steps) {
			return nil, fmt.Errorf("a run on symbols takes more than %d steps", m.steps-1)
		}
		if m.steps%4096 == 0 && m.ctx.Err() != nil {
			return nil, m.ctx.Err()
		}
		condition, err := m.step(s)
		if err != nil {
			return nil, err
		}
		if condition == nil {
			continue
		}
		if m.branches++; m.branches > maxBranches {
			return nil, fmt.Errorf("there are more than %d ways through the code", maxBranches)
		}
		swapped := state{s.stack, s.pending.push(task{term: ps0.Swap}), s.given.push(condition)}
		s.given = s.given.push(m.call("not", condition))
		open = append(open, swapped)
	}
	return ends, nil
}

// step runs one instruction. If that is a boolean, it returns the condition on which a swap comes next.
func (m *machine) step(s *state) (condition *formula.Expr, _ error) {
	t, where := s.pending.top.term, s.pending.top.scope
	s.pending = s.pending.under
	if t.Op() == ps0.OpSymbol {
		return m.runSymbol(s, t)
	}
	if c, ok := m.closures[t]; ok {
		where = c.scope
	}
	if t.Name() != "" {
		if applied, err := m.applyLaw(s, t); applied || err != nil {
			return nil, err
		}
		where = &scope{entry: s.stack}
	}
	args, under := s.stack.pop(t.Op().Operands())
	if len(args) < t.Op().Operands() {
		return nil, ErrTooFewValues
	}
	switch t.Op() {
	case ps0.OpPair:
		first, second := t.Halves()
		s.pending = s.pending.push(task{second, where}, task{first, where})
	case ps0.OpExec:
		s.stack, s.pending = under, s.pending.push(task{args[0], where})
	case ps0.OpPush:
		s.stack = under.push(m.enclose(t, where))
	default:
		s.stack = under.push(results(t.Op(), args)...)
	}
	return nil, nil
}

// results returns what pop, copy, swap, cons or quote makes of its operands.
func results(op ps0.Op, args []*ps0.Term) []*ps0.Term {
	switch op {
	case ps0.OpCopy:
		return []*ps0.Term{args[0], args[0]}
	case ps0.OpSwap:
		return []*ps0.Term{args[1], args[0]}
	case ps0.OpCons:
		return []*ps0.Term{ps0.Pair(args[0], args[1])}
	case ps0.OpQuote:
		return []*ps0.Term{ps0.Push(args[0])}
	}
	return nil
}

func (m *machine) runSymbol(s *state, t *ps0.Term) (condition *formula.Expr, _ error) {
	e := m.formulas[t.Name()]
	switch operands, _ := s.stack.pop(2); {
	case e == nil || m.sorts.of(e) != Boolean:
		return nil, fmt.Errorf("the code runs %s, other than by a word of the library", m.value(t))
	case len(operands) < 2: // the law of a boolean says nothing of such a stack
		return nil, ErrTooFewValues
	case e.Kind != formula.Constant:
		return e, nil
	case e.Name == "true":
		s.pending = s.pending.push(task{term: ps0.Swap})
	}
	return nil, nil
}
