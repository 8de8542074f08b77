package infer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ps0c/ps0c/postscript"
	"github.com/ps0c/ps0c/postscript/check/internal/comment"
	"github.com/ps0c/ps0c/ps0/source"
)

func diagnostic(at source.Span, severity source.Severity, rule, format string, args ...any) source.Diagnostic {
	return source.Diagnostic{Span: at, Severity: severity, Rule: rule, Err: fmt.Errorf(format, args...)}
}

// report notes a finding, once for each place and rule.
func (r *runner) report(d source.Diagnostic) {
	key := findingKey{d.Span.Start, d.Rule}
	if !r.last || r.inlined > 0 || d.Span.File != r.home.Source {
		return
	}
	if r.trusting && (r.runsOthers && r.owner != nil || d.Rule == RuleType || d.Rule == RuleLineComment || d.Rule == RuleUnderflow && r.owner == nil) {
		d.Severity = source.SeverityWarning
	}
	if i, seen := r.reported[key]; !seen {
		r.reported[key], r.findings = len(r.findings), append(r.findings, d)
	} else if d.Severity == source.SeverityError {
		r.findings[i] = d
	}
}

type findingKey struct {
	offset int
	rule   string
}

// fault notes an error on one path.
func (r *runner) fault(at source.Span, rule, format string, args ...any) {
	if r.last && r.tolerant == 0 && r.doubt == "" && !r.wrong {
		r.faults = append(r.faults, diagnostic(at, source.SeverityError, rule, format, args...))
	}
}

// place returns a position for a reason, which only the last round shows.
func (r *runner) place(at source.Span) string {
	if !r.last {
		return ""
	}
	line, column := at.Pos().LineColumn()
	return strconv.Itoa(line) + ":" + strconv.Itoa(column)
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// typeWords are the labels of values that have no name. The first are those of shownTypes.
var (
	typeWords  = strings.Fields("true false null mark int num bool name string proc array dict file any integer number real boolean str obj")
	shownTypes = []postscript.Type{
		postscript.True, postscript.False, postscript.Null, postscript.Mark, postscript.Integer, postscript.Number, postscript.Boolean,
		postscript.Name, postscript.String, postscript.Procedure, postscript.Array, postscript.Dictionary, postscript.File, postscript.Any,
	}
)

// label returns what to call a value: the author's name, the constant, or the type.
func (r *runner) label(s *state, v *value) string {
	if v.heap != nil {
		return "..."
	}
	if text := cmp.Or(v.name, v.String()); text != "" {
		return text
	}
	t := s.typeOf(v)
	return typeWords[slices.IndexFunc(shownTypes, func(shown postscript.Type) bool { return t&^shown == 0 })]
}

// maxShown is the most values in a picture.
const maxShown = 16

// picture returns a stack, bottom first, down to the given number of inputs.
func (r *runner) picture(s *state, inputs int) string { return r.pictureBy(s, inputs, false) }

func (r *runner) pictureBy(s *state, inputs int, latestNames bool) string {
	var labels []string
	show := func(v *value) {
		switch {
		case latestNames && v.latest != "":
			labels = append(labels, v.latest)
		case v.input > 0 && v.name == "":
			labels = append(labels, r.inputName(v.input, max(inputs, s.taken)))
		default:
			labels = append(labels, r.label(s, v))
		}
	}
	for c := s.top; c != nil && len(labels) <= maxShown; c = c.below {
		show(c.value)
	}
	for depth := s.taken; depth < inputs && !s.base.empty && len(labels) <= maxShown; depth++ {
		show(s.base.value(depth))
	}
	if len(labels) > maxShown || s.lost() {
		labels = append(labels[:min(len(labels), maxShown)], "...")
	}
	slices.Reverse(labels)
	return cmp.Or(strings.Join(labels, " "), "-")
}

// inputName returns the letter for an input, of so many, that has no name.
func (r *runner) inputName(input, inputs int) string { return letter(r.entry.values, inputs-input) }

// letter returns the nth of a, b, c and so on that none of some values has as its name.
func letter(values []*value, n int) string {
	for i := 0; ; i++ {
		name := "x" + strconv.Itoa(i+1)
		if i < 26 {
			name = string(rune('a' + i))
		}
		if i >= 26 || !slices.ContainsFunc(values, func(v *value) bool { return v.name == name }) {
			if n--; n < 0 {
				return name
			}
		}
	}
}

func (r *runner) snapshot(f flow, offset int) {
	if r.last && r.options.Stacks && r.inlined == 0 && r.file() == r.home {
		r.snapshots[offset] = f.states
	}
}

// pictures returns the stack after each token. They are drawn last, when every input and name is known.
func (r *runner) pictures(inputs int) (stacks []Stack) {
	inputs = max(inputs, len(r.entry.takers))
	for offset, states := range r.snapshots {
		var texts []string
		for _, s := range states {
			shown := inputs
			if s.lost() {
				shown = 0
			}
			if text := r.picture(&s, shown); text != "..." && !slices.Contains(texts, text) {
				texts = append(texts, text)
			}
		}
		if len(texts) > 0 {
			stacks = append(stacks, Stack{offset, strings.Join(texts, " | ")})
		}
	}
	return stacks
}

func itemsText(items []comment.Item) string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = item.Name
	}
	return cmp.Or(strings.Join(names, " "), "-")
}

