package infer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/ps0/source"
)

// A flow is the paths that reach one place in the code.
type flow struct {
	states []state
	// splits are the branches at which the paths came to differ, as long as they still do.
	splits [measures]*split
}

// The measures in which paths may differ. The first two index state.open.
const (
	heights  = 2
	measures = 3
)

func (s *state) measure(which int) int {
	if which == heights {
		return s.height()
	}
	return s.open[which]
}

// A split is two paths that left a branch differently.
type split struct {
	at     source.Span
	states [2]state
	labels [2]string
	// answered says that a later branch differs too, perhaps on the same condition in other words.
	answered bool
}

func (f flow) with(states ...state) flow { return flow{states, f.splits} }

// toldApart reports whether the values on top of two paths say which was taken.
func toldApart(a, b *state) bool {
	if a.top == nil || b.top == nil {
		return false
	}
	x, y := a.typeOf(a.top.value), b.typeOf(b.top.value)
	isFlag := func(t postscript.Type) bool { return t&^(postscript.Boolean|postscript.Null) == 0 }
	isCase := a.top.String() != "" && b.top.String() != "" && a.top.constant != b.top.constant
	return x&y == 0 && (isFlag(x) || isFlag(y)) || isCase
}

// mayBeToldApart reports whether one path ends with a flag, and the other with what may be the opposite.
func mayBeToldApart(a, b *state) bool {
	x, y := a.peek(0), b.peek(0)
	if x == nil || y == nil {
		return false
	}
	opposes := func(flag, other postscript.Type) bool {
		return (flag == postscript.True || flag == postscript.False) && other&negated(flag) != 0 || flag == postscript.Null && other != flag
	}
	return opposes(a.typeOf(x), b.typeOf(y)) || opposes(b.typeOf(y), a.typeOf(x))
}

// differ reports whether two paths are known to differ in a measure, with nothing to tell which is which.
func differ(a, b *state, which int) bool {
	x, y := a.measure(which), b.measure(which)
	return a.base == b.base && x != y && x != uncounted && y != uncounted && !toldApart(a, b)
}

// differing returns the indices of two paths that differ in a measure.
func differing(states []state, which int) (i, j int, found bool) {
	for j := range states {
		for i := range j {
			if differ(&states[i], &states[j], which) {
				return i, j, true
			}
		}
	}
	return 0, 0, false
}

// spread returns how many different measures some paths have.
func spread(states []state, which int) int {
	seen := map[int]bool{}
	for i := range states {
		seen[states[i].measure(which)] = true
	}
	return len(seen)
}

// An arm is the paths out of one way through a branch.
type arm struct {
	flow
	label string
}

// join merges the arms of the branch at a place, and notes whether they disagree there.
func (r *runner) join(before flow, at source.Span, arms ...arm) (joined flow) {
	var labels []string
	for _, a := range arms {
		joined.states, labels = append(joined.states, a.states...), append(labels, slices.Repeat([]string{a.label}, len(a.states))...)
		for which, split := range a.splits {
			if split != nil && len(a.states) > 0 {
				joined.splits[which] = split
			}
		}
	}
	for which := range measures {
		i, j, found := differing(joined.states, which)
		if _, _, already := differing(before.states, which); !found {
			joined.splits[which] = nil
		} else if joined.splits[which] == nil && !already {
			joined.splits[which] = &split{at, [2]state{joined.states[i], joined.states[j]}, [2]string{labels[i], labels[j]}, false}
		} else if old := before.splits[which]; old != nil && spread(joined.states, which) > spread(before.states, which) {
			joined.splits[which] = &split{old.at, old.states, old.labels, true}
		}
	}
	return r.settle(joined, at)
}

// settle merges the paths that are alike, and gives up on those that cannot be compared or are too many.
func (r *runner) settle(f flow, at source.Span) flow {
	if len(f.states) < 2 {
		return f
	}
	if slices.ContainsFunc(f.states, func(s state) bool { return s.base != f.states[0].base }) {
		r.noteSplits(f)
		return flow{states: []state{r.loseAll(f.states, "")}}
	}
	var merged []state
	for _, s := range f.states {
		if i := slices.IndexFunc(merged, func(m state) bool { return alike(&m, &s) }); i >= 0 {
			merged[i], _ = r.merge(merged[i], s)
		} else {
			merged = append(merged, s)
		}
	}
	if len(merged) <= MaxPaths {
		return f.with(merged...)
	}
	why := fmt.Sprintf("more than %d paths leave stacks of different heights at %s", MaxPaths, r.place(at))
	// Paths that differ only above a mark are building an array.
	if mark, _ := merged[0].mark(); mark != nil && !slices.ContainsFunc(merged, func(s state) bool { m, _ := s.mark(); return m != mark }) {
		s := merged[0]
		s.top, s.facts = mark, nil
		s.blurLocals()
		s.push(&value{typ: postscript.Any, heap: &surplus{at: at, why: why}})
		return flow{states: []state{s}}
	}
	return flow{states: []state{r.loseAll(merged, why)}}
}

