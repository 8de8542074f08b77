package infer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/check/internal/comment"
	"github.com/ps0c/ps0c/ps0/source"
)

// nameInputs gives the inputs the names, and the types, that their comment has for them.
func (r *runner) nameInputs(forms []comment.Form) {
	if len(forms) == 0 {
		return
	}
	first := forms[0]
	for depth := range first.Inputs {
		item, v := first.Inputs[len(first.Inputs)-1-depth], r.entry.value(depth)
		v.call(item.Name)
		v.typ = 0
		for _, form := range forms {
			if form.Doubtful || len(form.Inputs) != len(first.Inputs) {
				v.typ = postscript.Any
			} else {
				v.typ |= form.Inputs[len(form.Inputs)-1-depth].Type
			}
		}
	}
}

// declaredInputs returns how many inputs the comment names.
func (r *runner) declaredInputs() int {
	if r.owner == nil || len(r.owner.procedure.Header.Forms) == 0 {
		return 0
	}
	return len(r.owner.procedure.Header.Forms[0].Inputs)
}

// checkVariable warns if one input is put in a variable that the comment names another input.
func (r *runner) checkVariable(name string, v *value, at site) {
	if v.input == 0 || v.input > r.declaredInputs() || strings.EqualFold(v.name, name) || !r.hasFirmInputs() {
		return
	}
	form := r.owner.procedure.Header.Forms[0]
	if slices.ContainsFunc(form.Inputs, func(input comment.Item) bool { return input.Name == name }) {
		r.report(diagnostic(at.span, source.SeverityWarning, RuleComment, "/%s is given the input %s\n  the comment says: %s", name, v.name, formsText([]comment.Form{form})))
	}
}

// conclude sums up a procedure from the paths at its end, and holds them to its comment.
func (r *runner) conclude(end flow) {
	forms := r.owner.procedure.Header.Forms
	all := slices.Concat(end.states, r.exits.states)
	for _, s := range all {
		if r.why = cmp.Or(r.why, s.base.why); s.surplus() != nil {
			r.why = cmp.Or(r.why, s.surplus().why)
		}
		if s.top.len() > MaxCount {
			r.why = cmp.Or(r.why, fmt.Sprintf("it leaves more than %d values", MaxCount))
		}
	}
	stated := slices.DeleteFunc(slices.Clone(forms), func(f comment.Form) bool { return f.InputsOnly })
	isFirm := len(stated) > 0 && !slices.ContainsFunc(stated, func(f comment.Form) bool { return f.Variable || f.Doubtful })
	fault := r.disagreement(end, stated)
	if _, _, varies := differing(end.states, heights); varies && (fault != nil || len(stated) == 0) {
		r.why = cmp.Or(r.why, "its paths leave stacks of different heights")
	}
	if r.why == "" {
		r.sumUp(end.states, false)
		r.sumUp(r.exits.states, true)
		for depth, input := range r.inputs {
			for _, s := range all {
				input.typ |= s.typeOf(r.entry.value(depth))
			}
			if input.typ == r.entry.value(depth).typ {
				input.typ = postscript.Any // only the comment says so
			}
		}
		r.status = Inferred
	} else if r.varying = len(r.exits.states) == 0 && r.doubt == "" && !slices.ContainsFunc(all, func(s state) bool { return !s.isDescribable(all[0].base) }); r.varying {
		r.sumUp(all, false)
		r.status, r.takesMark = Inferred, all[0].base.pastMark
	}
	switch {
	case fault != nil && isFirm && r.doubt != "":
		r.status, r.why, r.varying, r.trusted = Unknown, r.doubt, false, summaryFrom(forms)
	case fault != nil && isFirm:
		if r.status = Disagrees; r.why != "" {
			r.trusted = summaryFrom(forms)
		}
		if !r.wrong {
			r.report(*fault)
		}
		if fault.Rule == RuleBranches {
			end.splits[heights] = nil
		}
	case r.why != "":
		r.trusted = summaryFrom(forms)
	case fault == nil && len(stated) > 0 && len(end.states) > 0 && !slices.ContainsFunc(stated, func(f comment.Form) bool { return f.Variable }):
		r.status = Agrees
	}
	if len(stated) > 0 && (fault == nil && r.why == "" || !isFirm && slices.ContainsFunc(stated, func(f comment.Form) bool { return f.Variable })) {
		end.splits[heights] = nil // the comment says that it varies
	} else if len(stated) == 0 {
		r.noteCarelessLoops(end)
	}
	r.noteSplits(end)
}

