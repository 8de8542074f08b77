package infer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/syntax"
)

// A meaning is what a name stands for. With neither data nor code, it is not known.
type meaning struct {
	data *value
	code []*value // any of them, of which one may be data
	why  string   // it is not known, after the name
}

// name follows an executable name, or //name, which pushes a procedure where the other would run it.
func (r *runner) name(f flow, at site) flow {
	n := at.node()
	if n.Kind == syntax.Word {
		return r.runName(f, n.Text, at)
	}
	m := r.meaningOf(n.Name(), true, at)
	switch {
	case len(m.code) == 1 && m.code[0].kind == operator:
		return r.operate(f, m.code[0].operator, at)
	case postscript.Lookup(n.Name()) != nil: // an operator that stands in for the first
		return r.runMeaning(f, n.Name(), m, at)
	case len(m.code) == 1:
		return r.each(f, func(s *state) { s.push(m.code[0]) })
	case m.data != nil:
		return r.each(f, func(s *state) { s.push(m.read(n.Name())) })
	case len(m.code) > 0 || m.why != notDefined:
		return r.each(f, func(s *state) { s.push(&value{typ: postscript.Any, mayRun: true}) })
	}
	return r.unknownCall(f, n.Name(), m.why, at)
}

func (m *meaning) read(name string) *value {
	return &value{typ: m.data.typ, constant: m.data.constant, name: name, latest: name}
}

func (r *runner) runName(f flow, name string, at site) flow {
	bound := r.running != nil && r.running.bound
	isFixed := bound && postscript.Lookup(name) != nil
	if isFixed || !slices.ContainsFunc(f.states, func(s state) bool { return s.local(name) != nil }) {
		return r.runMeaning(f, name, r.meaningOf(name, bound, at), at)
	}
	r.redefined = r.redefined || postscript.Lookup(name) != nil
	after := f.with()
	for _, s := range f.states {
		switch v := s.local(name); {
		case v == nil:
			after.states = append(after.states, r.runMeaning(f.with(s), name, r.meaningOf(name, bound, at), at).states...)
		case v.isCode():
			after.states = append(after.states, r.execute(f.with(s), v, at).states...)
		default:
			r.readInputs = r.readInputs || v.input > 0
			s.push(v)
			after.states = append(after.states, s)
		}
	}
	if len(after.states) > len(f.states) {
		return r.settle(after, at.span)
	}
	return after
}

func (r *runner) runMeaning(f flow, name string, m *meaning, at site) flow {
	switch {
	case m.data != nil:
		v := m.read(name)
		return r.each(f, func(s *state) {
			if s.push(v); r.owner != nil {
				s.setLocal(name, v) // so that two tests of it go together
			}
		})
	case len(m.code) == 1:
		return r.execute(f, m.code[0], at)
	case len(m.code) > 1:
		if after, same := r.runEach(f, m.code, at); same {
			return after
		}
		return r.unknownCall(f, name, "has definitions whose effects are not known to be the same", at)
	}
	return r.unknownCall(f, name, m.why, at)
}

// runEach follows each definition of a name, and reports whether they all leave stacks of the same heights.
func (r *runner) runEach(f flow, codes []*value, at site) (all flow, same bool) {
	r.tolerant++
	defer func() { r.tolerant-- }()
	all = f.with()
	for i, v := range codes {
		after := r.each(f, func(s *state) { s.push(typed(postscript.Any)) })
		if v.isCode() {
			after = r.execute(f, v, at)
		}
		isNew := func(s state) bool {
			return s.base != f.states[0].base || i > 0 && !slices.ContainsFunc(all.states, func(old state) bool { return old.height() == s.height() })
		}
		if slices.ContainsFunc(after.states, isNew) {
			return f, false
		}
		all.states = append(all.states, after.states...)
	}
	for i := range all.states {
		all.states[i].facts = f.states[0].facts[:0] // what one definition asks of its operands, another may not
		if all.states[i].open != all.states[0].open {
			for j := range all.states {
				all.states[j].open = [2]int{uncounted, uncounted}
			}
		}
	}
	return r.settle(all, at.span), true
}

// unknownCall follows a name by its declaration, or else loses the stack.
func (r *runner) unknownCall(f flow, name, why string, at site) flow {
	if declared := summaryFrom(r.options.Declared[name]); declared != nil {
		return r.apply(f, declared, at)
	}
	if op := postscript.Extension(name); op != nil {
		return r.operate(f, op, at)
	}
	why = fmt.Sprintf("%.60s at %s %s", name, r.place(at.span), why)
	return r.each(f, func(s *state) { r.loseInCall(s, at.span, why) })
}

// load returns the value of a name, without running it.
func (r *runner) load(s *state, key *value, at site) *value {
	if key.kind != literalName {
		return &value{typ: postscript.Any, mayRun: true, from: key.from}
	}
	if v := s.local(key.text); v != nil {
		return v
	}
	switch m := r.meaningOf(key.text, false, at); {
	case m.data != nil:
		return m.read(key.text)
	case len(m.code) == 1:
		return m.code[0]
	}
	return &value{typ: postscript.Any, mayRun: true}
}

