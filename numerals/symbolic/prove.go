package symbolic

// MaxCases is the most cases into which the proof of one equation is split.
const MaxCases = 1 << 10

type effort int64

const maxWork effort = 1 << 22

// proves reports whether c holds for all values. So far it knows only that a formula equals itself.
func (m *machine) proves(c claim) bool { return c.fault == "" && c.got == c.wanted }
