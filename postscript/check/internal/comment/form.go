package comment

import (
	"regexp"
	"slices"
	"strings"
)

// A style is a way to write a stack comment. The later ones are less easily prose.
type style uint8

const (
	prose    style = iota
	picture        // x y r
	misnamed       // <a> other <b>, as where a procedure was renamed
	arrowed        // a b -- c
	named          // a b name c, or either of the above after "name:"
)

// A reading is what one comment says of a procedure.
type reading struct {
	style style
	forms []Form // without their spans
	fault string // why a spec cannot be read
}

var (
	stackLabel = regexp.MustCompile(`(?i)^(?:operand |op|o|on |on the )?(?:stack|stk)(?: now| is| has| holds| contains| effect)?\s*(?::|=\s)\s*`)
	usageLabel = regexp.MustCompile(`(?i)^(?:usage|call|effect|synopsis):\s*`)
)

// cutLabel takes "Stack:" or the like from the start of text.
func cutLabel(text string) (rest string, found bool) {
	label := stackLabel.FindString(text)
	return text[len(label):], label != ""
}

// unwrap takes off the parentheses of Forth's "( a -- b )".
func unwrap(words []word) []word {
	if len(words) > 0 && words[0].isRemark() && strings.HasSuffix(words[0].text, ")") && !has(words, arrow) {
		if inner := split(words[0].text[1 : len(words[0].text)-1]); has(inner, arrow) {
			return inner
		}
	}
	return words
}

// read returns what the text of a comment says of the procedure of the given name.
func read(text, name string) reading {
	if len(text) > maxLength {
		return reading{}
	}
	text, labelled := cutLabel(text[len(usageLabel.FindString(text)):])
	words := split(text)
	titled := len(words) > 1 && (words[0].text == name+":" ||
		isName(words[0], name) && (words[1].text == ":" || words[1].isRemark() && has(unwrap(words[1:]), arrow)))
	if titled {
		if words = words[1:]; words[0].text == ":" {
			words = words[1:]
		}
	}
	words = unwrap(words)
	if last := len(words) - 1; last > 0 && !has(words, arrow) && has(unwrap(words[last:]), arrow) {
		// Prose, and then a spec in parentheses.
		return readAlternatives(unwrap(words[last:]), name).doubtedIf(nameIndex(words, name) != last-1)
	}
	if labelled && !has(words, arrow) && !has(words, dash) {
		return readPicture(words, true)
	}
	r := readAlternatives(words, name)
	switch {
	case r.style == prose && r.fault == "" && !has(words, arrow):
		if len(words) == 1 && isName(words[0], name) {
			return reading{}
		}
		return readPicture(words, labelled)
	case r.style == arrowed && titled:
		r.style = named
	}
	return r
}

// readAlternatives reads a comment that may hold several whole specs, with bars between them.
func readAlternatives(words []word, name string) reading {
	if parts := alternatives(words); len(parts) > 1 {
		var whole reading
		for _, part := range parts {
			r := readSpec(part, name)
			if r.style < arrowed {
				return readSpec(words, name)
			}
			whole.style, whole.forms = r.style, append(whole.forms, r.forms...)
		}
		return whole
	}
	return readSpec(words, name)
}

// isName reports whether w is the name of a procedure, give or take its case and the marks of a private name.
func isName(w word, name string) bool {
	bare := strings.TrimLeft(name, "._")
	return w.text == name || w.kind == plain && len(bare) > 2 && strings.EqualFold(strings.TrimLeft(w.text, "._"), bare)
}

// nameIndex returns the place of the procedure's name among words, or -1. Items may be called the same.
func nameIndex(words []word, name string) int {
	if i := slices.IndexFunc(words, func(w word) bool { return w.text == name }); i >= 0 {
		return i
	}
	return slices.IndexFunc(words, func(w word) bool { return isName(w, name) })
}

// readSpec reads one spec, which has an arrow or a name in the middle.
func readSpec(words []word, name string) reading {
	at, middle := nameIndex(words, name), index(words, arrow)
	switch {
	case middle == 0 && at == 1 && words[0].text == "--" && len(words) > 2: // -- name <a>
		return readNamed(words[:at], words[at+1:], false)
	case at > 0 && at < middle-1 && words[at+1].kind != plain && words[middle].text == "--" && !all(words[middle:], word.isValue): // <a> name <b> -- prose
		return readNamed(words[:at], words[at+1:middle], false)
	case middle >= 0:
		return readArrowed(words[:middle], words[middle+1:], name)
	case at >= 0:
		// A procedure may be called like one of its inputs: "/w { % x y w h".
		mayBeItem := words[at].isValue() && all(words, func(w word) bool { return w.kind == plain })
		return readNamed(words[:at], words[at+1:], mayBeItem)
	}
	// Another name between marked items.
	at = slices.IndexFunc(words, func(w word) bool { return w.kind == plain && !w.isValue() })
	isMarked := func(w word) bool { return w.isAngled() || w.kind == dash }
	if at > 0 && at+1 < len(words) && isMarked(words[at-1]) && isMarked(words[at+1]) && !words[at].isProse() {
		if r := readNamed(words[:at], words[at+1:], true); r.style == named {
			return reading{style: misnamed, forms: r.forms}
		}
	}
	return reading{}
}

