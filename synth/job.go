package synth

import (
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth/internal/search"
)

// A job closes the gap between the best program for one problem and its lower bound.
type job struct {
	sy        *Synthesizer
	start     ps0.Stack
	problem   *search.Problem // nil if it is too large to search whole
	spec      *spec.Spec      // nil unless start is its inputs
	isShuffle bool            // of the values of start, which are distinct symbols
	picks     []int           // for a shuffle, the index in start of each output

	grouping   groupingTest // nil if any grouping of pairs will do
	misgrouped bool         // the least size is known, and no program of it was found to pass that test

	best       ps0.Code
	found      bool
	lower      int64 // no program is smaller
	impossible bool

	proofCost        int64 // the expected work of the next exact pass
	outOfMemory      bool  // no further exact pass fits
	beamsOutOfMemory bool  // no wider beam fits
	detours          int64 // the widest beam over them so far
	parts            map[string]*part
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
	if smaller := !j.found || program.Size() < j.best.Size(); smaller && (j.grouping == nil || j.grouping(program)) {
		j.best, j.found = program, true
	}
}

// settled reports whether the best program is proved shortest, or there is proved to be none.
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
	// maxBeamOnlySize is the largest program that beams find as well as windows could.
	maxBeamOnlySize = 22
	// maxBeamSize is the largest shuffle that a beam has any hope of beating. Other
	// specs may have a program far smaller than the constructed one.
	maxBeamSize = search.MaxSize * 4 / 3
	// maxWindowedSize is the largest program that is written out to be cut into windows.
	maxWindowedSize = 1 << 20
	// maxLastRounds lets longer windows use the work that the last round leaves.
	maxLastRounds = 3
)

// improve works in rounds of growing cost, so that an easy problem is cheap and a
// hard one is never stuck in one method.
func (j *job) improve(b *budget, byParts bool) {
	work, lastRounds := int64(firstRound), 0
	for round := 0; lastRounds <= maxLastRounds && !j.settled() && !b.spent(); round++ {
		j.prove(b, roundGrowth*work)
		if byParts && j.worthSearchingInParts() {
			j.reduce(b, round, work)
		}
		j.runBeams(b, work)
		if byParts && j.worthSearchingInParts() {
			if j.isShuffle {
				j.split(b, round)
			}
			j.improveWindows(b, round)
		}
		// Give the last round all that is left, in place of one cut short.
		work *= roundGrowth
		if twoRoundsFit := work <= b.left/2/(roundGrowth+1); !twoRoundsFit {
			j.prove(b, b.left)
			// A round of no work would never grow, and so never be the last.
			work, lastRounds = max(b.left/2, 1), lastRounds+1
		}
	}
}

// worthSearchingInParts reports whether splitting and windows may improve on what beams find.
func (j *job) worthSearchingInParts() bool {
	return j.found && !j.settled() && j.best.Size() > maxBeamOnlySize && j.best.Size() <= maxWindowedSize
}

// canRaiseBound reports whether there is another exact pass to make.
func (j *job) canRaiseBound() bool {
	return j.problem != nil && !j.settled() && !j.outOfMemory && !j.misgrouped && j.lower <= search.MaxSize
}

// beamsMayHelp reports whether a beam has any hope of a smaller program.
func (j *job) beamsMayHelp() bool {
	tooLarge := j.problem == nil || j.isShuffle && j.found && j.best.Size() > maxBeamSize
	return !tooLarge && !j.beamsOutOfMemory && !j.settled()
}

// prove raises the lower bound by exact passes, while the next is expected to cost at most work.
func (j *job) prove(b *budget, work int64) {
	for j.canRaiseBound() && !b.spent() {
		// A costly pass that cannot finish the proof only takes work from the beams.
		finishes := !j.found || j.lower == j.limit()
		// A beam can do nothing that the last pass would not, so that pass does not wait its turn.
		last := j.found && finishes
		affordable, costly := j.proofCost <= b.left && (last || j.proofCost <= work), j.proofCost > b.total/6
		if !affordable || costly && !finishes {
			return
		}
		outcome := j.run(b, search.Pass{Limit: int(j.lower), Least: int(j.lower), Work: b.left})
		switch {
		case outcome.Found && !j.settled():
			j.tryEveryGrouping(b)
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

// runBeams looks for a smaller program with each kind of beam, each for about the given work.
func (j *job) runBeams(b *budget, work int64) {
	const childrenPerState = 5
	for _, beam := range search.Beams {
		if !j.beamsMayHelp() || b.spent() {
			return
		}
		width := max(min(work, b.left)/(childrenPerState*max(j.limit(), 1)), 1)
		outcome := j.run(b, search.Pass{Limit: int(j.limit()), Least: int(j.lower), Work: b.left, Beam: beam, Width: int(width)})
		j.beamsOutOfMemory = outcome.End == search.OutOfMemory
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
