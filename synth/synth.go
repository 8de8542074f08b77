// Package synth turns stack specs into shortest programs: in PS0, or in a [Target].
//
// Construction answers any spec at once. Search then looks for a smaller
// program, and raises a lower bound until the two meet or its budget is spent.
// The budget is counted in work, not time, so without a timeout the answer is
// the same on every run and on any number of cores. Every program is checked
// against its spec before it is returned.
package synth

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth/internal/construct"
	"github.com/ps0c/ps0c/synth/internal/search"
)

// NoSearch is the [Options.Effort] that constructs a program without searching.
const NoSearch = -1

// DefaultMaxMemory is the memory that a search may hold, unless told otherwise.
const DefaultMaxMemory = 3 << 29

// Options say how hard to search. The zero value takes about a second for a hard spec.
type Options struct {
	// Effort multiplies the budget of work. 0 means 1; see also [NoSearch].
	Effort float64
	// Timeout, if positive, takes the place of the budget: each spec is searched
	// until it is proved or this time has passed.
	Timeout time.Duration
	// Without lists instructions, from OpPop to OpPush, that a program must not hold.
	Without []ps0.Op
	// WithoutWords lists those of [ForthMoves] that code in Forth must not hold.
	WithoutWords []string
	// MaxMemory caps the search, in bytes. Reaching it ends the proof, and is no error.
	MaxMemory int64
	// MaxMemoryName is what [Result.Summary] calls that cap, for a caller whose users know it by a name.
	MaxMemoryName string
	// Workers is the number of goroutines; 0 means one for each core.
	Workers int
	// Limits apply to the runs that check programs.
	Limits ps0.Limits
	// Progress, if not nil, is called often during a search.
	Progress func(Progress)
}

// Progress is how far a search has come.
type Progress struct {
	Size       int64 // of the best program so far, or -1 if there is none
	LowerBound int64
	States     int64 // looked at
}

// A Result is a program, and how much is known about smaller ones.
type Result struct {
	Program    ps0.Code
	LowerBound int64 // no program is smaller
	// OutOfMemory says that the proof ended at [Options.MaxMemory].
	OutOfMemory bool
	// InWords says that the program computes formulas with the words of the library,
	// which a [ps0.Printer] can name. Its size and lower bound count those, and not braces.
	InWords bool

	words         int64
	maxMemoryName string
}

// Size returns the size of the program.
func (r Result) Size() int64 {
	if r.InWords {
		return r.words
	}
	return r.Program.Size()
}

// Optimal reports whether the program is proved shortest. docs/search.md says
// exactly which programs a proof covers.
func (r Result) Optimal() bool { return r.LowerBound >= r.Size() }

// Summary returns the size and whether it is proved, for people to read.
func (r Result) Summary() string {
	summary := verdict(r.Size(), r.LowerBound, r.OutOfMemory, r.maxMemoryName)
	switch {
	case r.InWords && r.Optimal():
		return summary + " in words, of shuffles and the formula's operations"
	case r.InWords:
		return summary + " in words"
	}
	return summary
}

func verdict(size, lowerBound int64, outOfMemory bool, maxMemoryName string) string {
	switch {
	case lowerBound >= size:
		return fmt.Sprintf("size %d, proved shortest", size)
	case outOfMemory:
		return fmt.Sprintf("size %d, best found (lower bound %d; the proof ended at %s)", size, lowerBound, cmp.Or(maxMemoryName, "the memory limit"))
	}
	return fmt.Sprintf("size %d, best found (lower bound %d)", size, lowerBound)
}

// A NotFoundError says that there is no program to return. That takes
// [Options.Without], or a [Goal] that has gone astray.
type NotFoundError struct {
	Impossible   bool  // there is no such program at all
	TooLarge     bool  // the spec is beyond the search
	LowerBound   int64 // otherwise, there is none smaller than this
	Without      []ps0.Op
	WithoutWords []string
}

func (e *NotFoundError) Error() string {
	names := slices.Clone(e.WithoutWords)
	for _, op := range e.Without {
		names = append(names, op.String())
	}
	program := "program"
	if len(names) > 0 {
		program += " without " + strings.Join(names, ", ")
	}
	if e.Impossible {
		return fmt.Sprintf("nothing found: no %s exists", program)
	}
	if e.TooLarge {
		return fmt.Sprintf("nothing found: the spec is too large to search for a %s", program)
	}
	return fmt.Sprintf("nothing found: no %s is smaller than %d, and the search ended there", program, e.LowerBound)
}

