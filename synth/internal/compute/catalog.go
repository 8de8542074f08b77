package compute

import "slices"

// MaxReach is the deepest that [Construct] reaches into the stack. A move lists
// all that it leaves, so the cost of looking for one grows with its depth.
const MaxReach = 4096

// maxJoinedReach is the deepest that two moves may reach and still be joined into one.
const maxJoinedReach = 16

// A catalog finds moves in a table by what they do, and remembers them. It gives nil for one that is lacking.
type catalog struct {
	Table
	fetches   map[int]*Move
	rotations map[[2]int]*Move
	joined    map[[2]*Move]*Move
	dropper   *Move
}

func newCatalog(table Table) *catalog {
	c := &catalog{Table: table, fetches: map[int]*Move{}, rotations: map[[2]int]*Move{}, joined: map[[2]*Move]*Move{}}
	c.dropper = c.cheapest(1, nil)
	return c
}

func (c *catalog) cheapest(takes int, leaves []int) (best *Move) {
	if takes > MaxReach {
		return nil
	}
	for _, m := range c.Moves(takes) {
		if slices.Equal(m.Leaves, leaves) && (best == nil || len(m.Tokens) < len(best.Tokens)) {
			best = &Move{m.Tokens, m.Takes, m.Leaves}
		}
	}
	return best
}

func (c *catalog) drop() *Move { return c.dropper }

// fetch returns the move that copies the value at some depth to the top.
func (c *catalog) fetch(depth int) *Move {
	if c.fetches[depth] == nil {
		c.fetches[depth] = c.cheapest(depth, append(inPlace(depth), 0))
	}
	return c.fetches[depth]
}

// rotation returns the move that brings the lowest few of some values to the top.
func (c *catalog) rotation(depth, lowest int) *Move {
	key := [2]int{depth, lowest}
	if c.rotations[key] == nil {
		all := inPlace(depth)
		c.rotations[key] = c.cheapest(depth, slices.Concat(all[lowest:], all[:lowest]))
	}
	return c.rotations[key]
}

// join returns a move that does the work of two in fewer tokens. It has none if they cancel.
func (c *catalog) join(first, second *Move) *Move {
	takes := max(first.Takes, first.Takes+second.Takes-len(first.Leaves))
	if takes > maxJoinedReach {
		return nil
	}
	both, known := c.joined[[2]*Move{first, second}]
	if known {
		return both
	}
	leaves := Apply(second, Apply(first, inPlace(takes)))
	// A move is listed under the depth that it really reaches.
	for len(leaves) > 0 && leaves[0] == 0 && !slices.Contains(leaves[1:], 0) {
		takes, leaves = takes-1, leaves[1:]
		for i := range leaves {
			leaves[i]--
		}
	}
	if takes == 0 {
		both = &Move{}
	} else if m := c.cheapest(takes, leaves); m != nil && len(m.Tokens) < len(first.Tokens)+len(second.Tokens) {
		both = m
	}
	c.joined[[2]*Move{first, second}] = both
	return both
}

// inPlace returns the leaves of a move that changes nothing.
func inPlace(n int) []int {
	leaves := make([]int, n, n+1)
	for i := range leaves {
		leaves[i] = i
	}
	return leaves
}

// Apply runs a move on a stack, which it may overwrite. The stack must be as deep as the move reaches.
func Apply[T any](m *Move, stack []T) []T {
	base, top := len(stack)-m.Takes, len(stack)
	for _, i := range m.Leaves {
		stack = append(stack, stack[base+i])
	}
	return slices.Delete(stack, base, top)
}
