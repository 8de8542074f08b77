package comment

import (
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// A block is what some lines of comment say together.
type block struct {
	style      style
	forms      []Form
	unreadable *source.Diagnostic
	broken     bool // the unreadable line is among those that gave the forms
}

func (b block) isSure() bool {
	return slices.ContainsFunc(b.forms, func(f Form) bool { return !f.Doubtful })
}

// rank orders blocks by how much they can be trusted to say.
func (b block) rank() int {
	if len(b.forms) == 0 {
		return 0
	}
	rank := int(b.style)
	if b.isSure() {
		rank += 2 * int(named)
	}
	if !b.forms[0].InputsOnly {
		rank += int(named)
	}
	return rank
}

// addOutcomes adds the forms that end in a boolean which none of b's does.
func (b *block) addOutcomes(forms []Form) {
	top := func(f Form) postscript.Type {
		if len(f.Outputs) == 0 {
			return postscript.Any
		}
		return f.Outputs[len(f.Outputs)-1].Type
	}
	known := b.forms
	for _, f := range forms {
		if !slices.ContainsFunc(known, func(g Form) bool { return top(f)&top(g) != 0 }) {
			b.forms = append(b.forms, f)
		}
	}
}

// readBlock reads the comments in one place. It passes over styles before the least, unless they have a label.
func readBlock(file *source.File, comments []syntax.Token, name string, least style) (best block) {
	var unreadable *source.Diagnostic
	for i, e := range entries(file, comments, name) {
		r := read(e.text, name).doubtedIf(e.doubtful)
		if r.fault != "" && unreadable == nil {
			d := e.span.Pos().Warnf("unreadable-comment", "the stack comment of %s cannot be read: %s", name, r.fault)
			d.Span = e.span
			unreadable = &d
		}
		_, labelled := cutLabel(e.text)
		if r.style == prose || r.style < least && !(labelled && least < named) || r.style == picture && i > 0 && !labelled {
			continue
		}
		for i := range r.forms {
			r.forms[i].Span = e.span
		}
		switch b := (block{style: r.style, forms: r.forms}); {
		case b.style == best.style && b.style > picture && (b.rank() == best.rank() || e.follows(best)):
			best.forms = append(best.forms, b.forms...)
		case b.rank() > best.rank():
			best = b
		}
	}
	best.unreadable, best.broken = unreadable, unreadable != nil
	// One outcome that is in doubt, or lost, leaves the others short of the whole truth.
	doubt := best.broken || slices.ContainsFunc(best.forms, func(f Form) bool { return f.Doubtful })
	reading{forms: best.forms}.doubtedIf(doubt)
	return best
}

// An entry is a line of comment with those that continue it.
type entry struct {
	text     string
	span     source.Span
	doubtful bool
}

// follows reports whether e is on the line after the last form of b, and is as surely a spec.
func (e entry) follows(b block) bool {
	last := b.forms[len(b.forms)-1].Span
	return breaks(e.span.File, last.End, e.span.Start) == 1 && slices.ContainsFunc(split(e.text), func(w word) bool { return w.isAngled() || w.isTruth() })
}

// entries joins the lines of comment that continue one another.
func entries(file *source.File, comments []syntax.Token, name string) (list []entry) {
	var before []word // those of the last entry
	for _, c := range comments {
		e := entry{text: content(c.Text), span: source.Span{File: file, Start: c.Start, End: c.End()}}
		if len(e.text) > maxLength {
			before = nil
			continue
		}
		words := split(e.text)
		if len(before) > 0 && len(words) > 0 {
			last := &list[len(list)-1]
			if between := file.Text[last.span.End:c.Start]; len(between) < maxLength && strings.Trim(between, " \t\r\n{") == "" && breaks(file, last.span.End, c.Start) == 1 {
				if joint, sure := continuation(before, words, name); joint != "" && len(last.text) < maxLength {
					last.text, last.span.End, last.doubtful = last.text+joint+e.text, c.End(), last.doubtful || !sure
					before = split(last.text)
					continue
				}
			}
		}
		list, before = append(list, e), words
	}
	return list
}

// continuation returns what joins a line to the one before it, or "" if it stands alone.
func continuation(before, words []word, name string) (joint string, sure bool) {
	hasMiddle := func(words []word) bool { return has(words, arrow) || nameIndex(words, name) >= 0 }
	isList := func(words []word) bool {
		return all(words, word.isValue) && slices.ContainsFunc(words, func(w word) bool { return w.kind == marked || w.isTruth() || w.kind == dash })
	}
	last, first := before[len(before)-1], words[0]
	opened := last.kind == arrow || isName(last, name)
	switch {
	case slices.ContainsFunc(before, word.isProse):
	case !hasMiddle(before):
		startsAtMiddle := first.kind == arrow || isName(first, name)
		if isList(before) && (isList(words) || hasMiddle(words) && !slices.ContainsFunc(words, word.isProse)) || startsAtMiddle && len(words) > 1 && all(before, word.isValue) && all(words[1:], word.isValue) {
			return " ", true
		}
		if has(before, unclosed) && !slices.ContainsFunc(words, word.isProse) {
			return " ", true
		}
	case last.kind == bar || first.kind == bar && !slices.ContainsFunc(words, word.isProse):
		return " ", true
	case hasMiddle(words):
	case has(before, unclosed) && has(words, unclosed):
		return " ", true
	case last.isTruth() && words[len(words)-1].isTruth() && !slices.ContainsFunc(words, word.isProse):
		return " | ", true
	case isList(words) && last.kind != dash:
		// It may also be a picture of the stack on entry.
		return " ", opened && last.text != "--"
	}
	return "", false
}
