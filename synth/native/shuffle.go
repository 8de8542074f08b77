// Package native finds shortest sequences of PostScript's own stack operators:
// pop, dup, exch, index, copy and roll. The size of a sequence is its number of tokens.
//
// A proof covers the sequences of those six in which each count is an integer
// written directly before its operator, however tall they make the stack. Code
// that leaves counts on the stack for later, as 6 3 5 copy roll roll does, or
// that uses other operators, such as repeat, is not covered and may be shorter.
package native

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/ps0/deadline"
)

// Options say how hard to search. The zero value takes under a second for a hard shuffle.
type Options struct {
	// Effort multiplies the budget of work. 0 means 1, and a negative effort only constructs.
	Effort float64
	// Timeout, if positive, takes the place of the budget.
	Timeout time.Duration
	// MaxMemory caps the search, in bytes; 0 means 1 GiB. Reaching it slows the proof.
	MaxMemory int64
}

const (
	defaultWork   = 250_000_000
	endless       = 1 << 60
	defaultMemory = 1 << 30
)

// A Result is a sequence, and how much is known about smaller ones.
type Result struct {
	Sequence   stackop.Sequence
	LowerBound int // no sequence that a proof covers is smaller
}

// Optimal reports whether the sequence is proved shortest. The package's doc says among which.
func (r Result) Optimal() bool { return r.LowerBound >= r.Sequence.Size() }

// Shuffle returns the shortest sequence it can find that replaces n values with
// those at picks. If ctx ends, it returns the best so far.
func Shuffle(ctx context.Context, n int, picks []int, options Options) (Result, error) {
	for _, pick := range picks {
		if pick < 0 || pick >= n {
			return Result{}, fmt.Errorf("%d is not the index of one of %d inputs", pick, n)
		}
	}
	return solve(ctx, n, picks, construct(trim(n, picks)), options)
}

// Shorten returns the shortest sequence it can find with the effect of s, and
// which needs no more values. If it finds none smaller, the result holds s.
func Shorten(ctx context.Context, s stackop.Sequence, options Options) (Result, error) {
	n, tallest := s.Reach()
	if tallest > stackop.MaxHeight {
		return Result{}, fmt.Errorf("the operators need a stack of more than %d values", stackop.MaxHeight)
	}
	picks := s.Picks(n)
	if built := construct(trim(n, picks)); built.Size() < s.Size() {
		s = built
	}
	return solve(ctx, n, picks, s, options)
}

func solve(ctx context.Context, n int, picks []int, known stackop.Sequence, options Options) (Result, error) {
	b := budget{work: endless, memory: cmp.Or(options.MaxMemory, defaultMemory)}
	if options.Timeout > 0 && options.Effort >= 0 {
		var done context.CancelFunc
		ctx, done = context.WithTimeout(ctx, options.Timeout)
		defer done()
	} else {
		b.work = int64(min(endless, cmp.Or(options.Effort, 1)*defaultWork))
	}
	ctx = deadline.Polled(ctx)
	result, _ := improve(ctx, n, picks, known, b)
	if !result.Optimal() && b.work > 0 {
		result.Sequence = byWindows(ctx, result.Sequence, budget{b.work / 4, b.memory})
	}
	if needs, _ := result.Sequence.Reach(); needs > n || result.LowerBound > result.Sequence.Size() || !slices.Equal(result.Sequence.Picks(n), picks) {
		return Result{}, fmt.Errorf("a fault in ps0c: %s failed its check", result.Sequence)
	}
	return result, nil
}

// trim leaves out the values at the bottom that stay there and are not copied.
// Deleting them and their copies from every stack turns each op into one that is
// no larger, or into none. So a bound for the rest holds for the whole.
func trim(n int, picks []int) (int, []int) {
	inPlace := 0
	for inPlace < min(n, len(picks)) && picks[inPlace] == inPlace {
		inPlace++
	}
	for _, pick := range picks[inPlace:] {
		inPlace = min(inPlace, pick)
	}
	trimmed := make([]int, len(picks)-inPlace)
	for i := range trimmed {
		trimmed[i] = picks[inPlace+i] - inPlace
	}
	return n - inPlace, trimmed
}

// improve searches for a sequence smaller than known, if the shuffle is small enough.
func improve(ctx context.Context, n int, picks []int, known stackop.Sequence, b budget) (_ Result, spent int64) {
	n, picks = trim(n, picks)
	// Each input that is no output takes a pop, and one more token may make all the
	// copies. Whatever trim leaves must change, which takes a token too.
	distinct := len(slices.Compact(slices.Sorted(slices.Values(picks))))
	result := Result{known, max(n-distinct+min(len(picks)-distinct, 1), min(n, 1))}
	if result.Optimal() || b.work <= 0 || max(n, len(picks)) > maxSearched {
		return result, 0
	}
	found, spent := shortest(ctx, n, picks, known, b)
	return Result{found.Sequence, max(found.LowerBound, result.LowerBound)}, spent
}

// byWindows replaces stretches of s with shorter ones, until the work is spent.
func byWindows(ctx context.Context, s stackop.Sequence, b budget) stackop.Sequence {
	const longest, workPerWindow = 5, 2_000_000
	work := b.work
	for length := 2; length <= longest; length++ {
		var swept stackop.Sequence
		for len(s) >= length && work > 0 && ctx.Err() == nil {
			window, taken := s[:length], 1
			replacement := window[:1]
			if n, tallest := window.Reach(); tallest <= maxSearched {
				result, spent := improve(ctx, n, window.Picks(n), window, budget{min(work, workPerWindow), b.memory})
				if work -= spent + workPerLookup; result.Sequence.Size() < window.Size() {
					replacement, taken = result.Sequence, length
				}
			}
			swept, s = append(swept, replacement...), s[taken:]
		}
		s = append(swept, s...)
	}
	return s
}
