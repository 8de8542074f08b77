package synth

import (
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/synth/internal/construct"
)

// reduce offers the programs that come of simpler problems: detours for a shuffle,
// and for any other spec its reductions.
func (j *job) reduce(b *budget, round int, work int64) {
	switch {
	case j.isShuffle:
		j.tryDetours(b, work)
	case j.spec != nil:
		j.tryReductions(b, round, work)
	}
}

// tryDetours constructs the job's shuffle with as wide a beam as a share of the work pays for.
func (j *job) tryDetours(b *budget, work int64) {
	const maxWidth = 64 // a wider beam finds next to nothing more

	workPerWidth := 500 * int64(len(j.picks)+1) // in states, which take about as long
	width := min(min(work, b.left)/workPerWidth, maxWidth)
	if width <= j.detours || len(j.picks) > construct.MaxRouted {
		return
	}
	j.detours, b.left = width, b.left-width*workPerWidth
	if program := (construct.Builder{Detours: int(width)}).Shuffle(len(j.start), j.picks); j.sy.allows(program) {
		j.offer(program)
	}
}

// tryReductions searches the parts of each reduction. Most parts are proved at once, so each
// may have all the work of its reduction, which is more for the most promising.
func (j *job) tryReductions(b *budget, round int, work int64) {
	for i, r := range construct.Reductions(j.spec) {
		var programs []ps0.Code
		for _, s := range r.Parts {
			if b.spent() {
				return
			}
			programs = append(programs, j.partForSpec(b, s).searchWith(b, round, roundGrowth*work>>min(i, 2), true))
		}
		if program := r.Join(programs); j.sy.allows(program) {
			j.offer(program)
		}
	}
}
