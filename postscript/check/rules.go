package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript/check/internal/infer"
	"github.com/ps0c/ps0c/ps0/source"
)

// A Rule is a kind of finding.
type Rule struct {
	Name string // as in [source.Diagnostic]
	Doc  string // what it reports, in one line
}

var rules = []Rule{
	{infer.RuleBranches, "paths through a procedure leave stacks of different heights"},
	{infer.RuleLoopLeak, "each round of a loop leaves or takes values that nothing accounts for"},
	{infer.RuleUnderflow, "an operator needs more values than the stack holds"},
	{infer.RuleComment, "a procedure does not do what its stack comment says"},
	{infer.RuleLineComment, "the stack after a line is not the one in its comment"},
	{infer.RuleType, "an operand is of a type that the operator refuses"},
	{infer.RuleDefWithoutExch, "/x def stands where /x exch def was meant"},
	{infer.RuleBeginEnd, "begin and end do not pair up in the same way on every path"},
	{infer.RuleGsaveGrestore, "gsave and grestore do not pair up in the same way on every path"},
	{infer.RuleRollOperands, "the two operands of roll seem to be swapped"},
	{infer.RuleSyntax, "a brace or a string is not closed, or a blank is none to an interpreter"},
	{infer.RuleUnreadableComment, "a comment that is meant for the checker cannot be read"},
}

// Rules returns every rule.
func Rules() []Rule { return slices.Clone(rules) }

// LookupRule returns the rule of that name, in any case. Its error suggests another.
func LookupRule(name string) (Rule, error) {
	var names []string
	for _, rule := range rules {
		if strings.EqualFold(rule.Name, name) {
			return rule, nil
		}
		names = append(names, rule.Name)
	}
	hint := source.Hint(name, names)
	if hint == "" {
		hint = "; the rules are " + strings.Join(names, ", ")
	}
	return Rule{}, fmt.Errorf("there is no rule %.40q%s", name, hint)
}
