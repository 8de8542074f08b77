package synth

import (
	"strconv"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
)

// A window is a stretch of a program, taken as a problem of its own.

const (
	// windowDepth is how many values a window may reach.
	windowDepth = 24
	// windowSteps bounds the run of a window; one that takes more is too large to search.
	windowSteps = 200
	// windowWork is the work that it costs to look at a window, searched or not.
	windowWork = 60
)

// improveWindows replaces stretches of the best program with smaller ones. Each
// round has longer stretches, and more work for each.
func (j *job) improveWindows(b *budget, round int) {
	spans := []int64{5, 8, 11, 14, 18, 24, 32}
	span := spans[min(round, len(spans)-1)]
	for before := j.best.Size() + 1; j.best.Size() < before && !b.spent(); {
		before = j.best.Size()
		j.offer(j.slideWindow(b, span, round))
	}
}

// slideWindow returns the best program with each window of the given span made as small as the round allows.
func (j *job) slideWindow(b *budget, span int64, round int) (improved ps0.Code) {
	code := j.best.Flat()
	machine := ps0.NewState(j.start, code)
	for len(code) > 0 && !machine.Done() && !b.spent() {
		length := 0
		for size := int64(0); length < len(code) && size < span; length++ {
			size += code[length].Size()
		}
		stretch := code[:length]
		replacement := j.shrink(b, machine.Stack, stretch, round)
		if replacement.Size() >= stretch.Size() {
			length = max(length/3, 1)
			replacement = code[:length]
		}
		improved, code = append(improved, replacement...), code[length:]
		for machine.Pending() > len(code) && !machine.Done() && b.left > 0 && machine.Step() == nil {
			b.left--
		}
	}
	return append(improved, code...)
}

// shrink returns the smallest code it can find that does to stack what stretch does.
func (j *job) shrink(b *budget, stack ps0.Stack, stretch ps0.Code, round int) ps0.Code {
	b.left -= windowWork
	start, end := generalize(stack[max(len(stack)-windowDepth, 0):], stretch)
	if end == nil {
		return stretch
	}
	const keyWidth = 2000 // more than any problem that can be searched
	key := start.Brief(keyWidth) + " -- " + end.Stack.Brief(keyWidth) + " | " + end.Rest().Brief(keyWidth)
	if len(key) >= keyWidth {
		return stretch
	}
	if j.grouping != nil {
		key += " by " + stretch.Term().String() // the texts above do not show the grouping
	}
	w := j.partFor(key, func() *job {
		window := j.sy.newJob(start, end.Stack, end.Rest())
		if j.grouping != nil {
			window.grouping = j.sy.exactly(start, &spec.Spec{Outputs: end.Stack, Rest: end.Rest()})
		}
		return window
	})
	w.offer(stretch)
	return w.search(b, round, false)
}

// generalize returns the most general stack on which code runs as it does on
// stack, and the state in which that run ends: every part of a value that is not
// run becomes a symbol. Any code with the same effect there has the same effect
// on stack. The state is nil if the run is stuck or long.
func generalize(stack ps0.Stack, code ps0.Code) (ps0.Stack, *ps0.State) {
	wasRun, untouched := map[*ps0.Term]bool{}, len(stack)
	for trial := ps0.NewState(stack, code); !trial.Done(); {
		next := trial.Next()
		wasRun[next], untouched = true, min(untouched, len(trial.Stack)-next.Op().Operands())
		if trial.Step() != nil || trial.Steps > windowSteps {
			return nil, nil
		}
	}

	general := map[*ps0.Term]*ps0.Term{}
	var abstract func(t *ps0.Term) *ps0.Term // at most windowSteps deep
	abstract = func(t *ps0.Term) *ps0.Term {
		switch first, second := t.Halves(); {
		case general[t] != nil:
		case !wasRun[t]:
			general[t] = ps0.Symbol("x" + strconv.Itoa(len(general)))
		case t.Op() == ps0.OpPair:
			general[t] = ps0.Pair(abstract(first), abstract(second))
		case t.Op() == ps0.OpPush:
			general[t] = ps0.Push(abstract(t.Body()))
		default:
			general[t] = t
		}
		return general[t]
	}
	var start ps0.Stack
	for _, value := range stack[untouched:] {
		start = append(start, abstract(value))
	}
	end := ps0.NewState(start, code)
	for !end.Done() {
		if end.Step() != nil {
			return nil, nil
		}
	}
	return start, end
}
