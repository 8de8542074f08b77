package search

import "math/bits"

// This file holds every lower bound of the search. A bound that is too high
// proves falsehoods, so each comes with its reason.
//
// The danger is a literal that is copied and run twice: one written instruction
// then does the work of many. So needs are first gathered as kinds of word,
// which no copying can save, and counted only for programs that copy no code.

// needs says what the rest of the program must do.
type needs struct {
	kits  kits        // the sets of words that might be enough for it to write
	can   [words]kits // those with which each word can run
	times [words]int8 // how often each word must run, at least
	dig   dig
}

func (n *needs) word(w token, times int) {
	if times > 0 {
		n.kits &= n.can[w]
		n.times[w] = max(n.times[w], int8(times))
	}
}

// work works out what a surveyed state lacks.
func (n *needs) work(s state, v *survey, p *Problem) {
	g := &p.goal
	n.kits, n.times, n.dig = 0, [words]int8{}, dig{}
	// No instruction makes a symbol, and none turns a into {a}: cons never comes apart.
	if g.wanted&^v.present != 0 || g.pushed&^v.pushed != 0 {
		return
	}

	// A word runs only if it is written from now on, or is waiting to run, or is
	// stored in a value. What is stored runs only after an exec that is not.
	n.kits = p.allowedKits
	launch := withExec
	if v.waiting&(1<<exec) != 0 {
		launch = everyKit
	}
	for w := range n.can {
		switch n.can[w] = with[w]; {
		case v.waiting&(1<<w) != 0:
			n.can[w] = everyKit
		case v.code[w] > 0:
			n.can[w] |= launch
		case g.code[w] > 0:
			n.kits &= with[w] // the goal holds the word, and the state does not
		}
	}

	// Only copy adds occurrences of a symbol, and it at most doubles them. Only pop removes them.
	for symbol, want := range g.count[:g.symbols] {
		if have := v.count[symbol]; have < want {
			n.word(dup, bits.Len8((want-1)/have))
		} else if have > want {
			n.word(pop, 1)
		}
	}

	// Read from left to right, the symbols change only by swap, by copy, which
	// repeats a stretch, and by pop, which deletes one. Deleting leaves a
	// subsequence. Repeating keeps both ends and every pair of neighbours.
	if v.matched < len(g.sequence) {
		n.kits &= n.can[swap] | n.can[dup]
	}
	if v.breaks > 0 {
		n.kits &= n.can[swap] | n.can[pop]
	}

	// Only exec takes a symbol out of a value, or puts one into what is left to run.
	if g.bare&^v.exposed != 0 || len(g.rest) > 0 && v.pending == 0 {
		n.word(exec, 1)
	}
	// Only quote puts {a} into a value, and only cons puts a symbol beside something else.
	n.word(quote, (g.quoted &^ v.covered).size())
	if g.joined&^v.joined != 0 {
		n.word(cons, 1)
	}

	// At the bottom of the dig, all but one of the values that cannot be dropped
	// are inside another value or waiting to run. A symbol gets there, as {a}, only
	// by a quote of its own, and comes back only by exec. A value with no code
	// cannot wait alone, since running it pushes its symbols straight back or stops
	// the machine, so it needs a cons.
	n.dig = v.dig(g)
	n.word(quote, (n.dig.stranded&g.pushed).size()-1)
	n.word(cons, n.dig.carriers-1)
	if (n.dig.stranded & g.bare).size() > 1 {
		n.word(exec, 1)
	}
	if g.shuffle {
		n.forShuffle(v, g)
	}
}

func (n *needs) forShuffle(v *survey, g *goal) {
	// Cons and quote leave a value that is no symbol; only pop and exec do away with one.
	if v.literals > 0 {
		n.kits &= n.can[pop] | n.can[exec]
	}

	// While no symbol is joined to anything, each value is one symbol or none, and
	// pop, copy and swap on the top two can only end in x y y … y above the values
	// that they leave alone. Any other goal needs a symbol joined, and so quoted
	// and later run.
	if v.joined != 0 || v.pending != 0 {
		return
	}
	inPlace := 0
	for inPlace < min(len(v.values), len(g.sequence)) && v.values[inPlace].symbols == 1<<g.sequence[inPlace] {
		inPlace++
	}
	if inPlace+1 < g.lastRun {
		n.word(cons, 1)
		n.word(exec, 1)
		if v.covered == 0 {
			n.word(quote, 1)
		}
	}
}

// bound returns a size that the rest of the program must reach, if the state is
// to become the goal. If that is at most room, it also returns the moves with
// which a program that fits in room can go on.
func (p *Problem) bound(s state, v *survey, n *needs, room int) (int, moves) {
	possible, literal := n.kits, 0
	size := possible.cheapest(0)
	if size >= unreachable {
		return unreachable, 0
	}

	// With no hole in two places, a written instruction does double duty only if
	// code is copied from now on. Where counting shows that the room is too small
	// without, the program needs a copy, and a literal unless code is stored
	// already. For a shuffle the copies are no use unless they run, by an exec.
	if !v.shared {
		if counted := p.boundCopyingNoCode(v, n); counted > size {
			copying, needsLiteral := possible&n.can[dup], 0
			if p.goal.shuffle {
				copying &= n.can[exec]
			}
			if !v.codeStored {
				needsLiteral = 1
			}
			if size = min(counted, copying.cheapest(0)+needsLiteral); counted > room {
				possible, literal = copying, needsLiteral
			}
		}
	}

	// Each empty literal needs an instruction, which may be one counted above.
	// The exec that sets stored code going cannot be in a literal that is stored,
	// and nothing at all can be in one that was dropped.
	empty := bits.OnesCount32(v.fresh)
	if possible&^withExec == 0 && v.waiting&(1<<exec) == 0 && !v.freshWaiting && p.goal.code[exec] == 0 {
		empty++
	}
	dropped := v.dropped(s)
	if size = max(size, empty) + dropped; size > room {
		return size, 0
	}

	var next moves
	room -= dropped
	for w, holders := range &with {
		if possible&holders&within[0][min(max(room-literal, 0), words)] != 0 {
			next |= 1 << w
		}
	}
	if room >= 2 && possible.cheapest(0) < room {
		next |= 1 << open
	}
	return size, next
}

// boundCopyingNoCode bounds the programs in which each instruction runs once or
// becomes one word of the goal, so that needs can be added up.
func (p *Problem) boundCopyingNoCode(v *survey, n *needs) int {
	var lacking [words]int
	counted := kit(1<<pop | 1<<cons | 1<<exec)
	for w := range lacking {
		if lack := int(n.times[w]) + int(p.goal.code[w]) - int(v.code[w]); lack > 0 {
			lacking[w] = lack
			counted |= 1 << w
		}
	}
	// Only pop, cons and exec lower the stack, each by one.
	lowering := n.dig.depth - 1 - int(v.code[pop]) - int(v.code[cons]) - int(v.code[exec])
	size := lacking[dup] + lacking[swap] + lacking[quote] + max(lacking[pop]+lacking[cons]+lacking[exec], lowering)
	// Words that the kits ask for beyond those are further instructions.
	return size + n.kits.cheapest(counted)
}
