package symbolic

import (
	"math/big"
	"slices"

	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// MaxCases is the most cases into which the proof of one equation is split.
const MaxCases = 1 << 10

// maxFactors is the largest constant of an exponent that is multiplied out.
const maxFactors = 64

// proves reports whether c holds for all values.
func (m *machine) proves(c claim) bool {
	if c.fault != "" {
		return false
	}
	roots := ordered(append([]*formula.Expr{c.got, c.wanted}, c.given...))
	if roots[0] == roots[1] {
		return true
	}
	var choices []bool
	for range MaxCases {
		p := proofCase{effort: &m.work, sorts: m.sorts, choices: choices, inputs: map[string]polynomial{}}
		if !p.holds(roots[0], roots[1], roots[2:]) || m.work < 0 || m.ctx.Err() != nil {
			return false
		}
		// The next case turns the last choice that is still true.
		for choices = p.choices; len(choices) > 0 && !choices[len(choices)-1]; {
			choices = choices[:len(choices)-1]
		}
		if len(choices) == 0 {
			return true
		}
		choices[len(choices)-1] = false
	}
	return false
}

// ordered returns formulas in which calls that differ only by commuting are one.
func ordered(roots []*formula.Expr) []*formula.Expr {
	var g formula.Graph
	return formula.Rewrite(roots, func(e *formula.Expr, args []*formula.Expr) *formula.Expr {
		if len(args) == 2 && args[0].ID > args[1].ID {
			if swapped := formula.Lookup(e.Name).Swapped; swapped != "" {
				return g.Call(swapped, args[1], args[0])
			}
		}
		return g.Make(e.Kind, e.Name, e.Pos, args...)
	})
}

// A proofCase is one case of a proof. In it each formula is a polynomial, and each boolean is 1 or 0.
// Nothing in it may depend on the order of a map: the next case must meet the same questions in turn.
type proofCase struct {
	*effort
	sorts sorting

	choices []bool // the answers to the questions that the facts leave open
	asked   int
	facts   []polynomial // each is at least 0

	inputs map[string]polynomial
	calls  []atom
	atoms  int
	values map[*formula.Expr]polynomial
}

// An atom is a call that stays unknown.
type atom struct {
	function    string
	a, b, value polynomial
}

// holds reports whether got is wanted in this case, or the case cannot arise.
func (p *proofCase) holds(got, wanted *formula.Expr, given []*formula.Expr) bool {
	// What the first pass learns late may show the second that two atoms are one.
	for range 2 {
		p.values = map[*formula.Expr]polynomial{}
		if slices.ContainsFunc(given, func(e *formula.Expr) bool { return !p.isTrue(e) }) {
			return true
		}
		if difference := p.value(got).minus(p.value(wanted)); p.isZero(difference) || p.isZeroByProducts(difference) {
			return true
		}
	}
	return false
}

// implies reports whether the facts show that q is at least 0.
func (p *proofCase) implies(q polynomial) bool {
	if n, only := q.constant(); only && n.Sign() >= 0 {
		return true
	}
	return p.refutes(append(slices.Clip(p.facts), small(-1).minus(q)))
}

func (p *proofCase) isZero(q polynomial) bool { return p.implies(q) && p.implies(small(0).minus(q)) }

// isZeroByProducts is like isZero, with each equation among the facts multiplied by each atom of q.
func (p *proofCase) isZeroByProducts(q polynomial) bool {
	var atoms []rune
	for _, m := range q.variables() {
		atoms = append(atoms, []rune(m)...)
	}
	slices.Sort(atoms)
	atoms = slices.Compact(atoms)
	wider := proofCase{effort: p.effort, facts: slices.Clone(p.facts)}
	for _, fact := range p.facts {
		if !p.implies(small(0).minus(fact)) {
			continue
		}
		for _, atom := range atoms {
			product := p.multiply(fact, polynomial{monomial(atom): big.NewInt(1)})
			wider.facts = append(wider.facts, product, small(0).minus(product))
		}
	}
	return len(wider.facts) > len(p.facts) && wider.isZero(q)
}

// choose answers an open question: true the first time, and false in a later case.
func (p *proofCase) choose() bool {
	if p.asked++; p.asked > len(p.choices) {
		p.choices = append(p.choices, true)
	}
	return p.choices[p.asked-1]
}

// atMost reports whether a <= b in this case, and splits the case if that is open.
func (p *proofCase) atMost(a, b polynomial) bool {
	yes, no := b.minus(a), a.minus(b).minus(one)
	switch n, only := yes.constant(); {
	case only:
		return n.Sign() >= 0
	case p.implies(yes):
		return true
	case p.implies(no):
		return false
	case p.choose():
		p.facts = append(p.facts, yes)
		return true
	}
	p.facts = append(p.facts, no)
	return false
}

func (p *proofCase) isTrue(e *formula.Expr) bool { return len(p.value(e)) > 0 }

func (p *proofCase) value(e *formula.Expr) polynomial {
	q, known := p.values[e]
	if known || *p.effort < 0 {
		return q
	}
	switch {
	case e.Kind == formula.Constant:
		q = number(constantOf(e))
	case e.Kind == formula.Input:
		q = p.input(e.Name)
	case e.Name == "if" && p.isTrue(e.Args[0]):
		q = p.value(e.Args[1])
	case e.Name == "if":
		q = p.value(e.Args[2])
	default:
		q = p.call(e.Name, p.value(e.Args[0]), p.value(e.Args[len(e.Args)-1]))
	}
	p.spend(1 + len(q))
	p.values[e] = q
	return q
}

func (p *proofCase) input(name string) polynomial {
	if _, met := p.inputs[name]; !met && p.sorts[name] == Boolean {
		p.inputs[name] = number(truth(p.choose()))
	} else if !met {
		p.inputs[name] = p.newAtom()
	}
	return p.inputs[name]
}

func (p *proofCase) newAtom() polynomial {
	if p.atoms++; p.atoms > maxAtoms {
		*p.effort = -1
	}
	return polynomial{monomial(rune('A' + p.atoms)): big.NewInt(1)}
}

// call is [apply] on polynomials.
func (p *proofCase) call(name string, a, b polynomial) polynomial {
	x, aIsConstant := a.constant()
	if y, bIsConstant := b.constant(); aIsConstant && bIsConstant {
		if n := apply(name, x, y); n != nil && n.BitLen() <= maxBits {
			return number(n)
		}
	}
	pick := func(first bool, a, b polynomial) polynomial {
		if first {
			return a
		}
		return b
	}
	switch name {
	case "succ":
		return a.plus(one)
	case "pred":
		return p.call("sub", a, one)
	case "add":
		return a.plus(b)
	case "sub":
		return pick(p.atMost(b, a), a.minus(b), nil)
	case "mul":
		return p.multiply(a, b)
	case "div", "idiv":
		return p.quotient(a, b)
	case "mod":
		return a.minus(p.multiply(b, p.quotient(a, b)))
	case "pow":
		return p.power(a, b)
	case "gcd":
		q, _ := p.atom(name, a, b)
		return q
	case "min":
		return pick(p.atMost(a, b), a, b)
	case "max":
		return pick(p.atMost(a, b), b, a)
	case "even":
		return p.call("le", p.call("mod", a, small(2)), nil)
	case "iszero":
		return p.call("le", a, nil)
	case "le":
		return pick(p.atMost(a, b), one, nil)
	case "gt":
		return pick(p.atMost(a, b), nil, one)
	case "ge":
		return p.call("le", b, a)
	case "lt":
		return p.call("gt", b, a)
	case "eq":
		return pick(p.atMost(a, b) && p.atMost(b, a), one, nil)
	case "ne":
		return one.minus(p.call("eq", a, b))
	}
	*p.effort = -1 // the other functions take booleans, which are constants
	return nil
}

// atom returns the atom of a call, which is new unless one has equal arguments.
func (p *proofCase) atom(function string, a, b polynomial) (value polynomial, isNew bool) {
	for _, old := range p.calls {
		isCall := func(a, b polynomial) bool { return p.isZero(old.a.minus(a)) && p.isZero(old.b.minus(b)) }
		if old.function == function && (isCall(a, b) || function == "gcd" && isCall(b, a)) {
			return old.value, false
		}
	}
	value = p.newAtom()
	p.calls = append(p.calls, atom{function, a, b, value})
	return value, true
}

func (p *proofCase) quotient(a, b polynomial) polynomial {
	if !p.atMost(one, b) {
		return nil
	}
	q, isNew := p.atom("div", a, b)
	if isNew {
		remainder := a.minus(p.multiply(b, q))
		p.facts = append(p.facts, remainder, b.minus(one).minus(remainder))
	}
	return q
}

func (p *proofCase) power(base, exponent polynomial) polynomial {
	factors, _ := exponent.constant()
	rest := exponent.minus(number(factors))
	if factors.Sign() < 0 || factors.Cmp(big.NewInt(maxFactors)) > 0 || !p.implies(rest) {
		factors, rest = new(big.Int), exponent
	}
	product := one
	if !p.isZero(rest) {
		product, _ = p.atom("pow", base, rest)
	}
	for range factors.Int64() {
		product = p.multiply(product, base)
	}
	return product
}
