package infer

import (
	"math"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// A binding is one place that gives a name a value.
type binding struct {
	value *value // with only what holds wherever the name is used
	file  *file
	at    int
	// entry says that it is put in some dictionary, which need never be open.
	entry bool
	// certain says that the top level makes it, outside any branch.
	certain bool
	// since and until are the begin and the end of the dictionary that the top level has opened for it, if it has.
	since, until int
}

// definitions holds the bindings of each name.
type definitions map[string][]*binding

func (d definitions) clone() definitions {
	copied := make(definitions, len(d))
	for name, bindings := range d {
		copied[name] = slices.Clip(bindings)
	}
	return copied
}

// maxBindings bounds the cost of a name that a long drawing sets again and again.
const maxBindings = 64

// add notes b, unless a binding of the same file says as much.
func (d definitions) add(name string, b *binding) {
	for _, old := range d[name] {
		isData := !old.value.isCode() && !b.value.isCode()
		if old.file == b.file && old.entry == b.entry && (isData || old.value.constant == b.value.constant || old.at == b.at) && (old.at == b.at || postscript.Lookup(name) == nil) {
			old.value = either(old.value, b.value, old.value.typ, b.value.typ)
			return
		}
	}
	if len(d[name]) == maxBindings {
		d[name][0].value = &value{typ: postscript.Any, mayRun: true}
		return
	}
	d[name] = append(d[name], b)
}

// define runs def or store.
func (r *runner) define(s *state, isStore bool, at site) {
	hadKey := s.top.len() >= 2
	operands := r.take(s, 2, at)
	key, v := operands[0], operands[1]
	if !isStore && r.lacksExch(s, key, v, at) {
		key, v = v, key
	}
	guessed := key.kind != literalName && !hadKey && s.base.key != nil && !s.base.keyUsed
	if guessed {
		key, s.base.keyUsed = s.base.key, true
	}
	r.assigns = r.assigns || isStore || s.open[dictionaries] <= 0
	if key.kind != literalName {
		r.needs |= key.from
		s.blurLocals()
		return
	}
	r.checkVariable(key.text, v, at)
	if v.name == "" && v.kind != procedure {
		v.call(key.text)
	}
	if !v.isCode() && s.typeOf(v)&postscript.Procedure != 0 && (soundsLikeCode(key.text) || soundsLikeCode(v.name) || guessed && postscript.Lookup(key.text) != nil) {
		v = &value{typ: v.typ, mayRun: true}
	}
	b := &binding{value: lasting(s, v), file: r.home, at: r.position(at), certain: r.owner == nil && r.branches == 0}
	if r.found.add(key.text, b); r.owner != nil {
		s.setLocal(key.text, v)
		return
	}
	if r.home.latest[key.text] = b; len(r.scopes) > 0 {
		open := &r.scopes[len(r.scopes)-1]
		b.since, b.until, open.bindings = open.since, math.MaxInt, append(open.bindings, b)
	}
}

// position returns the offset in the home file at which a site runs.
func (r *runner) position(at site) int {
	if r.inlined > 0 {
		return r.callSite
	}
	return at.span.Start
}

// soundsLikeCode reports whether a name says that its value is a procedure.
func soundsLikeCode(name string) bool {
	name = strings.ToLower(strings.TrimRight(name, "0123456789"))
	return slices.ContainsFunc([]string{"proc", "procedure", "func", "function", "callback"}, func(word string) bool { return strings.HasSuffix(name, word) })
}

// lasting returns what holds of v for other code, which may run after the name has been set again.
func lasting(s *state, v *value) *value {
	kept := &value{typ: s.typeOf(v), mayRun: v.mayRun}
	if v.isCode() || v.kind == sizedArray {
		kept.constant = v.constant
	}
	if v.kind == sizedArray {
		kept.items = nil
	} else if v.kind == builtProcedure && slices.ContainsFunc(*v.items, func(item *value) bool { return item.from != 0 }) {
		kept.constant = constant{}
	}
	switch {
	case kept.typ&postscript.Null != 0 || v.kind == integer && v.number == 0:
		kept.typ = postscript.Any // it may only hold the place
	case kept.typ&postscript.Boolean != 0:
		kept.typ |= postscript.Boolean
	case kept.typ&postscript.Number != 0:
		kept.typ |= postscript.Number
	}
	return kept
}

// enter notes that some dictionary gets an entry.
func (r *runner) enter(s *state, key, v *value, at site) {
	if key.kind != literalName {
		return
	}
	r.found.add(key.text, &binding{value: lasting(s, v), file: r.home, at: r.position(at), entry: true})
	if r.assigns = true; s.local(key.text) != nil {
		s.setLocal(key.text, &value{typ: postscript.Any, mayRun: v.isCode()})
	}
}

// A scope is a dictionary that a top level has opened.
type scope struct {
	since    int
	bindings []*binding
}

func (r *runner) openScope(at site) {
	if r.owner == nil {
		r.scopes = append(r.scopes, scope{since: r.position(at)})
	}
}

func (r *runner) closeScope(at site) {
	if last := len(r.scopes) - 1; last >= 0 {
		for _, b := range r.scopes[last].bindings {
			b.until = r.position(at)
		}
		r.scopes = r.scopes[:last]
	}
}

// lacksExch reports "/x def" where the name is meant as the key, since the code goes on to use it.
func (r *runner) lacksExch(s *state, key, v *value, at site) bool {
	if at.index == 0 || at.nodes[at.index-1].Kind != syntax.Literal || v.kind != literalName || key.kind == literalName || s.lost() && key.typ == postscript.Any {
		return false
	}
	const lookAhead = 2000
	used, seen := false, 0
	for t := range syntax.Tokens(at.nodes[at.index:]) {
		if used, seen = t.Is(v.text) && postscript.Lookup(v.text) == nil, seen+1; used || seen > lookAhead {
			break
		}
	}
	r.work -= seen / 8
	besideOthers := at.index >= 3 && at.nodes[at.index-3].Is("exch") && at.nodes[at.index-2].Is("def") ||
		at.index+3 < len(at.nodes) && at.nodes[at.index+2].Is("exch") && at.nodes[at.index+3].Is("def")
	isNoKey := s.typeOf(key)&(postscript.Name|postscript.String) == 0
	if !used && !(key.input > 0 && (besideOthers || key.name == v.text || isNoKey)) {
		return false
	}
	d := diagnostic(source.Span{File: at.span.File, Start: at.nodes[at.index-1].Start, End: at.span.End}, source.SeverityWarning, RuleDefWithoutExch,
		"/%s is the value here, and not the key; did you mean /%[1]s exch def?", v.text)
	if used && !slices.ContainsFunc(r.known[v.text], func(b *binding) bool { return b.file != r.home || b.at != at.span.Start }) {
		d.Severity = source.SeverityError // nothing else defines the name
	}
	d.Fix = &source.Fix{Span: at.span, Text: "exch " + at.node().Text}
	r.report(d)
	return true
}
