package driver

import (
	"context"
	"errors"
	"fmt"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
)

// Meanings tells which values are numbers or booleans. Finding out runs a value,
// so it remembers those of the last stack.
type Meanings struct {
	Limits      ps0.Limits
	known, last map[*ps0.Term]string
}

// NextStack forgets the values that were not asked about since it was last called.
func (m *Meanings) NextStack() { m.last, m.known = m.known, nil }

// Of returns the number or the boolean that a value is, or "".
func (m *Meanings) Of(ctx context.Context, value *ps0.Term) string {
	meaning, seen := m.known[value]
	if !seen {
		if meaning, seen = m.last[value]; !seen {
			meaning = m.recognise(ctx, value)
		}
		if m.known == nil {
			m.known = map[*ps0.Term]string{}
		}
		m.known[value] = meaning
	}
	return meaning
}

func (m *Meanings) recognise(ctx context.Context, value *ps0.Term) string {
	const maxSteps = 100_000_000 // half a second, and enough for some millions
	limits := m.Limits.OrDefault()
	limits.Steps = min(limits.Steps, maxSteps)
	n, err := numerals.DecodeNat(ctx, value, limits)
	if err == nil {
		return fmt.Sprint(n)
	}
	if errors.Is(err, numerals.ErrNotNumeral) {
		if b, err := numerals.DecodeBool(ctx, value, limits); err == nil {
			return fmt.Sprint(b)
		}
	}
	return ""
}
