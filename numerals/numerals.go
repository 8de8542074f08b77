// Package numerals is booleans and natural numbers in PS0: a library of words
// written in PS0 alone, and the means to encode and decode their values.
//
// A value is the numeral n if running it replaces any i on top with exactly the
// tree i^n, where i^0 is nop and i^(n+1) is pair(i^n, i). It is true if running
// it swaps the top two values, and false if it leaves them.
package numerals

import (
	_ "embed"
	"math/big"
	"strings"
	"sync"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

//go:embed library.ps0
var text string

// Library returns the library's words and its numbers, for [ps0.ParseOptions].
func Library() ps0.Library { return library{sync.OnceValue(publicWords)} }

// A library reads its text when first asked for a word, which many commands never do.
type library struct{ scope func() *ps0.Scope }

func publicWords() *ps0.Scope {
	words := ps0.NewScope(nil)
	for _, d := range Definitions() {
		if !strings.HasPrefix(d.Name, "_") {
			words.Add(d)
		}
	}
	return words
}

func (l library) Lookup(name string) *ps0.Definition { return l.scope().Lookup(name) }
func (l library) Names() []string                    { return l.scope().Names() }
func (library) Number(n *big.Int) *ps0.Term          { return ps0.Push(Nat(n)) }

// Definitions returns every definition of the library in order, the private ones included.
func Definitions() []*ps0.Definition {
	numbersOnly := library{func() *ps0.Scope { return ps0.NewScope(nil) }}
	program, err := ps0.Parse(source.New("library.ps0", text), ps0.ParseOptions{Library: numbersOnly})
	if err != nil {
		panic(err) // the text is part of the build, and tested
	}
	return program.Definitions
}
