package postscript

import (
	"strings"

	"github.com/ps0c/ps0c/ps0"
)

// Quote and cons keep their operands in an array, where no kind of object is run by mistake.
var spellings = [...]string{
	ps0.OpPop:   "pop",
	ps0.OpCopy:  "dup",
	ps0.OpSwap:  "exch",
	ps0.OpCons:  "2 array astore { exec } /forall load 3 array astore cvx",
	ps0.OpQuote: "1 array astore { } /forall load 3 array astore cvx",
	ps0.OpExec:  "exec",
}

// Spell returns the tokens that do one of PS0's six words, with no runtime.
func Spell(word ps0.Op) []string { return strings.Fields(spellings[word]) }
