package formula

import (
	"slices"
	"strings"
)

// A Sort is what a value may be.
type Sort uint8

// The sorts.
const (
	Number Sort = 1 << iota
	Boolean
	Either = Number | Boolean
)

func (s Sort) String() string {
	return [...]string{Number: "a number", Boolean: "a boolean", Either: "a number or a boolean"}[s]
}

// A Function is something that a formula may call. Each target has some of them.
type Function struct {
	Name string
	// Args are the sorts that it takes. Those that are Either must be of one sort,
	// which is also that of a Result that is Either.
	Args   []Sort
	Result Sort
	// Swapped is the function that gives the same value with its two arguments the
	// other way round, or "". It is Name itself if the function commutes.
	Swapped string
}

var functions = slices.Concat(
	declare("sub div pow exp atan idiv mod bitshift lshift rshift min max", Number, Number, Number),
	declare("neg abs sqrt sin cos ln log ceiling floor round truncate cvi cvr succ pred negate", Number, Number),
	declare("even iszero", Boolean, Number),
	declare("not invert", Either, Either),
	declare("if", Either, Boolean, Either, Either),
	commuting(declare("add mul gcd", Number, Number, Number)),
	commuting(declare("and or xor", Either, Either, Either)),
	commuting(declare("eq ne", Boolean, Either, Either)),
	[]Function{comparison("lt", "gt"), comparison("gt", "lt"), comparison("le", "ge"), comparison("ge", "le")},
)

func declare(names string, result Sort, args ...Sort) (list []Function) {
	for _, name := range strings.Fields(names) {
		list = append(list, Function{Name: name, Args: args, Result: result})
	}
	return list
}

func commuting(list []Function) []Function {
	for i := range list {
		list[i].Swapped = list[i].Name
	}
	return list
}

func comparison(name, swapped string) Function {
	return Function{name, []Sort{Number, Number}, Boolean, swapped}
}

// Lookup returns the function of that name, or nil. The caller must not change it.
//
// The signs are add, sub, mul, div, pow, neg, lt, le, gt, ge, eq and ne. Of two
// equal numbers, min and max give the first. Only one branch of if is worked out.
func Lookup(name string) *Function {
	if i := slices.IndexFunc(functions, func(f Function) bool { return f.Name == name }); i >= 0 {
		return &functions[i]
	}
	return nil
}

func functionNames() (names []string) {
	for _, f := range functions {
		names = append(names, f.Name)
	}
	return names
}
