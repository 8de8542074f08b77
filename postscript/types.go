package postscript

import "strings"

// A Type is a set of the kinds of object that a value may be.
type Type uint16

// The kinds of object. The two booleans are apart, since they tell the outcomes of an operator apart.
const (
	Integer Type = 1 << iota
	Real
	True
	False
	Name
	String
	LiteralArray
	Procedure
	Dictionary
	File
	Mark
	Null
	Save
	GState
	Builtin // an operator, as a value
	FontID

	Number  = Integer | Real
	Boolean = True | False
	Array   = LiteralArray | Procedure // packed or not
	Any     = ^Type(0)
)

// typeNames lists the names of the table, each before those of its parts.
var typeNames = []struct {
	name string
	Type
}{
	{"any", Any}, {"number", Number}, {"integer", Integer}, {"real", Real}, {"boolean", Boolean}, {"true", True}, {"false", False},
	{"name", Name}, {"string", String}, {"array", Array}, {"literalarray", LiteralArray}, {"procedure", Procedure},
	{"dictionary", Dictionary}, {"file", File}, {"mark", Mark}, {"null", Null}, {"save", Save}, {"gstate", GState},
	{"operator", Builtin}, {"fontid", FontID},
}

// String returns t as the table writes it, such as "number/string".
func (t Type) String() string {
	var names []string
	for _, named := range typeNames {
		if t&named.Type == named.Type {
			names, t = append(names, named.name), t&^named.Type
		}
	}
	return strings.Join(names, "/")
}

// parseType reads what String writes. It returns 0 for any other text.
func parseType(text string) (t Type) {
names:
	for name := range strings.SplitSeq(text, "/") {
		for _, named := range typeNames {
			if named.name == name {
				t |= named.Type
				continue names
			}
		}
		return 0
	}
	return t
}
