package synth

import (
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth/internal/construct"
)

// This file splits a large shuffle into smaller specs, and searches those.

// split offers the programs that come of each way to split the job's shuffle.
func (j *job) split(b *budget, round int) {
	for _, program := range []ps0.Code{j.byBlocks(b, round), j.byGroups(b, round)} {
		if program != nil && j.sy.allows(program) {
			j.offer(program)
		}
	}
}

// byBlocks cuts the stack wherever no value crosses. It returns nil if there is no such place.
func (j *job) byBlocks(b *budget, round int) ps0.Code {
	// lowest[i] is the lowest input of the outputs from i on.
	lowest := append(slices.Clone(j.picks), len(j.start))
	for i := len(j.picks) - 1; i >= 0; i-- {
		lowest[i] = min(lowest[i], lowest[i+1])
	}
	var specs []*spec.Spec
	firstInput, highest, picks := 0, -1, []int{}
	for i, pick := range j.picks {
		highest, picks = max(highest, pick), append(picks, pick-firstInput)
		if next := lowest[i+1]; highest < next {
			specs, firstInput, picks = append(specs, spec.NewShuffle(next-firstInput, picks)), next, nil
		}
	}
	if len(specs) < 2 {
		return nil
	}
	var blocks []construct.Block
	for _, s := range specs {
		block := construct.Block{Inputs: len(s.Inputs), Outputs: len(s.Outputs), Code: j.partForSpec(b, s).search(b, round, true)}
		switch last := len(blocks) - 1; {
		case len(block.Code) > 0 || last >= 0 && len(blocks[last].Code) > 0:
			blocks = append(blocks, block)
		case last >= 0: // values that stay join those under them, and at the bottom need nothing
			blocks[last].Inputs++
			blocks[last].Outputs++
		}
	}
	return construct.Builder{}.Stack(blocks)
}

// maxGroups bounds the spec that is left once values are grouped. Each group costs a dip.
const maxGroups = 64

// byGroups packs each run of inputs that stays together into one value, and
// searches the spec that moves those and runs them. It returns nil if there are none.
func (j *job) byGroups(b *budget, round int) ps0.Code {
	lengths := groupsOf(len(j.start), j.picks)
	if len(lengths) == len(j.start) || len(lengths) > maxGroups {
		return nil
	}
	s := spec.NewShuffle(len(lengths), nil)
	groupAt, input, symbols := map[int]int{}, 0, s.Stack()
	for group, length := range lengths {
		groupAt[input], input = group, input+length
	}
	for _, pick := range j.picks {
		switch group, starts := groupAt[pick]; {
		case !starts:
		case lengths[group] > 1:
			s.Rest = append(s.Rest, symbols[group])
		case len(s.Rest) > 0:
			s.Rest = append(s.Rest, ps0.Push(symbols[group]))
		default:
			s.Outputs = append(s.Outputs, symbols[group])
		}
	}
	return slices.Concat(construct.Builder{}.Gather(lengths), j.partForSpec(b, s).search(b, round, true))
}

// groupsOf returns the lengths of the runs of inputs that are only ever picked whole and in order.
func groupsOf(n int, picks []int) (lengths []int) {
	const worthPacking = 3

	uses, withNext := make([]int, n+1), make([]int, n+1)
	for i, pick := range picks {
		if uses[pick]++; i > 0 && picks[i-1] == pick-1 {
			withNext[pick-1]++
		}
	}
	for first, last := 0, 0; last < n; last++ {
		alwaysWithNext := uses[last] > 0 && withNext[last] == uses[last] && uses[last+1] == uses[last]
		if alwaysWithNext {
			continue
		}
		if length := last + 1 - first; length >= worthPacking {
			lengths = append(lengths, length)
		} else {
			lengths = append(lengths, slices.Repeat([]int{1}, length)...)
		}
		first = last + 1
	}
	return lengths
}
