package synth

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// operandCounts has the names that leave one value, which depends on their operands
// alone. Each that takes any is also the function of that name in a formula.
var operandCounts = func() map[string]int {
	counts := map[string]int{}
	for count, names := range []string{
		0: "true false",
		1: "neg abs sqrt sin cos ln log ceiling floor round truncate cvi cvr not",
		2: "add sub mul div idiv mod exp atan bitshift and or xor eq ne lt le gt ge",
	} {
		for name := range strings.FieldsSeq(names) {
			counts[name] = count
		}
	}
	return counts
}()

// An instruction is a stack operator with its counts, a constant, or an operator that computes.
type instruction struct {
	op         stackop.Op // if there is no text
	text       string
	operands   int // of the text
	start, end int // in the file, if it is from there
}

func (in instruction) moves() bool    { return in.text == "" }
func (in instruction) computes() bool { return in.operands > 0 }
func (in instruction) isNumber() bool {
	_, isName := operandCounts[in.text]
	return !in.moves() && !isName
}

// name returns the last token.
func (in instruction) name() string {
	if in.moves() {
		return in.op.Operator.String()
	}
	return in.text
}

// effect returns how many values in reaches, and how much higher it leaves the stack.
func (in instruction) effect() (depth, growth int) {
	if in.moves() {
		return in.op.Effect()
	}
	return in.operands, 1 - in.operands
}

// computing returns the instruction of a constant, or of an operator that computes.
func computing(t syntax.Token) (instruction, bool) {
	in := instruction{text: t.Text, start: t.Start, end: t.End()}
	if t.Kind != syntax.Word {
		return in, t.Kind == syntax.Integer || t.Kind == syntax.Real
	}
	var known bool
	in.operands, known = operandCounts[t.Text]
	return in, known
}

// Instructions run in turn.
type instructions []instruction

// instructionsOf reads tokens, and reports whether all are parts of instructions.
func instructionsOf(tokens []syntax.Token) (code instructions, ok bool) {
	for len(tokens) > 0 {
		if r := stackop.Read(tokens); r.Fault == stackop.NoFault {
			code = append(code, instruction{op: r.Op, start: tokens[0].Start, end: tokens[r.Length-1].End()})
			tokens = tokens[r.Length:]
		} else if in, ok := computing(tokens[0]); ok {
			code, tokens = append(code, in), tokens[1:]
		} else {
			return nil, false
		}
	}
	return code, true
}

func moving(run stackop.Sequence) (code instructions) {
	for _, op := range run {
		code = append(code, instruction{op: op})
	}
	return code
}

func (code instructions) size() (tokens int) {
	for _, in := range code {
		tokens += 1 + in.op.Operator.Counts()
	}
	return tokens
}

func (code instructions) tokens() []string {
	tokens := make([]string, 0, code.size())
	for _, in := range code {
		for _, count := range []int{in.op.N, in.op.J}[:in.op.Operator.Counts()] {
			tokens = append(tokens, strconv.Itoa(count))
		}
		tokens = append(tokens, in.name())
	}
	return tokens
}

// needs returns how many values code takes from the stack.
func (code instructions) needs() (inputs int) {
	height := 0
	for _, in := range code {
		depth, growth := in.effect()
		inputs, height = max(inputs, depth-height), height+growth
	}
	return inputs
}

func inputNames(n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = "x" + strconv.Itoa(i)
	}
	return names
}

// formulas returns what code leaves in place of the inputs, of which there must be
// enough. Values that differ only by the order of operands that may swap are one.
func (code instructions) formulas(g *formula.Graph, inputs []string) (stack []*formula.Expr) {
	for _, name := range inputs {
		stack = append(stack, g.Input(name))
	}
	for _, in := range code {
		switch {
		case in.moves():
			stack = stackop.Apply(in.op, stack)
		case in.computes():
			below := len(stack) - in.operands
			stack = append(stack[:below], orderedCall(g, in.text, slices.Clone(stack[below:])))
		default:
			stack = append(stack, g.Constant(in.text))
		}
	}
	return stack
}

func orderedCall(g *formula.Graph, name string, args []*formula.Expr) *formula.Expr {
	if swapped := formula.Lookup(name).Swapped; swapped != "" && args[0].ID > args[1].ID {
		return g.Call(swapped, args[1], args[0])
	}
	return g.Call(name, args...)
}

// replaces reports whether code can stand for old anywhere: it needs no more
// values, leaves the same ones, and computes nothing, which might fail, that old does not.
func (code instructions) replaces(old instructions) bool {
	needs := old.needs()
	if code.needs() > needs {
		return false
	}
	var g formula.Graph
	inputs := inputNames(needs)
	want := old.formulas(&g, inputs)
	known := g.Len()
	return slices.Equal(code.formulas(&g, inputs), want) && g.Len() == known
}

// dropsResult reports whether code computes a value only to drop it. Under
// stopped, that is how a program tests an operand, so it has to stay.
func (code instructions) dropsResult() bool {
	var g formula.Graph
	inputs := inputNames(code.needs())
	used := code.formulas(&g, inputs)
	for _, name := range inputs {
		used = append(used, g.Input(name))
	}
	for _, in := range code {
		if !in.moves() && !in.computes() {
			used = append(used, g.Constant(in.text))
		}
	}
	unused := g.Len()
	for range formula.Walk(used...) {
		unused--
	}
	return unused > 0
}

func isPop(in instruction) bool { return in.moves() && in.op.Operator == stackop.Pop }
