package native

import (
	"bytes"
	"math"
	"slices"

	"github.com/ps0c/ps0c/postscript/stackop"
)

const (
	firstBeam  = 1 << 14 // the work before it, in which small shuffles are proved
	beamGrowth = 3
	// beamSlack is how far one op may raise a stack's size and bound together.
	beamSlack = 3
)

// A trail is a stack in a beam, with the ops that led to it.
type trail struct {
	stack    stack
	last     stackop.Op
	before   *trail
	estimate int
}

func (t *trail) sequence() (ops stackop.Sequence) {
	for ; t.before != nil; t = t.before {
		ops = append(ops, t.last)
	}
	slices.Reverse(ops)
	return ops
}

// A level holds the most promising stacks that some number of tokens reach.
type level struct {
	trails []*trail
	cutoff int // if not 0, a stack with this estimate or more comes too late
}

// narrow keeps the best stacks, each once.
func (l *level) narrow(width int) {
	slices.SortFunc(l.trails, func(a, b *trail) int {
		if a.estimate != b.estimate {
			return a.estimate - b.estimate
		}
		return bytes.Compare(a.stack, b.stack)
	})
	l.trails = slices.CompactFunc(l.trails, func(a, b *trail) bool { return bytes.Equal(a.stack, b.stack) })
	if len(l.trails) >= width {
		l.trails, l.cutoff = l.trails[:width], l.trails[width-1].estimate
	}
}

// widerBeam runs the beam that is due. The exact passes then get a few times its work.
func (s *search) widerBeam() {
	before := s.work
	s.beam(s.width)
	s.nextBeam = s.work + beamGrowth*(s.work-before)
	if s.width *= beamGrowth; s.width > s.maxStacks/max(s.bestSize, 1) {
		s.nextBeam = math.MaxInt64
	}
}

// beam looks for a smaller sequence than the best, among width stacks of each size.
func (s *search) beam(width int) {
	levels := make([]level, s.bestSize)
	levels[0].trails = []*trail{{stack: s.start}}
	for size := range levels {
		levels[size].narrow(width)
		for _, t := range levels[size].trails {
			if s.isOver() {
				return
			}
			if bytes.Equal(t.stack, s.outputs) {
				s.best, s.bestSize = t.sequence(), size
				return
			}
			d := s.compare(t.stack)
			s.successors(t.stack, d, min(s.bestSize-1-size, d.bound+beamSlack), func(op stackop.Op, to stack, d difference) {
				s.work += int64(4 * len(s.outputs))
				l, estimate := &levels[size+op.Size()], s.estimate(to, d)
				if l.cutoff == 0 || estimate < l.cutoff {
					s.work += 2 * workPerLookup
					if l.trails = append(l.trails, &trail{slices.Clone(to), op, t, estimate}); len(l.trails) > 2*width {
						l.narrow(width)
					}
				}
			})
		}
		levels[size] = level{}
	}
}

// estimate ranks a stack for a beam, the lowest first. Pairs say little where the goal
// has few different values, so it also counts the pieces of s that it takes to spell the goal.
func (g *goal) estimate(s stack, d difference) int {
	pieces := 0
	for rest := g.outputs; len(rest) > 0; pieces++ {
		length := 1
		for length < len(rest) && bytes.Contains(s, rest[:length+1]) {
			length++
		}
		rest = rest[length:]
	}
	return d.bound + d.surplus + 2*pieces
}