// A Synthesizer works on one spec at a time, and keeps its memory between them.
// It is not safe for concurrent use.
type Synthesizer struct {
	options  Options
	banned   search.Instructions
	searcher search.Searcher
}

// New returns a Synthesizer.
func New(options Options) *Synthesizer {
	options.Effort = cmp.Or(options.Effort, 1)
	options.Limits = options.Limits.OrDefault()
	options.Without, options.WithoutWords = slices.Clone(options.Without), slices.Clone(options.WithoutWords)
	sy := &Synthesizer{options: options}
	sy.searcher.Workers = cmp.Or(options.Workers, runtime.GOMAXPROCS(0))
	sy.searcher.MaxMemory = cmp.Or(options.MaxMemory, DefaultMaxMemory)
	for _, op := range options.Without {
		sy.banned = sy.banned.With(op)
	}
	return sy
}

// Synthesize is short for New(options).Synthesize(ctx, s).
func Synthesize(ctx context.Context, s *spec.Spec, options Options) (Result, error) {
	return New(options).Synthesize(ctx, s)
}

// Synthesize returns the shortest program for s that it can find. If ctx ends,
// it returns the best so far, and no error. Formulas work on numerals; see [Result.InWords].
func (sy *Synthesizer) Synthesize(ctx context.Context, s *spec.Spec) (Result, error) {
	if s.Computes() {
		return sy.onNumerals(ctx, s)
	}
	known, err := sy.construct(s)
	if err != nil {
		return Result{}, err
	}
	return sy.solve(ctx, s.Stack(), s, nil, known...)
}

// construct returns programs for s that take no search.
func (sy *Synthesizer) construct(s *spec.Spec) ([]ps0.Code, error) {
	if limit := sy.options.Limits.Size; s.Outputs.Size() > limit || s.Rest.Size() > limit {
		return nil, &ps0.LimitError{Limit: ps0.LimitSize, Max: limit}
	}
	builder := construct.Builder{NoLoops: sy.banned.Has(ps0.OpPush)}
	programs := []ps0.Code{builder.Program(s)}
	if s.NeedsGrouping() && !sy.groupingTest(s.Stack(), s.MetBy)(programs[0]) {
		programs = append(programs, builder.Exact(s))
	}
	if own := ps0.Reserved(s.Name); own != nil {
		programs = append(programs, ps0.Code{own})
	}
	return programs, nil
}

// solve returns the best way from start to the results of want, beginning with the known ways.
// A grouping test takes the place of what want says of pairs.
func (sy *Synthesizer) solve(ctx context.Context, start ps0.Stack, want *spec.Spec, grouping groupingTest, known ...ps0.Code) (Result, error) {
	j := sy.newJob(start, want.Outputs, want.Rest)
	if j.grouping = grouping; grouping == nil && want.NeedsGrouping() {
		j.grouping = sy.groupingTest(start, want.MetBy)
	}
	if slices.EqualFunc(start, want.Stack(), (*ps0.Term).Equal) {
		j.spec = want
		j.picks, j.isShuffle = want.Shuffle()
	}
	for _, program := range known {
		if sy.allows(program) {
			j.offer(program)
		}
	}
	if sy.options.Effort > 0 {
		b, done := sy.newBudget(ctx, j)
		j.improve(b, true)
		done()
	}
	if !j.found {
		return Result{}, &NotFoundError{Impossible: j.impossible, TooLarge: j.problem == nil, LowerBound: j.lower, Without: sy.options.Without}
	}
	// The best so far is worth checking even after an interrupt.
	got, err := ps0.Run(context.WithoutCancel(ctx), start, j.best, sy.options.Limits)
	if _, overLimit := errors.AsType[*ps0.LimitError](err); overLimit {
		return Result{}, err
	}
	if err != nil || !want.MetBy(got.Stack, got.Rest) || j.lower > j.best.Size() {
		return Result{}, fmt.Errorf("a fault in ps0c: its program for %s failed the check", want)
	}
	return Result{Program: j.best, LowerBound: j.lower, OutOfMemory: j.outOfMemory, maxMemoryName: sy.options.MaxMemoryName}, nil
}

// allows reports whether code holds no banned instruction.
func (sy *Synthesizer) allows(code ps0.Code) bool {
	if sy.banned == 0 {
		return true
	}
	seen := map[*ps0.Term]bool{}
	for t := range code.Term().Parts(func(t *ps0.Term) bool { return seen[t] || len(code) == 0 }) {
		if seen[t] = true; t.Op() <= ps0.OpPush && sy.banned.Has(t.Op()) {
			return false
		}
	}
	return true
}
