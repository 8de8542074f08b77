package spec

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0"
)

// A text may be a plain spec by accident, as "ROT a b c -- b c a" is. It keeps that meaning, with a warning.

func (s *Spec) warn(at token, format string, args ...any) {
	s.Warnings = append(s.Warnings, at.pos.Warnf("two-readings", format, args...))
}

// noteDoubts warns if the two sides of s may have been meant in another way.
func (p parser) noteDoubts(s *Spec, inputs, results []token) {
	p.Plain = true // the other reading needs no warnings of its own
	inputs = p.values(inputs)
	last := len(inputs) - 1
	if last == 0 && s.Computes() {
		if other := p.letters(inputs, results); other != nil {
			s.warn(inputs[0], "%s is read as one input, and the result as a number; if each digit is a value, write %s", inputs[0].text, other)
		}
	}
	if last < 1 {
		return
	}
	if inner, ok := enclosed(inputs, "[", "]"); ok {
		if other, _ := p.sides(inner, unlisted(results)); other != nil {
			s.warn(inputs[0], "the brackets are read as inputs; if they hold a list, write %s", other)
		}
	}
	for _, i := range []int{0, last} {
		if s.Name != "" || !looksLikeName(inputs, i, results) {
			continue
		}
		if other, _ := p.named(inputs[i], slices.Delete(slices.Clone(inputs), i, i+1), results); other != nil {
			s.warn(inputs[i], "%s is read as an input that is dropped; if it is the name, write %s: %s", inputs[i].text, other.Name, other)
			return
		}
	}
}

// stackWords are well-known names of stack operations.
var stackWords = strings.Fields("rot -rot over nip tuck drop flip 2dup 2drop 2swap 2over 2rot")

func isStackWord(t token) bool { return t.isOneOf(stackWords...) || ps0.Builtin(t.text) != nil }

// looksLikeName reports whether inputs[i] is not used, and is a well-known name or unlike all the other inputs.
func looksLikeName(inputs []token, i int, results []token) bool {
	t := inputs[i]
	own := shapeOf(t.text)
	if own == letter || own == bracketed || t.text == Ignored || t.isOneOf("[", "]") ||
		slices.ContainsFunc(results, func(r token) bool { return r.text == t.text }) {
		return false
	}
	if isStackWord(t) {
		return true
	}
	for j, other := range inputs {
		if shape := shapeOf(other.text); j != i && (shape == own || shape == plainWord && own != capitals) {
			return false
		}
	}
	return true
}

// A shape is a style of naming. People name all the values of a spec in one.
type shape uint8

const (
	letter    shape = iota // a, x1, 2
	bracketed              // <key>, [A]
	capitals               // ROT
	numbered               // any1
	plainWord
)

var shapes = [...]*regexp.Regexp{
	letter:    regexp.MustCompile(`^(` + letterPattern + `|\d+)$`),
	bracketed: regexp.MustCompile(`^(<.+>|\[.+\])$`),
	capitals:  regexp.MustCompile(`^\P{Ll}*\p{Lu}\P{Ll}*$`),
	numbered:  regexp.MustCompile(`\pN$`),
	plainWord: regexp.MustCompile(``),
}

func shapeOf(name string) shape {
	return shape(slices.IndexFunc(shapes[:], func(r *regexp.Regexp) bool { return r.MatchString(name) }))
}
