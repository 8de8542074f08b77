package compute

import "bytes"

// goldenRatio spreads the bits of a word when it multiplies it.
const goldenRatio = 0x9e3779b97f4a7c15

// A state is a stack, and the shortest way to it that is known.
type state struct {
	end    uint32 // of its values in the store; they start where the last state's end
	parent int32
	size   int32
	step   stepCode
}

// A stepCode is the index of a move among those that the parent's height allows,
// or below 0 the computing of a node.
type stepCode int32

func computeCode(node int, swapped bool) stepCode {
	if swapped {
		node += maxNodes
	}
	return ^stepCode(node)
}

// A store is a set of states. Stacks are compared whole, so no proof rests on a hash.
type store struct {
	states []state
	values []byte
	slots  []int32 // open addressing: 1 + the index of a state, or 0
}

// maxStoreBytes keeps a store's indices within 32 bits, and its arrays within a 32-bit machine.
const maxStoreBytes = 1<<31 - 1

func (s *store) reset() {
	s.states, s.values, s.slots = s.states[:0], s.values[:0], make([]int32, 256)
}

// bytes returns the memory in use, counting a place in a level for each state,
// and doubled for the arrays that growing leaves to the collector.
func (s *store) bytes() int64 {
	const perState = 16 + 8
	return 2 * (perState*int64(len(s.states)) + int64(len(s.values)) + 4*int64(len(s.slots)))
}

func (s *store) stack(i int32) []byte {
	if i == 0 {
		return s.values[:s.states[0].end]
	}
	return s.values[s.states[i-1].end:s.states[i].end]
}

// slot returns where a stack is, or belongs.
func (s *store) slot(stack []byte) *int32 {
	hash := uint64(1)
	for _, v := range stack {
		hash = (hash + uint64(v) + 1) * goldenRatio
	}
	hash = (hash ^ hash>>32) * goldenRatio >> 32
	for mask := uint64(len(s.slots) - 1); ; hash++ {
		if slot := &s.slots[hash&mask]; *slot == 0 || bytes.Equal(s.stack(*slot-1), stack) {
			return slot
		}
	}
}

// reach records a way to a stack, and returns its state. It reports false if one as short was known.
func (s *store) reach(stack []byte, way state) (index int32, better bool) {
	slot := s.slot(stack)
	if *slot != 0 {
		known := &s.states[*slot-1]
		if known.size <= way.size {
			return *slot - 1, false
		}
		way.end = known.end
		*known = way
		return *slot - 1, true
	}
	index = int32(len(s.states))
	s.values = append(s.values, stack...)
	way.end = uint32(len(s.values))
	s.states = append(s.states, way)
	*slot = index + 1
	if 2*len(s.states) > len(s.slots) {
		s.slots = make([]int32, 4*len(s.slots))
		for i := range index + 1 {
			*s.slot(s.stack(i)) = i + 1
		}
	}
	return index, true
}
