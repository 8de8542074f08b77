package stackop

import (
	"testing"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

func TestOperatorsFollowTheReference(t *testing.T) {
	for _, c := range []struct {
		op   Op
		want string
	}{
		{Op{Roll, 3, 1}, "cab"}, {Op{Roll, 3, -1}, "bca"}, {Op{Roll, 3, 0}, "abc"}, {Op{Roll, 3, 7}, "cab"},
		{Op{Roll, 3, -8}, "cab"}, {Op{Roll, 0, 5}, "abc"}, {Op{Index, 0, 0}, "abcc"}, {Op{Index, 2, 0}, "abca"},
		{Op{Copy, 0, 0}, "abc"}, {Op{Copy, 2, 0}, "abcbc"}, {Op{Operator: Exch}, "acb"},
	} {
		if got := string(Apply(c.op, []byte("abc"))); got != c.want {
			t.Errorf("abc %s = %s, want %s", c.op, got, c.want)
		}
	}
}

func TestCountsAreThoseOfTheTable(t *testing.T) {
	for operator := Pop; operator <= Roll; operator++ {
		counts := 0
		for _, operand := range postscript.Lookup(operator.String()).Forms[0].Operands {
			if operand == postscript.Integer {
				counts++
			}
		}
		if counts != operator.Counts() {
			t.Errorf("%s has %d counts, and %d in the table", operator, operator.Counts(), counts)
		}
	}
}

func TestRead(t *testing.T) {
	for text, want := range map[string]Reading{
		"exch pop":          {Op: Op{Operator: Exch}, Length: 1},
		"3 % c\n -1 roll x": {Op: Op{Roll, 3, -1}, Length: 4},
		"8#2 //copy":        {Op: Op{Copy, 2, 0}, Length: 2},
		"1 roll":            {Op: Op{Operator: Roll}, Length: 2, Fault: TooFewCounts},
		"-1 index":          {Op: Op{Index, -1, 0}, Length: 2, Fault: NegativeCount},
		"1 2 /roll":         {Length: 3, Fault: NoOperator},
		"1.0 index":         {Length: 1, Fault: NoOperator},
		"1 pop":             {Length: 1, Fault: SpareCount},
		"1 2 3 roll":        {Length: 1, Fault: SpareCount},
		"1":                 {Length: 1, Fault: SpareCount},
	} {
		tokens, _ := syntax.Scan(source.New("test", text), syntax.Options{})
		if got := Read(tokens); got != want {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
}

func TestReach(t *testing.T) {
	s := Sequence{{Operator: Pop}, {Copy, 2, 0}, {Index, 4, 0}, {Operator: Pop}}
	if inputs, tallest := s.Reach(); inputs != 4 || tallest != 6 {
		t.Errorf("%s needs %d values, and holds %d", s, inputs, tallest)
	}
}
