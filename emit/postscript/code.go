package postscript

import (
	"slices"
	"strings"

	"github.com/ps0c/ps0c/internal/psscan"
	"github.com/ps0c/ps0c/internal/pswrite"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/synth/native"
)

// Code is PostScript whose effect can be worked out: the stack operators with
// literal counts, exec, and procedures of pop, dup, exch and exec.
type Code struct {
	steps []step
}

// A step is a PS0 instruction or, where that is nil, an operator with counts.
type step struct {
	instruction *ps0.Term
	op          native.Op
	pos         source.Pos
}

// Parse reads code. Its error is a [*source.Error].
func Parse(file *source.File) (*Code, error) {
	tokens, err := psscan.Scan(file)
	if err != nil {
		return nil, err
	}
	return parse(file, tokens)
}

var (
	inlineQuote = strings.Fields(pswrite.InlineQuote)
	inlineCons  = strings.Fields(pswrite.InlineCons)
	knownWords  = []string{"pop", "dup", "exch", "index", "copy", "roll", "exec"}
)

func parse(file *source.File, tokens []psscan.Token) (*Code, error) {
	type brace struct {
		pos   source.Pos
		first int
	}
	tokens = slices.DeleteFunc(slices.Clone(tokens), func(t psscan.Token) bool { return t.Kind == psscan.Comment })
	var open []brace
	var steps []step
	for len(tokens) > 0 {
		t, length := tokens[0], 1
		next := step{pos: file.At(t.Start)}
		var err error
		switch {
		case t.Kind == psscan.Open:
			open, tokens = append(open, brace{next.pos, len(steps)}), tokens[1:]
			continue
		case t.Kind == psscan.Close && len(open) > 0:
			b := open[len(open)-1]
			var body ps0.Code
			body, err = instructionsOf(steps[b.first:])
			open, steps, next = open[:len(open)-1], steps[:b.first], step{instruction: body.Literal(), pos: b.pos}
		case startsWith(tokens, inlineQuote):
			next.instruction, length = ps0.Quote, len(inlineQuote)
		case startsWith(tokens, inlineCons):
			next.instruction, length = ps0.Cons, len(inlineCons)
		case t.Is("exec"):
			next.instruction = ps0.Exec
		default:
			next.op, err = leadingOp(file, tokens)
			length = next.op.Size()
		}
		if err != nil {
			return nil, err
		}
		steps, tokens = append(steps, next), tokens[length:]
	}
	if len(open) > 0 {
		return nil, open[len(open)-1].pos.Errorf("the brace is not closed; expected }")
	}
	return &Code{steps}, nil
}

func startsWith(tokens []psscan.Token, texts []string) bool {
	return len(tokens) >= len(texts) &&
		slices.EqualFunc(tokens[:len(texts)], texts, func(t psscan.Token, text string) bool { return t.Text == text })
}

// leadingOp reads an operator and the counts before it.
func leadingOp(file *source.File, tokens []psscan.Token) (native.Op, error) {
	var counts []int
	for _, t := range tokens {
		if t.Kind == psscan.Integer {
			counts = append(counts, t.Value())
			continue
		}
		at := file.At(t.Start)
		operator, ok := native.Lookup(t.Name())
		switch {
		case !ok || t.Kind == psscan.Literal:
			return native.Op{}, at.Errorf("expected a stack operator (%s), found %.40q%s", strings.Join(knownWords, " "), t.Text, source.Hint(t.Text, knownWords))
		case len(counts) < operator.Counts():
			return native.Op{}, at.Errorf("expected %s right before %s", []string{1: "an integer", 2: "two integers"}[operator.Counts()], operator)
		case len(counts) > operator.Counts():
		case len(counts) > 0 && counts[0] < 0:
			return native.Op{}, file.At(tokens[0].Start).Errorf("rangecheck: the count of %s cannot be negative", operator)
		case len(counts) > 0 && counts[0] >= native.MaxHeight:
			return native.Op{}, file.At(tokens[0].Start).Errorf("a count may be at most %d", native.MaxHeight-1)
		default:
			counts = append(counts, 0, 0)
			return native.Op{Operator: operator, N: counts[0], J: counts[1]}, nil
		}
		break
	}
	return native.Op{}, file.At(tokens[0].Start).Errorf("%s is not a count of index, copy or roll; an effect has no numbers in it", tokens[0].Text)
}

// instructionsOf returns steps as PS0 code, to be part of a value or to wait behind one.
func instructionsOf(steps []step) (code ps0.Code, _ error) {
	for _, s := range steps {
		if s.instruction == nil && s.op.Size() > 1 {
			return nil, s.pos.Errorf("%s cannot be stated in an effect here: in braces, or after running an input, only pop, dup, exch and exec can", s.op)
		}
		if s.instruction == nil {
			s.instruction = ps0.Builtin(s.op.String())
		}
		code = append(code, s.instruction)
	}
	return code, nil
}