const notDefined = "is not defined in these files"

// meaningOf returns what a name stands for at a place. A bound name was looked up when its code was read.
func (r *runner) meaningOf(name string, bound bool, at site) *meaning {
	f := r.file()
	if op := postscript.Lookup(name); op != nil {
		return r.meaningOfOperator(op, bound, at)
	}
	// A top level knows which definition is the last so far, unless it was made on one path only.
	if b := r.home.latest[name]; r.owner == nil && b != nil && (b.certain && b.value.isCode() || r.known == nil) {
		return meaningOfAll([]*binding{b})
	}
	if r.known == nil {
		return r.lookUp(r.found, f, name)
	}
	if f.meanings[name] == nil {
		f.meanings[name] = r.lookUp(r.known, f, name)
	}
	return f.meanings[name]
}

// lookUp returns the meaning of a name that is no operator. A file's own definitions come first.
func (p *program) lookUp(defined definitions, f *file, name string) *meaning {
	extension := postscript.Extension(name)
	where := func(keep func(*binding) bool) []*binding {
		return slices.DeleteFunc(slices.Clone(defined[name]), func(b *binding) bool { return !keep(b) })
	}
	bindings := where(func(b *binding) bool { return b.file == f && !b.entry })
	switch {
	case extension != nil && p.options.Declared[name] == nil && (len(bindings) == 0 || len(extension.Forms[0].Outcomes) == 0):
		return &meaning{code: []*value{operatorValue(extension)}}
	case len(bindings) == 0 && p.options.Declared[name] != nil:
		return &meaning{why: "is declared with no fixed effect"}
	case len(bindings) == 0:
		bindings = where(func(b *binding) bool { return !b.entry })
	}
	if len(bindings) == 0 {
		bindings = where(func(b *binding) bool { return b.file == f })
	}
	m := meaningOfAll(bindings)
	for _, other := range defined[name] { // any of them may set the variable
		if m.data != nil {
			m.data = either(m.data, other.value, m.data.typ, other.value.typ)
		}
	}
	return m
}

func meaningOfAll(bindings []*binding) *meaning {
	m := &meaning{why: notDefined}
	for _, b := range bindings {
		switch v := b.value; {
		case v.isCode() && (v.kind == unknownConstant || v.kind == errorHandler):
			return &meaning{why: "is code that is not known"}
		case v.isCode() && !slices.ContainsFunc(m.code, func(known *value) bool { return known.constant == v.constant }):
			m.code = append(m.code, v)
		case !v.isCode() && m.data == nil:
			m.data = v
		case !v.isCode():
			m.data = either(m.data, v, m.data.typ, v.typ)
		}
	}
	if m.data != nil && len(m.code) > 0 {
		m.code, m.data = append(m.code, m.data), nil
	}
	return m
}

// meaningOfOperator returns what the name of an operator stands for, once the files' redefinitions are counted in.
func (r *runner) meaningOfOperator(op *postscript.Operator, bound bool, at site) *meaning {
	if r.builtIns[op] == nil {
		r.builtIns[op] = &meaning{code: []*value{operatorValue(op)}}
	}
	m, f := r.builtIns[op], r.file()
	// Code in a procedure runs later than all of the top level, unless bind has fixed it.
	now := len(f.Source.Text)
	if bound {
		now = at.span.Start
	} else if r.owner == nil {
		now = r.position(at)
	}
	for _, b := range r.known[op.Name] {
		inScope := b.until == 0 || b.since < at.span.Start && at.span.Start < b.until
		switch {
		case b.entry || b.file == f && b.at >= now || b.file != f && (!b.certain || b.until != 0):
		case b.certain && b.file == f && inScope:
			m, r.redefined = meaningOfAll([]*binding{b}), true
		case b.value.isCode() && (inScope || r.owner != nil && !bound || len(r.scopes) > 0):
			// It may or may not be in force. Most stand in for the operator, and do as it does.
			if r.redefined = true; r.contradicts(b.value, op) {
				m = &meaning{why: "may be redefined with another effect"}
			}
		}
	}
	return m
}

// contradicts reports whether code is known to change the height of the stack as an operator never does.
func (r *runner) contradicts(v *value, op *postscript.Operator) bool {
	var growths []int
	switch {
	case v.kind == procedure && v.code.procedure != nil && !r.isActive(v.code):
		for _, o := range cmp.Or(r.summaryOf(v.code).forCallers(), new(summary)).outcomes {
			growths = append(growths, len(o.results)-o.taken)
		}
	case v.kind == operator:
		growths = growthsOf(v.operator)
	}
	return !op.Forms[0].Variable && slices.ContainsFunc(growths, func(g int) bool { return !slices.Contains(growthsOf(op), g) })
}

func growthsOf(op *postscript.Operator) (growths []int) {
	for _, form := range op.Forms {
		for _, outcome := range form.Outcomes {
			growths = append(growths, len(outcome)-len(form.Operands))
		}
	}
	return growths
}
