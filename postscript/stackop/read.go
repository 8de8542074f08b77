package stackop

import "github.com/ps0c/ps0c/postscript/syntax"

// A Fault says why some tokens do not start with an op.
type Fault uint8

// The faults.
const (
	NoFault       Fault = iota
	NoOperator          // the last token read is neither a count nor a stack operator
	TooFewCounts        // for the operator, which is the last token read
	SpareCount          // the first token is an integer that no operator takes
	NegativeCount       // which is a rangecheck
)

// A Reading is an op, or as much of one as there is.
type Reading struct {
	Op     Op
	Length int // in tokens, with any comments between them
	Fault  Fault
}

// Read reads the counts and the operator that tokens start with. There must be a token.
func Read(tokens []syntax.Token) Reading {
	var counts [2]int
	given := 0
	for i, t := range tokens {
		switch {
		case t.Kind == syntax.Comment && i > 0:
			continue
		case t.Kind == syntax.Integer && given == len(counts):
			return Reading{Length: 1, Fault: SpareCount}
		case t.Kind == syntax.Integer:
			counts[given] = t.Value()
			given++
			continue
		}
		operator, ok := Lookup(t.Name())
		switch op := (Op{operator, counts[0], counts[1]}); {
		case !ok || t.Kind != syntax.Word && t.Kind != syntax.Immediate:
			return Reading{Length: i + 1, Fault: NoOperator}
		case given < operator.Counts():
			return Reading{Op{Operator: operator}, i + 1, TooFewCounts}
		case given > operator.Counts():
			return Reading{Length: 1, Fault: SpareCount}
		case op.N < 0:
			return Reading{op, i + 1, NegativeCount}
		default:
			return Reading{op, i + 1, NoFault}
		}
	}
	return Reading{Length: 1, Fault: SpareCount}
}
