package source

import (
	"fmt"
	"slices"
	"strings"
)

// A vocabulary holds the words that people bring from a language: the common ones, not all.
type vocabulary struct {
	language string
	words    []string
}

var vocabularies = []vocabulary{
	{"PostScript", strings.Fields(`pop dup exch copy roll index mark clear count cleartomark counttomark exec if ifelse
		for forall repeat loop exit stop stopped def bind load begin end dict array string length get put aload astore
		add sub mul div idiv mod neg abs sqrt sin cos atan exp ln log ceiling floor round truncate bitshift rand
		cvi cvr cvx cvs cvn cvlit print pstack stack = == moveto lineto rmoveto rlineto curveto arc newpath closepath
		stroke fill show showpage gsave grestore translate rotate scale setgray setrgbcolor setlinewidth findfont`)},
	{"Forth", strings.Fields(`dup drop swap over rot -rot nip tuck pick roll ?dup 2dup 2drop 2swap 2over 2rot depth
		>r r> r@ + - * / /mod */ 1+ 1- 2* 2/ negate abs min max invert lshift rshift = <> < > 0= 0< 0> . .s emit cr @ ! +!
		if else then do ?do loop +loop i begin until while repeat again recurse execute variable constant`)},
	{"Factor", strings.Fields(`dup drop swap over rot -rot nip tuck pick dupd swapd 2dup 3dup 2drop 3drop 2nip 2over
		call dip 2dip 3dip keep 2keep 3keep bi tri bi* tri* bi@ tri@ 2bi 2tri cleave spread curry 2curry compose prepose
		when unless while times each map filter reduce sq neg + - * / = < > . USING: IN:`)},
	{"Joy", strings.Fields(`dup swap i dip unit concat uncons swons unswons popd dupd swapd rollup rolldown rotate
		ifte branch times step map fold filter infra nullary unary binary cleave primrec linrec binrec tailrec genrec
		first rest rem + - * / = < > == DEFINE`)},
	{"Coq", strings.Fields(`Definition Fixpoint Inductive Example Theorem Lemma Proof Qed Eval Compute Require Notation
		fun match instpop instcopy instswap instcons instquote instexec instpush instpair instnop instnat instbool
		instseqc instseqv`)},
}

// A host is a stack language that ps0c reads.
type host struct {
	language string
	ownWords []string          // any one of which, in a list of words, shows that the list is this language's
	spelling map[string]string // of foreign words
}

var hosts = []host{
	{"PS0", []string{"quote", "execif"}, map[string]string{
		"i": "exec", "call": "exec", "execute": "exec", "unit": "quote", "concat": "cons",
		"+": "add", "-": "sub", "*": "mul", "/": "div", "idiv": "div", "rem": "mod", "1+": "succ", "1-": "pred",
		"0=": "iszero", "<>": "ne", "<": "lt", ">": "gt", "def": ": name … ;", "DEFINE": ": name … ;",
		"instpop": "pop", "instcopy": "copy", "instswap": "swap", "instcons": "cons", "instquote": "quote", "instexec": "exec",
	}},
	{"PostScript", []string{"exch"}, map[string]string{
		"swap": "exch", "drop": "pop", "over": "1 index", "rot": "3 -1 roll", "-rot": "3 1 roll", "nip": "exch pop",
		"tuck": "exch 1 index", "2dup": "2 copy", "2drop": "pop pop", "2swap": "4 2 roll", "negate": "neg",
		"+": "add", "-": "sub", "*": "mul", "1+": "1 add", "1-": "1 sub",
	}},
}

// hostOf returns the stack language that has these words, or nil if they are names of some other kind.
func hostOf(words []string) *host {
	for i, h := range hosts {
		if slices.ContainsFunc(h.ownWords, func(own string) bool { return slices.Contains(words, own) }) {
			return &hosts[i]
		}
	}
	return nil
}

// languagesOf returns the languages that have a word.
func languagesOf(word string) (languages []string) {
	for _, v := range vocabularies {
		// Forth alone ignores case.
		if slices.Contains(v.words, word) || v.language == "Forth" && slices.Contains(v.words, strings.ToLower(word)) {
			languages = append(languages, v.language)
		}
	}
	return languages
}

// ForeignHint returns "; X is a word of L" for a common word of PostScript, Forth, Factor, Joy or Coq, or "".
func ForeignHint(word string) string {
	languages := languagesOf(word)
	last := len(languages) - 1
	if last < 0 {
		return ""
	}
	named := languages[last]
	if last > 0 {
		named = strings.Join(languages[:last], ", ") + " and " + named
	}
	return fmt.Sprintf("; %s is a word of %s", word, named)
}

// hint explains a word that is spelled right, and so is no slip for another. It reports whether word is such a one.
func (h *host) hint(word string, known []string) (hint string, isWord bool) {
	languages := languagesOf(word)
	switch {
	case languages == nil || slices.ContainsFunc(known, func(k string) bool { return strings.EqualFold(k, word) }):
		return "", false
	case slices.Contains(languages, h.language):
		return "", true
	}
	hint = ForeignHint(word)
	if spelling := h.spelling[word]; spelling != "" {
		hint += fmt.Sprintf("; %s has %s", h.language, spelling)
	}
	return hint, true
}
