package ps0

import (
	"cmp"
	"fmt"

	"github.com/ps0c/ps0c/ps0/source"
)

// The default limits. Each is far above real use, and low enough that reaching
// it takes seconds and fits in 2 GiB.
const (
	DefaultMaxSteps   = 1_000_000_000
	DefaultMaxMemory  = 1 << 30
	DefaultMaxSize    = 200_000_000
	DefaultMaxNesting = 2_000_000
	DefaultMaxOutput  = 256 << 20
)

// Limits bound the cost of reading, running and printing. A zero field means its default.
type Limits struct {
	Steps   int64 // steps of one run
	Memory  int64 // bytes that one run may hold, or the reading of one text
	Size    int64 // size of a program, with its words expanded
	Nesting int64 // brackets open at once in a text
	Output  int64 // bytes of one printed result
}

// OrDefault returns l with each zero field set to its default.
func (l Limits) OrDefault() Limits {
	return Limits{
		Steps:   cmp.Or(l.Steps, DefaultMaxSteps),
		Memory:  cmp.Or(l.Memory, DefaultMaxMemory),
		Size:    cmp.Or(l.Size, DefaultMaxSize),
		Nesting: cmp.Or(l.Nesting, DefaultMaxNesting),
		Output:  cmp.Or(l.Output, DefaultMaxOutput),
	}
}

// CheckNesting returns an error at the bracket, { or (, that is one too many to
// be open. Readers call it first, so that a hopeless text costs no memory.
func (l Limits) CheckNesting(text source.Span) *source.Error {
	limit, open := l.OrDefault().Nesting, int64(0)
	for i := text.Start; i < text.End; i++ {
		switch text.File.Text[i] {
		case '{', '(':
			if open++; open > limit {
				return text.File.At(i).Wrap(&LimitError{LimitNesting, limit})
			}
		case '}', ')':
			open = max(open-1, 0)
		}
	}
	return nil
}

// CheckOutput returns a [*LimitError] if a printed result of that many bytes is too long.
func (l Limits) CheckOutput(bytes int64) error {
	if limit := l.OrDefault().Output; bytes > limit {
		return &LimitError{LimitOutput, limit}
	}
	return nil
}

// A Budget counts the memory that a reader takes, by its own estimate.
type Budget struct{ limit, spent int64 }

// Budget returns a budget of l.Memory bytes.
func (l Limits) Budget() Budget { return Budget{limit: l.OrDefault().Memory} }

// Spend takes bytes for the text at a place. Once too many are taken, it returns a [*LimitError] there.
func (b *Budget) Spend(bytes int64, at source.Pos) *source.Error {
	if b.spent += bytes; b.spent > b.limit {
		return at.Errorf("reading this far is %w", &LimitError{LimitMemory, b.limit})
	}
	return nil
}

// A Limit names a resource.
type Limit string

// The resources that [Limits] bounds, and the bytes of a text, which its reader does.
const (
	LimitInput   Limit = "input"
	LimitSteps   Limit = "steps"
	LimitMemory  Limit = "memory"
	LimitSize    Limit = "size"
	LimitNesting Limit = "nesting"
	LimitOutput  Limit = "output"
)

// A LimitError says that a job needs more of a resource than it was allowed.
type LimitError struct {
	Limit Limit
	Max   int64
}

func (e *LimitError) Error() string {
	amount := fmt.Sprint(e.Max)
	switch e.Limit {
	case LimitSteps:
		return fmt.Sprintf("not finished within the limit of %d steps", e.Max)
	case LimitMemory, LimitOutput, LimitInput:
		if amount += " bytes"; e.Max%(1<<20) == 0 {
			amount = fmt.Sprintf("%d MiB", e.Max>>20)
		}
	}
	return fmt.Sprintf("over the %s limit of %s", e.Limit, amount)
}
