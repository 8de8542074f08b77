package comment

import (
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// An entry is a line of comment with those that continue it.
type entry struct {
	text     string
	span     source.Span
	doubtful bool
}

// follows reports whether e is on the line after the last form of b, and is as surely a spec.
func (e entry) follows(b block) bool {
	last := b.forms[len(b.forms)-1].Span
	return breaks(e.span.File, last.End, e.span.Start) == 1 &&
		slices.ContainsFunc(split(e.text), func(w word) bool { return w.isAngled() || w.isTruth() })
}

// entries joins the lines of comment that continue one another.
func entries(file *source.File, comments []syntax.Token, name string) (list []entry) {
	for _, c := range comments {
		e := entry{text: content(c.Text), span: source.Span{File: file, Start: c.Start, End: c.End()}}
		if len(list) == 0 || !list[len(list)-1].absorb(e, name) {
			list = append(list, e)
		}
	}
	return list
}

// absorb adds the next line to e if it continues e, and reports whether it did.
func (e *entry) absorb(next entry, name string) bool {
	if e.text == "" || next.text == "" || len(e.text)+len(next.text) > maxLength || next.span.Start-e.span.End > maxLength {
		return false
	}
	file := e.span.File
	if strings.Trim(file.Text[e.span.End:next.span.Start], " \t\r\n{") != "" || breaks(file, e.span.End, next.span.Start) != 1 {
		return false
	}
	list, _ := cutLabel(e.text)
	before, words := split(list), split(next.text)
	if len(before) == 0 {
		return false
	}
	hasMiddle := func(words []word) bool { return has(words, arrow) || nameIndex(words, name) >= 0 }
	last, first := before[len(before)-1], words[0]
	head, _ := withoutRemark(before)
	outcome, _ := withoutRemark(words)
	text := e.text + " " + next.text
	switch {
	case !hasMiddle(before):
		if hasProse(before) || hasProse(words) || !continuesInputs(before, words, hasMiddle(words), name) {
			return false
		}
	case first.kind == arrow && len(words) > 1 && has(before, arrow) && last.kind != arrow:
		text = e.text + " | " + next.text[len(first.text):] // another outcome of the same inputs
	case !hasProse(before) && (last.kind == bar || first.kind == bar && !hasProse(words)):
	case hasMiddle(words):
		return false
	case endsInTruth(head) && endsInTruth(outcome):
		if has(head, bar) && hasProse(words) {
			return false
		}
		text = join(head) + " | " + join(outcome)
	case hasProse(before):
		return false
	case has(before, unclosed) && has(words, unclosed):
	case isList(words) && last.kind != dash:
		// It may also be a picture of the stack on entry, unless the results are still to come.
		awaited := last.kind == arrow && last.text != "--" || isName(last, name)
		e.doubtful = !endsInTruth(words) && (e.doubtful || !awaited)
	default:
		return false
	}
	e.text, e.span.End = text, next.span.End
	return true
}

// continuesInputs reports whether words go on from a line that has nothing but inputs.
func continuesInputs(inputs, words []word, hasMiddle bool, name string) bool {
	isBare := func(w word) bool { return w.kind == plain && !w.isTruth() && w.text != "mark" }
	startsAtMiddle := len(words) > 1 && (words[0].kind == arrow || isName(words[0], name))
	if slices.ContainsFunc(inputs, word.isAngled) && slices.ContainsFunc(inputs, isBare) ||
		len(inputs) > 1 && has(inputs, dash) {
		return false // the spec of another procedure
	}
	return has(inputs, unclosed) && has(words, unclosed) ||
		isList(inputs) && (isList(words) || hasMiddle) ||
		startsAtMiddle && all(inputs, word.isValue) && all(words[1:], word.isValue) && !words[1].isNumeral() ||
		words[0].kind == arrow && !mayBePhrase(inputs) && !mayBePhrase(words[1:]) && len(words) > 1 && !has(words[1:], arrow)
}

// isList reports whether the words are surely values.
func isList(words []word) bool {
	return all(words, word.isValue) &&
		slices.ContainsFunc(words, func(w word) bool { return w.kind == marked || w.kind == dash || w.isTruth() })
}

func endsInTruth(words []word) bool { return len(words) > 0 && words[len(words)-1].isTruth() }