func (r reading) doubtedIf(doubt bool) reading {
	for i := range r.forms {
		r.forms[i].Doubtful = r.forms[i].Doubtful || doubt
	}
	return r
}

// readNamed reads the words on each side of the procedure's name.
func readNamed(before, after []word, doubt bool) reading {
	results, sure := withoutRemark(after)
	evident := func(side []word) bool { return len(side) > 0 && all(side, word.isValue) }
	bracketed := slices.ContainsFunc(before, word.isAngled) || slices.ContainsFunc(results, word.isAngled)
	dashed := len(before) == 1 && before[0].kind == dash || len(after) == 1 && after[0].kind == dash
	if !bracketed && !dashed {
		title := len(before) == 0 && (!evident(after) || after[0].isNumeral())
		sentence := len(before) > 0 && !evident(before) && (!sure || capitalised.MatchString(before[0].text) || before[0].isVerb())
		if title || sentence {
			return reading{}
		}
	}
	forms, ok := multiply(before, results)
	switch {
	case !ok && len(before) > 0 && !hasProse(before) && (bracketed || dashed):
		return reading{fault: faultOf(before, results)}
	case !ok || len(before)+len(results) == 0:
		return reading{}
	}
	for i := range forms {
		forms[i].InputsOnly = len(results) == 0
	}
	bare := len(before) > 0 && len(results) > 0 && !mayBePhrase(results) &&
		(evident(before) || evident(results) || results[len(results)-1].isTruth())
	// Nothing before the name may mean no inputs, or a title: "name <a> <b>" also lists operands.
	return reading{style: named, forms: forms}.doubtedIf(doubt || !sure || len(before) == 0 || !bracketed && !dashed && !bare)
}

// readArrowed reads the words on each side of an arrow.
func readArrowed(before, after []word, name string) reading {
	style, doubt := arrowed, false
	switch last := len(before) - 1; {
	case last < 0:
		if has(after, arrow) { // -- a heading --
			return reading{}
		}
	case last > 0 && before[0].kind != plain && isName(before[last], name):
		before, style = before[:last], named
	case before[last].text == name && lowerCase.MatchString(name):
		// Likelier the last input, as in "/label { % x y label --", than the name.
		doubt = !before[last].isValue() || last == 0 && len(after) > 0 && !all(after, word.isValue)
	case before[last].text == name:
		before, style, doubt = before[:last], named, last == 0
	case before[0].text == name && !before[0].isValue():
		before, style, doubt = before[1:], named, true
	}
	if len(after) > 1 && after[0].text == name && after[1].kind == arrow { // a -> name -> b
		after, style = after[2:], named
	}
	if f, ok := readComputed(before, after); ok {
		return reading{style: style, forms: []Form{f}}.doubtedIf(doubt)
	}
	results, sure := withoutRemark(after)
	onlyProse := len(results) == 0 && len(after) > 0
	if startsSentence(before) || onlyProse && (len(before) == 0 || !all(before, word.isValue)) {
		return reading{}
	}
	forms, ok := multiply(before, results)
	switch {
	case ok:
		doubt = doubt || !sure || mayBePhrase(before) || mayBePhrase(results) || mayBeHeading(before, results)
		return reading{style: style, forms: forms}.doubtedIf(doubt)
	case !hasProse(before) && !hasProse(after) && slices.ContainsFunc(before, word.isValue):
		return reading{fault: faultOf(before, results)}
	}
	return reading{}
}

// readPicture reads a comment that lists only the inputs.
func readPicture(words []word, labelled bool) reading {
	list, sure := withoutRemark(words)
	s, ok := readStack(list)
	if !ok || len(list) == 0 || !labelled && (len(list) < len(words) && !sure || !mayBePicture(list)) {
		return reading{}
	}
	f := Form{Inputs: s.items, InputsOnly: true, Variable: s.variable, Doubtful: !labelled || !sure || s.doubtful || s.mayLack || s.onRest}
	typePoints(&f)
	return reading{style: picture, forms: []Form{f}}
}
