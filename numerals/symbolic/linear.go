package symbolic

import (
	"maps"
	"math/big"
	"slices"
)

// maxInequalities bounds the system of one refutation, which can square at each step.
const maxInequalities = 400

// refutes reports whether some polynomials cannot all be at least 0. It takes each
// monomial for a natural number of its own, and eliminates them in the way of
// Fourier and Motzkin. It rounds to integers on the way, but is not complete.
func (e *effort) refutes(facts []polynomial) bool {
	system := slices.Clone(facts)
	for _, m := range variablesOf(facts) {
		system = append(system, polynomial{m: big.NewInt(1)})
	}
	for {
		var absurd bool
		if system, absurd = e.tighten(system); absurd {
			return true
		}
		if len(system) == 0 || len(system) > maxInequalities || *e < 0 {
			return false
		}
		system = eliminate(system, cheapestVariable(system))
	}
}

func variablesOf(system []polynomial) []monomial {
	all := polynomial{}
	for _, p := range system {
		maps.Copy(all, p)
	}
	return all.variables()
}

// tighten divides each inequality by its common factor, and keeps the strongest of those that are parallel.
func (e *effort) tighten(system []polynomial) (kept []polynomial, absurd bool) {
	places := map[string]int{}
	for _, p := range system {
		e.spend(1 + len(p))
		bound, only := p.constant()
		if only && bound.Sign() < 0 {
			return nil, true
		} else if only {
			continue
		}
		factor, divided := new(big.Int), polynomial{}
		for m, c := range p {
			if m != "" {
				factor.GCD(nil, nil, factor, c)
			}
		}
		for m, c := range p {
			divided.accumulate(m, new(big.Int).Div(c, factor)) // only the constant is rounded, and that down
		}
		key := divided.key()
		if i, parallel := places[key]; !parallel {
			places[key], kept = len(kept), append(kept, divided)
		} else if slack, _ := kept[i].minus(divided).constant(); slack.Sign() > 0 {
			kept[i] = divided
		}
	}
	return kept, false
}

// cheapestVariable prefers one whose elimination loses nothing over the integers, and then one that makes few inequalities.
func cheapestVariable(system []polynomial) monomial {
	type bounds struct {
		count  [2]int // upper and lower
		scaled [2]bool
	}
	all := map[monomial]bounds{}
	for _, p := range system {
		for m, c := range p {
			b, side := all[m], (c.Sign()+1)/2
			b.count[side]++
			b.scaled[side] = b.scaled[side] || c.BitLen() > 1
			all[m] = b
		}
	}
	cost := func(m monomial) int {
		b := all[m]
		if b.scaled[0] && b.scaled[1] {
			return b.count[0]*b.count[1] + maxInequalities
		}
		return b.count[0] * b.count[1]
	}
	return slices.MinFunc(variablesOf(system), func(a, b monomial) int { return cost(a) - cost(b) })
}

// eliminate returns what follows from a system without mention of m.
func eliminate(system []polynomial, m monomial) (rest []polynomial) {
	for _, lower := range system {
		if lower[m] == nil {
			rest = append(rest, lower)
			continue
		}
		for _, upper := range system {
			if lower[m].Sign() > 0 && upper[m] != nil && upper[m].Sign() < 0 {
				rest = append(rest, upper.scaled(lower[m]).minus(lower.scaled(upper[m])))
			}
		}
	}
	return rest
}
