package synth

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/ps0c/ps0c/ps0/spec/formula"
	"github.com/ps0c/ps0c/synth/internal/compute"
)

// extremumTests holds the comparison under which min or max is the upper of two
// values: with the first argument below, and with it above. A tie goes to the first.
var extremumTests = map[string][2]string{"min": {"gt", "ge"}, "max": {"lt", "le"}}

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
	byCode  map[string]int
	err     error
}

func (c *coding) lower(inputs, outputs []*formula.Expr) (*compute.Problem, error) {
	l := lowering{coding: c, atHand: alwaysNeeded(inputs, outputs), index: map[*formula.Expr]int{}, byCode: map[string]int{}}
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
			l.index[e] = l.add(l.node(e))
		}
		indices[i] = l.index[e]
	}
	return indices
}

// add returns the index of a node. Parts that the same code computes, such as a+b and b+a, are one.
func (l *lowering) add(n compute.Node) int {
	code := fmt.Sprint(n.Args, n.Tokens)
	if i, ok := l.byCode[code]; ok {
		return i
	}
	i := len(l.problem.Nodes)
	l.byCode[code], l.problem.Nodes = i, append(l.problem.Nodes, n)
	if n.Swapped != nil {
		l.byCode[fmt.Sprint([]int{n.Args[1], n.Args[0]}, n.Swapped)] = i
	}
	return i
}

func (l *lowering) node(e *formula.Expr) compute.Node {
	if e.Kind == formula.Constant {
		token, _ := l.constant(e.Name)
		return compute.Node{Tokens: []string{token}}
	}
	if e.Name == "if" && !l.selects(e) {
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

// selects reports whether a choice can be a word that picks one of two values, since neither takes any work.
func (l *lowering) selects(choice *formula.Expr) bool {
	isReady := func(e *formula.Expr) bool { return l.atHand[e] || e.Kind == formula.Constant }
	return l.spell("if", "") != nil && isReady(choice.Args[1]) && isReady(choice.Args[2])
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