// alike reports whether two paths can go on as one.
func alike(a, b *state) bool {
	if a.base != b.base || a.height() != b.height() || a.offset != b.offset || a.open != b.open {
		return false
	}
	if a.top != nil && b.top != nil {
		// A flag may yet be tested, with paths of another height beside these.
		if x, y := a.typeOf(a.top.value), b.typeOf(b.top.value); x|y == postscript.Boolean && x&y == 0 {
			return false
		}
	}
	x, y := a.top, b.top
	for ; x != y && x != nil && y != nil; x, y = x.below, y.below {
		if (x.heap == nil) != (y.heap == nil) || (x.typ == postscript.Mark) != (y.typ == postscript.Mark) {
			return false
		}
	}
	for c := cmp.Or(x, y); x != y && c != nil; c = c.below { // the other path has inputs here
		if c.heap != nil {
			return false
		}
	}
	return true
}

// merge returns a path that stands for two that are alike, and whether it says less than the first.
func (r *runner) merge(a, b state) (merged state, widened bool) {
	a.raise(b.taken)
	b.raise(a.taken)
	pairs := map[[2]*value]*value{} // keeps the copies of a value together
	both := func(x, y *value) *value {
		if x == y {
			return x
		}
		if pairs[[2]*value{x, y}] == nil {
			pairs[[2]*value{x, y}] = either(x, y, a.typeOf(x), b.typeOf(y))
			widened = widened || !x.covers(y, b.typeOf(y)) || a.typeOf(x) != x.typ
		}
		return pairs[[2]*value{x, y}]
	}
	merged = a
	var values []*value
	for other := b.top; merged.top != other; merged.top, other = merged.top.below, other.below {
		values = append(values, both(merged.top.value, other.value))
	}
	slices.Reverse(values)
	merged.push(values...)
	r.work -= len(values)

	merged.facts = nil
	for _, f := range a.facts {
		t := f.typ | b.typeOf(f.value)
		if widened = widened || t != f.typ; t != f.value.typ {
			merged.facts = append(merged.facts, fact{f.value, t})
		}
	}
	merged.locals = sharedLocals(a.locals, b.locals)
	shared, seen := merged.locals, map[string]bool{}
	for _, l := range []*local{a.locals, b.locals} {
		for ; l != shared; l, r.work = l.older, r.work-1 {
			if seen[l.name] {
				continue
			}
			seen[l.name] = true
			x, y := a.local(l.name), b.local(l.name)
			if x == nil || y == nil { // on one path it is whatever it was before
				widened = widened || x != nil && x.typ != postscript.Any
				x = &value{typ: postscript.Any, name: l.name, latest: l.name, mayRun: l.value.isCode()}
				y = x
			}
			merged.setLocal(l.name, both(x, y))
			merged.locals.depth = l.depth
		}
	}
	return merged, widened
}

// sharedLocals returns the older part that two lists have in common.
func sharedLocals(a, b *local) *local {
	for a != b && a != nil && b != nil {
		if a.count >= b.count {
			a = a.older
		} else {
			b = b.older
		}
	}
	if a != b {
		return nil
	}
	return a
}

// loseAll returns one path, with an unknown stack, in the place of some. The reason is the first that they have, or why.
func (r *runner) loseAll(states []state, why string) state {
	all := states[0]
	if i := slices.IndexFunc(states, func(s state) bool { return s.lost() }); i >= 0 {
		why = states[i].base.why
	}
	for _, s := range states[1:] {
		if s.open != all.open {
			all.open = [2]int{uncounted, uncounted}
		}
		if s.locals != all.locals {
			all.blurLocals()
		}
	}
	all.facts = nil
	r.lose(&all, why)
	return all
}

// lose forgets the stack of a path, after code whose effect varies.
func (r *runner) lose(s *state, why string) {
	if s.lost() {
		why = s.base.why
	}
	s.base, s.top, s.taken, s.offset = &base{why: why, key: s.waitingKey()}, nil, 0, 0
}

// loseInCall is like lose for a call of a name, whose effect is likely the same on every path.
func (r *runner) loseInCall(s *state, at source.Span, why string) {
	old, height := s.base, s.height()
	if r.lose(s, why); old.after[at.Start] == nil {
		if old.after == nil {
			old.after = map[int]*base{}
		}
		old.after[at.Start] = s.base
	}
	s.base, s.offset, r.assigns = old.after[at.Start], height, true
	s.blurLocals()
}

// waitingKey returns the literal name that a later def is likely to take.
func (s *state) waitingKey() (key *value) {
	const reach = 4
	for c := s.top; c != nil && c.size > s.top.size-reach; c = c.below {
		if c.kind == literalName {
			key = c.value
		}
	}
	if key == nil && s.taken <= reach && !s.base.keyUsed {
		return s.base.key
	}
	return key
}
