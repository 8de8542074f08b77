package synth

import (
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/synth/internal/search"
)

// A job closes the gap between the best program for one problem and its lower bound.
type job struct {
	sy        *Synthesizer
	start     ps0.Stack
	problem   *search.Problem // nil if it is too large to search whole
	isShuffle bool            // of the values of start, which are distinct symbols
	picks     []int

	best       ps0.Code
	found      bool
	lower      int64
	impossible bool

	proofCost   int64 // the expected work of the next exact pass
	outOfMemory bool  // no further exact pass fits
	beamsFull   bool  // no wider beam fits
	parts       map[string]*part
}

func (sy *Synthesizer) newJob(start, outputs ps0.Stack, rest ps0.Code) *job {
	j := &job{sy: sy, start: start, problem: search.NewProblem(start, outputs, rest, sy.banned)}
	if j.problem != nil {
		size, possible := j.problem.Bound()
		j.lower, j.impossible = int64(size), !possible
	} else if len(rest) > 0 || !slices.EqualFunc(start, outputs, (*ps0.Term).Equivalent) {
		j.lower = 1
	}
	return j
}

func (j *job) offer(program ps0.Code) {
	if !j.found || program.Size() < j.best.Size() {
		j.best, j.found = program, true
	}
}

func (j *job) settled() bool { return j.impossible || j.found && j.lower >= j.best.Size() }

// limit returns the largest size that is worth searching for.
func (j *job) limit() int64 {
	if !j.found {
		return search.MaxSize
	}
	return min(j.best.Size()-1, search.MaxSize)
}

const (
	// firstRound is the work that a beam gets in the first round.
	firstRound = 2000
	// roundGrowth multiplies the work from one round to the next.
	roundGrowth = 4
	// proofGrowth is about how much more an exact pass costs than the one before.
	proofGrowth = 7
	// wholeSize is the largest program that beams find as well as windows could.
	wholeSize = 22
	// beamReach is the largest program that a beam has any hope of beating.
	beamReach = search.MaxSize * 4 / 3
	// maxSweptSize is the largest program that is written out to be cut into windows.
	maxSweptSize = 1 << 20
	// maxLastRounds lets longer windows use the work that the last round leaves.
	maxLastRounds = 3
)

// improve works in rounds of growing cost, so that an easy problem is cheap and a
// hard one is never stuck in one method.
func (j *job) improve(b *budget, byParts bool) {
	work, lastRounds := int64(firstRound), 0
	for round := 0; lastRounds <= maxLastRounds && !j.settled() && !b.spent(); round++ {
		j.prove(b, roundGrowth*work)
		j.runBeams(b, work)
		if byParts && j.found && j.best.Size() > wholeSize && j.best.Size() <= maxSweptSize && !j.settled() {
			if j.isShuffle {
				j.split(b, round)
			}
			j.improveWindows(b, round)
		}
		// Give the last round all that is left, in place of one cut short.
		if work *= roundGrowth; work > b.left/2/(roundGrowth+1) {
			j.prove(b, b.left)
			work, lastRounds = b.left/2, lastRounds+1
		}
	}
}

// prove raises the lower bound by exact passes, while the next is expected to cost at most work.
func (j *job) prove(b *budget, work int64) {
	for j.problem != nil && !j.settled() && !j.outOfMemory && !b.spent() && j.lower <= search.MaxSize {
		// A costly pass that cannot finish the proof only takes work from the beams.
		finishes := !j.found || j.lower == j.limit()
		if j.proofCost > min(work, b.left) || !finishes && j.proofCost > b.total/8 {
			return
		}
		outcome := j.run(b, search.Pass{Limit: int(j.lower), Least: int(j.lower), Work: b.left})
		switch {
		case outcome.Found:
		case outcome.End == search.Finished, outcome.End == search.Exhausted && j.found:
			j.lower++
			j.proofCost = proofGrowth * outcome.Work
		case outcome.End == search.Exhausted:
			j.impossible = true
		case outcome.End == search.OutOfMemory:
			j.outOfMemory = true
		}
	}
}

// runBeams looks for a smaller program with each kind of beam, for about twice the given work in all.
func (j *job) runBeams(b *budget, work int64) {
	const childrenPerState = 5
	for _, beam := range []struct {
		kind search.Beam
		work int64
	}{{search.PlainBeam, work / 2}, {search.TwiceBeam, work / 2}, {search.CopyingBeam, work}} {
		if j.problem == nil || j.beamsFull || j.found && j.best.Size() > beamReach || j.settled() || b.spent() {
			return
		}
		width := max(min(beam.work, b.left)/(childrenPerState*max(j.limit(), 1)), 1)
		outcome := j.run(b, search.Pass{Limit: int(j.limit()), Least: int(j.lower), Work: b.left, Beam: beam.kind, Width: int(width)})
		j.beamsFull = outcome.End == search.OutOfMemory
	}
}

func (j *job) run(b *budget, pass search.Pass) search.Outcome {
	const setUp = 20 // what a pass costs before its first state

	outcome := j.sy.searcher.Run(b.ctx, j.problem, pass)
	if b.left -= outcome.Work + setUp; outcome.Found {
		j.offer(outcome.Program)
	}
	return outcome
}
