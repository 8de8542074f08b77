package comment

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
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

var stackLabel = regexp.MustCompile(`(?i)^(?:(?:operand |op|o|on |on the )?(?:stack|stk)(?: now| is| has| holds| contains| effect)?\s*[:=]|(?:usage|call|effect|synopsis):)\s*`)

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
	text, labelled := cutLabel(text)
	words := split(text)
	titled := len(words) > 1 && (words[0].text == name+":" ||
		isName(words[0], name) && (words[1].text == ":" || words[1].isRemark() && has(unwrap(words[1:]), arrow)))
	if titled {
		if words = words[1:]; words[0].text == ":" {
			words = words[1:]
		}
	}
	words = unwrap(words)
	r := readAlternatives(words, name)
	switch {
	case r.style == prose && r.fault == "" && !has(words, arrow):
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

func readSpec(words []word, name string) reading {
	at := nameIndex(words, name)
	middle := index(words, arrow)
	switch {
	case at >= 0 && middle == 0 && at == 1 && words[0].text == "--" && len(words) > 2: // -- name <a>
		return readNamed(words[:at], words[at+1:], false)
	case middle >= 0 && (at < 0 || at >= middle-1 || at == 0 || !words[at+1].isValue()):
		return readArrowed(words[:middle], words[middle+1:], name)
	case at >= 0:
		r := readNamed(words[:at], words[at+1:], false)
		return r.doubtedIf(nameIndex(words[at+1:], name) >= 0)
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
	if !bracketed && !dashed && !evident(before) && (len(before) == 0 && !evident(after) || len(results) < len(after) && !sure || startsSentence(before) || len(before) == 1 && capitalised.MatchString(before[0].text)) {
		return reading{}
	}
	forms, ok := multiply(before, results)
	if !ok {
		if bracketed && !slices.ContainsFunc(before, word.isProse) && len(before) > 0 {
			return reading{fault: faultOf(before, results)}
		}
		return reading{}
	}
	if len(results) == 0 {
		if len(before) == 0 {
			return reading{}
		}
		for i := range forms {
			forms[i].InputsOnly = true
		}
		sure = len(after) == 0
	}
	plainSpec := len(before) > 0 && len(results) > 0 && (evident(before) || evident(results) || results[len(results)-1].isTruth())
	// Nothing before the name may mean no inputs, or a title: "name <a> <b>" also lists operands.
	return reading{style: named, forms: forms}.doubtedIf(doubt || !sure || len(before) == 0 || !bracketed && !dashed && !plainSpec)
}

// readArrowed reads the words on each side of an arrow.
func readArrowed(before, after []word, name string) reading {
	style, doubt := arrowed, false
	switch last := len(before) - 1; {
	case last < 0:
	case before[last].text == name || isName(before[last], name) && last > 0:
		// The name may also be that of the last input, as in "/width { % width --".
		doubt = last == 0 || !before[0].isAngled() && typeOf(name) != typeOf("")
		before, style = before[:last], named
	case before[0].text == name:
		before, style, doubt = before[1:], named, true
	}
	if len(after) > 0 && after[0].text == name && len(before) > 0 && len(after) > 1 && after[1].kind == arrow { // a -> name -> b
		after, style = after[2:], named
	}
	if f, ok := readComputed(before, after); ok {
		return reading{style: style, forms: []Form{f}}.doubtedIf(doubt)
	}
	results, sure := withoutRemark(after)
	if startsSentence(before) || len(results) == 0 && len(after) > 0 && !all(before, word.isValue) {
		return reading{}
	}
	forms, ok := multiply(before, results)
	switch {
	case ok && len(before)+len(results) == 0 && len(after) > 0:
		return reading{}
	case ok:
		return reading{style: style, forms: forms}.doubtedIf(doubt || !sure || startsSentence(results))
	case len(before) > 0 && !slices.ContainsFunc(slices.Concat(before, after), word.isProse) && slices.ContainsFunc(before, word.isValue):
		return reading{fault: faultOf(before, results)}
	}
	return reading{}
}

// readComputed reads what only a spec has: formulas, or code after a bar.
func readComputed(before, after []word) (Form, bool) {
	join := func(words []word) (text string) {
		for _, w := range words {
			text += w.text + " "
		}
		return text
	}
	results := join(after)
	if !strings.ContainsAny(results, "+-*/^(,|<>=×÷·√²³") && !strings.Contains(results, " mod ") || slices.ContainsFunc(after, word.isAngled) {
		return Form{}, false
	}
	s, err := spec.Parse(join(before) + "-- " + results)
	if err != nil || !s.Computes() && len(s.Rest) == 0 {
		return Form{}, false
	}
	f := Form{Variable: len(s.Rest) > 0}
	for _, name := range s.Inputs {
		f.Inputs = append(f.Inputs, Item{name, typeOf("")})
	}
	for _, e := range s.Formulas {
		f.Outputs = append(f.Outputs, Item{formula.Print([]*formula.Expr{e}, nil, s.Inputs), typeOf("")})
	}
	return f, true
}

// multiply returns a form for each outcome among the results.
func multiply(before, results []word) (forms []Form, ok bool) {
	in, ok := readStack(before)
	if !ok {
		return nil, false
	}
	outcomes := alternatives(results)
	// In "a b | c" the bar may part two outcomes, or two names for the top item.
	unclear := false
	for _, outcome := range outcomes {
		out, ok := readStack(outcome)
		if !ok {
			return nil, false
		}
		told := len(outcome) > 0 && (outcome[len(outcome)-1].isTruth() || meansNothing(outcome[0]))
		unclear = unclear || len(outcome) != len(outcomes[0]) && !told
		f := Form{
			Inputs: slices.Clone(in.items), Outputs: out.items,
			Variable: in.variable || out.variable || in.onRest != out.onRest,
			Doubtful: in.doubtful || out.doubtful,
		}
		if len(outcome) > 1 && strings.Contains(outcome[len(outcome)-1].text, "true|") { // value true|false
			f.Doubtful = true
		}
		typePoints(&f)
		forms = append(forms, f)
	}
	return reading{forms: forms}.doubtedIf(unclear).forms, true
}

// faultOf says what keeps the two sides of a spec from being read, or "" if they may be prose after all.
func faultOf(before, results []word) string {
	for _, w := range slices.Concat(before, results) {
		switch {
		case w.kind == unclosed && w.text != "[" && w.text != "<<" && w.text != "<" && w.text != ">":
			return "the bracket in " + w.text + " has no partner"
		case w.kind == arrow && all(before, word.isValue) && all(results, word.isValue):
			return "it has a second arrow"
		}
	}
	return ""
}

// readPicture reads a comment that lists only the inputs.
func readPicture(words []word, labelled bool) reading {
	list, sure := withoutRemark(words)
	s, ok := readStack(list)
	if !ok || len(list) == 0 || !labelled && (len(list) < len(words) && !sure || !mayBePicture(list)) {
		return reading{}
	}
	f := Form{Inputs: s.items, InputsOnly: true, Variable: s.variable, Doubtful: !labelled || !sure || s.doubtful || s.onRest}
	typePoints(&f)
	return reading{style: picture, forms: []Form{f}}
}

// mayBePicture reports whether a list of words without a label is likelier values than a phrase.
func mayBePicture(list []word) bool {
	return !startsSentence(list) && slices.ContainsFunc(list, func(w word) bool {
		return w.isValue() && w.kind != dash && strings.Trim(w.text, "0123456789.") != ""
	})
}
