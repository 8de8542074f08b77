package postscript

import (
	"slices"
	"strconv"

	"github.com/ps0c/ps0c/ps0"
)

// A Phrase makes one procedure of the top values, with no runtime. The procedure pushes
// the lower ones and runs the others. It keeps them in an array, where no kind of object
// is run by mistake. [Phrases] lists those that there are.
type Phrase struct {
	Pushes, Runs int
	// Now runs the procedure in place of leaving it. One that pushes
	// first runs one more value, which lies under the others.
	Now bool
}

// Phrases returns the phrases whose array holds n values, for n > 0.
func Phrases(n int) []Phrase {
	all := []Phrase{{Pushes: n}, {Pushes: n, Now: true}}
	if n > 1 {
		all = append(all, Phrase{n - 1, 1, false}, Phrase{n - 1, 1, true}, Phrase{0, n, false}, Phrase{0, n, true})
	}
	return all
}

// Tokens returns p as PostScript.
func (p Phrase) Tokens() []string {
	gather := func(n int) []string { return []string{strconv.Itoa(n), "array", "astore"} }
	tokens, length := gather(p.Pushes+p.Runs), 3
	if p.Now && p.Pushes == 0 {
		return append(tokens, "{", "exec", "}", "forall")
	}
	if p.Now {
		tokens, length = append(tokens, "/exec", "load", "exch"), length+1
	}
	switch {
	case p.Pushes == 0:
		tokens = append(tokens, "{", "exec", "}", "/forall", "load")
	case p.Runs > 0:
		tokens, length = append(tokens, "{", "}", "/forall", "load", "/exec", "load"), length+1
	case p.Pushes > 1:
		tokens = append(tokens, "{", "}", "/forall", "load")
	default:
		tokens = append(tokens, "0", "/get", "load")
	}
	if tokens = slices.Concat(tokens, gather(length), []string{"cvx"}); p.Now {
		return append(tokens, "exec")
	}
	return tokens
}

// Meaning returns p as PS0.
func (p Phrase) Meaning() (code ps0.Code) {
	if p.Runs == 0 {
		code = ps0.Code{ps0.Quote}
	}
	for under := 1; under < p.Pushes+p.Runs; under++ {
		if under >= p.Runs {
			code = append(code, ps0.Swap, ps0.Quote, ps0.Swap)
		}
		code = append(code, ps0.Cons)
	}
	if p.Now && p.Pushes > 0 {
		code = append(code, ps0.Cons)
	}
	if p.Now {
		code = append(code, ps0.Exec)
	}
	return code
}
