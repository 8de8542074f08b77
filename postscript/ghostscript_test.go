package postscript

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
)

// samples has a value of each kind. The first that fits a type stands for it.
var samples = []struct {
	Type
	code string
}{
	{Integer, "1"}, {Real, "1.0"}, {True, "true"}, {False, "false"}, {Name, "/a"}, {String, "(abcdefghijklmnop)"},
	{LiteralArray, "matrix"}, {Procedure, "{ }"}, {Dictionary, "1 dict"}, {File, "scratchfile"}, {Mark, "mark"}, {Null, "null"},
	{Save, "save"}, {GState, "gstate"}, {Builtin, "/flush load"}, {FontID, "font /FID get"},
}

// A trial is one run of an operator in Ghostscript.
type trial struct {
	operator *Operator
	code     string // pushes the operands
	example  string // the code before an operand was replaced or left out

	// What Ghostscript reported:
	operands []Type
	results  []observed
	failure  string
}

// An observed value is a result, with the operands that it equals, counted from 1.
type observed struct {
	Type
	equals []int
}

func (r trial) String() string {
	return fmt.Sprintf("%s %s (%v -- %v %s)", r.code, r.operator.Name, r.operands, r.results, r.failure)
}

// plan returns the trials of an operator: each example as it is, with each
// operand replaced by a value of each kind, and without its first operand.
func plan(operator *Operator, examples []string) (trials []trial) {
	most := 0
	for _, form := range operator.Forms {
		var plainest []string
		for _, operand := range form.Operands {
			for _, sample := range samples {
				if sample.Type&operand != 0 {
					plainest = append(plainest, sample.code)
					break
				}
			}
		}
		examples, most = append(examples, strings.Join(plainest, " ")), max(most, len(form.Operands))
	}
	for _, example := range examples {
		trials = append(trials, trial{operator: operator, code: example, example: example})
		for depth := range most {
			for _, sample := range samples {
				code := fmt.Sprintf("%s %d -1 roll pop %s %[2]d 1 roll", example, depth+1, sample.code)
				trials = append(trials, trial{operator: operator, code: code, example: example})
			}
		}
		if most > 0 {
			trials = append(trials, trial{operator: operator, code: example + " count -1 roll pop", example: example})
		}
	}
	return trials
}

// examples reads testdata/operands.txt.
func examples(t *testing.T) map[string][]string {
	byName := map[string][]string{}
	for line := range strings.Lines(readFile(t, "testdata/operands.txt")) {
		if names, code, ok := strings.Cut(strings.TrimSpace(line), " : "); ok && line[0] != '#' {
			for _, name := range strings.Fields(names) {
				byName[name] = append(byName[name], code)
			}
		}
	}
	return byName
}

func readFile(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// run returns the trials that got as far as their operator, with what it did.
// The prelude is run before each.
func run(t *testing.T, prelude string, trials []trial) (done []trial) {
	t.Setenv("TMPDIR", t.TempDir())
	var program strings.Builder
	program.WriteString(readFile(t, "testdata/trial.ps"))
	for i, r := range trials {
		body := fmt.Sprintf("%s { %s } measure", r.code, r.operator.Name)
		switch r.operator.Name {
		case "setcachedevice", "setcachedevice2", "setcharwidth":
			body = "{ clear " + body + " } inglyph"
		case "loop":
			body = strings.ReplaceAll(body, "{ }", "{ exit }")
		case "setscreen", "setcolorscreen": // they call it with two numbers, for one
			body = strings.ReplaceAll(body, "{ }", "{ pop }")
		case "image", "imagemask", "colorimage": // they ask until they have data
			body = strings.NewReplacer("{ }", "{ (a) }", "scratchfile", "(a) 0 () /SubFileDecode filter").Replace(body)
		}
		fmt.Fprintf(&program, "%d { %s %s } trial\n", i, prelude, body)
	}
	for line := range strings.Lines(testenv.Ghostscript(t, program.String())) {
		report, isReport := strings.CutPrefix(line, "@ ")
		if !isReport {
			continue // the operator printed it
		}
		before, after, _ := strings.Cut(report, "--")
		words := strings.Fields(before)
		r := trials[number(t, words[0])]
		for _, word := range words[1:] {
			r.operands = append(r.operands, kind(word))
		}
		after, r.failure, _ = strings.Cut(strings.TrimSpace(after), "! ")
		for _, word := range strings.Fields(after) {
			parts := strings.Split(word, "=")
			result := observed{Type: kind(parts[0])}
			for _, operand := range parts[1:] {
				result.equals = append(result.equals, number(t, operand))
			}
			r.results = append(r.results, result)
		}
		done = append(done, r)
	}
	return done
}

func number(t *testing.T, text string) int {
	n, err := strconv.Atoi(text)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// kind reads a name that Ghostscript's type operator gives. Its own kinds, such as devices, fit only "any".
func kind(word string) Type {
	switch word {
	case "dicttype":
		return Dictionary
	case "fonttype":
		return FontID
	}
	if t := parseType(strings.TrimSuffix(word, "type")); t != 0 {
		return t
	}
	return Any
}
