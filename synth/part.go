package synth

import "github.com/ps0c/ps0c/ps0"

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

// search returns the best program for p, after the work that a round gives to a part.
func (p *part) search(b *budget, round int, byParts bool) ps0.Code {
	if p.round < round {
		p.round = round
		before := b.left
		b.spend(firstRound<<min(round+1, 30), func(b *budget) { p.improve(b, byParts) })
		b.left -= before - b.left // so small a search keeps one core busy, not all
	}
	return p.best
}
