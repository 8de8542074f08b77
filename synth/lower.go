package synth

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ps0c/ps0c/ps0/spec/formula"
	"github.com/ps0c/ps0c/synth/internal/compute"
)

// extremumTests holds the comparison under which min or max is the upper of two
// values: with the first argument below, and with it above. A tie goes to the first.
var extremumTests = map[string][2]string{"min": {"gt", "ge"}, "max": {"lt", "le"}}

// shared copies some formulas into g, with a+b and b+a as one part.
func shared(g *formula.Graph, outputs []*formula.Expr) []*formula.Expr {
	type call struct {
		name          string
		first, second *formula.Expr
	}
	made := map[call]*formula.Expr{}
	return formula.Rewrite(outputs, func(e *formula.Expr, args []*formula.Expr) *formula.Expr {
		if len(args) != 2 {
			return g.Make(e.Kind, e.Name, e.Pos, args...)
		}
		if same := made[call{formula.Lookup(e.Name).Swapped, args[1], args[0]}]; same != nil {
			return same
		}
		e = g.Make(e.Kind, e.Name, e.Pos, args...)
		made[call{e.Name, args[0], args[1]}] = e
		return e
	})
}

// A partSet is some parts of formulas.
type partSet map[*formula.Expr]bool

func (s partSet) sorted() []*formula.Expr {
	return slices.SortedFunc(maps.Keys(s), func(a, b *formula.Expr) int { return cmp.Compare(a.ID, b.ID) })
}

// addUnconditional adds e, and those of its parts that lie in no branch. It does not
// look into what is known already. It returns the choices that it added.
func (s partSet) addUnconditional(e *formula.Expr, known partSet) (choices []*formula.Expr) {
	for pending := []*formula.Expr{e}; len(pending) > 0; {
		e, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if s[e] || known[e] {
			continue
		}
		if s[e] = true; e.IsCall("if") {
			choices, pending = append(choices, e), append(pending, e.Args[0])
		} else {
			pending = append(pending, e.Args...)
		}
	}
	return choices
}

// alwaysNeeded returns the inputs, and the parts that are worked out whichever
// branches are taken. Any other part could fail where the formula does not.
func alwaysNeeded(inputs, outputs []*formula.Expr) partSet {
	needed := partSet{}
	for _, e := range inputs {
		needed[e] = true
	}
	var choices []*formula.Expr
	for _, e := range outputs {
		choices = append(choices, needed.addUnconditional(e, nil)...)
	}
	for ; len(choices) > 0; choices = choices[1:] {
		then, otherwise := partSet{}, partSet{}
		then.addUnconditional(choices[0].Args[1], needed)
		otherwise.addUnconditional(choices[0].Args[2], needed)
		for _, e := range then.sorted() {
			if otherwise[e] && e.Kind == formula.Call {
				choices = append(choices, needed.addUnconditional(e, nil)...)
			}
		}
	}
	return needed
}

// takenBy returns the values that the branches of a choice use, of those at hand outside it.
func (c *coding) takenBy(choice *formula.Expr, atHand partSet) []*formula.Expr {
	seen, taken := partSet{}, partSet{}
	for pending := slices.Clone(choice.Args[1:]); len(pending) > 0; c.written++ {
		e := pending[len(pending)-1]
		switch pending = pending[:len(pending)-1]; {
		case seen[e] || e.Kind == formula.Constant:
		case atHand[e]:
			taken[e] = true
		default:
			seen[e], pending = true, append(pending, e.Args...)
		}
	}
	return taken.sorted()
}

// A lowering turns formulas into a problem, in which a choice is one node that holds its branches.
type lowering struct {
	*coding
	problem compute.Problem
	atHand  partSet
	index   map[*formula.Expr]int
	err     error
}

func (c *coding) lower(inputs, outputs []*formula.Expr) (*compute.Problem, error) {
	l := lowering{coding: c, atHand: alwaysNeeded(inputs, outputs), index: map[*formula.Expr]int{}}
	l.problem = compute.Problem{Inputs: len(inputs), Nodes: make([]compute.Node, len(inputs))}
	for i, e := range inputs {
		l.index[e] = i
	}
	l.problem.Outputs = l.nodes(outputs)
	return &l.problem, l.err
}

func (l *lowering) nodes(exprs []*formula.Expr) []int {
	indices := make([]int, len(exprs))
	for i, e := range exprs {
		if _, done := l.index[e]; !done && l.err == nil {
			node := l.node(e)
			l.index[e], l.problem.Nodes = len(l.problem.Nodes), append(l.problem.Nodes, node)
		}
		indices[i] = l.index[e]
	}
	return indices
}

func (l *lowering) node(e *formula.Expr) compute.Node {
	if e.Kind == formula.Constant {
		token, _ := l.constant(e.Name)
		return compute.Node{Tokens: []string{token}}
	}
	if e.Name == "if" {
		return l.choice(e)
	}
	tests, isExtremum := extremumTests[e.Name]
	if isExtremum && l.extremum != nil {
		l.branches = true
		return compute.Node{Args: l.nodes(e.Args), Tokens: l.extremum(tests[0]), Swapped: l.extremum(tests[1])}
	}
	swapped := formula.Lookup(e.Name).Swapped
	if isExtremum {
		swapped = e.Name
	}
	if len(e.Args) == 2 {
		for i, function := range []string{e.Name, swapped} {
			if last := e.Args[1-i]; last.Kind == formula.Constant && l.spell(function, last.Name) != nil {
				return compute.Node{Args: l.nodes(e.Args[i : i+1]), Tokens: l.spell(function, last.Name)}
			}
		}
	}
	return compute.Node{Args: l.nodes(e.Args), Tokens: l.spell(e.Name, ""), Swapped: l.spell(swapped, "")}
}

func (l *lowering) choice(e *formula.Expr) compute.Node {
	l.branches = true
	taken := l.takenBy(e, l.atHand)
	args := l.nodes(append(slices.Clip(taken), e.Args[0]))
	var code [2][]string
	for i := range code {
		if l.err == nil {
			code[i], l.err = l.branch(taken, e.Args[1+i])
		}
	}
	return compute.Node{Args: args, Tokens: l.choose(code[0], code[1])}
}
