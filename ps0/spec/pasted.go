package spec

import (
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// People write specs in many notations. These are tried only on a text that is
// refused in the plain one, so none of them can change what a plain spec means.

var (
	wordArrows = []string{"to", "into", "becomes", "become", "gives", "yields", "~>"}
	equalSigns = []string{"==", "=", "≡"}
	leadWords  = []string{"from", "turn", "change", "convert", "transform"} // as in "turn a b into b a"
)

// maxPastedBytes bounds the letters and square brackets, which the limits on words and nesting do not count.
const maxPastedBytes = 4096

func (t token) isOneOf(words ...string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return strings.EqualFold(t.text, w) })
}

// meansNothing reports whether t is a dash that may stand for no values.
func (t token) meansNothing() bool { return t.kind == dash || t.isOneOf("–", "—") }

// pasted reads the other notations. It returns neither a spec nor an error for a text in none of them.
func (p parser) pasted(tokens []token) (*Spec, *source.Error) {
	if n := len(tokens); n == 0 || tokens[n-1].pos.Offset+len(tokens[n-1].text)-tokens[0].pos.Offset > maxPastedBytes {
		return nil, nil
	}
	if len(tokens) > 1 && tokens[0].isOneOf(leadWords...) && tokens[1].text != ":" && only(tokens, wordArrows...) > 0 {
		tokens = tokens[1:]
	}
	tokens, err := p.label(tokens)
	if err != nil || len(tokens) == 0 {
		return nil, nil
	}
	if inner, ok := enclosed(tokens, "(", ")"); ok {
		tokens = inner
	}
	if last := len(tokens) - 1; last > 0 && tokens[last].meansNothing() && !tokens[last-1].isOneOf(wordArrows...) && !tokens[last-1].isOneOf(equalSigns...) {
		if s, _ := p.reference(tokens); s != nil {
			return s, nil
		}
	}
	if i := index(tokens, arrow); i >= 0 {
		return p.around(tokens, i)
	}
	equation := split(tokens, "==")
	if i := slices.IndexFunc(equation, func(t token) bool { return t.isOneOf(equalSigns...) }); i > 0 {
		return p.around(equation, i)
	}
	if i := only(tokens, wordArrows...); i > 0 {
		return p.around(tokens, i)
	}
	if i := index(tokens, dash); i >= 0 {
		return p.around(tokens, i)
	}
	return p.withoutArrow(tokens)
}

// withoutArrow reads a text that has a hyphen inside a word for its arrow, or else a name in the middle.
func (p parser) withoutArrow(tokens []token) (*Spec, *source.Error) {
	named, err := p.reference(tokens)
	pieces := split(tokens, "-")
	i := only(pieces, "-")
	if i <= 0 || i == len(pieces)-1 && named != nil {
		return named, err
	}
	hyphenated, _ := p.around(pieces, i)
	switch {
	case hyphenated == nil:
		return named, err
	case named == nil || shapeOf(pieces[i-1].text) != plainWord && shapeOf(pieces[i-1].text) == shapeOf(pieces[i+1].text):
		return hyphenated, nil
	}
	return nil, pieces[i].pos.Errorf("the hyphen may be the arrow or part of a name; write %s, or %s: %s", hyphenated, named.Name, named)
}

// around reads the two sides of the token at middle.
func (p parser) around(tokens []token, middle int) (*Spec, *source.Error) {
	sign := tokens[middle]
	brackets := []string{"[", "]", "⟨", "⟩"}
	inputs, results := split(tokens[:middle], brackets...), split(tokens[middle+1:], brackets...)
	isEquation := sign.isOneOf(equalSigns...)
	quoted, name, isKerby := quotedOperands(inputs)
	_, listsResults := enclosed(results, "[", "]")
	// "[a] -> [a a]" is how lists are written, and "[A] == [A A]" how quotations are.
	mayBeList := len(quoted) == 1 && name == nil && listsResults && !isEquation
	if isKerby && !mayBeList {
		return p.equation(quoted, name, results)
	}
	inputs, results = unlisted(inputs), unlisted(results)
	if last := len(inputs) - 1; isEquation && p.spec.Name == "" && last > 0 && looksLikeName(inputs, last, results) {
		return p.named(inputs[last], inputs[:last], results)
	}
	s, err := p.sides(inputs, results)
	if err != nil {
		if s := p.letters(inputs, results); s != nil {
			return s, nil
		}
	}
	if mayBeList {
		quotation, quotationErr := p.equation(quoted, nil, split(tokens[middle+1:], brackets...))
		if err != nil {
			return quotation, quotationErr
		} else if quotation != nil && quotation.String() != s.String() {
			s.warn(sign, "the brackets are read as lists, %s; if they are quotations, write %s", s, quotation)
		}
	}
	if err != nil && sign.kind == arrow && len(inputs)+len(results) == len(tokens)-1 {
		return nil, nil // it is the plain notation, which has had its say
	}
	return s, err
}

// unlisted takes off the brackets of a list or a tuple.
func unlisted(side []token) []token {
	for _, pair := range [][2]string{{"[", "]"}, {"(", ")"}, {"⟨", "⟩"}} {
		if inner, ok := enclosed(side, pair[0], pair[1]); ok {
			return inner
		}
	}
	if pieces := split(side, "<", ">"); len(side) > 1 && only(pieces, "<") == 0 && only(pieces, ">") == len(pieces)-1 {
		return pieces[1 : len(pieces)-1]
	}
	return side
}

