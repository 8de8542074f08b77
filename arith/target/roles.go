package target

import (
	"strconv"
	"strings"
)

// The words that compiled PS0 may define. A numeral repeats a packing word, to reach a deep variable.
const (
	PackWord      = "pack"       // before a word whose role is DeepGet
	PackUnderWord = "pack-under" // before a word whose role is DeepSet

	getPrefix, setPrefix         = "get", "set"
	unpackGetWord, unpackSetWord = "unpack-get", "unpack-set"
	finishWord                   = "finish"
)

// A Role is what a word that compiled PS0 defines is for.
type Role uint8

// The roles. A packing word has none of its own.
const (
	NoRole  Role = iota
	Get          // copies a variable to the top
	Set          // pops a value into a variable
	DeepGet      // ends a Get at any depth
	DeepSet      // ends a Set at any depth
	Finish       // leaves just the results
)

// RoleOf returns the role of a word and, for Get and Set, how many values lie above the variable.
func RoleOf(word string) (_ Role, depth int) {
	name := strings.TrimRight(word, "0123456789")
	depth, _ = strconv.Atoi(word[len(name):])
	return roles[name], depth
}

var roles = map[string]Role{getPrefix: Get, setPrefix: Set, unpackGetWord: DeepGet, unpackSetWord: DeepSet, finishWord: Finish}
