package synth

import (
	"context"
	"math"

	"github.com/ps0c/ps0c/ps0/deadline"
)

const (
	// defaultWork is the number of states that effort 1 pays for.
	defaultWork = 4_500_000
	// unlimitedWork is more than any search can spend, and safe to multiply a little.
	unlimitedWork = math.MaxInt64 >> 8
)

// A budget is the work, counted in states, that a search may still do.
type budget struct {
	ctx         context.Context
	total, left int64
}

func (b *budget) spent() bool { return b.left <= 0 || b.ctx.Err() != nil }

// spend runs do with at most the given share of b, and charges b what it used.
func (b *budget) spend(share int64, do func(*budget)) {
	share = min(share, b.left)
	part := budget{b.ctx, share, share}
	do(&part)
	b.left -= share - part.left
}

// newBudget returns the budget for j, and a function to call when it is done with.
func (sy *Synthesizer) newBudget(ctx context.Context, j *job) (*budget, context.CancelFunc) {
	work, done := int64(min(sy.options.Effort*defaultWork, unlimitedWork)), func() {}
	if sy.options.Timeout > 0 {
		work = unlimitedWork
		ctx, done = context.WithTimeout(ctx, sy.options.Timeout)
	}
	if report := sy.options.Progress; report != nil {
		var states int64
		sy.searcher.Progress = func(work int64) {
			states += work
			now := Progress{Size: -1, LowerBound: j.lower, States: states}
			if j.found {
				now.Size = j.best.Size()
			}
			report(now)
		}
	}
	return &budget{deadline.Polled(ctx), work, work}, done
}