func formsText(forms []comment.Form) string {
	var outputs []string
	for _, form := range forms {
		outputs = append(outputs, itemsText(form.Outputs))
	}
	text := itemsText(forms[0].Inputs) + " -- " + strings.Join(outputs, " | ")
	if len(outputs) == 1 {
		text = strings.TrimSuffix(text, " -")
	}
	return strings.TrimPrefix(text, "- ")
}

// describe fills in what a summary says of its procedure.
func (s *summary) describe(p *Procedure) {
	p.Status, p.Why, p.Redefined, p.Inputs, p.Outputs = s.status, s.why, s.redefined, -1, -1
	if s.why != "" && !s.varying {
		return
	}
	p.Why = ""
	// An input that the comment names and the code leaves alone is one all the same.
	inputs := slices.Clone(s.inputs)
	if forms := p.Header.Forms; len(forms) > 0 && !s.takesMark && (s.status == Agrees || !forms[0].Doubtful && !forms[0].Variable && s.status != Disagrees) {
		for len(inputs) < len(forms[0].Inputs) {
			inputs = append(inputs, &value{name: forms[0].Inputs[len(forms[0].Inputs)-1-len(inputs)].Name})
		}
	}
	names, fresh := make([]string, len(inputs)), 0
	for i := range names {
		if names[i] = inputs[len(inputs)-1-i].name; names[i] == "" || strings.ContainsAny(names[i], " |") {
			names[i] = letter(inputs, i)
			fresh = i + 1
		}
	}
	var outcomes []string
	for _, o := range s.outcomes {
		if o.exits {
			continue
		}
		results, next, named := slices.Clone(names[:len(names)-o.taken]), fresh, map[*value]string{}
		for _, v := range o.results {
			switch {
			case v.heap != nil:
				named[v] = "..."
			case v.input > 0 && !s.takesMark:
				named[v] = names[len(names)-v.input]
			case v.typ == postscript.True || v.typ == postscript.False || v.typ == postscript.Null || v.typ == postscript.Mark:
				named[v] = v.typ.String()
			case named[v] == "":
				named[v], next = letter(inputs, next), next+1
			}
			results = append(results, named[v])
		}
		if len(outcomes) == 0 {
			p.Outputs = len(results)
		} else if p.Outputs != len(results) {
			p.Outputs = -1
		}
		if slices.Contains(results, "...") {
			p.Outputs = -1
		}
		if text := strings.Join(results, " "); !slices.Contains(outcomes, text) {
			outcomes = append(outcomes, text)
		}
	}
	if p.Inputs = len(names); s.takesMark {
		p.Inputs, names = -1, []string{"mark", "..."}
	}
	p.Effect = strings.TrimSpace(strings.Join(names, " ") + " -- " + joinOutcomes(outcomes))
}

func joinOutcomes(outcomes []string) string {
	if len(outcomes) == 0 {
		return "(never returns)"
	}
	for i := range outcomes {
		if len(outcomes) > 1 {
			outcomes[i] = cmp.Or(outcomes[i], "-")
		}
	}
	return strings.Join(outcomes, " | ")
}
