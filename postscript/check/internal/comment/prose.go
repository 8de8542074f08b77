package comment

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript"
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for w := range strings.FieldsSeq(words) {
		set[w] = true
	}
	return set
}

var (
	// proseWords are common in sentences or in code, and hardly ever name a value.
	proseWords = setOf(`the an is are was were be been being of to for with without from by on at as it its
		this that these those if then else when while which what where how why and but not no nor so we you our they
		do does don't doesn't won't isn't can can't cannot must should will would may might has have had into onto than only also
		just all each every some there here now see use uses used using returns return returned gets sets makes make
		define defines redefine redefines called calls call leaves takes because since etc e.g. i.e. bug via per
		like after before already always never until unless about def bind bdef ifelse exch`)
	// verbs open the short phrases that say what a procedure does. Some name values too.
	verbs = setOf(`add adjust append apply bind build calculate check clear close compute convert copy create
		disable discard draw drop emit enable fetch fill find fix get grow handle hide ignore initialise initialize
		load look map move multiply open paint parse pop print push put read remove replace reset restore
		save select set show skip store subtract swap test turn update write`)

	shortName   = regexp.MustCompile(`^[A-Za-z]{1,2}[0-9]*'*$|^[a-z][A-Za-z]*([0-9]+'*|'+)$|^_$`)
	numeral     = regexp.MustCompile(`^-?[0-9]*\.?[0-9]+$`)
	capitalised = regexp.MustCompile(`^[A-Z][a-z]{2,}$`)
	lowerCase   = regexp.MustCompile(`^[a-z]+$`)
)

// isProse reports whether w belongs in a sentence, and not in a list of values.
func (w word) isProse() bool {
	if w.kind != plain || w.endsSeries && w.text == "an" {
		return false
	}
	symbolic := len(w.text) == 2 && w.text[1] >= 'A' && w.text[1] <= 'Z' // aN
	last := w.text[len(w.text)-1]
	return proseWords[strings.ToLower(strings.TrimRight(w.text, ",;"))] && !symbolic ||
		last == '.' && !w.isSeries() || last == ':' || last == '!' || last == ';'
}

func hasProse(words []word) bool { return slices.ContainsFunc(words, word.isProse) }

// isValue reports whether w could hardly be anything but part of a list of values.
func (w word) isValue() bool {
	switch w.kind {
	case plain:
		name := w.name()
		return !w.isProse() && (shortName.MatchString(name) || w.isNumeral() || typeOf(name) != postscript.Any || w.isSeries())
	case marked:
		return !w.isRemark()
	}
	return w.kind != unclosed
}

func (w word) isNumeral() bool { return numeral.MatchString(w.text) }

func (w word) isVerb() bool {
	text := strings.ToLower(w.text)
	return verbs[text] || verbs[strings.TrimSuffix(text, "s")] || verbs[strings.TrimSuffix(text, "es")]
}

// startsSentence reports whether the words open as a sentence does: "Long lines".
func startsSentence(words []word) bool {
	return len(words) > 1 && capitalised.MatchString(words[0].text) && words[1].kind == plain && (!words[1].isValue() || words[0].isVerb())
}

// mayBePhrase reports whether the words may say what is done, as "draws box" does.
func mayBePhrase(words []word) bool {
	return startsSentence(words) || len(words) > 1 && words[0].isVerb() && words[1].kind == plain
}

// mayBeHeading reports whether the words around an arrow may be a heading with
// a remark, or name two formats: "TODO -- tidy up", "RGB -> CMYK".
func mayBeHeading(before, after []word) bool {
	if len(before) == 0 || len(after) == 0 || before[0].kind != plain || before[0].isValue() {
		return false
	}
	shared := slices.ContainsFunc(after, func(w word) bool { return nameIndex(before, w.text) >= 0 })
	initial := before[0].text[0]
	return initial >= 'A' && initial <= 'Z' && !shared && after[0].kind == plain
}

// mayBePicture reports whether a list of words without a label is likelier values than a phrase.
func mayBePicture(list []word) bool {
	if mayBePhrase(list) || list[0].isVerb() {
		return false
	}
	return all(list, func(w word) bool { return lowerCase.MatchString(w.text) }) ||
		slices.ContainsFunc(list, func(w word) bool { return w.isValue() && w.kind != dash && !w.isNumeral() })
}
