// Package postscript is the table of PostScript's operators, up to Level 3: what
// each takes and leaves. Package syntax has the text of the language, stackop
// its stack operators with their counts, and check what code does to the stack.
package postscript

import (
	_ "embed"
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync"
)

// An Operator is a name that PostScript defines. A few, such as true and userdict, only push a value.
type Operator struct {
	Name string
	// Forms are the ways to call it. The types of the operands tell them apart.
	Forms []Form
}

// A Form is one way to call an operator. In each list the top of the stack is last.
type Form struct {
	Operands []Type
	// Outcomes are the lists of results that it may leave. Several differ in the
	// boolean on top, and there is none if it never returns.
	Outcomes [][]Result
	// Variable says that it also takes or leaves values whose number depends on
	// what the operands are, or on the code that it runs.
	Variable bool
	// ToMark says which those values are: it takes all that lies under the
	// operands down to the nearest mark, and the mark, and leaves only its results.
	ToMark bool
}

// A Result is a value that an operator leaves.
type Result struct {
	Type Type
	// Operand is 1 if the value is the first operand itself, and so on, or else 0.
	Operand int
}

var (
	//go:embed operators.txt
	operatorsText string
	//go:embed extensions.txt
	extensionsText string

	// The tables are read on first use, which many commands never make.
	operators  = sync.OnceValue(func() table { return readTable(operatorsText) })
	extensions = sync.OnceValue(func() table { return readTable(extensionsText) })
)

// Lookup returns the operator of that name, or nil. The caller must not change it.
func Lookup(name string) *Operator { return operators().byName[name] }

// Operators yields every operator.
func Operators() iter.Seq[*Operator] { return slices.Values(operators().inOrder) }

// Extension is like Lookup, for the names that only some interpreters define:
// Ghostscript's, and those of statusdict and Display PostScript. A program is
// free to use them for something else.
func Extension(name string) *Operator { return extensions().byName[name] }

// Extensions yields all that Extension knows.
func Extensions() iter.Seq[*Operator] { return slices.Values(extensions().inOrder) }

type table struct {
	inOrder []*Operator
	byName  map[string]*Operator
}

func readTable(text string) table {
	t := table{byName: map[string]*Operator{}}
	for line := range strings.Lines(text) {
		names, signature, isRow := strings.Cut(line, " : ")
		if !isRow || line[0] == '#' {
			continue
		}
		form, err := ParseForm(signature)
		if err != nil {
			panic(err) // the text is part of the build, and tested
		}
		for _, name := range strings.Fields(names) {
			if t.byName[name] == nil {
				t.byName[name] = &Operator{Name: name}
				t.inOrder = append(t.inOrder, t.byName[name])
			}
			t.byName[name].Forms = append(t.byName[name].Forms, form)
		}
	}
	return t
}

// ParseForm reads a form as the table writes it, such as "any -- dictionary true | false".
func ParseForm(text string) (form Form, _ error) {
	operands, results, ok := strings.Cut(text, "--")
	if !ok {
		return form, fmt.Errorf("no -- in %q", text)
	}
	form.Variable = strings.Contains(text, "...")
	operands, form.ToMark = strings.CutPrefix(strings.TrimSpace(operands), "mark ...")
	for _, word := range fixedWords(operands) {
		t := parseType(word)
		if t == 0 {
			return form, fmt.Errorf("%s is no type", word)
		}
		form.Operands = append(form.Operands, t)
	}
	if strings.TrimSpace(results) == "never" {
		return form, nil
	}
	for outcome := range strings.SplitSeq(results, "|") {
		list := []Result{}
		for _, word := range fixedWords(outcome) {
			result := Result{Type: parseType(word)}
			if n := int(word[len(word)-1] - '0'); word[0] == '$' && n >= 1 && n <= len(form.Operands) {
				result = Result{form.Operands[n-1], n}
			}
			if result.Type == 0 {
				return form, fmt.Errorf("%s is no type and no operand", word)
			}
			list = append(list, result)
		}
		form.Outcomes = append(form.Outcomes, list)
	}
	return form, nil
}

func fixedWords(text string) []string { return strings.Fields(strings.ReplaceAll(text, "...", "")) }
