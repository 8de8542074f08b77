package infer

import (
	"strconv"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/ps0/source"
)

// A value stands for what some place on the stack holds. Copies of it are the same
// pointer. Only its names change; what a path learns of it is a [fact].
type value struct {
	typ postscript.Type
	constant
	input int // 1 for the top input of the procedure, and so on; or 0

	// from has a bit for each of the top inputs that it is, or is computed from.
	from inputSet

	name   string // the first that the author gave it
	latest string // the last
	// obscure says that it comes from a lost stack, of which it may be the flag.
	obscure bool
	// mayRun says that it is likely to be executable, though its code is not known.
	mayRun   bool
	test     *test
	typeOf   *value   // it is the name of this value's type
	leakedBy *surplus // a loop of a known number of rounds, of which it is the last counter
	heap     *surplus // it is no single value, but all that some code left
}

// An inputSet has bit 0 for the top input, and so on. Deeper ones than fit are left out.
type inputSet uint32

// A constant is what is known of a value beyond its type. The zero constant is nothing.
type constant struct {
	kind     constantKind
	number   int    // an integer, or the length of an array
	text     string // a name
	code     *code
	operator *postscript.Operator
	items    *[]*value // of a short array, which may be made executable
}

type constantKind uint8

const (
	unknownConstant constantKind = iota
	integer
	literalName
	executableName
	procedure
	operator
	sizedArray
	builtProcedure
	systemDictionary
	errorDictionary
	errorHandler
)

// A test says what the type of a value is if a boolean is true, and if it is false.
type test struct {
	subject         *value
	ifTrue, ifFalse postscript.Type
}

// A surplus is any number of values, left by a loop or by code that stopped.
type surplus struct {
	at  source.Span
	why string
	// leak describes each round of a loop, or is "" if the number is unknown for another reason.
	leak string
	// careless says that the loop leaves its own counter or element untouched.
	careless bool
	ofLoop   bool
	split    *split // at which the rounds come to differ, if they do
}

func typed(t postscript.Type) *value { return &value{typ: t} }

func integerValue(n int) *value {
	return &value{typ: postscript.Integer, constant: constant{kind: integer, number: n}}
}

// maxItems is the longest array whose items are remembered.
const maxItems = 16

func arrayWith(items []*value) *value {
	v := arrayOf(len(items))
	if len(items) <= maxItems {
		v.items = &items
	}
	return v
}

func arrayOf(length int) *value {
	return &value{typ: postscript.LiteralArray, constant: constant{kind: sizedArray, number: length}}
}

// isCode reports whether running a name with this value does more than push it.
func (v *value) isCode() bool {
	return v.mayRun || v.typ&^(postscript.Procedure|postscript.Builtin) == 0 || v.kind == executableName
}

func (v *value) call(name string) {
	if v.latest = name; v.name == "" {
		v.name = name
	}
}

// either returns a value that stands for two, whose types on their paths are given.
func either(a, b *value, aType, bType postscript.Type) *value {
	v := &value{typ: aType | bType, mayRun: a.isCode() || b.isCode(), from: a.from | b.from, obscure: a.obscure || b.obscure}
	if a.constant == b.constant {
		v.constant = a.constant
	} else if a.kind == sizedArray && b.kind == sizedArray && a.number == b.number {
		v.kind, v.number = sizedArray, a.number
	}
	if a.latest == b.latest {
		v.name, v.latest = a.latest, a.latest
	}
	if a.heap != nil {
		v.heap = a.heap
	}
	return v
}

// covers reports whether v says nothing that is not true of other too.
func (v *value) covers(other *value, otherType postscript.Type) bool {
	return v.input == 0 && v.test == nil && v.typeOf == nil && otherType&^v.typ == 0 && (v.kind == unknownConstant || v.constant == other.constant)
}

// String returns a constant as it is written, or "".
func (c constant) String() string {
	switch c.kind {
	case integer:
		return strconv.Itoa(c.number)
	case literalName:
		return "/" + c.text
	}
	return ""
}
