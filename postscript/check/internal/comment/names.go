package comment

import (
	"strings"

	"github.com/ps0c/ps0c/postscript"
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

// itemOf returns the item of the given name.
func itemOf(name string) Item { return Item{name, typeOf(name)} }

// typeOf returns what an item of the given name surely is.
func typeOf(name string) postscript.Type {
	switch {
	case name == "":
		return postscript.Any
	case name == "[" || name == "<<":
		return postscript.Mark
	case strings.IndexByte("<[{", name[0]) >= 0 && groupLength(name) == len(name):
		if name[0] == '{' || name[0] == '[' && strings.Contains(name, " ") {
			return postscript.Array
		}
		return postscript.Any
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
