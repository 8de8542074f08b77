package comment

import (
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// Declarations reads a file of stack comments that name their procedures, one a line:
//
//	% <table> <item> price <cents> true
//	x y w h box -
//	turn: x y -- y x
//
// The percent sign is optional. A line that has one and declares nothing is prose, and
// any other such line an error. Lines for one name are its outcomes.
func Declarations(file *source.File) (map[string][]Form, source.ErrorList) {
	declared := map[string][]Form{}
	var faults source.ErrorList
	start := 0
	for line := range strings.SplitSeq(strings.ReplaceAll(file.Text, "\r", "\n"), "\n") {
		span := source.Span{File: file, Start: start, End: start + len(line)}
		start = span.End + 1
		text := content(line)
		if name, rest, ok := strings.Cut(line, "%"); ok && strings.HasPrefix(name, "/") && len(strings.Fields(name)) == 1 {
			text = strings.TrimSpace(name) + ": " + content(rest)
		}
		if text == "" {
			continue
		}
		name, r := declaration(text)
		commented := strings.HasPrefix(strings.TrimSpace(line), "%")
		var fault string
		switch {
		case r.fault != "":
			fault = "the stack comment cannot be read: " + r.fault
		case commented && len(r.forms) > 0 && r.forms[0].Doubtful && !slices.ContainsFunc(split(text), word.isAngled):
			// Prose, such as "Note: slow -- avoid".
		case len(r.forms) > 0 && !r.forms[0].InputsOnly:
			for _, f := range r.forms {
				f.Span, f.Doubtful = span, false
				declared[name] = append(declared[name], f)
			}
		case len(r.forms) > 0 && slices.ContainsFunc(split(text), word.isAngled):
			fault = "the results of " + name + " are missing; write - for none"
		case !commented || isSpec(text):
			fault = "cannot tell which procedure this declares; write it as name: a b -- c, or as <a> <b> name <c>"
		}
		if fault != "" && !faults.Add(span.Pos().Errorf("%s", fault)) {
			break
		}
	}
	return declared, faults
}

// isSpec reports whether text is surely the spec of some procedure.
func isSpec(text string) bool {
	r := read(text, "")
	return r.style >= arrowed && !r.forms[0].Doubtful
}

// declaration finds the name that a line declares, and reads the line.
func declaration(text string) (string, reading) {
	if len(text) > maxLength {
		return "", reading{}
	}
	text, _ = cutLabel(text)
	words := split(text)
	if len(words) < 2 {
		return "", reading{}
	}
	first, rest := words[0], strings.TrimSpace(text[len(words[0].text):])
	titled := strings.HasSuffix(first.text, ":") || words[1].text == ":" ||
		!has(words, arrow) && has(unwrap(words[1:]), arrow)
	if name := strings.Trim(first.text, "/:"); titled && name != "" {
		r := read(strings.TrimLeft(rest, ": "), name)
		if r.style == picture {
			r = reading{}
		}
		return name, r
	}
	name := middleName(words)
	if name == "" {
		return "", reading{}
	}
	return name, read(text, name)
}

// middleName returns the one word that can be the name in "a b name c", or "".
func middleName(words []word) string {
	if i := index(words, arrow); i >= 0 {
		// Only brackets tell "<a> name -> <b>" from a spec with two inputs.
		if i < 2 || words[i-1].kind != plain || !all(words[:i-1], func(w word) bool { return w.kind != plain }) {
			return ""
		}
		return words[i-1].text
	}
	if last := len(words) - 1; words[last].kind == dash && words[last-1].kind == plain {
		return words[last-1].text
	}
	if words[0].kind == dash && words[1].kind == plain {
		return words[1].text
	}
	words, _ = withoutRemark(words)
	if !slices.ContainsFunc(words, word.isValue) {
		return ""
	}
	for _, mayName := range []func(word) bool{
		func(w word) bool { return w.kind == plain && !w.isValue() },
		func(w word) bool { return w.kind == plain && !w.isTruth() },
	} {
		i := slices.IndexFunc(words, mayName)
		if i >= 0 && !slices.ContainsFunc(words[i+1:], func(w word) bool { return mayName(w) && w.text != words[i].text }) {
			return words[i].text
		}
	}
	return ""
}
