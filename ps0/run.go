package ps0

import (
	"context"
	"slices"

	"github.com/ps0c/ps0c/ps0/deadline"
)

// A Result is the state in which a run ended.
type Result struct {
	Stack Stack
	// Rest is what was left to run. It is empty, or starts with the symbol that stopped the machine.
	Rest  Code
	Steps int64
}

// Run runs code on stack at full speed, until nothing is left to run or a
// symbol is next. It fails with a [*StuckError], a [*LimitError] or ctx's error.
func Run(ctx context.Context, stack Stack, code Code, limits Limits) (Result, error) {
	result, _, err := run(ctx, stack, code, limits)
	return result, err
}

// run is Run, and also returns the index of the element of code that failed.
func run(ctx context.Context, stack Stack, code Code, limits Limits) (_ Result, failed int, _ error) {
	ctx = deadline.Polled(ctx)
	m := machine{limits: limits.OrDefault()}
	m.stack = m.heap.load(stack, code)
	unreached := code
	for ; len(unreached) > 0 && !m.stopped; unreached = unreached[1:] {
		if err := m.finish(ctx, m.heap.entry(unreached[0])); err != nil {
			return Result{}, len(code) - len(unreached), err
		}
	}
	if err := m.checkMemory(); err != nil {
		return Result{}, max(len(code)-1, 0), err
	}
	slices.Reverse(m.rest)
	terms := m.heap.terms(slices.Concat(m.stack, m.rest))
	height := len(m.stack)
	return Result{Stack: terms[:height:height], Rest: append(terms[height:], unreached...), Steps: m.steps}, 0, nil
}

// A machine runs the eight rules on the compact values of a [heap].
type machine struct {
	heap      heap
	stack     []ref
	rest      []ref // what is left to run, next last
	steps     int64
	nextCheck int64 // the step at which the limits are next looked at
	survived  int64 // the memory held after the last collection
	stopped   bool  // by a symbol
	limits    Limits
}

// checkEvery is the number of steps between looks at the context and the memory.
const checkEvery = 1 << 14

// finish runs one instruction and all that it sets going.
func (m *machine) finish(ctx context.Context, instruction ref) error {
	for m.rest = append(m.rest, instruction); len(m.rest) > 0; {
		next := m.rest[len(m.rest)-1]
		switch {
		case next.op() == OpSymbol:
			m.stopped = true
			return nil
		case len(m.stack) < next.op().Operands():
			return &StuckError{Instruction: m.heap.original[next.index()], Stack: m.heap.terms(m.stack), Steps: m.steps}
		case m.steps >= m.limits.Steps:
			return &LimitError{LimitSteps, m.limits.Steps}
		case m.steps >= m.nextCheck:
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := m.checkMemory(); err != nil {
				return err
			}
			m.nextCheck = min(m.steps+checkEvery, m.limits.Steps)
		}
		if next.op() == opWord {
			m.rest = append(m.rest[:len(m.rest)-1], m.heap.words[next.index()]...)
			continue
		}
		// A step adds at most one element to each slice. Bursts start short, so that a short run takes little memory.
		allowed := int(min(m.nextCheck-m.steps, m.steps+16))
		m.stack, m.rest, m.heap.cells = withRoom(m.stack, allowed), withRoom(m.rest, 2*allowed), withRoom(m.heap.cells, allowed)
		m.steps += int64(m.burst(allowed))
	}
	return nil
}

// withRoom doubles a slice that has no room for n more. Left to append, a large
// one would grow by quarters, and leave five times its size behind as garbage.
func withRoom[T any](s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	return append(make([]T, 0, 2*len(s)+n), s...)
}

// pushed is append for a slice that has room. With no call in the machine's loop, its slices stay in registers.
func pushed[T any](s []T, element T) []T {
	s = s[:len(s)+1]
	s[len(s)-1] = element
	return s
}

// burst takes up to allowed steps and returns how many it took. It stops early,
// leaving the instruction in place, at anything that finish must deal with.
func (m *machine) burst(allowed int) int {
	stack, rest, cells := m.stack, m.rest, m.heap.cells
	next, rest := rest[len(rest)-1], rest[:len(rest)-1]
	left := allowed
steps:
	for ; left > 0; left-- {
		top := len(stack) - 1
		switch op := next.op(); {
		case op == OpPair:
			c := cells[next.index()]
			next, rest = c.left, pushed(rest, c.right)
			continue
		case op == OpPush:
			stack = pushed(stack, cells[next.index()].left)
		case op == opWord:
			row := m.heap.words[next.index()]
			if cap(rest)-len(rest) < len(row)+left {
				break steps
			}
			// The moves that a word starts with run at once. Only what follows them is laid out.
			n := len(row)
			for ; n > 0 && top > 0 && left > 0 && row[n-1].op() <= OpSwap; n, left = n-1, left-1 {
				switch row[n-1].op() {
				case OpSwap:
					stack[top-1], stack[top] = stack[top], stack[top-1]
				case OpCopy:
					stack, top = pushed(stack, stack[top]), top+1
				default:
					stack, top = stack[:top], top-1
				}
			}
			for _, instruction := range row[:n] {
				rest = pushed(rest, instruction)
			}
			left++
		case top < 0:
			break steps
		case op == OpSwap && top > 0:
			stack[top-1], stack[top] = stack[top], stack[top-1]
		case op == OpCons && top > 0:
			cells = pushed(cells, cell{stack[top-1], stack[top]})
			stack[top-1], stack = newRef(OpPair, len(cells)-1), stack[:top]
		case op == OpQuote:
			cells = pushed(cells, cell{left: stack[top]})
			stack[top] = newRef(OpPush, len(cells)-1)
		case op == OpExec:
			next, stack = stack[top], stack[:top]
			continue
		case op == OpCopy:
			stack = pushed(stack, stack[top])
		case op == OpPop:
			stack = stack[:top]
		default:
			break steps
		}
		if len(rest) == 0 {
			m.stack, m.rest, m.heap.cells = stack, rest, cells
			return allowed - left + 1
		}
		next, rest = rest[len(rest)-1], rest[:len(rest)-1]
	}
	m.stack, m.rest, m.heap.cells = stack, pushed(rest, next), cells
	return allowed - left
}

// What a run is charged for each thing it holds. The charge covers the room to
// grow and collect, and the terms that the result becomes.
const (
	bytesPerCell = 64
	bytesPerSlot = 32
)

// checkMemory collects garbage when enough has been made, and applies the limit to what is left.
func (m *machine) checkMemory() error {
	// Near the limit, wait for some real growth between collections.
	overLimit := m.memory() > max(m.limits.Memory, m.survived+m.survived/4)
	if !overLimit && !m.heap.wantsCollection(len(m.stack)+len(m.rest)) {
		return nil
	}
	m.heap.collect(m.stack, m.rest)
	if m.survived = m.memory(); m.survived > m.limits.Memory || len(m.heap.cells) > maxLiveCells {
		return &LimitError{LimitMemory, m.limits.Memory}
	}
	return nil
}

func (m *machine) memory() int64 {
	return int64(m.heap.built())*bytesPerCell + int64(len(m.stack)+len(m.rest))*bytesPerSlot
}
