package compute

import "slices"

// maxWindowDepth is the most values that a window may reach. The moves to try grow as its square.
const maxWindowDepth = 48

// sweep slides a window of some steps along the best program, and puts in each
// shorter stretch that turns up. Each window starts halfway along the last.
func (s *searcher) sweep(steps int, find finder) {
	rest := slices.Clone(s.Program)
	done := make(Program, 0, len(rest))
	stack := s.inputs()
	for len(rest) > 0 && !s.stopped {
		n, depth := s.fit(rest[:min(steps, len(rest))])
		last := n == len(rest)
		if t, nodes := s.window(stack, rest[:n], depth); t != nil {
			found := find(t, s.problem.Size(rest[:n])-1)
			if found.found {
				for i, step := range found.program {
					if step.Move == nil {
						found.program[i].Node = nodes[step.Node]
					}
				}
				if spare := n - len(found.program); spare >= 0 {
					rest = rest[spare:]
					copy(rest, found.program)
				} else {
					rest = append(found.program, rest[n:]...)
				}
				n = len(found.program)
			}
		}
		if last {
			break
		}
		advance := max(1, n/2)
		stack = s.run(stack, rest[:advance])
		done, rest = append(done, rest[:advance]...), rest[advance:]
		s.Work += int64(steps)
		s.stopped = s.stopped || s.exhausted()
	}
	s.accept(append(done, rest...))
}

// arity returns how many values a step takes and leaves.
func (s *searcher) arity(step Step) (takes, leaves int) {
	if step.Move != nil {
		return step.Move.Takes, len(step.Move.Leaves)
	}
	return len(s.problem.Nodes[step.Node].Args), 1
}

// fit returns how many of the first steps make a window, and how deep they reach.
func (s *searcher) fit(steps Program) (n, depth int) {
	height, computed := 0, 0
	for i, step := range steps {
		takes, leaves := s.arity(step)
		if step.Move == nil {
			computed++
		}
		reach := max(depth, takes-height)
		height += leaves - takes
		if reach+max(height, 0) > maxWindowDepth || reach+computed > maxNodes {
			return i, depth
		}
		depth = reach
	}
	return len(steps), depth
}

// run applies steps to a stack of nodes, in place.
func (s *searcher) run(stack []int, steps Program) []int {
	var top []int
	for _, step := range steps {
		takes, _ := s.arity(step)
		base := len(stack) - takes
		if step.Move == nil {
			stack = append(stack[:base], step.Node)
		} else {
			top = moved(top[:0], stack[base:], step.Move)
			stack = append(stack[:base], top...)
		}
	}
	return stack
}

// window returns the task of doing what some steps do to the top of a stack, and
// the problem's index for each of its nodes. It returns nil if they move nothing.
func (s *searcher) window(stack []int, steps Program, depth int) (*task, []int) {
	if !slices.ContainsFunc(steps, func(step Step) bool { return step.Move != nil }) {
		return nil, nil
	}
	base := len(stack) - depth
	start := stack[base:]
	var computed []int
	for _, step := range steps {
		if step.Move == nil {
			computed = append(computed, step.Node)
		}
	}
	indices := slices.Compact(slices.Sorted(slices.Values(slices.Concat(start, computed))))
	renumber := func(values []int) []int {
		local := make([]int, len(values))
		for i, v := range values {
			local[i], _ = slices.BinarySearch(indices, v)
		}
		return local
	}
	nodes := make([]Node, len(indices))
	for i, index := range indices {
		if n := s.problem.Nodes[index]; len(n.Args) == 0 || slices.Contains(computed, index) {
			n.Args = renumber(n.Args)
			nodes[i] = n
		}
	}
	goal := s.run(slices.Clone(start), steps)
	return newTask(s.moves, nodes, packed(renumber(start)), packed(renumber(goal)), s.maxHeight-base), indices
}

// packed returns a stack of nodes as a task holds it.
func packed(nodes []int) []byte {
	stack := make([]byte, len(nodes))
	for i, node := range nodes {
		stack[i] = byte(node)
	}
	return stack
}
