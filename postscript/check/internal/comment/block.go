package comment

import (
	"slices"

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

// top returns the type of the last result of f.
func top(f Form) postscript.Type {
	if len(f.Outputs) == 0 {
		return postscript.Any
	}
	return f.Outputs[len(f.Outputs)-1].Type
}

// lacksFailure reports whether the forms only tell of success, as in "<value> true".
func lacksFailure(forms []Form) bool {
	return !slices.ContainsFunc(forms, func(f Form) bool { return len(f.Outputs) < 2 || top(f) != postscript.True })
}

// addOutcomes adds the forms that end in a boolean which none of b's does.
func (b *block) addOutcomes(forms []Form) {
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
	list := entries(file, comments, name)
	for i, e := range list {
		r := read(e.text, name).doubtedIf(e.doubtful)
		// Above a definition, a line without its name may be an example in the prose.
		isOwn := least == picture || len(list) == 1 && least < named || nameIndex(split(e.text), name) >= 0
		if r.fault != "" && isOwn && unreadable == nil {
			d := e.span.Pos().Warnf("unreadable-comment", "the stack comment of %s cannot be read: %s", name, r.fault)
			d.Span = e.span
			unreadable = &d
		}
		_, labelled := cutLabel(e.text)
		switch {
		case r.style == prose:
			continue
		case labelled && least < named, r.style == misnamed && least < named && i == len(list)-1:
		case r.style < least, r.style == picture && i > 0:
			continue
		case least > picture && e.text == "---": // a rule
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
