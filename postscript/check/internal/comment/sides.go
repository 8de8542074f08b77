package comment

import (
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// readComputed reads what only a spec has: formulas, or code after a bar.
func readComputed(before, after []word) (Form, bool) {
	results := join(after)
	if !strings.ContainsAny(results, "+-*/^(,|<>=×÷·√²³") && !strings.Contains(results, " mod ") || slices.ContainsFunc(after, word.isAngled) {
		return Form{}, false
	}
	s, err := spec.ParseSpan(source.New("", join(before)+" -- "+results).Whole(), spec.Options{Plain: true})
	if err != nil || !s.Computes() && len(s.Rest) == 0 {
		return Form{}, false
	}
	f := Form{Variable: len(s.Rest) > 0}
	for _, name := range s.Inputs {
		f.Inputs = append(f.Inputs, Item{name, postscript.Any})
	}
	for _, e := range s.Formulas {
		f.Outputs = append(f.Outputs, Item{formula.Print([]*formula.Expr{e}, nil, s.Inputs), postscript.Any})
	}
	return f, true
}

// multiply returns a form for each outcome among the results.
func multiply(before, results []word) (forms []Form, ok bool) {
	in, ok := readStack(before)
	if !ok {
		return nil, false
	}
	outcomes := alternatives(results)
	// In "a b | c" the bar may part two outcomes, or two names for the top item.
	unclear := false
	for _, outcome := range outcomes {
		out, ok := readStack(outcome)
		if !ok {
			return nil, false
		}
		told := len(outcome) > 0 && (outcome[len(outcome)-1].isTruth() || meansNothing(outcome[0]))
		unclear = unclear || len(outcome) != len(outcomes[0]) && !told
		// In "a true | false" after the input a, the false may come with it too.
		unclear = unclear || len(outcomes) > 1 && len(out.items) > 1 && slices.Contains(in.items, out.items[0]) &&
			slices.ContainsFunc(outcomes, func(o []word) bool { return len(o) == 1 })
		f := Form{
			Inputs: slices.Clone(in.items), Outputs: out.items,
			Variable: in.variable || out.variable || in.onRest != out.onRest,
			Doubtful: in.doubtful || out.doubtful || in.mayLack || out.mayLack,
		}
		if len(outcome) > 1 && strings.Contains(outcome[len(outcome)-1].text, "true|") { // value true|false
			f.Doubtful = true
		}
		typePoints(&f)
		forms = append(forms, f)
	}
	return reading{forms: forms}.doubtedIf(unclear).forms, true
}

// faultOf says what keeps the two sides of a spec from being read, or "" if they may be prose after all.
func faultOf(before, results []word) string {
	for _, w := range slices.Concat(before, results) {
		switch {
		case w.kind == unclosed && w.text != "[" && w.text != "<<" && w.text != "<" && w.text != ">":
			return "the bracket in " + w.text + " has no partner"
		case w.kind == arrow && all(before, word.isValue) && all(results, word.isValue):
			return "it has a second arrow"
		}
	}
	return ""
}
