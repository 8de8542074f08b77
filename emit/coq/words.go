package coq

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/ps0c/ps0c/emit/coq/coqwrite"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// A glossary gives a Coq definition to each word, number and loop of some programs, so
// that the file reads as they do. It recurses, which maxDepth makes safe.
type glossary struct {
	printer
	names     *coqwrite.Names
	library   ps0.Library
	needs     []string              // of the prelude
	own       map[string][]*ownWord // by name, which a later definition may take over
	numbers   map[string]*literal   // by their digits
	loops     map[source.Pos]string // the name of each body, by the place of its invariant
	unwritten strings.Builder       // definitions that the next theorem needs
}

// A literal is the value that a number pushes.
type literal struct {
	name string
	n    *big.Int
}

// An ownWord is a word that is not the library's.
type ownWord struct {
	term    *ps0.Term
	name    string
	theorem string // about its formulas, or ""
	inputs  int    // how many it takes
	laws    int    // how many of them are numerals or booleans
}

func newGlossary(names *coqwrite.Names) *glossary {
	return &glossary{
		printer: printer{words: map[*ps0.Term]string{}, bodies: map[*ps0.Term]string{}},
		names:   names, library: numerals.Library(),
		own: map[string][]*ownWord{}, numbers: map[string]*literal{}, loops: map[source.Pos]string{},
	}
}

func (g *glossary) isLibraryWord(t *ps0.Term) bool {
	if t.Name() == "" {
		return false
	}
	d := g.library.Lookup(t.Name())
	return d != nil && len(d.Body) > 0 && d.Code()[0].Equal(t)
}

// lawfulWord returns the word of the library with a law that is the same code as the word t, or nil.
func (g *glossary) lawfulWord(t *ps0.Term) *ps0.Term {
	for _, name := range lawful() {
		if word := g.library.Lookup(name).Code()[0]; t.Name() != "" && word.Equal(t) {
			return word
		}
	}
	return nil
}

func (g *glossary) ownWord(t *ps0.Term) *ownWord {
	for _, word := range g.own[t.Name()] {
		if word.term.Equal(t) {
			return word
		}
	}
	return nil
}

func (g *glossary) write(name, body string) string {
	name = g.names.Fresh(name)
	fmt.Fprintf(&g.unwritten, "Definition %s : term := %s.\n", name, body)
	return name
}

// define defines a word, after all that it is made of.
func (g *glossary) define(name string, t *ps0.Term) *ownWord {
	body := t
	if lawful := g.lawfulWord(t); lawful != nil {
		body = lawful // under another name
	}
	if body.Name() == name && !g.isLibraryWord(body) {
		g.learnParts(body)
	} else {
		g.learn(body)
	}
	word := &ownWord{term: t, name: g.write(name, g.term(body))}
	g.own[name] = append(g.own[name], word)
	return word
}

// learn defines what t needs, and t itself if it is a word.
func (g *glossary) learn(t *ps0.Term) {
	switch {
	case g.words[t] != "":
	case g.isLibraryWord(t):
		g.words[t], g.needs = wordTerm(t.Name()), append(g.needs, wordTerm(t.Name()))
	case strings.Trim(t.Name(), "0123456789") == "": // no name, or a number
		g.learnParts(t)
	default:
		word := g.ownWord(t)
		if word == nil {
			word = g.define(t.Name(), t)
		}
		g.words[t] = word.name
	}
}

func (g *glossary) learnParts(t *ps0.Term) {
	if first, second := t.Halves(); first != nil {
		g.learn(first)
		g.learn(second)
	} else if invariant := t.Invariant(); invariant.File != nil {
		if g.learn(t.Body()); g.loops[invariant.Pos()] == "" {
			g.loops[invariant.Pos()] = g.write(fmt.Sprint("round", len(g.loops)+1), g.term(t.Body()))
		}
		g.bodies[t] = g.loops[invariant.Pos()]
	} else if n := literalValue(t); n != nil {
		digits := n.String()
		if g.numbers[digits] == nil {
			g.numbers[digits] = &literal{g.write("number"+digits, printer{}.term(t.Body())), n}
		}
		g.bodies[t] = g.numbers[digits].name
	} else if t.Op() == ps0.OpPush {
		g.learn(t.Body())
	}
}

// literalValue returns the number that t is the instruction for, or nil.
func literalValue(t *ps0.Term) *big.Int {
	if t.Op() != ps0.OpPush {
		return nil
	}
	// A literal ends in nop swap exec. Before that, each binary digit after the first is
	// copy cons, and one more cons if it is 1. The comparison below checks the guess.
	var backwards []ps0.Op
	for before, last := t.Body().Halves(); last != nil; before, last = before.Halves() {
		backwards = append(backwards, last.Op())
	}
	n, digits := new(big.Int), 0
	for rest := backwards[min(3, len(backwards)):]; len(rest) > 2 && rest[0] == ps0.OpCons && rest[1] != ps0.OpPush; digits++ {
		if rest[1] == ps0.OpCons {
			n.SetBit(n, digits, 1)
			rest = rest[1:]
		}
		rest = rest[2:]
	}
	if len(backwards) > 1 {
		n.SetBit(n, digits, 1)
	}
	if !numerals.Nat(n).Equal(t.Body()) {
		return nil
	}
	return n
}
