package search

import (
	"context"

	"github.com/ps0c/ps0c/ps0"
)

// All calls found with every program of the given size, which must be the
// least. It may find a program more than once.
//
// A shortest program reaches each of its states by a shortest way, or it could
// be shortened. So one pass that stores the states by size holds every path.
func (s *Searcher) All(ctx context.Context, p *Problem, size int, work int64, found func(ps0.Code)) End {
	pass := Pass{Limit: size, Work: work, everyProgram: true}
	if outcome := s.Run(ctx, p, pass); outcome.End > Exhausted {
		return outcome.End
	}
	w := walker{Searcher: s, problem: p, size: size, found: found, ctx: ctx}
	for range size + 1 {
		w.byDepth = append(w.byDepth, &expander{Problem: p, pass: &pass, machine: machine{maxTokens: p.maxTokens}})
	}
	w.visit(state{stack: p.start}, nil)
	if ctx.Err() != nil {
		return Cancelled
	}
	return Finished
}

// A walker follows every path through the stored states.
type walker struct {
	*Searcher
	ctx     context.Context
	problem *Problem
	size    int
	byDepth []*expander
	found   func(ps0.Code)
}

// visit finds the programs that start with path, which leads to s, and reports whether there are any.
func (w *walker) visit(s state, path []step) (solvable bool) {
	w.problem.goal.endings(s, func(_ *ending, rest int) { solvable = solvable || len(path)+rest == w.size })
	if solvable {
		w.problem.programs(path, w.size, w.found)
	}
	r := w.stored(s, len(path))
	if r == nil || w.ctx.Err() != nil {
		return solvable
	}
	e, further := w.byDepth[len(path)], false
	e.children(r.state(), r.moves(), func(child state, by step) bool {
		further = w.visit(child, append(path, by)) || further
		return true
	})
	if !further {
		r[movesAt] = 0 // other paths that come here need not try again
	}
	return solvable || further
}

// stored returns the record of s if it was first reached at the given size, or nil.
func (w *walker) stored(s state, size int) record {
	if size >= w.size {
		return nil
	}
	key, shard := w.byDepth[size].buffer.encode(s, true, noOrigin, 0, 0)
	found := *w.shards[shard].find(key)
	if found == 0 || !w.inLevel(size, shard, found.offset()) {
		return nil
	}
	return w.shards[shard].at(found.offset())
}
