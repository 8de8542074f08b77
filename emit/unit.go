package emit

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/synth/native"
)

// A unit translates the code of one output. It gathers the private procedures
// that the code calls: parts of the runtime, and parts of the code that are
// shared, or too deep or too long to write in place.
type unit struct {
	optimizer *native.Translator // nil for word for word
	// readable makes code that the runtime can print back as PS0.
	readable bool

	uses        map[*ps0.Term]int
	partName    map[*ps0.Term]string
	parts       []*part
	runtime     map[string]bool
	hasLiterals bool
}

// A part is a private procedure.
type part struct {
	name   string
	term   *ps0.Term // nil for a piece of a long row
	size   int64     // less than that of any part that calls it
	tokens []string
}

const (
	// maxInlineSize is the largest shared term that is written out at each use.
	maxInlineSize = 24
	// maxDepth and maxRow keep braces and procedures well inside the limits of
	// Level 2, whose scanner holds an open procedure on a stack of 500 operands.
	maxDepth = 8
	maxRow   = 400
)

func newUnit(ctx context.Context, plain bool) *unit {
	u := &unit{uses: map[*ps0.Term]int{}, partName: map[*ps0.Term]string{}, runtime: map[string]bool{}}
	if !plain {
		u.optimizer = native.NewTranslator(ctx)
	}
	return u
}

// count notes how often each term of code is used. All code is counted before any is translated.
func (u *unit) count(code ps0.Code) {
	seen := func(t *ps0.Term) bool {
		u.uses[t]++
		return u.uses[t] > 1
	}
	for _, root := range code {
		for range root.Parts(seen) {
		}
	}
}

// need returns the token for a part of the runtime.
func (u *unit) need(name string) string {
	if name == "cons" && u.optimizer == nil {
		name = "plaincons"
	}
	u.runtime["ps0."+name] = true
	return "//ps0." + name
}

func (u *unit) isShared(t *ps0.Term) bool {
	return t.Op() == ps0.OpSymbol || t.Size() > maxInlineSize && u.uses[t] > 1
}

// procedure returns the tokens of a procedure that runs code.
func (u *unit) procedure(code ps0.Code) []string { return syntax.Braced(u.row(code, 0)) }

// row returns the tokens that run code, which stands inside depth braces.
func (u *unit) row(code ps0.Code, depth int) []string {
	var instructions [][]string
	afterQuote := false
	u.optimizer.Translate(u.flatten(code), func(t *ps0.Term) {
		if afterQuote && t.Op() == ps0.OpCons && u.optimizer != nil {
			instructions[len(instructions)-1] = []string{u.need("quotecons"), "exec"}
		} else {
			instructions = append(instructions, u.instruction(t, depth))
		}
		afterQuote = t.Op() == ps0.OpQuote
	}, func(tokens []string) {
		instructions, afterQuote = append(instructions, tokens), false
	})
	return u.fit(instructions, code.Size())
}

// flatten takes apart the pairs of code that are not shared.
func (u *unit) flatten(code ps0.Code) (flat ps0.Code) {
	pending := slices.Clone(code)
	for slices.Reverse(pending); len(pending) > 0; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if first, second := t.Halves(); first != nil && !u.isShared(t) {
			pending = append(pending, second, first)
		} else {
			flat = append(flat, t)
		}
	}
	return flat
}

// fit joins instructions, and cuts a row that is too long into procedures that it calls.
func (u *unit) fit(instructions [][]string, size int64) []string {
	for {
		var pieces [][]string
		var piece []string
		for _, tokens := range instructions {
			if len(piece) > 0 && len(piece)+len(tokens) > maxRow {
				pieces, piece = append(pieces, piece), nil
			}
			piece = append(piece, tokens...)
		}
		if len(pieces) == 0 {
			return piece
		}
		instructions = nil
		for _, tokens := range append(pieces, piece) {
			p := u.newPart("", nil, 2*size-1)
			p.tokens, instructions = syntax.Braced(tokens), append(instructions, u.call("//"+p.name))
		}
	}
}

func (u *unit) instruction(t *ps0.Term, depth int) []string {
	u.hasLiterals = u.hasLiterals || t.Op() == ps0.OpPush
	switch op := t.Op(); {
	case op == ps0.OpQuote || op == ps0.OpCons:
		return []string{u.need(op.String()), "exec"}
	case op == ps0.OpPair || op == ps0.OpSymbol:
		return u.call(u.hoist(t))
	case op != ps0.OpPush:
		return postscript.Spell(op)
	case t.Body().Equal(ps0.Nop):
		return syntax.Braced(nil)
	case depth >= maxDepth || u.isShared(t) || u.isShared(t.Body()):
		return []string{u.hoist(t.Body())}
	}
	return syntax.Braced(u.row(ps0.Code{t.Body()}, depth+1))
}

func (u *unit) call(procedure string) []string {
	if u.readable {
		return []string{procedure, "cvx", "exec"} // tells a call from a literal that is run
	}
	return []string{procedure, "exec"}
}

// hoist returns the token for a private procedure that runs t.
func (u *unit) hoist(t *ps0.Term) string {
	if u.partName[t] == "" {
		u.partName[t] = u.newPart(t.Name(), t, 2*t.Size()).name
	}
	return "//" + u.partName[t]
}

func (u *unit) newPart(word string, t *ps0.Term, size int64) *part {
	p := &part{name: fmt.Sprintf("ps0.%d", len(u.parts)+1), term: t, size: size}
	if syntax.IsRegular(word) {
		p.name += "." + word
	}
	u.parts = append(u.parts, p)
	return p
}

// finishParts translates the parts, which may hoist more. A list, and no recursion, keeps depth harmless.
func (u *unit) finishParts() {
	onSymbol := "refuse"
	if u.readable {
		onSymbol = "halt"
	}
	for i := 0; i < len(u.parts); i++ {
		switch p := u.parts[i]; {
		case p.term == nil:
		case p.term.Op() == ps0.OpSymbol:
			p.tokens, p.size = syntax.Braced([]string{"/ps0.symbol", syntax.Quote(p.term.Name()), u.need(onSymbol), "exec"}), 0
		case p.term.Op() == ps0.OpPair:
			first, second := p.term.Halves()
			p.tokens = u.procedure(ps0.Code{first, second})
		default:
			p.tokens = u.procedure(ps0.Code{p.term})
		}
	}
}

// open writes the start of a stretch in which operators have their own meanings
// and the private procedures are at hand. It returns the code that ends it.
func (u *unit) open(w *syntax.Writer) (closing string) {
	u.finishParts()
	runtime := runtimeFor(u.runtime, u.optimizer == nil)
	if len(runtime)+len(u.parts) == 0 && !u.hasLiterals {
		w.Line("systemdict begin")
		return "end"
	}
	w.Line(fmt.Sprintf("systemdict begin %d dict begin", 1+len(runtime)+len(u.parts)))
	w.Line("/packing currentpacking def false setpacking") // the runtime looks inside plain arrays
	for _, paragraph := range runtime {
		for line := range strings.SplitSeq(paragraph, "\n") {
			w.Line(line)
		}
	}
	// The pieces of a row are made in the order in which they call each other.
	slices.SortStableFunc(u.parts, func(a, b *part) int { return cmp.Compare(a.size, b.size) })
	for _, p := range u.parts {
		w.Line(slices.Concat([]string{"/" + p.name}, p.tokens, []string{"bind def"})...)
	}
	return "packing setpacking end end"
}