// isDescribable reports whether all is known of a path, but for how many values a loop leaves or lie above a mark.
func (s *state) isDescribable(common *base) bool {
	heap := s.surplus()
	return s.base == common && (!s.lost() || s.base.pastMark && s.taken == 0) && (heap == nil || heap.ofLoop) && s.top.len() <= MaxCount
}

func (r *runner) noteCarelessLoops(end flow) {
	for _, s := range end.states {
		if loop := s.carelessLoop(); loop != nil {
			r.report(diagnostic(loop.at, source.SeverityWarning, RuleLoopLeak, "%s", loop.leak))
		}
	}
}

// disagreement returns how the known paths at the end of a procedure contradict its comment, or nil.
func (r *runner) disagreement(end flow, forms []comment.Form) *source.Diagnostic {
	if len(forms) == 0 {
		return nil
	}
	var fault source.Diagnostic
	agreeing := 0
	for _, s := range end.states {
		switch heap := s.surplus(); {
		case s.lost() && r.shrinking != nil && s.base.why == r.shrinking.why:
			fault = r.leak(r.shrinking, forms[0])
		case s.lost() || heap != nil && heap.leak == "" && heap.split == nil:
		case heap != nil:
			fault = r.leak(heap, forms[0])
		case slices.ContainsFunc(forms, func(form comment.Form) bool { return r.mismatch(&s, form).Err == nil }):
			agreeing++
		default:
			fault = r.mismatch(&s, nearest(&s, forms))
			if loop := s.carelessLoop(); loop != nil {
				fault = r.leak(loop, forms[0])
			}
		}
	}
	if fault.Err == nil {
		return nil
	}
	if split := end.splits[heights]; split != nil && split.answered && agreeing > 0 {
		r.doubt = "the branches from " + r.place(split.at) + " on may or may not go together"
	} else if split != nil {
		fault = r.splitAgainst(split, forms)
	} else if agreeing > 0 && fault.Rule == RuleComment && r.lastBranch.File != nil {
		fault.Span, fault.Rule = r.lastBranch, RuleBranches
	}
	return &fault
}

// splitAgainst describes a split of which one path must contradict the comment.
func (r *runner) splitAgainst(s *split, forms []comment.Form) source.Diagnostic {
	d := r.describeSplit(s, heights)
	d.Err = fmt.Errorf("%w\n  the comment says: %s", d.Err, formsText(forms))
	// A loop that looks for something may be sure to find it, and never reach its end.
	if s.labels[1] != atItsEnd {
		d.Severity = source.SeverityError
	}
	return d
}

func (r *runner) leak(heap *surplus, form comment.Form) source.Diagnostic {
	if heap.split != nil {
		return r.splitAgainst(heap.split, []comment.Form{form})
	}
	return diagnostic(heap.at, source.SeverityError, RuleLoopLeak, "%s\n  the comment says: %s", heap.leak, formsText([]comment.Form{form}))
}

// nearest returns the form that a path was meant to meet: one with its flag, if there is one.
func nearest(s *state, forms []comment.Form) comment.Form {
	for _, form := range forms {
		if last := len(form.Outputs) - 1; last >= 0 && s.top != nil && form.Outputs[last].Type == s.typeOf(s.top.value) {
			return form
		}
	}
	return forms[0]
}

