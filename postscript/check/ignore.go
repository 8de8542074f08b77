package check

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"sort"
	"strings"

	"github.com/ps0c/ps0c/postscript/check/internal/infer"
	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

// directive matches a comment that speaks to the checker, which may follow another on its line.
var directive = regexp.MustCompile(`(?i)%[\s\x{a0}]*ps0c[\s\x{a0}]*:(.*)`)

func isDirective(t syntax.Token) bool {
	return t.Kind == syntax.Comment && strings.Contains(t.Text, "0") && directive.MatchString(t.Text)
}

// ignoredRules reads "ps0c: ignore RULE, RULE", after which a reason may follow.
func ignoredRules(text string) (names []string, _ error) {
	words := strings.Fields(strings.ReplaceAll(directive.FindStringSubmatch(text)[1], ",", " , "))
	if len(words) < 2 || !strings.EqualFold(words[0], "ignore") {
		return nil, errors.New("expected ignore and a rule, as in % ps0c: ignore branches")
	}
	required := true
	for _, word := range words[1:] {
		rule, err := LookupRule(strings.Trim(word, "[].:;"))
		switch {
		case word == ",":
		case err == nil:
			names = append(names, rule.Name)
		case required:
			return names, err
		default:
			return names, nil
		}
		required = word == ","
	}
	return names, nil
}

// A stretch is the lines from one to another, both included.
type stretch struct{ first, last int }

// silence drops the findings that are disabled, or that a comment says to ignore, and puts the rest in order.
func (f *File) silence(nodes []syntax.Node, disabled map[string]bool) {
	ignored := f.readDirectives(nodes)
	sortFindings(f.Findings)
	all := len(f.Findings)
	f.Findings = slices.DeleteFunc(f.Findings, func(d source.Diagnostic) bool {
		stretches, line := ignored[d.Rule], f.line(d.Span.Start)
		begun := sort.Search(len(stretches), func(i int) bool { return stretches[i].first > line })
		return disabled[d.Rule] || begun > 0 && stretches[begun-1].last >= line
	})
	f.Ignored = all - len(f.Findings)
}

func (f *File) line(offset int) int {
	line, _ := f.Source.At(offset).LineColumn()
	return line
}

// readDirectives returns where each rule is ignored, and reports the directives that make
// no sense. Both ends of a rule's stretches are in order.
func (f *File) readDirectives(nodes []syntax.Node) map[string][]stretch {
	ignored := map[string][]stretch{}
	var waiting []string // rules, for the next line of code
	above := 0           // the first line of the comments that stand alone above that, or 0
	cover := func(names []string, first, line int) {
		for _, name := range names {
			ignored[name] = append(ignored[name], stretch{first, f.lastLineFrom(line)})
		}
	}
	for t := range syntax.Tokens(nodes) {
		if t.Kind != syntax.Comment {
			if len(waiting) > 0 {
				cover(waiting, above, f.line(t.Start))
			}
			waiting, above = nil, 0
			continue
		}
		line, alone := f.line(t.Start), startsLine(f.Source.Text, t.Start)
		if alone && above == 0 {
			above = line
		}
		if !isDirective(t) {
			continue
		}
		names, err := ignoredRules(t.Text)
		if err != nil {
			f.Findings = append(f.Findings, f.Source.At(t.Start).Warnf(infer.RuleUnreadableComment, "%w", err))
		}
		if alone {
			waiting = append(waiting, names...)
		} else {
			cover(names, line, line)
		}
	}
	for _, stretches := range ignored {
		slices.SortFunc(stretches, func(a, b stretch) int { return cmp.Compare(a.first, b.first) })
		for i := 1; i < len(stretches); i++ {
			stretches[i].last = max(stretches[i].last, stretches[i-1].last)
		}
	}
	return ignored
}

// lastLineFrom returns the last line of the procedures that are named on a line, or else that line.
func (f *File) lastLineFrom(line int) int {
	last, lineOf := line, func(i int) int { return f.line(f.Procedures[i].Pos.Offset) }
	for i := sort.Search(len(f.Procedures), func(i int) bool { return lineOf(i) >= line }); i < len(f.Procedures) && lineOf(i) == line; i++ {
		last = max(last, f.line(f.Procedures[i].end))
	}
	return last
}
