package synth

import (
	"fmt"
	"slices"
	"sync"

	"github.com/ps0c/ps0c/ps0/spec/formula"
	"github.com/ps0c/ps0c/synth/internal/compute"
)

// A Target is a stack language that [Synthesizer.Code] writes.
type Target string

// The targets.
const (
	PostScript Target = "postscript"
	Type4      Target = "type4" // a calculator function of PDF, less its outer braces
	Forth      Target = "forth"
	PS0        Target = "ps0" // in the words of the library, on its numerals; see [Synthesizer.Synthesize]
)

// A language is all that synthesis knows of a target.
type language struct {
	name Target
	compute.Table
	// readMove reads the move that some tokens start with, and runs it on a stack. It
	// is for the check, and so does not go by the table. The length is 0 if there is none.
	readMove func(tokens []string, stack []value) (after []value, length int)

	words []word
	// constant returns the token for a constant, or else what kind of number the language lacks.
	constant func(text string) (token, lacks string)
	// choose returns code that takes a condition, and runs one of two branches.
	choose func(then, otherwise []string) []string
	// readChoice reads what choose writes. The length is 0 if the tokens start with anything else.
	readChoice func(tokens []string) (then, otherwise []string, length int)
	// extremum, for a language with no min and max, returns code that keeps the
	// upper of two values if they compare in the given way, and else the lower.
	extremum func(comparison string) []string
}

// A word is a token that computes a function. Some have their last argument built in, as Forth's 1+ has.
type word struct {
	token, function, last string
}

var languages = []*language{postScriptLanguage, type4Language, forthLanguage, ps0Language}

func (t Target) language() (*language, error) {
	for _, l := range languages {
		if l.name == t {
			return l, nil
		}
	}
	return nil, fmt.Errorf("unknown target %q", string(t))
}

// Uses reports whether code in t may move or compute values with the given word.
func (t Target) Uses(name string) bool {
	l, err := t.language()
	if err != nil {
		return false
	}
	const deepestNamed = 4 // deeper moves only have larger counts
	for depth := 1; depth <= deepestNamed; depth++ {
		if slices.ContainsFunc(l.Moves(depth), func(m compute.Move) bool { return m.Tokens[len(m.Tokens)-1] == name }) {
			return true
		}
	}
	return slices.ContainsFunc(l.words, func(w word) bool { return w.token == name })
}

// spell returns the token for a function with the given argument built in, or nil.
func (l *language) spell(function, last string) []string {
	if i := slices.IndexFunc(l.words, func(w word) bool { return w.function == function && w.last == last }); i >= 0 {
		return []string{l.words[i].token}
	}
	return nil
}

// lacks returns what l would need to compute e from its arguments, or "".
func (l *language) lacks(e *formula.Expr) string {
	switch {
	case e.Kind == formula.Constant:
		_, lacks := l.constant(e.Name)
		return lacks
	case e.Kind == formula.Input, e.Name == "if", l.spell(e.Name, "") != nil, l.extremum != nil && extremumTests[e.Name] != [2]string{}:
		return ""
	case e.Name == "pow":
		return fmt.Sprintf("power but of a whole exponent from 0 to %d", formula.MaxProductPower)
	}
	return "function " + e.Name
}

// refuse returns an error at the first part of some formulas that l cannot compute.
func (l *language) refuse(outputs []*formula.Expr) error {
	for e := range formula.Walk(outputs...) {
		lacks := l.lacks(e)
		if lacks == "" {
			continue
		}
		if i := slices.IndexFunc(languages, func(other *language) bool { return other.lacks(e) == "" }); i >= 0 {
			return e.Pos.Errorf("the target %s has no %s; the target %s has", l.name, lacks, languages[i].name)
		}
		return e.Pos.Errorf("the target %s has no %s, nor has any other", l.name, lacks)
	}
	return nil
}

// without returns the moves of l that hold none of some words.
func (l *language) without(words []string) compute.Table {
	if len(words) == 0 {
		return l.Table
	}
	return compute.Table{MaxHeight: l.MaxHeight, Moves: remembered(func(depth int) []compute.Move {
		return slices.DeleteFunc(slices.Clone(l.Moves(depth)), func(m compute.Move) bool {
			return slices.Contains(words, m.Tokens[len(m.Tokens)-1])
		})
	})}
}

// remembered returns moves, with the answers for the depths that searches reach worked out once.
func remembered(moves func(depth int) []compute.Move) func(int) []compute.Move {
	var shallow [128]func() []compute.Move
	for depth := range shallow {
		shallow[depth] = sync.OnceValue(func() []compute.Move { return moves(depth) })
	}
	return func(depth int) []compute.Move {
		if depth < len(shallow) {
			return shallow[depth]()
		}
		return moves(depth)
	}
}
