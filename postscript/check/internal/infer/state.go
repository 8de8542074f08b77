package infer

import (
	"cmp"
	"math"
	"slices"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/ps0/source"
)

// A state is the machine on one path. It is copied at a branch, and its lists never change.
type state struct {
	top   *cell
	base  *base
	taken int // values of the base that have come up into the cells
	// offset is the height at which an unknown call made the base. Paths that differ
	// in height before that call still do after it.
	offset int
	// open counts the begins and the gsaves that wait for their ends.
	open   [2]int
	facts  []fact
	locals *local
}

// The indices of state.open, and its value where the count is not known.
const (
	dictionaries, graphicsStates = 0, 1
	uncounted                    = math.MaxInt32
)

type cell struct {
	*value
	below *cell
	size  int
}

func (c *cell) len() int {
	if c == nil {
		return 0
	}
	return c.size
}

// A base is what lies under the cells: a procedure's inputs, the bottom of the
// stack, or whatever some code left that could not be followed.
type base struct {
	why      string // the stack was lost, or "" if it was not
	pastMark bool   // it is what lay under a mark of the caller's
	empty    bool
	values   []*value      // top first, made when first looked at
	takers   []source.Span // where each was first taken
	// key is the literal name that was waiting for its def when the stack was lost.
	key     *value
	keyUsed bool
	after   map[int]*base // those that the unknown call at each offset makes of this one
}

func (b *base) value(depth int) *value {
	for len(b.values) <= depth {
		v := typed(postscript.Any)
		if v.obscure = b.why != ""; !v.obscure {
			v.input, v.from = len(b.values)+1, 1<<len(b.values)
		}
		b.values = append(b.values, v)
	}
	return b.values[depth]
}

func (s *state) lost() bool  { return s.base.why != "" }
func (s *state) height() int { return s.offset + s.top.len() - s.taken }

func (s *state) push(values ...*value) {
	for _, v := range values {
		s.top = &cell{v, s.top, s.top.len() + 1}
	}
}

// peek returns the value with depth others above it. It returns nil if there is none, or none that is known.
func (s *state) peek(depth int) *value {
	for c := s.top; c != nil; c, depth = c.below, depth-1 {
		if c.heap != nil {
			return nil
		}
		if depth == 0 {
			return c.value
		}
	}
	if s.base.empty {
		return nil
	}
	return s.base.value(s.taken + depth)
}

// values returns the cells, bottom first.
func (s *state) values() []*value {
	list := make([]*value, s.top.len())
	for c := s.top; c != nil; c = c.below {
		list[c.size-1] = c.value
	}
	return list
}

// raise brings values of the base into the cells, until n have come.
func (s *state) raise(n int) {
	if s.taken >= n {
		return
	}
	above := s.values()
	s.top = nil
	for depth := n - 1; depth >= s.taken; depth-- {
		s.push(s.base.value(depth))
	}
	s.push(above...)
	s.taken = n
}

// surplus returns the topmost surplus among the cells, or nil.
func (s *state) surplus() *surplus {
	for c := s.top; c != nil; c = c.below {
		if c.heap != nil {
			return c.heap
		}
	}
	return nil
}

// carelessLoop returns a loop whose untouched counters or elements are still there, outside any mark, or nil.
func (s *state) carelessLoop() (loop *surplus) {
	for c := s.top; c != nil; c = c.below {
		if c.typ == postscript.Mark {
			return nil
		}
		if c.heap != nil && c.heap.careless {
			loop = c.heap
		}
		loop = cmp.Or(c.leakedBy, loop)
	}
	return loop
}

// mark returns the topmost cell that holds a mark, or nil, and whether a surplus lies above it.
func (s *state) mark() (mark *cell, varies bool) {
	for mark = s.top; mark != nil && mark.typ != postscript.Mark; mark = mark.below {
		varies = varies || mark.heap != nil
	}
	return mark, varies
}

// A fact narrows the type of a value on one path.
type fact struct {
	*value
	typ postscript.Type
}

// maxFacts bounds the cost of a step. The oldest is forgotten first.
const maxFacts = 24

func (s *state) typeOf(v *value) postscript.Type {
	for _, f := range s.facts {
		if f.value == v {
			return f.typ
		}
	}
	return v.typ
}

// narrow notes that v is of type t, and reports whether it can be.
func (s *state) narrow(v *value, t postscript.Type) bool {
	old := s.typeOf(v)
	if old&t != 0 && old&t != old {
		kept := slices.DeleteFunc(slices.Clone(s.facts[max(len(s.facts)+1-maxFacts, 0):]), func(f fact) bool { return f.value == v })
		s.facts = append(kept, fact{v, old & t})
	}
	return old&t != 0
}

// assume notes that a condition has the given truth, and reports whether it can.
func (s *state) assume(condition *value, truth bool) bool {
	t := postscript.False
	if truth {
		t = postscript.True
	}
	if !s.narrow(condition, t) {
		return false
	}
	switch test := condition.test; {
	case test == nil:
		return true
	case test.subject.test != nil && test.ifTrue == postscript.False:
		return s.assume(test.subject, !truth)
	case truth:
		return s.narrow(test.subject, test.ifTrue)
	default:
		return s.narrow(test.subject, test.ifFalse)
	}
}

// A local is a variable whose value this path has set or read.
type local struct {
	name  string
	value *value
	depth int // of dictionaries
	older *local
	count int
}

// maxLocals bounds the cost of a lookup. Past it, all are forgotten.
const maxLocals = 200

func (s *state) local(name string) *value {
	for l := s.locals; l != nil; l = l.older {
		if l.name == name {
			return l.value
		}
	}
	return nil
}

func (s *state) setLocal(name string, v *value) {
	l := &local{name: name, value: v, depth: s.open[dictionaries]}
	if s.locals != nil && s.locals.count < maxLocals {
		l.older, l.count = s.locals, s.locals.count+1
	}
	s.locals = l
}

// blurLocals keeps the variables, and forgets their values: other code may have set them.
func (s *state) blurLocals() {
	var blurred *local
	for l, tail := s.locals, &blurred; l != nil; l = l.older {
		copied := *l
		if !l.value.isCode() {
			copied.value = &value{typ: postscript.Any, name: l.name, latest: l.name}
		}
		*tail, tail = &copied, &copied.older
	}
	s.locals = blurred
}

// count notes some begins or gsaves, or if n is negative their ends.
func (s *state) count(which, n int) {
	if s.open[which] += n; n == uncounted || s.open[which]-n == uncounted {
		s.open[which] = uncounted
	}
	for which == dictionaries && s.locals != nil && s.locals.depth > s.open[dictionaries] {
		s.locals = s.locals.older
	}
}
