package search

import (
	"slices"
	"sync"
)

// This file lists the phrases, of up to five instructions, that a better one can
// replace wherever they run. Better means smaller, or of equal size and earlier in
// the order of the words. So rewriting ends, and some shortest program has none of them.

// A phrase is up to five moves, three bits each, with the last lowest. Zero is the empty phrase.
type phrase uint16

const (
	moveBits  = 3
	maxRecent = 4 // the moves that are remembered, to judge the next
)

func (p phrase) then(m move) phrase { return p<<moveBits | phrase(m+1) }

// last returns the last n moves of p.
func (p phrase) last(n int) phrase { return p & (1<<(n*moveBits) - 1) }

func phraseOf(text []move) (p phrase) {
	for _, m := range text {
		p = p.then(m)
	}
	return p
}

// A phrasebook holds, for the last moves written in one literal, the moves that would end a redundant phrase.
type phrasebook [1 << (maxRecent * moveBits)]moves

// idlePhrases do nothing. No literal may be empty, so they are redundant only beside another instruction.
var idlePhrases = [][]move{{swap, swap}, {dup, pop}, {quote, exec}, {openBrace, pop}}

// literalPhrases each have a smaller equivalent.
var literalPhrases = [][]move{
	{openBrace, exec},            // p
	{openBrace, swap, pop},       // pop {p}
	{openBrace, openBrace, swap}, // {q} {p}
	{openBrace, openBrace, cons}, // {p q}
}

var redundantAfter = sync.OnceValue(func() *phrasebook {
	book := new(phrasebook)
	for _, text := range literalPhrases {
		book.add(text)
	}
	for _, text := range idlePhrases {
		for neighbour := range openBrace + 1 {
			book.add(append([]move{neighbour}, text...))
			book.add(append(slices.Clone(text), neighbour))
		}
	}
	book.addReplaceableWords()
	return book
})

// add makes text redundant, whatever comes before it.
func (b *phrasebook) add(text []move) {
	last := len(text) - 1
	for recent := int(phraseOf(text[:last])); recent < len(b); recent += 1 << (last * moveBits) {
		b[recent] |= 1 << text[last]
	}
}

// A trial is a phrase of words, run on symbols. A symbol can stand for any value, as long as it is not run.
type trial struct {
	text     []move
	stacks   [][]token // before each word, and at the end
	operands int       // how many of the inputs it takes
	height   int       // in values, at the end
}

// addReplaceableWords runs every phrase of words, better ones first, and adds those that repeat an effect.
func (b *phrasebook) addReplaceableWords() {
	const inputs = maxRecent + 2 // each word reaches at most one deeper, but the first may reach two
	var start []token
	for i := range token(inputs) {
		start = append(start, pushSymbol+i)
	}
	m := &machine{maxTokens: SpareTokens}
	byEffect := map[string][]trial{}
	trials := []trial{{stacks: [][]token{start}, height: inputs}}
	for i := 0; i < len(trials); i++ {
		before := trials[i]
		for word := range token(words) {
			s := state{stack: before.stacks[len(before.text)]}
			if b[phraseOf(before.text)]&(1<<word) != 0 || !m.write(&s, false, word, 0) || len(m.rest()) > 0 {
				continue
			}
			t := before.then(word, m.stack(), inputs)
			alike := byEffect[string(m.stack())]
			if slices.ContainsFunc(alike, t.canGiveWayTo) {
				b.add(t.text)
				continue
			}
			if len(t.text) <= maxRecent {
				trials = append(trials, t)
			}
			if !slices.Contains(t.text, exec) { // so a replacement never takes more steps
				byEffect[string(m.stack())] = append(alike, t)
			}
		}
	}
}

func (t trial) then(word move, stack []token, inputs int) trial {
	takes := 1
	if word == swap || word == cons {
		takes = 2
	}
	next := trial{
		text:     append(slices.Clip(t.text), word),
		stacks:   append(slices.Clip(t.stacks), slices.Clone(stack)),
		operands: max(t.operands, inputs-t.height+takes),
	}
	for i := 0; i < len(stack); i = valueEnd(stack, i) {
		next.height++
	}
	return next
}

// canGiveWayTo reports whether a better phrase with t's effect stays inside the cut-offs
// wherever t does. It must reach no deeper, and each of its stacks must be part of one
// that t has with at least as many words written and at least as many left to run.
func (t trial) canGiveWayTo(better trial) bool {
	saved := len(t.text) - len(better.text)
	for i, stack := range better.stacks {
		if !slices.ContainsFunc(t.stacks[i:i+saved+1], func(own []token) bool { return holdsTokens(own, stack) }) {
			return false
		}
	}
	return better.operands <= t.operands
}

// holdsTokens reports whether whole has each token at least as often as part has.
func holdsTokens(whole, part []token) bool {
	var spare [256]int8
	for _, t := range whole {
		spare[t]++
	}
	for _, t := range part {
		if spare[t]--; spare[t] < 0 {
			return false
		}
	}
	return true
}
