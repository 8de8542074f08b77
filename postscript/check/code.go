package check

import (
	"errors"
	"slices"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// Code is PostScript whose effect can be worked out: the stack operators with
// literal counts, and either exec and procedures of pop, dup, exch and exec, or
// numbers, booleans, the operators on them, and if and ifelse after literal procedures.
type Code struct {
	steps    []step
	computes bool  // some step is a constant, a call or a branch
	unread   error // why a calculator function that keeps the rules has no steps
}

type stepKind uint8

const (
	move        stepKind = iota // op
	instruction                 // of PS0
	constant                    // value
	call                        // of the operator name
	branch                      // to arms[0] on true, and to arms[1] on false
)

type step struct {
	kind        stepKind
	op          stackop.Op
	instruction *ps0.Term
	value       value
	name        string
	arms        [2][]step
	pos         source.Pos
}

// Parse reads code. Its error is a [*source.Error].
func Parse(file *source.File) (*Code, error) {
	nodes, faults := syntax.Parse(file, syntax.Options{Data: syntax.PossibleData})
	if len(faults) > 0 {
		return nil, faults[0]
	}
	return FromNodes(file, nodes)
}

// FromNodes is like [Parse] for a part of a file, such as the body of a procedure.
// It takes each operator to have its usual meaning.
func FromNodes(file *source.File, nodes []syntax.Node) (*Code, error) {
	steps, err := read(file, nodes)
	if err != nil {
		return nil, err
	}
	c := &Code{steps: steps}
	c.computes = c.find(func(s *step) bool { return s.kind != move && s.kind != instruction }) != nil
	if s := c.find(isInstruction); s != nil && c.computes {
		return nil, s.pos.Errorf("in code that computes, a procedure can only come right before if or ifelse, and exec cannot be followed")
	}
	return c, nil
}

// Computes reports whether c does more than move values and procedures.
func (c *Code) Computes() bool { return c.computes }

// IsEmpty reports whether c has nothing to run.
func (c *Code) IsEmpty() bool { return len(c.steps) == 0 && c.unread == nil }

func isInstruction(s *step) bool { return s.kind == instruction }

// find returns the first step that is wanted, in any branch, or nil.
func (c *Code) find(wanted func(*step) bool) *step { return findIn(c.steps, wanted) }

func findIn(steps []step, wanted func(*step) bool) *step {
	for i := range steps {
		if wanted(&steps[i]) {
			return &steps[i]
		}
		for _, arm := range steps[i].arms {
			if s := findIn(arm, wanted); s != nil {
				return s
			}
		}
	}
	return nil
}

var knownWords = append([]string{"exec"}, postscript.CalculatorOperators()...)

func withoutComments(nodes []syntax.Node) []syntax.Node {
	return slices.DeleteFunc(slices.Clone(nodes), func(n syntax.Node) bool { return n.Kind == syntax.Comment })
}

func read(file *source.File, nodes []syntax.Node) (steps []step, err error) {
	for nodes = withoutComments(nodes); len(nodes) > 0; {
		n, length := nodes[0], 1
		next := step{kind: instruction, pos: file.At(n.Start)}
		operator, moves := stackop.Lookup(operatorName(n))
		phrase, phraseLength := phraseAt(nodes)
		switch arms := armsAt(nodes); {
		case phraseLength > 0:
			next.instruction, length = phrase, phraseLength
		case arms > 0:
			next.kind, next.pos, length = branch, file.At(nodes[arms].Start), arms+1
			for i := 0; i < arms && err == nil; i++ {
				next.arms[i], err = read(file, nodes[i].Procedure.Body)
			}
		case n.Procedure != nil:
			next.instruction, err = literal(file, n.Procedure)
		case n.Is("exec"):
			next.instruction = ps0.Exec
		case moves:
			next.kind = move
			steps, err = takeCounts(&next, operator, steps)
		case n.Kind == syntax.Integer || n.Kind == syntax.Real || n.Is("true") || n.Is("false"):
			next.kind = constant
			next.value, err = valueOf(n.Token)
			if err != nil {
				err = next.pos.Wrap(err)
			}
		case isOperator(operatorName(n)):
			next.kind, next.name = call, n.Name()
		case n.Is("if") || n.Is("ifelse"):
			err = next.pos.Errorf("expected %s in braces right before %s", map[string]string{"if": "one procedure", "ifelse": "two procedures"}[n.Text], n.Text)
		default:
			err = next.pos.Errorf("expected a number, or a stack, arithmetic or boolean operator, found %.40q%s", n.Text, source.Hint(n.Text, knownWords))
		}
		if err != nil {
			return nil, err
		}
		steps, nodes = append(steps, next), nodes[length:]
	}
	return steps, nil
}

func operatorName(n syntax.Node) string {
	if n.Kind != syntax.Word && n.Kind != syntax.Immediate {
		return ""
	}
	return n.Name()
}

// armsAt returns 1 if nodes start with "{…} if", 2 for "{…} {…} ifelse", or else 0.
func armsAt(nodes []syntax.Node) int {
	switch {
	case len(nodes) < 2 || nodes[0].Procedure == nil:
	case nodes[1].Is("if"):
		return 1
	case len(nodes) > 2 && nodes[1].Procedure != nil && nodes[2].Is("ifelse"):
		return 2
	}
	return 0
}

// spelled returns how many nodes at the start have just the given tokens, or 0.
func spelled(nodes []syntax.Node, texts []string) int {
	for i := range nodes {
		if len(texts) == 0 || nodes[i].Text != texts[0] {
			break
		}
		for t := range syntax.Tokens(nodes[i : i+1]) {
			if t.Kind == syntax.Comment {
				continue
			}
			if len(texts) == 0 || t.Text != texts[0] {
				return 0
			}
			texts = texts[1:]
		}
		if len(texts) == 0 {
			return i + 1
		}
	}
	return 0
}

func literal(file *source.File, p *syntax.Procedure) (*ps0.Term, error) {
	steps, err := read(file, p.Body)
	if err != nil {
		return nil, err
	}
	body, err := instructionsOf(steps)
	return body.Literal(), err
}

// A countError says that the counts of an operator are not written right before it.
type countError struct{ operator stackop.Operator }

func (e countError) Error() string {
	return "expected " + []string{1: "an integer", 2: "two integers"}[e.operator.Counts()] + " right before " + e.operator.String()
}

func isComputedCount(err error) bool { return errors.As(err, new(countError)) }

// takeCounts completes the step of a stack operator, and returns the steps before its counts.
func takeCounts(s *step, operator stackop.Operator, before []step) ([]step, error) {
	first := len(before) - operator.Counts()
	if first < 0 || slices.ContainsFunc(before[first:], func(s step) bool { return s.kind != constant || s.value.kind != integerKind }) {
		return nil, s.pos.Wrap(countError{operator})
	}
	var counts [2]int
	for i, count := range before[first:] {
		counts[i], s.pos = int(count.value.number), before[first].pos
	}
	switch s.op = (stackop.Op{Operator: operator, N: counts[0], J: counts[1]}); {
	case s.op.N < 0:
		return nil, s.pos.Errorf("rangecheck: the count of %s cannot be negative", operator)
	case s.op.N >= stackop.MaxHeight:
		return nil, s.pos.Errorf("a count may be at most %d", stackop.MaxHeight-1)
	}
	return before[:first], nil
}

// instructionsOf returns steps as PS0 code, to be part of a value or to wait behind one.
func instructionsOf(steps []step) (code ps0.Code, _ error) {
	for _, s := range steps {
		if s.kind != move && s.kind != instruction {
			return nil, s.pos.Errorf("a procedure that computes can only come right before if or ifelse")
		}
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
