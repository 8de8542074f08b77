package synth

import (
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth/internal/construct"
)

// A part is one of the specs that come of splitting, or a window of a program. Those that do the
// same share one, so a large problem costs few searches.
type part struct {
	*job
	round int // the last in which it was searched
}

func (j *job) partFor(key string, create func() *job) *part {
	if j.parts == nil {
		j.parts = map[string]*part{}
	}
	if j.parts[key] == nil {
		j.parts[key] = &part{job: create(), round: -1}
	}
	return j.parts[key]
}

// partForSpec returns the part that meets s, starting from a constructed program.
func (j *job) partForSpec(b *budget, s *spec.Spec) *part {
	const workPerSize = 200 // of constructing, in states
	return j.partFor(s.String(), func() *job {
		part := j.sy.newJob(s.Stack(), s.Outputs, s.Rest)
		part.spec = s
		part.picks, part.isShuffle = s.Shuffle()
		if !part.isShuffle {
			b.left -= workPerSize * (s.Outputs.Size() + s.Rest.Size())
		}
		part.offer(construct.Builder{}.Program(s))
		return part
	})
}

// search returns the best program for p, after the work that a round gives to a part.
func (p *part) search(b *budget, round int, byParts bool) ps0.Code {
	before := b.left
	program := p.searchWith(b, round, firstRound<<min(round+1, 30), byParts)
	b.left -= before - b.left // so small a search keeps one core busy, not all
	return program
}

// searchWith is like search, with the given work.
func (p *part) searchWith(b *budget, round int, work int64, byParts bool) ps0.Code {
	if p.round < round {
		p.round = round
		b.spend(work, func(b *budget) { p.improve(b, byParts) })
	}
	return p.best
}
