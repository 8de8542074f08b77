package search

import "math/bits"

// This file holds the heuristic that steers a beam. No proof rests on it.

// A feature is a number that is measured on a state.
type feature int

const (
	bias                feature = iota // always 1, to keep the sum positive
	lowerBound                         // on the size still needed
	boundWithoutCopying                // the bound for programs that copy no code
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
	literalCount                       // on the stack or left to run
	holeCount                          // unfinished literals
	emptyHoleCount                     // those with nothing in them yet
	packedSymbols                      // inside a value, or left to run
	joinedSymbols                      // next to something else in a value
	symbolsInRest                      // left to run
	stackHeight                        // in values
	restLength                         // in tokens
	sharedHole                         // 1 if an unfinished literal has been copied
	featureCount
)

// weights holds the weight of each feature for PlainBeam, CopyingBeam and
// SelfApplyBeam, in that order. They were fitted by random search, so that narrow
// beams find small programs for the specs of testdata/cases and for random shuffles.
var weights = [featureCount][3]int{
	bias:                {16, 16, 100},
	lowerBound:          {2, 4, 2},
	boundWithoutCopying: {2, 1, 0},
	missingOccurrences:  {2, 13, -2},
	extraOccurrences:    {3, 8, 40},
	symbolsToCopy:       {4, 0, -1},
	symbolsToPack:       {13, 8, 10},
	accessDepth:         {3, 4, 3},
	valuesToKeep:        {-3, 2, 1},
	breakpoints:         {4, 3, 2},
	unmatchedSymbols:    {2, 2, 7},
	innerBreakpoints:    {5, 5, 24},
	nestedSymbols:       {8, 7, 20},
	storedWords:         {0, 24, 0},
	literalCount:        {3, 3, 2},
	holeCount:           {0, 0, -6},
	emptyHoleCount:      {5, 0, -6},
	packedSymbols:       {5, 1, 3},
	joinedSymbols:       {-1, 1, 3},
	symbolsInRest:       {1, -2, -10},
	stackHeight:         {1, 2, 0},
	restLength:          {-1, 2, 1},
	sharedHole:          {0, 0, -16},
}

// estimate guesses how far a state is from the goal, as a weighted sum of its features.
func (p *Problem) estimate(b Beam, s state, f *facts, n *needs, bound int) uint8 {
	g := &p.goal
	missing, extra := 0, 0
	for symbol, want := range g.count[:g.symbols] {
		missing += max(int(want)-int(f.count[symbol]), 0)
		extra += max(int(f.count[symbol])-int(want), 0)
	}
	inner := g.contentsOf(s.stack)
	column := b - PlainBeam
	weight := func(of feature) int { return weights[of][column] }
	sum := weight(bias) +
		weight(lowerBound)*bound +
		weight(boundWithoutCopying)*p.boundCopyingNoCode(f, n) +
		weight(missingOccurrences)*missing +
		weight(extraOccurrences)*extra +
		weight(symbolsToCopy)*(g.twice&^f.twice).size() +
		weight(symbolsToPack)*n.access.onlyBareAbove.size() +
		weight(accessDepth)*n.access.depth +
		weight(valuesToKeep)*n.access.valuesToKeep +
		weight(breakpoints)*f.breakpoints +
		weight(unmatchedSymbols)*(len(g.sequence)-f.matchedPrefix) +
		weight(innerBreakpoints)*inner.breakpoints +
		weight(nestedSymbols)*inner.nestedSymbols +
		weight(storedWords)*inner.words +
		weight(literalCount)*f.literals +
		weight(holeCount)*bits.OnesCount32(f.holes) +
		weight(emptyHoleCount)*bits.OnesCount32(f.emptyHoles) +
		weight(packedSymbols)*f.inLiteralOrRest.size() +
		weight(joinedSymbols)*f.joined.size() +
		weight(symbolsInRest)*f.inRest.size() +
		weight(stackHeight)*len(f.values) +
		weight(restLength)*len(s.rest)
	if f.holeIsShared {
		sum += weight(sharedHole)
	}
	return uint8(min(max(sum/2, 0), 255))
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