// letters reads "abc -- cba" and "rot abc -- bca", or returns nil.
func (p parser) letters(inputs, results []token) *Spec {
	inputs, results = p.values(inputs), p.values(results)
	isName := func(t token) bool { return ps0.Builtin(t.text) != nil }
	switch {
	case len(results) == 0 || slices.ContainsFunc(results, isName):
		return nil
	case len(inputs) == 2 && p.spec.Name == "" && len(spelt(inputs[1:])) > 1 && (isStackWord(inputs[0]) || shapeOf(inputs[0].text) == capitals):
		s, _ := p.named(inputs[0], spelt(inputs[1:]), spelt(results))
		return onlyShuffle(s)
	case len(inputs) == 1 && !isName(inputs[0]):
		s, _ := p.sides(spelt(inputs), spelt(results))
		// Letters for values run in order, and those of a word such as "value" do not.
		if s = onlyShuffle(s); s != nil && !inOrder(s.Inputs) {
			s.warn(inputs[0], "%s is read as %d values, one a letter; if it is one value, the outputs must repeat its name", inputs[0].text, len(s.Inputs))
		}
		return s
	}
	return nil
}

func inOrder(names []string) bool {
	return slices.IsSorted(names) || slices.IsSortedFunc(names, func(a, b string) int { return strings.Compare(b, a) })
}

func onlyShuffle(s *Spec) *Spec {
	if s != nil {
		if _, ok := s.Shuffle(); ok && !slices.ContainsFunc(s.Inputs, func(n string) bool { return n != Ignored && shapeOf(n) != letter }) {
			return s
		}
	}
	return nil
}

// reference reads the form of the PostScript Reference, "any1 any2 exch any2 any1".
// The name is the last word that is new, since every result repeats an operand.
func (p parser) reference(tokens []token) (*Spec, *source.Error) {
	written, tokens := tokens, slices.Clone(tokens)
	seen, middle := map[string]bool{}, 0
	for i, t := range tokens {
		switch {
		case t.kind == ellipsis, t.meansNothing() && (i == 0 || i == len(tokens)-1):
			continue
		case t.kind != name:
			return nil, nil
		case len(t.text) > 2 && t.text[0] == '<' && strings.HasSuffix(t.text, ">"):
			tokens[i].text = t.text[1 : len(t.text)-1]
		}
		if !seen[tokens[i].text] {
			seen[tokens[i].text], middle = true, i
		}
	}
	if middle == 0 || middle == len(tokens)-1 {
		return nil, nil
	}
	name, inputs, results := tokens[middle], tokens[:middle], tokens[middle+1:]
	name.text = strings.TrimPrefix(name.text, "/")
	if results[0].meansNothing() && !looksLikeName(written[:middle+1], middle, nil) {
		return nil, nil
	}
	s, _ := p.named(name, inputs, results)
	if s != nil && shapeOf(name.text) == letter {
		return nil, name.pos.Errorf("no arrow, and %s may be an input or the name; write inputs -- outputs, or %[1]s: %s", name.text, s)
	}
	return s, nil
}

// quotedOperands reads the left side of one of Kerby's equations: "[B] [A] dip". The name may be left out.
func quotedOperands(side []token) (operands []token, name *token, ok bool) {
	for ; len(side) >= 3 && side[0].text == "[" && side[2].text == "]"; side = side[3:] {
		operands = append(operands, side[1])
	}
	if len(side) == 1 {
		name = &side[0]
	}
	return operands, name, len(operands) > 0 && len(side) <= 1
}

// equation reads the right side of one of Kerby's equations, where [A] is a value and a bare A is run.
func (p parser) equation(operands []token, name *token, right []token) (*Spec, *source.Error) {
	p.TopLeft = false // both sides are code
	var results, open []token
	running := false
	for _, t := range right {
		switch {
		case t.text == "[":
			open = append(open, t)
			t.kind, t.text = mark, "{"
		case t.text == "]" && len(open) == 0:
			return nil, t.pos.Errorf("this bracket closes nothing")
		case t.text == "]":
			open = open[:len(open)-1]
			t.kind, t.text = mark, "}"
		case len(open) == 0 && !running:
			results, running = append(results, token{kind: mark, text: "|", pos: t.pos}), true
		}
		results = append(results, t)
	}
	if len(open) > 0 {
		return nil, open[len(open)-1].pos.Errorf("the bracket is not closed; expected ]")
	}
	if name == nil {
		return p.sides(operands, results)
	}
	return p.named(*name, operands, results)
}

// named reads a spec whose name stands among its values. A label comes before that name.
func (p parser) named(name token, inputs, results []token) (*Spec, *source.Error) {
	if err := ps0.CheckName(name.text); err != nil {
		return nil, name.pos.Wrap(err)
	}
	p.Plain = true // with its name known, the spec leaves no doubt
	s, err := p.sides(inputs, results)
	if err != nil || s.Name != "" {
		return s, err
	}
	s.Name = name.text
	if own := ps0.Reserved(s.Name); own != nil && !s.isEffectOf(own) { // as Kerby's cons is not
		s.Name += "_"
		s.warn(name, "%s is an instruction of PS0 with another effect, so this one is named %s", name.text, s.Name)
	}
	return s, nil
}
