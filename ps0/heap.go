package ps0

import "slices"

// A ref is a value inside the machine: its op in the low bits, and the index of
// its cell above them. With no pointers in it, the machine's loop has no write
// barriers and Go's collector has nothing to scan.
type ref uint32

const (
	opBits = 4
	// maxLiveCells leaves room among the indices for the garbage made between collections.
	maxLiveCells = 1 << (32 - opBits) / 3
	// moved marks a cell that the collector has copied; its right half says where to.
	moved = ^ref(0)
)

func newRef(op Op, index int) ref { return ref(index)<<opBits | ref(op) }
func (r ref) op() Op              { return Op(r & (1<<opBits - 1)) }
func (r ref) index() int          { return int(r >> opBits) }

// A cell holds the halves of a pair, or the body of a push in its left half.
type cell struct{ left, right ref }

// opWord is a word of the main program. Its index is that of its instructions in
// heap.words, and laying them out takes no step.
const opWord = OpSymbol + 1

// A heap holds the values of one run. The first cells mirror the terms that the
// run started with and never move; the rest are built by cons and quote.
type heap struct {
	cells     []cell
	original  []*Term // the term that each of the first cells mirrors
	loaded    map[*Term]ref
	spare     []cell // where the collector copies to
	survivors int    // built cells that outlived the last collection

	words     [][]ref // the instructions of each, last first
	wordTerms []*Term
	wordRefs  map[*Term]ref
}

// load mirrors the terms of a run, keeping their sharing, and returns the stack.
func (h *heap) load(stack Stack, code Code) []ref {
	h.loaded, h.wordRefs, h.original = map[*Term]ref{}, map[*Term]ref{}, []*Term{passing: Pop}
	refs := make([]ref, len(stack))
	for i, t := range stack {
		refs[i] = h.mirror(t)
	}
	for _, t := range code {
		if t.op >= OpPush {
			h.instruction(t)
		}
	}
	for i := 0; i < len(h.wordTerms); i++ {
		var row []ref
		word := h.wordTerms[i]
		for t := range word.split(func(t *Term) bool { return t == word || t.inARow && t.Name() == "" }) {
			row = append(row, h.instruction(t))
		}
		slices.Reverse(row)
		h.words = append(h.words, row)
	}
	for i := 0; i < len(h.original); i++ {
		t := h.original[i]
		h.cells = append(h.cells, cell{h.mirror(t.left), h.mirror(t.right)})
	}
	return refs
}

// mirror returns the ref for t, and queues t for load if it is new.
func (h *heap) mirror(t *Term) ref {
	r, known := h.loaded[t]
	if !known && t != nil {
		r = newRef(t.op, len(h.original))
		h.loaded[t], h.original = r, append(h.original, t)
	}
	return r
}

// instruction is like mirror for a term in the main program, where it may be a word.
func (h *heap) instruction(t *Term) ref {
	if !t.inARow || t.Name() == "" {
		return h.mirror(t)
	}
	r, known := h.wordRefs[t]
	if !known {
		r = newRef(opWord, len(h.wordTerms))
		h.wordRefs[t], h.wordTerms = r, append(h.wordTerms, t)
	}
	return r
}

// passing is the cell of one of the six words while it runs in the main program. It
// never becomes a value, so they can all use one, and a long program loads quickly.
const passing = 0

// entry returns the ref for the next element of the main program.
func (h *heap) entry(t *Term) ref {
	if t.op >= OpPush {
		return h.instruction(t)
	}
	h.original[passing] = t
	return newRef(t.op, passing)
}

// built returns the number of cells that the run has made, live or not.
func (h *heap) built() int { return len(h.cells) - len(h.original) }

// wantsCollection reports whether enough is new to pay for a collection.
func (h *heap) wantsCollection(roots int) bool {
	const nursery = 1 << 15 // small enough to stay in the cache
	return h.built() > 2*h.survivors+roots+nursery
}

// collect drops the built cells that the roots cannot reach, and updates the
// roots. It copies breadth first, so it needs no stack.
func (h *heap) collect(roots ...[]ref) {
	fixed, kept := len(h.original), slices.Grow(h.spare[:0], h.built())
	keep := func(r ref) ref {
		if r.index() < fixed || r.op() == opWord {
			return r
		}
		c := &h.cells[r.index()]
		if c.left != moved {
			kept = append(kept, *c)
			*c = cell{moved, newRef(r.op(), fixed+len(kept)-1)}
		}
		return c.right
	}
	for _, refs := range roots {
		for i, r := range refs {
			refs[i] = keep(r)
		}
	}
	for i := 0; i < len(kept); i++ {
		c := cell{keep(kept[i].left), keep(kept[i].right)}
		kept[i] = c
	}
	h.cells, h.spare, h.survivors = append(h.cells[:fixed], kept...), kept, len(kept)
}

// terms returns the values that refs stand for, keeping their sharing. It drops
// all other cells, so that one block of terms can mirror those that are left.
func (h *heap) terms(refs []ref) []*Term {
	if h.built() > h.survivors {
		h.collect(refs)
	}
	h.spare = nil
	built := make([]Term, h.built())
	term := func(r ref) *Term {
		if r.op() == opWord {
			return h.wordTerms[r.index()]
		}
		if r.index() < len(h.original) {
			return h.original[r.index()]
		}
		return &built[r.index()-len(h.original)]
	}
	terms := make([]*Term, len(refs))
	var pending []ref
	for i, root := range refs {
		for pending = append(pending, root); len(pending) > 0; {
			r := pending[len(pending)-1]
			// A term has no size until it is made.
			if term(r).size > 0 {
				popLast(&pending)
				continue
			}
			switch t, c := term(r), h.cells[r.index()]; {
			case term(c.left).size == 0:
				pending = append(pending, c.left)
			case r.op() == OpPush:
				*t = *Push(term(c.left))
			case term(c.right).size == 0:
				pending = append(pending, c.right)
			default:
				*t = *Pair(term(c.left), term(c.right))
			}
		}
		terms[i] = term(root)
	}
	return terms
}
