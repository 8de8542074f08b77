// Package check works out what PostScript does to the stack, and holds it to its comments.
package check

import (
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// Code is PostScript whose effect can be worked out: the stack operators with
// literal counts, exec, and procedures of pop, dup, exch and exec.
type Code struct {
	steps []step
}

// A step is a PS0 instruction or, where that is nil, an operator with counts.
type step struct {
	instruction *ps0.Term
	op          stackop.Op
	pos         source.Pos
}

// Parse reads code. Its error is a [*source.Error].
func Parse(file *source.File) (*Code, error) {
	tokens, faults := syntax.Scan(file, syntax.Options{Data: syntax.PossibleData})
	if len(faults) > 0 {
		return nil, faults[0]
	}
	return parse(file, tokens)
}

var (
	inlineQuote = postscript.Spell(ps0.OpQuote)
	inlineCons  = postscript.Spell(ps0.OpCons)
	knownWords  = []string{"pop", "dup", "exch", "index", "copy", "roll", "exec"}
)

func parse(file *source.File, tokens []syntax.Token) (*Code, error) {
	type brace struct {
		pos   source.Pos
		first int
	}
	tokens = slices.DeleteFunc(slices.Clone(tokens), func(t syntax.Token) bool { return t.Kind == syntax.Comment })
	var open []brace
	var steps []step
	for len(tokens) > 0 {
		t, length := tokens[0], 1
		next := step{pos: file.At(t.Start)}
		var err error
		switch {
		case t.Kind == syntax.Open:
			open, tokens = append(open, brace{next.pos, len(steps)}), tokens[1:]
			continue
		case t.Kind == syntax.Close && len(open) > 0:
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

func startsWith(tokens []syntax.Token, texts []string) bool {
	return len(tokens) >= len(texts) &&
		slices.EqualFunc(tokens[:len(texts)], texts, func(t syntax.Token, text string) bool { return t.Text == text })
}

// leadingOp reads an operator and the counts before it.
func leadingOp(file *source.File, tokens []syntax.Token) (stackop.Op, error) {
	r := stackop.Read(tokens)
	first, last := file.At(tokens[0].Start), tokens[r.Length-1]
	switch r.Fault {
	case stackop.NoOperator:
		return r.Op, file.At(last.Start).Errorf("expected a stack operator (%s), found %.40q%s", strings.Join(knownWords, " "), last.Text, source.Hint(last.Text, knownWords))
	case stackop.TooFewCounts:
		return r.Op, file.At(last.Start).Errorf("expected %s right before %s", []string{1: "an integer", 2: "two integers"}[r.Op.Operator.Counts()], r.Op.Operator)
	case stackop.SpareCount:
		return r.Op, first.Errorf("%s is not a count of index, copy or roll; an effect has no numbers in it", tokens[0].Text)
	case stackop.NegativeCount:
		return r.Op, first.Errorf("rangecheck: the count of %s cannot be negative", r.Op.Operator)
	}
	if r.Op.N >= stackop.MaxHeight {
		return r.Op, first.Errorf("a count may be at most %d", stackop.MaxHeight-1)
	}
	return r.Op, nil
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
