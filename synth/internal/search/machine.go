package search

import "bytes"

// A state is a machine stopped at a hole: a stack, and what is left to run
// before the main program's own hole, which is implied.
type state struct {
	stack, rest   []token
	emptyLiterals uint8  // literals with no instruction yet, dropped ones included
	recent        phrase // the last moves written into the front hole, as far as pruning may use them
}

// halted reports whether s has stopped for good, at a symbol that it would have to run.
func (s *state) halted() bool { return len(s.rest) > 0 && isRunSymbol(s.rest[0]) }

// A move writes one instruction: a word, or openBrace for a literal.
type move = token

// A machine runs tokens. The stack grows up from the start of one buffer, and
// what is left to run grows down from the end of another.
type machine struct {
	stackBuffer, restBuffer [512]token
	height, front           int
	emptyLiterals           uint8
	maxTokens               int
}

func (m *machine) stack() []token { return m.stackBuffer[:m.height] }
func (m *machine) rest() []token  { return m.restBuffer[m.front:] }

func (m *machine) state(recent phrase) state {
	return state{m.stack(), m.rest(), m.emptyLiterals, recent}
}

func (m *machine) load(stack, rest []token) {
	m.height, m.front = copy(m.stackBuffer[:], stack), len(m.restBuffer)
	if len(rest) > 0 {
		m.prepend(rest)
	}
}

// frontIsShared reports whether the hole at the front of s has other copies.
func (s *state) frontIsShared() bool {
	return len(s.rest) > 0 && (bytes.IndexByte(s.stack, s.rest[0]) >= 0 || bytes.IndexByte(s.rest[1:], s.rest[0]) >= 0)
}

// write loads s, writes an instruction into every copy of its front hole, and
// runs on. A literal's body is the hole numbered newHole. It reports whether the
// machine stopped without being stuck or cut off.
func (m *machine) write(s *state, shared bool, instruction move, newHole uint8) bool {
	text := [...]token{instruction, emptyHole + newHole, closeBrace, 0}
	length := 1
	if m.emptyLiterals = s.emptyLiterals; instruction == openBrace {
		length = 3
		m.emptyLiterals++
	}
	rest := s.rest
	if len(rest) > 0 {
		hole := rest[0]
		if isEmptyHole(hole) {
			m.emptyLiterals--
		}
		text[length] = startedHole + holeOf(hole)
		if length++; shared {
			return m.loadReplacing(s, hole, text[:length]) && m.run()
		}
		rest = rest[1:]
	}
	m.load(s.stack, rest)
	m.prepend(text[:length])
	return m.run()
}

// atStartedHole reports whether the machine waits at a literal that may end here.
func (m *machine) atStartedHole() bool {
	return m.front < len(m.restBuffer) && isStartedHole(m.restBuffer[m.front])
}

// endLiteral ends the literal whose hole is at the front, in all its copies, and runs on.
func (m *machine) endLiteral() bool {
	hole := m.restBuffer[m.front]
	height := 0
	for _, t := range m.stack() {
		if t != hole {
			m.stackBuffer[height] = t
			height++
		}
	}
	front := len(m.restBuffer)
	for i := front - 1; i > m.front; i-- {
		if t := m.restBuffer[i]; t != hole {
			front--
			m.restBuffer[front] = t
		}
	}
	m.height, m.front = height, front
	return m.run()
}

// loadReplacing loads s with text in place of each copy of hole, unless that is too long.
func (m *machine) loadReplacing(s *state, hole token, text []token) bool {
	m.height, m.front = 0, len(m.restBuffer)
	for _, t := range s.stack {
		if t != hole {
			m.stackBuffer[m.height] = t
			m.height++
		} else if m.height += copy(m.stackBuffer[m.height:], text); m.tooLong() {
			return false
		}
	}
	for i := len(s.rest) - 1; i >= 0; i-- {
		if s.rest[i] != hole {
			m.front--
			m.restBuffer[m.front] = s.rest[i]
		} else if m.prepend(text); m.tooLong() {
			return false
		}
	}
	return !m.tooLong()
}

func (m *machine) prepend(tokens []token) {
	m.front -= len(tokens)
	copy(m.restBuffer[m.front:], tokens)
}

func (m *machine) tooLong() bool { return m.height+len(m.restBuffer)-m.front > m.maxTokens }

// run takes steps until a hole, a symbol or nothing is next.
func (m *machine) run() bool {
	for range MaxSteps {
		if m.tooLong() {
			return false
		}
		if m.front == len(m.restBuffer) {
			return true
		}
		switch t := m.restBuffer[m.front]; {
		case t < openBrace:
			m.front++
			if !m.apply(t) {
				return false
			}
		case t == openBrace:
			end := valueEnd(m.restBuffer[:], m.front)
			m.height += copy(m.stackBuffer[m.height:], m.restBuffer[m.front:end])
			m.front = end
		case isPushSymbol(t):
			m.stackBuffer[m.height] = t
			m.height++
			m.front++
		default:
			return true
		}
	}
	return false
}

// apply runs one of the six words, and reports whether it had its operands.
func (m *machine) apply(word token) bool {
	if m.height == 0 {
		return false
	}
	stack := m.stackBuffer[:]
	top := valueStart(stack, m.height)
	y := stack[top:m.height]
	switch word {
	case pop:
		m.height = top
	case dup:
		m.height += copy(stack[m.height:], y)
	case quote:
		copy(stack[top+1:], y)
		stack[top], stack[m.height+1] = openBrace, closeBrace
		m.height += 2
	case exec:
		m.height = top
		m.prepend(unwrap(y))
	case swap, cons:
		if top == 0 {
			return false
		}
		under := valueStart(stack, top)
		x := stack[under:top]
		if word == swap {
			copy(stack[m.height:], x)
			copy(stack[under:], stack[top:m.height+len(x)])
			break
		}
		joined := append(stack[m.height:m.height], openBrace)
		joined = append(append(joined, unwrap(x)...), unwrap(y)...)
		m.height = under + copy(stack[under:], append(joined, closeBrace))
	}
	return true
}

// unwrap returns the tokens that running a value runs. It may overwrite the value.
func unwrap(value []token) []token {
	if len(value) == 1 {
		value[0] += runSymbol - pushSymbol
		return value
	}
	return value[1 : len(value)-1]
}
