package search

// A plan is the least that some of the programs from a state must write.
type plan struct {
	words    wordSets // each word of one of these sets
	repeats  int      // further words, of the same kinds
	literals int      // literals, or as many words more
}

// plans cover, between them, every program from a state.
type plans [2]plan

// plans returns what the programs from a state must write, however they copy code.
func (p *Problem) plans(f *facts, n *needs) plans {
	// What is written into the main program, or into a hole that waits to run and has
	// no other copy, runs once.
	general := plan{words: n.enough}
	if f.restHoles&f.sharedHoles != 0 {
		return plans{general}
	}
	// If there is no other hole, a word that the state lacks runs twice only if it is
	// written twice, or in a new literal.
	if f.holes == f.restHoles {
		for w, times := range n.times {
			if times > 1 && f.wordCount[w] == 0 {
				general.literals = 1
			}
		}
	}

	// In a shuffle, what is packed by cons and quote is unpacked by a later exec. Stored code
	// runs only after an exec too. So with none in the state, the first exec to run is one
	// that runs once. Either a second is written, or no stored code does any of the packing.
	mustPack := n.times[cons] > 0 || n.times[quote] > 0
	if !p.goal.shuffle || !mustPack || f.wordCount[exec] > 0 {
		return plans{general}
	}
	general.words &= withExec
	oneExec := plan{words: general.words}
	general.repeats = 1
	for _, w := range [...]token{cons, quote} {
		toWrite := int(n.times[w])
		if f.wordsInRest.has(w) {
			toWrite -= int(f.wordCount[w])
		}
		if toWrite > 0 {
			oneExec.words &= with[w]
			oneExec.repeats += toWrite - 1
		}
	}
	return plans{general, oneExec}
}

// least returns the size of the smallest plan, or at least unreachable if there is none.
func (all *plans) least() int { return min(all[0].size(), all[1].size()) }

func (p *plan) size() int { return p.words.fewestWords() + p.repeats + p.literals }

// firstMoves returns the moves that can start code of at most the size room which follows p.
func (p *plan) firstMoves(room int) (next moves) {
	fitting := p.words & ofAtMost(room-p.repeats-p.literals)
	if fitting == 0 {
		return 0
	}
	for w, withWord := range &with {
		if fitting&withWord != 0 {
			next |= 1 << w
		}
	}
	const smallestLiteral = 2 // its braces and one word
	if room >= smallestLiteral && p.words&ofAtMost(room-p.repeats-1) != 0 {
		next |= 1 << openBrace
	}
	return next
}
