package ps0

// Equal reports whether t and u are the same tree. Shared parts are compared once.
func (t *Term) Equal(u *Term) bool {
	// Only a fork into two large halves can multiply the work, so only those are remembered.
	const worthRemembering = 64

	var seen map[[2]*Term]bool
	for pending := [][2]*Term{{t, u}}; len(pending) > 0; {
		next := popLast(&pending)
		a, b := next[0], next[1]
		if a == b || seen[next] {
			continue
		}
		if !sameRoot(a, b) {
			return false
		}
		if a.op == OpPair && min(a.left.size, a.right.size) >= worthRemembering {
			if seen == nil {
				seen = map[[2]*Term]bool{}
			}
			seen[next] = true
		}
		if a.left != nil {
			pending = append(pending, [2]*Term{a.left, b.left})
		}
		if a.right != nil {
			pending = append(pending, [2]*Term{a.right, b.right})
		}
	}
	return true
}

func sameRoot(a, b *Term) bool {
	return a.op == b.op && a.size == b.size && (a.op != OpSymbol || a.Name() == b.Name())
}

// Equivalent reports whether t and u differ at most in how their pairs are
// grouped. No PS0 program can tell such values apart.
func (t *Term) Equivalent(u *Term) bool {
	return t.size == u.size && (t.Equal(u) || Code{t}.Equivalent(Code{u}))
}

// Equivalent reports whether c and d are the same instructions in the same
// order, however pairs group them. It takes time at most linear in the smaller.
func (c Code) Equivalent(d Code) bool {
	if c.Size() != d.Size() {
		return false
	}
	// Two pushes of one size cover the same stretch of both sequences, so their
	// bodies can join the sequences with no mark for the closing brace.
	as, bs := reversed(c), reversed(d)
	for len(as) > 0 && len(bs) > 0 {
		switch a, b := popLast(&as), popLast(&bs); {
		case a == b:
		case a.op == OpPair && (b.op != OpPair || a.size >= b.size):
			as, bs = append(as, a.right, a.left), append(bs, b)
		case b.op == OpPair:
			as, bs = append(as, a), append(bs, b.right, b.left)
		case !sameRoot(a, b):
			return false
		case a.op == OpPush:
			as, bs = append(as, a.left), append(bs, b.left)
		}
	}
	return len(as) == len(bs)
}

func reversed(terms []*Term) []*Term {
	r := make([]*Term, len(terms))
	for i, t := range terms {
		r[len(r)-1-i] = t
	}
	return r
}
