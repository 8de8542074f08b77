// Package search finds shortest PS0 programs.
//
// The program, and the body of each literal in it, is a hole that is filled one
// instruction at a time when it reaches the front of the machine. States are
// visited by program size, equal states are merged, and a lower bound on the
// size still needed cuts off the rest. docs/search.md has the whole argument,
// and works through one state.
//
// For each new state, expand.go gathers its facts (facts.go, access.go, junk.go), derives
// what the rest of the program must do (needs.go), turns that into a lower bound
// (plan.go, bound.go), and drops redundant moves (prune.go, phrases.go). Proofs rest
// on all of those. The last sizes are searched depth-first, and not stored (dive.go).
package search

import "github.com/ps0c/ps0c/ps0"

// The cut-offs. A candidate that exceeds one is dropped, so a proof covers the
// programs that stay inside them.
const (
	// MaxSteps bounds the steps, pairs aside, between one newly written instruction and the next.
	MaxSteps = 400
	// SpareTokens bounds how much longer than the start or the goal a state may be.
	SpareTokens = 120
	// MaxUntouched bounds how far a candidate may reach below the values that must change.
	MaxUntouched = 12
)

const (
	// MaxSize is the largest program looked for. It has fewer than maxHoles literals.
	MaxSize = 2*maxHoles - 2
	// maxEndTokens bounds the start and the goal, so that lengths fit in a byte.
	maxEndTokens = 120
)

// Instructions is a set of the six words and push.
type Instructions uint8

// With returns s and op.
func (s Instructions) With(op ps0.Op) Instructions { return s | 1<<op }

// Has reports whether op is in s.
func (s Instructions) Has(op ps0.Op) bool { return s&(1<<op) != 0 }

// A Problem is a stack to start from and a state to reach.
type Problem struct {
	start     []token
	goal      goal
	banned    Instructions
	allowed   wordSets // the sets with no banned word
	maxTokens int
	phrases   *phrasebook
}

// NewProblem returns the problem of turning start into outputs with rest left
// to run, using none of the banned instructions. It returns nil if that is too
// large to search.
func NewProblem(start, outputs ps0.Stack, rest ps0.Code, banned Instructions) *Problem {
	untouched := 0
	for untouched < min(len(start), len(outputs)) && start[untouched].Equivalent(outputs[untouched]) {
		untouched++
	}
	hidden := max(untouched-MaxUntouched, 0)
	start, outputs = start[hidden:], outputs[hidden:]
	if start.Size() > maxEndTokens || outputs.Size() > maxEndTokens || rest.Size() > maxEndTokens {
		return nil
	}

	e := encoder{numbers: map[string]token{}}
	goalStack, goalRest := e.stack(outputs), e.code(nil, rest)
	e.unwanted = true
	p := &Problem{start: e.stack(start), banned: banned, phrases: redundantAfter()}
	longest := max(len(p.start), len(goalStack)+len(goalRest))
	tooManySymbols := len(e.numbers) >= sentinel // one more number goes to the unwanted ones
	mayNeedHiddenValue := hidden > 0 && len(e.seen) < len(e.numbers)
	if longest > maxEndTokens || tooManySymbols || mayNeedHiddenValue {
		return nil
	}
	p.goal = newGoal(goalStack, goalRest, len(e.numbers)+1)
	p.maxTokens = longest + SpareTokens
	p.allowed = subsetsOf(everyWord &^ wordSet(banned))
	return p
}

// An encoder turns terms into tokens, numbering symbols as it meets them.
type encoder struct {
	numbers map[string]token
	// Once unwanted is set, new symbols all get one number: the goal has no use
	// for them, so states that differ only in those are the same.
	unwanted bool
	seen     map[string]bool // numbered symbols met since
}

func (e *encoder) stack(values ps0.Stack) (tokens []token) {
	for _, value := range values {
		tokens = e.value(tokens, value)
	}
	return tokens
}

func (e *encoder) value(tokens []token, value *ps0.Term) []token {
	if value.Op() == ps0.OpSymbol {
		return append(tokens, pushSymbol+e.number(value.Name()))
	}
	return append(e.code(append(tokens, openBrace), ps0.Code{value}), closeBrace)
}

func (e *encoder) code(tokens []token, code ps0.Code) []token {
	for _, t := range code.Flat() {
		switch t.Op() {
		case ps0.OpSymbol:
			tokens = append(tokens, runSymbol+e.number(t.Name()))
		case ps0.OpPush:
			tokens = e.value(tokens, t.Body())
		default:
			tokens = append(tokens, token(t.Op()))
		}
	}
	return tokens
}

func (e *encoder) number(name string) token {
	number, known := e.numbers[name]
	switch {
	case !known:
		number = token(len(e.numbers)) % maxSymbols
		if !e.unwanted {
			e.numbers[name] = number
		}
	case e.unwanted && e.seen == nil:
		e.seen = map[string]bool{name: true}
	case e.unwanted:
		e.seen[name] = true
	}
	return number
}
