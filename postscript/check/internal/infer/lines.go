package infer

import (
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript/check/internal/comment"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// lineComment holds the stack to a comment that pictures it, and takes its names.
func (r *runner) lineComment(f flow, at site) {
	if !r.last || r.inlined > 0 || r.owner == nil && r.running != nil || r.isHeader(at.span) {
		return
	}
	// A picture may go on over several lines.
	const maxLines = 4
	text := at.node().Text
	for _, next := range at.nodes[at.index+1 : min(at.index+maxLines, nextCode(at.nodes[:min(at.index+maxLines, len(at.nodes))], at.index))] {
		text += "\n" + next.Text
	}
	line, ok := comment.OfLine(text)
	if !ok || r.commentsSeen[at.span.Start] || r.owner == nil && (!line.Labelled || startsLine(at.span)) {
		return
	}
	r.commentsSeen[at.span.Start] = true // in a loop, it pictures the first round
	// Under another comment it may go on with that one, or be its alternative.
	if at.index > 0 && at.nodes[at.index-1].Kind == syntax.Comment && (!line.Labelled || startsLine(r.file().span(at.nodes[at.index-1]))) {
		return
	}
	// Between a procedure and its operator, a comment leaves the procedure out, and perhaps the condition.
	before := at.index - 1
	for before >= 0 && at.nodes[before].Kind == syntax.Comment {
		before--
	}
	if before >= 0 && at.nodes[before].Procedure != nil {
		return
	}
	var views []view
	for i := range f.states {
		v := r.viewOf(&f.states[i], line)
		if !line.Labelled && !v.isPictured() {
			continue
		}
		if v.agrees() {
			v.takeNames()
			return
		}
		views = append(views, v)
	}
	// After an opening brace, a comment may as well be about the code before it.
	if len(views) == len(f.states) && len(views) > 0 && r.tolerant == 0 && r.doubt == "" && (before >= 0 || r.running == r.owner) {
		s := &f.states[0]
		r.report(diagnostic(at.span, source.SeverityError, RuleLineComment, "the stack here is not what the comment says\n  the comment says: %s\n  the code leaves:  %s",
			itemsText(line.Items), r.pictureBy(s, max(r.declaredInputs(), s.taken), true)))
		views[0].takeNames() // so that one slip is reported once
	}
}

func startsLine(at source.Span) bool {
	before := strings.TrimRight(at.File.Text[:at.Start], " \t")
	return before == "" || strings.ContainsAny(before[len(before)-1:], "\r\n")
}

func (r *runner) isHeader(at source.Span) bool {
	return r.owner != nil && slices.ContainsFunc(r.owner.procedure.Header.Forms, func(f comment.Form) bool { return f.Span.Start < at.End && at.Start < f.Span.End })
}

// A view is a comment beside the stack of one path. Both lists have the top first.
type view struct {
	comment.Line
	names []string
	stack []*value
	whole bool // the stack has no more that the procedure could know of
}

func (r *runner) viewOf(s *state, line comment.Line) view {
	const beyond = 8 // values that are looked at under those that the comment shows
	v := view{Line: line}
	for _, item := range slices.Backward(line.Items) {
		v.names = append(v.names, item.Name)
	}
	depth := len(line.Items) + beyond
	if !s.lost() && (r.owner == nil || r.hasFirmInputs()) && s.taken <= r.declaredInputs() {
		known := s.top.len() + r.declaredInputs() - s.taken
		v.whole, depth = known <= depth, min(known, depth)
	}
	for i := range depth {
		next := s.peek(i)
		if next == nil {
			v.whole = false
			break
		}
		v.stack = append(v.stack, next)
	}
	return v
}

func (r *runner) hasFirmInputs() bool {
	forms := r.owner.procedure.Header.Forms
	return len(forms) > 0 && !slices.ContainsFunc(forms, func(f comment.Form) bool {
		return f.Variable || f.Doubtful || len(f.Inputs) != len(forms[0].Inputs)
	})
}

// identifies reports whether a name tells one value from another, as a type or a number does not.
func identifies(name string) bool {
	return name != "" && !strings.ContainsAny(name[:1], "0123456789-/_?([{") && !slices.Contains(typeWords, name)
}

func bears(v *value, name string) bool { return v.latest == name || v.name == name }

func (v view) holds(name string) bool {
	return identifies(name) && slices.ContainsFunc(v.stack, func(held *value) bool { return held.latest == name })
}

// isPictured reports whether a comment with no label is mostly the names of values on the stack.
func (v view) isPictured() bool {
	held := 0
	for _, name := range v.names {
		if v.holds(name) {
			held++
		}
	}
	return held > 0 && 2*held >= len(v.names)
}

// agrees reports whether the comment may be a picture of the stack. Authors rename values
// freely, and show only the top, so the evidence against one is names in the wrong places.
func (v view) agrees() bool {
	misplaced := 0
	for depth, name := range v.names {
		if v.holds(name) && (depth >= len(v.stack) || !bears(v.stack[depth], name)) {
			misplaced++
		}
	}
	if misplaced >= 2 {
		// After "..." the names may be used again, for other values that play the same part.
		isAnonymous := v.Partial && !slices.ContainsFunc(v.stack[:min(len(v.names), len(v.stack))], func(held *value) bool { return held.latest != "" })
		return isAnonymous || !v.Labelled && v.leavesOutTop()
	}
	if !v.Labelled || v.Partial || !v.whole || len(v.names) == len(v.stack) {
		return true
	}
	// It is all of the stack if it starts where the stack does.
	startsAtBottom := len(v.names) > 0 && len(v.stack) > 0 && misplaced > 0 && bears(v.stack[len(v.stack)-1], v.names[len(v.names)-1])
	return !startsAtBottom && (len(v.names) < len(v.stack) || misplaced == 0 && len(v.stack) > 0 && bears(v.stack[0], v.names[0]))
}

// leavesOutTop reports whether the comment names some values in their order, but neither the top nor the bottom one.
func (v view) leavesOutTop() bool {
	for above := 1; above+len(v.names) < len(v.stack); above++ {
		if slices.EqualFunc(v.stack[above:above+len(v.names)], v.names, func(held *value, name string) bool { return bears(held, name) || !v.holds(name) }) {
			return true
		}
	}
	return false
}

func (v view) takeNames() {
	for depth := min(len(v.names), len(v.stack)) - 1; depth >= 0; depth-- {
		// A copy may go by another name than the value it is a copy of.
		if held := v.stack[depth]; identifies(v.names[depth]) && !slices.Contains(v.stack[depth+1:], held) {
			held.call(v.names[depth])
		}
	}
}
