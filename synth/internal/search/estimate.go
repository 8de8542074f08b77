package search

import (
	"bytes"
	"math/bits"
)

// This file holds the heuristic that steers a beam. No proof rests on it.

//go:generate go test -run ^TestFitWeights$ -v -fit

// A feature is a number that is measured on a state.
type feature int

const (
	boundWithoutCopying feature = iota // the lower bound for programs that copy no code
	missingOccurrences                 // of symbols, against the goal
	extraOccurrences                   // likewise
	symbolsToCopy                      // repeated in the goal, and not yet in the state
	symbolsToPack                      // bare, and in the way of the deepest operand
	accessDepth                        // values above the deepest operand
	valuesToKeep                       // those of them that cannot be dropped
	breakpoints                        // neighbouring symbols that are no neighbours in the goal
	unmatchedSymbols                   // of the goal, after the prefix that occurs in order
	innerBreakpoints                   // breakpoints inside one value
	nestedSymbols                      // under two quotes or more
	storedWords                        // inside values
	holeCount                          // unfinished literals
	emptyHoleCount                     // those with nothing in them yet
	packedSymbols                      // inside a value, or left to run
	joinedSymbols                      // next to something else in a value
	symbolsInRest                      // left to run
	stackHeight                        // in values
	restLength                         // in tokens
	sharedHole                         // 1 if an unfinished literal has been copied
	unbuiltLiterals                    // of the goal, at any depth, that the state does not hold
	missingNeighbours                  // pairs of tokens in the goal's literals that the state does not hold
	featureCount
)

// features holds a number for each feature.
type features [featureCount]int

// A guide ranks states by a weighted sum of their features. Each beam has one, in weights.go.
type guide struct {
	weights features
	offset  int // keeps the sum positive
}

const (
	// unit is the difference in that sum at which a state is e times less likely to be on a best program.
	unit = 32
	// rankStep is the difference that makes one rank.
	rankStep = unit / 4
)

// estimate ranks a state: the lower, the more promising.
func (p *Problem) estimate(b Beam, s state, f *facts, n *needs) uint8 {
	g, measured := &guides[b], p.measure(s, f, n)
	sum := g.offset
	for i := range measured {
		sum += g.weights[i] * measured[i]
	}
	return uint8(min(max(sum/rankStep, 0), 255))
}

func (p *Problem) measure(s state, f *facts, n *needs) features {
	g := &p.goal
	missing, extra, shared := 0, 0, 0
	for symbol, want := range g.count[:g.symbols] {
		missing += max(int(want)-int(f.count[symbol]), 0)
		extra += max(int(f.count[symbol])-int(want), 0)
	}
	if f.holeIsShared {
		shared = 1
	}
	unbuilt, apart := g.lackingIn(s)
	inner := g.contentsOf(s.stack)
	return features{
		boundWithoutCopying: p.boundCopyingNoCode(f, n),
		missingOccurrences:  missing,
		extraOccurrences:    extra,
		symbolsToCopy:       (g.twice &^ f.twice).size(),
		symbolsToPack:       n.access.onlyBareAbove.size(),
		accessDepth:         n.access.depth,
		valuesToKeep:        n.access.valuesToKeep,
		breakpoints:         f.breakpoints,
		unmatchedSymbols:    len(g.sequence) - f.matchedPrefix,
		innerBreakpoints:    inner.breakpoints,
		nestedSymbols:       inner.nestedSymbols,
		storedWords:         inner.words,
		holeCount:           bits.OnesCount32(f.holes),
		emptyHoleCount:      bits.OnesCount32(f.emptyHoles),
		packedSymbols:       f.inLiteralOrRest.size(),
		joinedSymbols:       f.joined.size(),
		symbolsInRest:       f.inRest.size(),
		stackHeight:         len(f.values),
		restLength:          len(s.rest),
		unbuiltLiterals:     unbuilt,
		missingNeighbours:   apart,
		sharedHole:          shared,
	}
}

// lackingIn counts the literals of the goal's values, and the pairs of neighbouring tokens in them, that s lacks.
func (g *goal) lackingIn(s state) (literals, neighbours int) {
	lacks := func(part []token) bool { return !bytes.Contains(s.stack, part) && !bytes.Contains(s.rest, part) }
	for _, value := range g.values {
		if len(value) == 1 || !lacks(value) {
			continue
		}
		for i, t := range value[:len(value)-1] {
			if t == openBrace && lacks(value[i:valueEnd(value, i)]) {
				literals++
			}
			if lacks(value[i : i+2]) {
				neighbours++
			}
		}
	}
	return literals, neighbours
}

// contents counts what is inside the values of a stack.
type contents struct{ breakpoints, nestedSymbols, words int }

func (g *goal) contentsOf(stack []token) (c contents) {
	previous, depth := uint8(sentinel), 0
	for _, t := range stack {
		switch {
		case t < openBrace:
			c.words++
		case t == openBrace:
			depth++
		case t == closeBrace:
			if depth--; depth == 0 {
				previous = sentinel
			}
		case isSymbol(t) && depth > 0:
			if previous != sentinel && !g.adjacent(previous, symbolOf(t)) {
				c.breakpoints++
			}
			if previous = symbolOf(t); depth > 1 {
				c.nestedSymbols++
			}
		}
	}
	return c
}

// boundCopyingNoCode bounds the programs in which each instruction runs once or
// becomes one word of the goal, so that needs can be added up.
func (p *Problem) boundCopyingNoCode(f *facts, n *needs) int {
	var toWrite [words]int
	counted := wordSet(1<<pop | 1<<cons | 1<<exec)
	for w := range toWrite {
		if lack := int(n.times[w]) + int(p.goal.wordCount[w]) - int(f.wordCount[w]); lack > 0 {
			toWrite[w] = lack
			counted |= 1 << w
		}
	}
	// Only pop, cons and exec lower the stack, each by one.
	lowering := n.access.depth - 1 - int(f.wordCount[pop]) - int(f.wordCount[cons]) - int(f.wordCount[exec])
	size := toWrite[dup] + toWrite[swap] + toWrite[quote] + max(toWrite[pop]+toWrite[cons]+toWrite[exec], lowering)
	// Words that are needed beyond those are further instructions.
	return size + n.enough.fewestBeyond(counted)
}
