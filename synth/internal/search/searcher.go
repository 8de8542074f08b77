package search

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/ps0c/ps0c/ps0"
)

// A Pass is one search of the programs up to some size.
type Pass struct {
	Limit int   // the largest size to look at
	Least int   // a size below which there is known to be no program; finding one of it ends the pass
	Work  int64 // the most work to do, give or take a batch

	// A beam keeps only about Width of the most promising states of each size, so it proves nothing.
	Beam  Beam
	Width int

	// Unguided turns off every bound and all pruning, so that an exact pass tries each
	// move from each state. It is far slower and must find the same size: tests compare the two.
	Unguided bool

	// everyProgram turns off the rules that keep just one of several equally short programs.
	everyProgram bool
	// alwaysDive lets tests dive in passes that are too small to gain by it.
	alwaysDive bool
}

// limitAfter returns the largest size still worth a look, given the best solution so far.
func (p *Pass) limitAfter(best solution) int {
	switch {
	case p.everyProgram:
		return p.Limit
	case best.size <= p.Least:
		return 0
	}
	return min(p.Limit, best.size-1)
}

// An End says why a pass ended.
type End uint8

// The ways a pass ends.
const (
	Finished    End = iota // it found the least size, or looked at all it was to look at
	Exhausted              // finished, and a larger limit would find nothing either
	OutOfWork              // it reached Pass.Work
	OutOfMemory            // it reached Searcher.MaxMemory
	Cancelled              // the context ended
)

// An Outcome is the result of a pass.
type Outcome struct {
	Program ps0.Code
	Found   bool
	End     End
	States  int64 // looked at
	Work    int64 // the same, with those of a dive at their lower cost
}

// A Searcher runs passes, one at a time, and keeps its memory between them.
// The outcome of a pass does not depend on the number of workers.
type Searcher struct {
	Workers   int
	MaxMemory int64
	// Progress, if not nil, is told of the states looked at since it was last called.
	Progress func(states int64)

	shards    [shards]shard
	levels    [][shards]uint32 // where the states of each size end in each shard
	tasks     []*task
	expanders []*expander
}

// batchTasks is how many tasks are expanded before their children are stored:
// enough to share out evenly, and few enough that the children stay in the cache.
const batchTasks = 64

// Run makes one pass over p.
func (s *Searcher) Run(ctx context.Context, p *Problem, pass Pass) Outcome {
	best, cutByLimit := s.begin(p, &pass)
	outcome := Outcome{End: Exhausted}
	limit := pass.limitAfter(best)
	stored, diving := 0, false
sizes:
	for size := 0; size < limit && !diving; size++ {
		cutoff, width := s.cutoff(size, &pass), s.count()-stored
		stored, diving = stored+width, pass.divesFrom(width, limit-size)
		cutByLimit = cutByLimit || diving && width > 0
		for batch := range s.batches(size, diving) {
			if end := s.reasonToStop(ctx, outcome.Work, pass.Work); end != Finished {
				outcome.End = end
				break sizes
			}
			s.inParallel(batch, len(batch), func(e *expander, i int) {
				if diving {
					e.dive(ctx, &s.shards, batch[i], size, limit)
				} else {
					e.expand(batch[i], size, limit, cutoff)
				}
			})
			if slices.ContainsFunc(batch, func(t *task) bool { return t.interrupted }) {
				outcome.End = Cancelled
				break sizes
			}
			var work int64
			for _, t := range batch {
				work, cutByLimit = work+t.work, cutByLimit || t.cutByLimit
				if t.best.size < best.size {
					best = t.best
				}
			}
			if outcome.States += work; s.Progress != nil {
				s.Progress(work)
			}
			if diving {
				work /= diveDiscount
			}
			outcome.Work += work
			if limit = pass.limitAfter(best); size >= limit {
				break sizes
			}
			if !diving {
				s.store(batch)
			}
		}
		s.endLevel()
	}
	if outcome.Found = best.size <= pass.Limit; outcome.Found {
		outcome.Program = p.program(append(s.path(best.origin), best.dive...), best.size)
	}
	sawEveryState := pass.Beam == Exact && !cutByLimit && !outcome.Found
	if outcome.End == Exhausted && !sawEveryState {
		outcome.End = Finished
	}
	return outcome
}

// begin makes the start the only state.
func (s *Searcher) begin(p *Problem, pass *Pass) (best solution, cutByLimit bool) {
	for len(s.expanders) < max(s.Workers, 1) {
		s.expanders = append(s.expanders, new(expander))
	}
	for _, e := range s.expanders {
		e.Problem, e.pass, e.machine.maxTokens = p, pass, p.maxTokens
	}
	for i := range s.shards {
		s.shards[i].reset()
	}
	start := &task{best: solution{size: unreachable}}
	s.expanders[0].consider(start, state{stack: p.start}, noOrigin, 0, pass.Limit)
	s.store([]*task{start})
	s.levels = s.levels[:0]
	s.endLevel()
	return start.best, start.cutByLimit
}

func (s *Searcher) reasonToStop(ctx context.Context, work, maxWork int64) End {
	var memory int64
	for i := range s.shards {
		if len(s.shards[i].pages) > maxShardPages {
			return OutOfMemory
		}
		memory += s.shards[i].memory()
	}
	switch {
	case ctx.Err() != nil:
		return Cancelled
	case memory > s.MaxMemory:
		return OutOfMemory
	case work >= maxWork:
		return OutOfWork
	}
	return Finished
}

// store adds the children of a batch. Each shard takes its own in the order of
// the tasks, so the result does not depend on who expanded what.
func (s *Searcher) store(batch []*task) {
	s.inParallel(batch, shards, func(_ *expander, i int) {
		for _, t := range batch {
			for records := t.children[i]; len(records) > 0; {
				r := firstRecord(records)
				s.shards[i].add(r)
				records = records[len(r):]
			}
		}
	})
}

// inParallel calls do for each index below n, on all workers if the batch is worth waking them for.
func (s *Searcher) inParallel(batch []*task, n int, do func(e *expander, i int)) {
	const worthSharing = 4 << 10 // bytes of states

	var next atomic.Int64
	work := func(e *expander) {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			do(e, i)
		}
	}
	bytes := 0
	for _, t := range batch {
		bytes += len(t.records)
	}
	var others sync.WaitGroup
	if bytes >= worthSharing {
		for _, e := range s.expanders[1:min(len(s.expanders), n)] {
			others.Go(func() { work(e) })
		}
	}
	work(s.expanders[0])
	others.Wait()
}

// path returns the steps that lead from the start through last.
func (s *Searcher) path(last origin) []step {
	if last == noOrigin {
		return nil
	}
	parent := last.parent()
	return append(s.path(s.shards[parent>>32].at(uint32(parent)).origin()), last.step())
}

// Bound returns a size that every program for p must reach, without searching,
// and false if there can be no program at all.
func (p *Problem) Bound() (size int, possible bool) {
	f, s := new(facts), state{stack: p.start}
	f.scan(&s, &p.goal)
	var n needs
	n.derive(f, p)
	size, _ = p.bound(&s, f, &n, 0)
	return size, size < unreachable
}
