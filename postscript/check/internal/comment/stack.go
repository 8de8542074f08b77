package comment

import (
	"slices"
	"strings"

	"github.com/ps0c/ps0c/postscript"
)

// A stack is one side of a comment, read.
type stack struct {
	items    []Item // those above the last part of varying size
	variable bool
	onRest   bool // it starts with an ellipsis, which may only stand for what lies below
	doubtful bool
	// mayLack says that an item in square brackets may be optional, and not an array.
	mayLack bool
}

// readStack reads a list of values. It fails if the words are no such list.
func readStack(words []word) (s stack, ok bool) {
	if len(words) == 1 && meansNothing(words[0]) {
		return s, true
	}
	for i := 0; i < len(words); i++ {
		switch w := words[i]; {
		case w.kind == ellipsis && i == 0:
			s.onRest = true
		case w.kind == ellipsis:
			if i+1 < len(words) && typeOf(words[i-1].name()) != postscript.Mark {
				i += seriesEnd(words[:i], words[i+1:])
			}
			s.items, s.variable = nil, true
		case w.isSeries() || w.isOptional():
			s.items, s.variable = nil, true
		case i > 0 && i+1 < len(words) && len(s.items) > 0 && joins(w):
			// Two words are one value, as in "a + b" or "file or string".
			last := &s.items[len(s.items)-1]
			*last = Item{last.Name + " " + w.text + " " + words[i+1].name(), postscript.Any}
			s.doubtful = true
			i++
		case w.text == "[" || w.text == "<<":
			s.items = append(s.items, itemOf(w.text))
		case w.text == ",":
		case w.kind != plain && w.kind != marked || w.isProse():
			return s, false
		default:
			s.items = append(s.items, itemOf(w.name()))
			s.doubtful = s.doubtful || mayNotBeOne(w)
			s.mayLack = s.mayLack || mayBeOptional(w)
		}
	}
	return s, true
}

func meansNothing(w word) bool {
	return w.kind == dash || w.text == "--" || w.text == "—" || w.text == "<->" || w.text == "<>" ||
		slices.Contains([]string{"nothing", "none", "empty", "void"}, strings.ToLower(strings.Trim(w.text, "<>()-")))
}

func joins(w word) bool {
	return w.kind == bar || w.kind == dash || len(w.text) == 1 && strings.Contains("+*/=^&", w.text)
}

// mayBeOptional reports whether w is written as both an array and an optional item are: [a], [/Key value].
func mayBeOptional(w word) bool {
	inner, ok := strings.CutPrefix(strings.TrimSuffix(w.text, "]"), "[")
	return ok && inner != "" && (inner[0] == '/' || !strings.Contains(inner, " ") && typeOf(inner) != postscript.Array)
}

// mayNotBeOne reports whether w, which counts as one item, is also written for none or several.
func mayNotBeOne(w word) bool {
	name := strings.ToLower(w.name())
	switch {
	case w.text[0] == '[' || w.text[0] == '{':
		return false
	case strings.Contains(name, "|"):
		return slices.ContainsFunc(strings.Split(name, "|"), func(part string) bool {
			return part == "-" || part == "" || strings.Contains(strings.TrimSpace(part), " ")
		})
	case w.kind == plain && strings.Contains(strings.TrimRight(name, ","), ",") && !strings.Contains(name, "("):
		return true
	}
	return strings.Trim(name, "?") == "" ||
		slices.Contains([]string{"args", "arguments", "operands", "results", "values", "components", "stuff", "etc"}, strings.Trim(name, "<>()"))
}

// seriesEnd returns how many of the words after an ellipsis close the series that
// the words before it open: two in "k1 v1 ... kn vn count".
func seriesEnd(before, after []word) (n int) {
	stem := func(w word) string {
		name := w.name()
		return strings.TrimRight(name[:strings.IndexAny(name+"_", "_[0123456789")], "-")
	}
	for n < len(after) && slices.ContainsFunc(before, func(w word) bool {
		return stem(w) != "" && stem(w) != w.name() && strings.HasPrefix(after[n].name(), stem(w))
	}) {
		n++
	}
	if n == 0 && !after[0].isTruth() {
		return 1
	}
	return n
}

// withoutRemark cuts off the prose that follows a list of values. It is sure of
// the place only if something marks it.
func withoutRemark(words []word) (list []word, sure bool) {
	if len(words) > 0 && words[0].kind == dash && (len(words) == 1 || words[1].kind != bar) {
		return words[:1], len(words) == 1 || !all(words[1:], word.isValue)
	}
	for i, w := range words {
		rest := words[i:]
		switch {
		case i > 0 && words[i-1].kind == bar:
		case i > 0 && (w.kind == dash || w.text == "--" || w.text == ";" || w.text == ":") && !all(rest, word.isValue):
			return words[:i], true
		case i > 0 && w.isRemark():
			return words[:i], words[i-1].isAngled()
		case i > 0 && w.apart && w.kind == plain && len(rest) > 1 && !w.isValue() && !has(rest, bar):
			return words[:i], hasProse(rest)
		case i > 0 && words[i-1].isAngled() && w.kind == plain && (w.text == "in" && len(rest) > 1 || !w.isValue() && hasProse(rest)):
			return words[:i], !slices.ContainsFunc(rest, word.isAngled) && !slices.ContainsFunc(rest, word.isTruth)
		case w.isProse():
			if last := strings.TrimRight(w.text, ".;:"); last != w.text && last != "" && !proseWords[last] {
				return append(slices.Clone(words[:i]), word{kind: kindOf(last), text: last}), false
			}
			return words[:i], false
		}
	}
	return words, true
}
