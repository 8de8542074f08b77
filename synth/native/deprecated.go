package native

import "github.com/ps0c/ps0c/postscript/stackop"

// Deprecated: Use [stackop.Operator].
type Operator = stackop.Operator

// Deprecated: Use [stackop.Op].
type Op = stackop.Op

// Deprecated: Use [stackop.Sequence].
type Sequence = stackop.Sequence

// Deprecated: Use the constants of [stackop].
const (
	Pop       = stackop.Pop
	Dup       = stackop.Dup
	Exch      = stackop.Exch
	Index     = stackop.Index
	Copy      = stackop.Copy
	Roll      = stackop.Roll
	MaxHeight = stackop.MaxHeight
)

// Deprecated: Use [stackop.Lookup].
func Lookup(name string) (Operator, bool) { return stackop.Lookup(name) }

// Deprecated: Use [stackop.Apply].
func Apply[T any](op Op, stack []T) []T { return stackop.Apply(op, stack) }
