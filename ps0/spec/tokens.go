package spec

import (
	"regexp"
	"slices"
	"strings"
)

func index(tokens []token, k kind) int {
	return slices.IndexFunc(tokens, func(t token) bool { return t.kind == k })
}

// only returns the index of the one token that is among some words, or -1 if there are more or none.
func only(tokens []token, words ...string) int {
	matches := func(t token) bool { return t.isOneOf(words...) }
	i := slices.IndexFunc(tokens, matches)
	if slices.ContainsFunc(tokens[i+1:], matches) {
		return -1
	}
	return i
}

// closingOf returns the index of the bracket that closes the first token, or -1.
func closingOf(tokens []token, opener, closer string) int {
	depth := 0
	return slices.IndexFunc(tokens, func(t token) bool {
		switch t.text {
		case opener:
			depth++
		case closer:
			depth--
		}
		return depth == 0
	})
}

// enclosed returns what is inside, if one pair of brackets holds all the tokens.
func enclosed(tokens []token, opener, closer string) ([]token, bool) {
	if len(tokens) < 2 || tokens[0].text != opener || closingOf(tokens, opener, closer) != len(tokens)-1 {
		return nil, false
	}
	return tokens[1 : len(tokens)-1], true
}

// piece returns a part of the text of t as a token.
func (t token) piece(start, end int) token {
	text := t.text[start:end]
	return token{kind: classify(text), text: text, pos: t.pos.File.At(t.pos.Offset + start), afterComma: t.afterComma && start == 0}
}

// split makes a token of each of some signs, where it stands inside a name.
func split(tokens []token, signs ...string) (pieces []token) {
	for _, t := range tokens {
		if t.kind != name {
			pieces = append(pieces, t)
			continue
		}
		start := 0
		for i := 0; i < len(t.text); i++ {
			if n := slices.IndexFunc(signs, func(sign string) bool { return strings.HasPrefix(t.text[i:], sign) }); n >= 0 {
				if start < i {
					pieces = append(pieces, t.piece(start, i))
				}
				start = i + len(signs[n])
				pieces, i = append(pieces, t.piece(i, start)), start-1
			}
		}
		if start < len(t.text) {
			pieces = append(pieces, t.piece(start, len(t.text)))
		}
	}
	return pieces
}

// letterPattern matches a name such as a, x1 or y'.
const letterPattern = `\pL[\pN']*`

var letterOrOther = regexp.MustCompile(letterPattern + `|.`)

// spelt makes a token of each letter.
func spelt(tokens []token) (letters []token) {
	for _, t := range tokens {
		for _, at := range letterOrOther.FindAllStringIndex(t.text, -1) {
			letters = append(letters, t.piece(at[0], at[1]))
		}
	}
	return letters
}