// mismatch returns how a path at the end contradicts a form. Its Err is nil if it does not.
func (r *runner) mismatch(end *state, form comment.Form) (none source.Diagnostic) {
	s, name := *end, r.owner.procedure.Name
	s.raise(len(form.Inputs))
	contradiction := func(at source.Span, rule, format string, args ...any) source.Diagnostic {
		return diagnostic(at, source.SeverityError, rule, "%s\n  the comment says: %s\n  the code leaves:  %s",
			fmt.Sprintf(format, args...), formsText([]comment.Form{form}), r.picture(&s, len(form.Inputs)))
	}
	left := s.values()
	switch {
	case s.taken > len(form.Inputs):
		at := r.entry.takers[len(form.Inputs)]
		if at.File != r.home.Source || at.Start < r.owner.Start || at.Start > r.owner.End {
			at = form.Span
		}
		return contradiction(at, RuleUnderflow, "%s takes %s, but its comment gives it %d", name, count(s.taken, "value"), len(form.Inputs))
	case len(left) != len(form.Outputs):
		d := contradiction(form.Span, RuleComment, "%s leaves %s, but its comment says %d", name, count(len(left), "value"), len(form.Outputs))
		if len(left) == len(form.Outputs)+1 && s.top.typ == postscript.Mark {
			d.Severity = source.SeverityWarning // the first of a pair, whose comment is for those who call both
		}
		return d
	}
	for i, item := range form.Outputs {
		v := left[i]
		if s.typeOf(v)&item.Type == 0 {
			return contradiction(form.Span, RuleComment, "%s leaves %s where its comment has %s", name, r.label(&s, v), item.Name)
		}
		// Only where the comment names another input for a moved one is the order known to be wrong.
		isNamed := func(input comment.Item) bool {
			return strings.TrimRight(input.Name, "'") == strings.TrimRight(item.Name, "'")
		}
		if v.input > 0 && !isNamed(form.Inputs[len(form.Inputs)-v.input]) && slices.ContainsFunc(form.Inputs, isNamed) {
			return contradiction(form.Span, RuleComment, "%s leaves %s where its comment has %s", name, form.Inputs[len(form.Inputs)-v.input].Name, item.Name)
		}
	}
	return none
}

// noteSplits warns of each way in which the paths of a flow still differ.
func (r *runner) noteSplits(f flow) {
	for which, split := range f.splits {
		if split == nil || split.answered {
			continue
		}
		i, j, differs := differing(f.states, which)
		if !differs || mayBeToldApart(&f.states[i], &f.states[j]) || mayBeToldApart(&split.states[0], &split.states[1]) {
			continue
		}
		// Above a mark any number of values is in order.
		if mark, _ := f.states[i].mark(); which != heights || mark == nil {
			r.report(r.describeSplit(split, which))
		}
	}
}

func (r *runner) describeSplit(s *split, which int) source.Diagnostic {
	a, b := &s.states[0], &s.states[1]
	width := max(len(s.labels[0]), len(s.labels[1])) + 1
	rows := func(x, y string) string {
		return fmt.Sprintf("\n  %-*s %s\n  %-*s %s", width, s.labels[0]+":", x, width, s.labels[1]+":", y)
	}
	if which == heights {
		shown := max(a.taken, b.taken)
		if !a.lost() {
			shown = max(shown, r.declaredInputs())
		}
		return diagnostic(s.at, source.SeverityWarning, RuleBranches, "the paths through %s differ by %s on the stack%s",
			s.at.Text(), count(max(a.height()-b.height(), b.height()-a.height()), "value"), rows(r.picture(a, shown), r.picture(b, shown)))
	}
	rule, opens, closes := RuleBeginEnd, "begin", "end"
	if which == graphicsStates {
		rule, opens, closes = RuleGsaveGrestore, "gsave", "grestore"
	}
	balance := func(n int) string {
		if n < 0 {
			return fmt.Sprintf("%d more %s than %s", -n, closes, opens)
		} else if n > 0 {
			return fmt.Sprintf("%d more %s than %s", n, opens, closes)
		}
		return "as many of each"
	}
	return diagnostic(s.at, source.SeverityWarning, rule, "the paths through %s differ in %s and %s%s", s.at.Text(), opens, closes, rows(balance(a.open[which]), balance(b.open[which])))
}
