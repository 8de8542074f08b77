package synth

import (
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/synth/internal/construct"
)

// reduce offers the programs that come of each way to reduce a spec that builds
// values or runs code to simpler ones. Most of those are proved at once, so each
// may have all the work of its reduction, which is half that of the one before.
func (j *job) reduce(b *budget, round int, work int64) {
	for i, r := range construct.Reductions(j.spec) {
		var programs []ps0.Code
		for _, s := range r.Parts {
			programs = append(programs, j.partForSpec(s).searchWith(b, round, work>>i, true))
		}
		if program := r.Join(programs); j.sy.allows(program) {
			j.offer(program)
		}
	}
}
