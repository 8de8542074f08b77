package emit

import (
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
)

func orNumerals(words ps0.Library) ps0.Library {
	if words == nil {
		return numerals.Library()
	}
	return words
}

// libraryExports returns the library under its PostScript names, which are
// those of the lib.ps in Sakaguchi's development, and more in their style.
func libraryExports() []export {
	library := numerals.Library()
	word := func(name, word, comment string) export {
		return export{name: name, comment: comment, routine: routine{code: library.Lookup(word).Code()}}
	}
	return []export{
		{name: "pair", comment: "x y -- | x y", runtime: "runboth"},
		{name: "cons", comment: "x y -- {x y}", runtime: "cons"},
		{name: "quote", comment: "x -- {{x}}", runtime: "quote"},

		{name: "boolfalse", comment: "the value itself: /boolfalse load pushes it"},
		{name: "booltrue", comment: "the value itself: /booltrue load pushes it", routine: routine{code: ps0.Code{numerals.Bool(true)}}},
		word("boolnot", "not", "b -- not b"),
		word("boolif", "if", "b t f -- t or f"),
		word("boolexecif", "execif", "b t f -- | t or f"),
		word("boolxor", "xor", "a b -- a xor b"),
		word("booland", "and", "a b -- a and b"),
		word("boolor", "or", "a b -- a or b"),
		{name: "boolenc", comment: "boolean -- b", runtime: "boolenc"},
		{name: "booldec", comment: "b -- boolean", runtime: "booldec"},

		word("natsucc", "succ", "n -- n+1"),
		word("natpred", "pred", "n -- n-1, or 0"),
		word("natadd", "add", "n m -- n+m"),
		word("natsub", "sub", "n m -- n-m, or 0"),
		word("natmult", "mul", "n m -- n*m"),
		word("natpow", "pow", "n m -- n^m"),
		word("natdivmod", "divmod", "n m -- quotient remainder"),
		word("natdiv", "div", "n m -- quotient, or 0 if m is 0"),
		word("natmod", "mod", "n m -- remainder, or n if m is 0"),
		word("natgcd", "gcd", "n m -- gcd"),
		word("nateven", "even", "n -- b"),
		word("natiszero", "iszero", "n -- b"),
		word("natle", "le", "n m -- b"),
		word("natlt", "lt", "n m -- b"),
		word("nateq", "eq", "n m -- b"),
		word("nattimes", "times", "n p -- | p, n times"),
		{name: "natenc", comment: "integer -- n", runtime: "natenc"},
		{name: "natdec", comment: "n -- integer", runtime: "natdec"},
	}
}
