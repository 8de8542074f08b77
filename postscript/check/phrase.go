package check

import (
	"strconv"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/stackop"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0"
)

// phraseAt returns the meaning of the code that builds a procedure at the start of nodes, and its length, or 0.
func phraseAt(nodes []syntax.Node) (meaning *ps0.Term, length int) {
	if len(nodes) < 2 || !nodes[1].Is("array") {
		return nil, 0
	}
	if length = spelled(nodes, postscript.Spell(ps0.OpQuote)); length > 0 {
		return ps0.Quote, length
	}
	if n, err := strconv.Atoi(nodes[0].Text); err == nil && 0 < n && n < stackop.MaxHeight {
		for _, p := range postscript.Phrases(n) {
			if length = spelled(nodes, p.Tokens()); length > 0 {
				return p.Meaning().Term(), length
			}
		}
	}
	return nil, 0
}
