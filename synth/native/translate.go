package native

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/ps0"
)

// A Translator finds the stretches of PS0 that only move values, and writes
// them in PostScript's own operators.
type Translator struct {
	ctx      context.Context
	shuffles map[string]stackop.Sequence
	// spare is the work left for following long stretches. Without it, code in
	// which no stretch ends would be run again from each of its instructions.
	spare int
}

const (
	// shortStretch is the work that any stretch may take.
	shortStretch = 200
	// sparePerInstruction lets the work grow with the code.
	sparePerInstruction = 100
)

// NewTranslator returns a Translator whose searches end with ctx.
func NewTranslator(ctx context.Context) *Translator {
	return &Translator{ctx: ctx, shuffles: map[string]stackop.Sequence{}, spare: 1 << 22}
}

// Translate goes through flat code, and gives each instruction to word, or what
// replaces some instructions to word and operator. A nil Translator replaces nothing.
func (tr *Translator) Translate(code ps0.Code, word func(*ps0.Term), operator func(tokens []string)) {
	if tr != nil {
		tr.spare += sparePerInstruction * len(code)
	}
	for len(code) > 0 {
		s := tr.longestStretch(code)
		var ops stackop.Sequence
		if s.length > 1 {
			ops = tr.shuffle(s.inputs+len(s.literals), s.picks)
		}
		switch {
		case s.length > 1 && ops.Size()+len(s.literals) < cost(code[:s.length]):
			for _, literal := range s.literals {
				word(ps0.Push(literal))
			}
			for _, op := range ops {
				operator(stackop.Sequence{op}.Tokens())
			}
		default:
			s.length = max(s.length, 1)
			for _, t := range code[:s.length] {
				word(t)
			}
		}
		code = code[s.length:]
	}
}

// cost returns about how many operators code takes word for word.
func cost(code ps0.Code) (total int) {
	const call = 30
	for _, t := range code {
		switch t.Op() {
		case ps0.OpPop, ps0.OpCopy, ps0.OpSwap, ps0.OpPush:
			total++
		default:
			total += call
		}
	}
	return total
}

// A stretch is some instructions whose effect is to push literals, and then shuffle those and some inputs.
type stretch struct {
	length   int
	inputs   int
	literals ps0.Stack
	picks    []int
}

// longestStretch returns the longest stretch that code starts with. It runs the
// code on symbols, and notes each point at which nothing built is on the stack.
func (tr *Translator) longestStretch(code ps0.Code) (longest stretch) {
	if tr == nil {
		return stretch{}
	}
	r := symbolicRun{built: map[*ps0.Term]bool{}, depthOf: map[*ps0.Term]int{}, work: shortStretch + tr.spare}
	var end ps0.Stack
	for i, t := range code {
		if !r.run(t) {
			break
		}
		if r.builtOnStack == 0 && r.work >= 0 {
			longest.length, longest.inputs, end = i+1, len(r.depthOf), append(end[:0], r.stack...)
			r.work -= len(end) / 16
		}
	}
	tr.spare = max(min(tr.spare, r.work), 0)
	for _, value := range end {
		if depth, isInput := r.depthOf[value]; isInput {
			longest.picks = append(longest.picks, longest.inputs-1-depth)
		} else {
			longest.picks = append(longest.picks, longest.inputs+len(longest.literals))
			longest.literals = append(longest.literals, value)
		}
	}
	return longest
}

// A symbolicRun runs code on a stack that gains a symbol at the bottom whenever it is short of one.
type symbolicRun struct {
	stack        ps0.Stack
	depthOf      map[*ps0.Term]int // of each input
	built        map[*ps0.Term]bool
	builtOnStack int
	work         int
}

// run runs one instruction to its end, and reports whether it could.
func (r *symbolicRun) run(instruction *ps0.Term) bool {
	if instruction.Op() == ps0.OpPair && instruction.Size() > int64(r.work) {
		return false
	}
	m := ps0.NewState(nil, ps0.Code{instruction})
	r.work -= m.Pending() - 1 // a word is laid out whole, even if the run stops early
	for m.Stack = r.stack; !m.Done() && r.work > 0; r.work-- {
		op := m.Next().Op()
		for len(m.Stack) < op.Operands() {
			input := ps0.Symbol(strconv.Itoa(len(r.depthOf)))
			r.depthOf[input] = len(r.depthOf)
			m.Stack = slices.Insert(m.Stack, 0, input)
		}
		touched := len(m.Stack) - op.Operands()
		r.builtOnStack -= r.countBuilt(m.Stack[touched:])
		if m.Step() != nil {
			return false
		}
		if op == ps0.OpCons || op == ps0.OpQuote {
			r.built[m.Stack[touched]] = true
		}
		r.builtOnStack += r.countBuilt(m.Stack[touched:])
	}
	r.stack = m.Stack
	// A loop that pushes many values is smaller as a loop.
	return m.Pending() == 0 && len(r.stack) <= len(r.depthOf)+maxGrowth
}

// maxGrowth is the most that one stretch may add to the stack.
const maxGrowth = 4096

func (r *symbolicRun) countBuilt(values ps0.Stack) (n int) {
	for _, value := range values {
		if r.built[value] {
			n++
		}
	}
	return n
}

func (tr *Translator) shuffle(n int, picks []int) stackop.Sequence {
	const effort = 0.05 // proves the shuffles that people write, and keeps a large file quick
	key := fmt.Sprint(n, picks)
	if _, known := tr.shuffles[key]; !known {
		result, err := Shuffle(tr.ctx, n, picks, Options{Effort: effort})
		if err != nil {
			panic(err) // the picks come from a run on n inputs
		}
		tr.shuffles[key] = result.Sequence
	}
	return tr.shuffles[key]
}
