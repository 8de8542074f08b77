package comment

import (
	"regexp"
	"strings"

	"github.com/ps0c/ps0c/postscript"
)

const (
	trueType  = postscript.True
	falseType = postscript.False
)

// types holds the names that authors all but always use for one class of value.
// The classes are broad, since a clash with one is an error.
var types = func() map[string]postscript.Type {
	types := map[string]postscript.Type{}
	for t, names := range map[postscript.Type]string{
		postscript.True:                     "true",
		postscript.False:                    "false",
		postscript.Null:                     "null",
		postscript.Mark:                     "mark [ <<",
		postscript.Boolean:                  "bool boolean",
		postscript.Dictionary:               "dict dictionary",
		postscript.String | postscript.Name: "string str",
		postscript.Array:                    "array matrix mtx",
		postscript.File | postscript.String: "file",
		postscript.Number:                   "int integer num number real width height angle radius llx lly urx ury dx dy",

		postscript.Array | postscript.Builtin | postscript.Name: "proc procedure",
	} {
		for name := range strings.FieldsSeq(names) {
			types[name] = t
		}
	}
	return types
}()

// typeOf returns what an item of the given name surely is.
func typeOf(name string) postscript.Type {
	switch {
	case name == "":
		return postscript.Any
	case name == "[" || name == "<<":
		return postscript.Mark
	case strings.IndexByte("<[{", name[0]) >= 0 && groupLength(name) == len(name):
		switch {
		case strings.HasPrefix(name, "<<"):
			return postscript.Any // also written for "a dictionary or the like", and for "the same"
		case name[0] == '{' || name[0] == '[' && strings.Contains(name, " "):
			return postscript.Array
		}
	case strings.Contains(name, "|"):
		var either postscript.Type
		for part := range strings.SplitSeq(name, "|") {
			either |= typeOf(strings.Trim(part, "<>"))
		}
		return either
	}
	name = strings.TrimPrefix(name, "//")
	if t, ok := types[strings.ToLower(name)]; ok {
		return t
	}
	const constants = postscript.True | postscript.False | postscript.Null | postscript.Mark
	if t := types[strings.TrimRight(name, "0123456789'")]; t&^constants != 0 || t == postscript.Boolean {
		return t
	}
	return postscript.Any
}

// typePoints makes numbers of the inputs x y. Alone, or where it comes back
// unchanged, x is a name for anything at all.
func typePoints(f *Form) {
	for _, item := range f.Outputs {
		if strings.HasPrefix(item.Name, "x") || strings.HasPrefix(item.Name, "y") || item.Type == postscript.Boolean {
			return
		}
	}
	for i := 1; i < len(f.Inputs); i++ {
		x, y := &f.Inputs[i-1], &f.Inputs[i]
		if suffix, ok := strings.CutPrefix(x.Name, "x"); ok && len(suffix) <= 1 && y.Name == "y"+suffix {
			x.Type, y.Type = postscript.Number, postscript.Number
		}
	}
}

// proseWords are common in sentences, and hardly ever name a value.
var proseWords = func() map[string]bool {
	set := map[string]bool{}
	for w := range strings.FieldsSeq(`the an is are was were be been being of to for with without from by on at as it its
		this that these those if then else when while which what where how why and but not no nor so we you our they
		do does don't doesn't can can't cannot must should will would may might has have had into onto than only also
		just all each every some there here now see use uses used using returns return returned gets sets makes make
		define defines redefine redefines called calls call leaves takes because since etc e.g. i.e. bug via per
		like after before already always never until unless about def bind bdef ifelse exch`) {
		set[w] = true
	}
	return set
}()

var (
	shortName   = regexp.MustCompile(`^[A-Za-z]{1,2}[0-9]*'*$|^[a-z][A-Za-z]*([0-9]+'*|'+)$|^_$|^-?[0-9.]+$`)
	capitalised = regexp.MustCompile(`^[A-Z][a-z]{2,}$`)
)

// isProse reports whether w belongs in a sentence, and not in a list of values.
func (w word) isProse() bool {
	if w.kind != plain {
		return false
	}
	last := w.text[len(w.text)-1]
	return proseWords[strings.ToLower(strings.TrimRight(w.text, ",;"))] && !isSymbolic(w.text) ||
		last == '.' && !w.isSeries() || last == ':' || last == '!' || last == ';'
}

// isSymbolic reports whether a word that is spelt like English is written as a name: aN, IS, an in a1 ... an.
func isSymbolic(text string) bool {
	return len(text) == 2 && (text[1] >= 'A' && text[1] <= 'Z' || text == "an")
}

// isValue reports whether w could hardly be anything but part of a list of values.
func (w word) isValue() bool {
	switch w.kind {
	case plain:
		return !w.isProse() && (shortName.MatchString(strings.TrimRight(w.text, ",")) || typeOf(w.name()) != postscript.Any || w.isSeries())
	case marked:
		return !w.isRemark()
	}
	return w.kind != unclosed
}

// startsSentence reports whether the words open as a sentence does: "Draw lines".
func startsSentence(words []word) bool {
	return len(words) > 1 && capitalised.MatchString(words[0].text) && words[1].kind == plain && !words[1].isValue()
}
