package search

import "math/bits"

// This file derives what a state lacks. A need that is not real makes a bound
// too high, and that proves falsehoods, so each comes with its reason.

// needs says what the rest of the program must do.
type needs struct {
	enough wordSets        // the sets of words that might be enough for it to write
	canRun [words]wordSets // those with which each word can run
	times  [words]int8     // how often each word must run, at least
	access access
}

// mustRun notes that w must run at least so many times.
func (n *needs) mustRun(w token, times int) {
	if times > 0 {
		n.enough &= n.canRun[w]
		n.times[w] = max(n.times[w], int8(times))
	}
}

// mustRunEither notes that one of two words must run.
func (n *needs) mustRunEither(a, b token) { n.enough &= n.canRun[a] | n.canRun[b] }

// derive replaces n with the needs of the state whose facts are f.
func (n *needs) derive(f *facts, p *Problem) {
	g := &p.goal
	n.enough, n.times, n.access = 0, [words]int8{}, access{}
	// No instruction makes a symbol, and none turns a into {a}: cons never comes apart.
	if !f.present.hasAll(g.wanted) || !f.pushed.hasAll(g.pushed) || f.lostToJunk {
		return
	}

	// A word runs only if it is written from now on, or is waiting to run, or is
	// stored in a value. What is stored runs only after an exec that is not.
	n.enough = p.allowed
	canRunStoredCode := withExec
	if f.wordsInRest.has(exec) {
		canRunStoredCode = anyWords
	}
	for w := range token(words) {
		n.canRun[w] = with[w] | anyIf(f.wordsInRest.has(w)) | anyIf(f.wordCount[w] > 0)&canRunStoredCode
		if g.wordCount[w] > 0 && f.wordCount[w] == 0 {
			n.enough &= with[w]
		}
	}

	// Only copy adds occurrences of a symbol, and it at most doubles them. Only pop removes them.
	for symbol, want := range g.count[:g.symbols] {
		if have := f.count[symbol]; have < want {
			n.mustRun(dup, doublings(have, want))
		} else if have > want {
			n.mustRun(pop, 1)
		}
	}

	if f.hasJunk {
		n.mustRun(pop, 1)
	}

	// Read from left to right, the symbols change only by swap, by copy, which
	// repeats a stretch, and by pop, which deletes one. Deleting leaves a
	// subsequence. Repeating keeps both ends and every pair of neighbours.
	if goalIsSubsequence := f.matchedPrefix == len(g.sequence); !goalIsSubsequence {
		n.mustRunEither(swap, dup)
	}
	if f.breakpoints > 0 {
		n.mustRunEither(swap, pop)
	}

	// Only exec takes a symbol out of a value, or puts one into what is left to run.
	mustUnpack := !f.outsideLiterals.hasAll(g.bare)
	mustPutSymbolInRest := len(g.rest) > 0 && f.inRest == 0
	if mustUnpack || mustPutSymbolInRest {
		n.mustRun(exec, 1)
	}
	// Only quote puts {a} into a value, and only cons puts a symbol beside something else.
	stillToQuote := g.quoted &^ f.inLiteralOrRest
	n.mustRun(quote, stillToQuote.size())
	if !f.joined.hasAll(g.joined) {
		n.mustRun(cons, 1)
	}

	// When the deepest operand is taken, all but one of the values that cannot be
	// dropped are inside another value or waiting to run. A symbol gets there, as {a},
	// only by a quote of its own, and comes back only by exec. A value with no code
	// cannot wait alone, since running it pushes its symbols straight back or stops
	// the machine, so it needs a cons.
	n.access = f.deepestAccess(g)
	n.mustRun(quote, (n.access.onlyBareAbove&g.pushed).size()-1)
	n.mustRun(cons, n.access.valuesToKeep-1)
	if mustComeBack := n.access.onlyBareAbove & g.bare; mustComeBack.size() > 1 {
		n.mustRun(exec, 1)
	}
	if g.shuffle {
		n.deriveForShuffle(f, g)
	}
}

// doublings returns how often have must be doubled to reach want, for 0 < have < want.
func doublings(have, want uint8) int { return bits.Len8((want - 1) / have) }

func (n *needs) deriveForShuffle(f *facts, g *goal) {
	// Cons and quote leave a value that is no symbol; only pop and exec do away with one.
	if f.literals > 0 {
		n.mustRunEither(pop, exec)
	}

	// While no symbol is joined to anything, each value is one symbol or none, and
	// pop, copy and swap on the top two can only end in x y y … y above the values
	// that they leave alone. Any other goal needs a symbol joined, and so quoted
	// and later run.
	if f.joined != 0 || f.inRest != 0 {
		return
	}
	inPlace := 0
	for inPlace < min(len(f.values), len(g.sequence)) && f.values[inPlace].symbols == setOf(g.sequence[inPlace]) {
		inPlace++
	}
	if topTwoSuffice := g.tailStart <= inPlace+1; !topTwoSuffice {
		n.mustRun(cons, 1)
		n.mustRun(exec, 1)
		if f.inLiteralOrRest == 0 {
			n.mustRun(quote, 1)
		}
	}
}
