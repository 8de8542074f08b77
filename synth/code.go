package synth

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/ps0c/ps0c/ps0/deadline"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
	"github.com/ps0c/ps0c/synth/internal/compute"
	"github.com/ps0c/ps0c/synth/native"
)

// maxBranchWork bounds the parts and tokens that go into branches, counted again at
// each level. A part that several branches need is written in each, which can double it at every level.
const maxBranchWork = 20_000_000

var errBranchesTooLarge = errors.New("the branches of the formula are too large to write out")

// Code returns the shortest code in a target that it can find for s, checked on
// symbols. If ctx ends, it returns the best so far, and no error.
func (sy *Synthesizer) Code(ctx context.Context, target Target, s *spec.Spec) (Native, error) {
	l, err := target.language()
	if err != nil {
		return Native{}, err
	}
	if target == PS0 {
		return sy.inWords(ctx, s)
	}
	picks, isShuffle := s.Shuffle()
	if !isShuffle && !s.Computes() {
		if target == PostScript {
			return sy.translated(ctx, s)
		}
		return Native{}, s.Pos.Errorf("the target %s cannot build or run code; the targets ps0 and postscript can", target)
	}
	var g formula.Graph
	inputs := make([]*formula.Expr, len(s.Inputs))
	for i, name := range s.Inputs {
		inputs[i] = g.Input(name)
	}
	outputs := g.Expand(s.Formulas)
	for _, pick := range picks {
		outputs = append(outputs, inputs[pick])
	}
	if err := l.refuse(outputs); err != nil {
		return Native{}, err
	}
	if isShuffle && target != Forth { // PostScript's shuffles have a search of their own
		result, err := native.Shuffle(ctx, len(inputs), picks, sy.nativeOptions())
		if code := (Native{Tokens: result.Sequence.Tokens(), LowerBound: result.LowerBound}); err != nil || l.MaxHeight == 0 || l.computes(code.Tokens, s.Inputs, outputs) {
			return code, err
		}
	}

	c := sy.newCoding(ctx, l)
	defer c.done()
	return c.solveAndCheck(s, inputs, outputs)
}

// solveAndCheck returns code for some outputs of s, which it has run on symbols.
func (c *coding) solveAndCheck(s *spec.Spec, inputs, outputs []*formula.Expr) (Native, error) {
	l := c.language
	unlimited := *l
	unlimited.MaxHeight = 0
	// A search leaves out of the height what counts and branches add. Where that matters, it is given less room.
	lowerBound := math.MaxInt
	for _, margin := range []int{0, 2, 4, 16} {
		c.table.MaxHeight = max(0, l.MaxHeight-margin)
		code, err := c.solve(inputs, outputs)
		lowerBound = min(lowerBound, code.LowerBound)
		if code.LowerBound = lowerBound; err != nil || l.computes(code.Tokens, s.Inputs, outputs) {
			return code, err
		}
		if !unlimited.computes(code.Tokens, s.Inputs, outputs) {
			return Native{}, fmt.Errorf("a fault in ps0c: its code for %s failed the check", s)
		}
	}
	return Native{}, c.tooHigh()
}

// A coding is the work on one spec.
type coding struct {
	*language
	ctx     context.Context
	done    context.CancelFunc
	options Options
	table   compute.Table

	work     int64 // that searches may still do
	written  int   // toward maxBranchWork
	branches bool  // whether the code has any
}

func (sy *Synthesizer) newCoding(ctx context.Context, l *language) *coding {
	c := &coding{language: l, options: sy.options, table: l.Table, done: func() {}}
	if l.name == Forth {
		c.table = l.without(sy.options.WithoutWords)
	}
	c.work = int64(max(0, min(sy.options.Effort*compute.DefaultWork, unlimitedWork)))
	if sy.options.Timeout > 0 && c.work > 0 {
		c.work = unlimitedWork
		ctx, c.done = context.WithTimeout(ctx, sy.options.Timeout)
	}
	c.ctx = deadline.Polled(ctx)
	return c
}

// solve returns code for the whole spec.
func (c *coding) solve(inputs, outputs []*formula.Expr) (Native, error) {
	p, err := c.lower(inputs, outputs)
	if err != nil {
		return Native{}, err
	}
	code, err := c.search(p, c.work, c.options.Progress)
	if c.branches {
		// There are other ways to branch than those tried, so the search proves nothing.
		code.LowerBound = min(tokenPerNode(p), len(code.Tokens)-1)
	}
	return code, err
}

// tokenPerNode returns a lower bound that holds however the code branches. All
// the branching counts as one token.
func tokenPerNode(p *compute.Problem) int {
	bound := 1
	for _, n := range p.Nodes {
		if len(n.Tokens) == 1 {
			bound++
		}
	}
	return bound
}

// branch returns the code of one branch, for a small share of the work.
func (c *coding) branch(inputs []*formula.Expr, output *formula.Expr) ([]string, error) {
	if c.written > maxBranchWork {
		return nil, errBranchesTooLarge
	}
	p, err := c.lower(inputs, []*formula.Expr{output})
	if err != nil {
		return nil, err
	}
	const share, overhead = 16, 200
	code, err := c.search(p, min(c.work, int64(c.options.Effort*compute.DefaultWork))/share, nil)
	c.written += len(code.Tokens) + overhead
	return code.Tokens, err
}

// search constructs code for a problem, and spends some work on finding shorter.
func (c *coding) search(p *compute.Problem, work int64, report func(Progress)) (Native, error) {
	program, found := compute.Construct(c.table, p)
	options := compute.Options{Work: work, MaxMemory: cmp.Or(c.options.MaxMemory, DefaultMaxMemory)}
	if report != nil {
		options.Progress = func(size, lowerBound int, work int64) {
			report(Progress{Size: int64(cmp.Or(size, -1)), LowerBound: int64(lowerBound), States: work})
		}
	}
	result := compute.Result{Program: program, Found: found}
	if !found || len(program) > 0 {
		result = compute.Search(c.ctx, &c.table, p, program, options)
	}
	c.work = max(0, c.work-result.Work)
	if !result.Found {
		return Native{}, c.notFound(result)
	}
	code := Native{LowerBound: result.LowerBound, OutOfMemory: result.OutOfMemory}
	for _, step := range result.Program {
		code.Tokens = append(code.Tokens, p.Tokens(step)...)
	}
	return code, nil
}

func (c *coding) notFound(result compute.Result) error {
	if c.name == Forth && len(c.options.WithoutWords) > 0 {
		return &NotFoundError{Impossible: result.Impossible, LowerBound: int64(result.LowerBound), WithoutWords: c.options.WithoutWords}
	}
	return c.tooHigh()
}

func (c *coding) tooHigh() error {
	if c.MaxHeight > 0 {
		return fmt.Errorf("found no code that keeps to the %d values that the stack of %s holds; the target postscript has room for more", c.MaxHeight, c.name)
	}
	return fmt.Errorf("the code would reach more than %d values down the stack, which is the limit", compute.MaxReach)
}
