// Package ps0 implements PS0, Kazuhiko Sakaguchi's eight-instruction core of
// PostScript: its terms, their text, and the machine that runs them.
//
// Values are instructions, so one type, [Term], is both. In every slice and
// every text, the top of the stack comes last. Terms never change, may share
// their parts, and are safe for concurrent use. Nothing here recurses on the
// depth of a term.
package ps0

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/ps0c/ps0c/ps0/source"
)

// An Op is the kind of a term.
type Op uint8

// The eight instructions, and the symbol.
const (
	OpPop    Op = iota // x --
	OpCopy             // x -- x x
	OpSwap             // x y -- y x
	OpCons             // x y -- pair(x, y)
	OpQuote            // x -- push(x)
	OpExec             // x -- | x
	OpPush             // push(i):  -- i
	OpPair             // pair(i, j):  -- | i j
	OpSymbol           // stands for any value; running it stops the machine
)

var opNames = [...]string{"pop", "copy", "swap", "cons", "quote", "exec", "push", "pair", "symbol"}

func (op Op) String() string { return opNames[op] }

// Operands returns how many values op needs on the stack.
func (op Op) Operands() int {
	switch op {
	case OpSwap, OpCons:
		return 2
	case OpPush, OpPair, OpSymbol, opWord:
		return 0
	}
	return 1
}

// A Term is an instruction, and so also a value.
type Term struct {
	op          Op
	inARow      bool // a pair that only joins words written one after the other
	size        int64
	left, right *Term
	origin      *origin
}

// An origin says where a term came from. It has no bearing on what the term does.
type origin struct {
	name      string
	pos       source.Pos
	invariant *source.Span
}

// The six instructions that are written as words.
var (
	Pop   = &Term{op: OpPop, size: 1}
	Copy  = &Term{op: OpCopy, size: 1}
	Swap  = &Term{op: OpSwap, size: 1}
	Cons  = &Term{op: OpCons, size: 1}
	Quote = &Term{op: OpQuote, size: 1}
	Exec  = &Term{op: OpExec, size: 1}
)

// Nop is the instruction that does nothing, pair(push(pop), pop).
var Nop = Pair(Push(Pop), Pop)

// Primitive returns the instruction for one of the six ops from OpPop to OpExec.
func Primitive(op Op) *Term {
	return [...]*Term{Pop, Copy, Swap, Cons, Quote, Exec}[op]
}

// Push returns push(i), which puts i on the stack.
func Push(i *Term) *Term {
	return &Term{op: OpPush, size: addSizes(1, i.size), left: i}
}

// Pair returns pair(i, j), which runs i and then j.
func Pair(i, j *Term) *Term {
	return &Term{op: OpPair, size: addSizes(i.size, j.size), left: i, right: j}
}

// Symbol returns a term that stands for any value. Symbols of one name are equal.
func Symbol(name string) *Term {
	return &Term{op: OpSymbol, size: 1, origin: &origin{name: name}}
}

// Symbols returns a symbol for each name.
func Symbols(names ...string) Stack {
	stack := make(Stack, len(names))
	for i, name := range names {
		stack[i] = Symbol(name)
	}
	return stack
}

// Op returns the kind of t.
func (t *Term) Op() Op { return t.op }

// Body returns the i of push(i), and nil for any other term.
func (t *Term) Body() *Term {
	if t.op != OpPush {
		return nil
	}
	return t.left
}

// Halves returns the i and j of pair(i, j), and nils for any other term.
func (t *Term) Halves() (first, second *Term) {
	if t.op != OpPair {
		return nil, nil
	}
	return t.left, t.right
}

// Name returns the name of a symbol, or of the word that t is the body of, or "".
func (t *Term) Name() string {
	if t.origin == nil {
		return ""
	}
	return t.origin.name
}

// Pos returns where t was written, if it is one of the six words and came from a text.
func (t *Term) Pos() source.Pos {
	if t.origin == nil {
		return source.Pos{}
	}
	return t.origin.pos
}

// Invariant returns the text between the parentheses of a literal that starts with
// ( after k: … ), which states the stack after k rounds of a loop. For any other term it is zero.
func (t *Term) Invariant() source.Span {
	if t.origin == nil || t.origin.invariant == nil {
		return source.Span{}
	}
	return *t.origin.invariant
}

// Size returns the size of t: 1 for a word or a symbol, one more than its body
// for a push, and the sum of its halves for a pair. It stops at [math.MaxInt64].
func (t *Term) Size() int64 { return t.size }

func addSizes(a, b int64) int64 {
	if a > math.MaxInt64-b {
		return math.MaxInt64
	}
	return a + b
}

// Parts yields t and the terms inside it, each after its own parts. It passes
// over a term, and all inside it, for which done is true. A caller that marks
// each term as done meets a shared part once.
func (t *Term) Parts(done func(*Term) bool) iter.Seq[*Term] {
	type visit struct {
		term   *Term
		opened bool
	}
	return func(yield func(*Term) bool) {
		for pending := []visit{{term: t}}; len(pending) > 0; {
			switch next := popLast(&pending); {
			case next.opened:
				if !yield(next.term) {
					return
				}
			case next.term != nil && !done(next.term):
				pending = append(pending, visit{next.term, true}, visit{term: next.term.right}, visit{term: next.term.left})
			}
		}
	}
}

// split yields the parts of t from left to right, taking apart the pairs that open approves.
func (t *Term) split(open func(*Term) bool) iter.Seq[*Term] {
	return func(yield func(*Term) bool) {
		var pending []*Term
		for next := t; ; next = popLast(&pending) {
			for ; open(next); next = next.left {
				pending = append(pending, next.right)
			}
			if !yield(next) || len(pending) == 0 {
				return
			}
		}
	}
}

func popLast[S ~[]T, T any](s *S) T {
	last := (*s)[len(*s)-1]
	*s = (*s)[:len(*s)-1]
	return last
}

// A Stack is a list of values, bottom first.
type Stack []*Term

// Size returns the sum of the sizes of the values.
func (s Stack) Size() int64 { return Code(s).Size() }

// Code is a list of instructions that run in turn. A word in the list stands
// for the instructions of its body, so joining them costs no pair steps.
type Code []*Term

// Size returns the sum of the sizes of the instructions.
func (c Code) Size() int64 {
	var size int64
	for _, t := range c {
		size = addSizes(size, t.size)
	}
	return size
}

// Term joins c by pairs, grouped to the left. Empty code gives [Nop].
func (c Code) Term() *Term {
	if len(c) == 0 {
		return Nop
	}
	joined := c[0]
	for _, t := range c[1:] {
		joined = Pair(joined, t)
		joined.inARow = true
	}
	return joined
}

// Literal returns the instruction written { c }.
func (c Code) Literal() *Term { return Push(c.Term()) }

// word returns c as one term that carries a name. It returns nil for empty code.
func (c Code) word(name string) *Term {
	if len(c) == 0 {
		return nil
	}
	word := *c.Term()
	if word.op != OpSymbol {
		named := *cmp.Or(word.origin, &origin{})
		named.name, word.origin = name, &named
	}
	return &word
}

// Flat returns c with every pair outside braces taken apart.
func (c Code) Flat() Code {
	flat := make(Code, 0, len(c))
	for _, t := range c {
		flat = slices.AppendSeq(flat, t.split(func(t *Term) bool { return t.op == OpPair }))
	}
	return flat
}
