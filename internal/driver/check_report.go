package driver

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/ps0/source"
)

// A Record starts each line of JSON about a place. The line is 0 where there is none.
type Record struct {
	Kind   string `json:"kind"`
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

func newRecord(kind string, file *source.File, offset int) Record {
	if file == nil {
		return Record{Kind: kind}
	}
	line, column := file.At(offset).LineColumn()
	return Record{kind, file.Name, line, column}
}

func (r Record) place() string { return fmt.Sprintf("%s:%d:%d", r.File, r.Line, r.Column) }

// A ProcedureRecord is a [check.Procedure] as it is printed.
type ProcedureRecord struct {
	Record
	Name    string  `json:"name"`
	Effect  *string `json:"effect"`
	Inputs  *int    `json:"inputs"`
	Outputs *int    `json:"outputs"`
	Why     string  `json:"why,omitempty"`

	status check.Status
}

// NewProcedureRecord returns the record of p.
func NewProcedureRecord(p check.Procedure) ProcedureRecord {
	fixed := func(count int) *int {
		if count < 0 || p.Effect == "" {
			return nil
		}
		return &count
	}
	r := ProcedureRecord{Record: newRecord("procedure", p.Pos.File, p.Pos.Offset), Name: p.Name, Inputs: fixed(p.Inputs), Outputs: fixed(p.Outputs), status: p.Status}
	if p.Effect != "" {
		r.Effect = &p.Effect
	} else {
		r.Why = cmp.Or(p.Why, "its code has a fault")
	}
	return r
}

var statusWords = map[check.Status]string{check.Unknown: "unknown", check.Inferred: "inferred", check.Agrees: "agrees", check.Disagrees: "disagrees"}

func (r ProcedureRecord) String() string {
	known := r.Why
	if r.Effect != nil {
		known = *r.Effect
	}
	if r.Name != "" {
		known = r.Name + ": " + known
	}
	return harmless(fmt.Sprintf("%s: %s  %s", r.place(), statusWords[r.status], known))
}

// DescribeProcedure returns the most that is known of p: a word for how well, its effect or "", and any caveat.
func DescribeProcedure(p check.Procedure) (status, effect, caveat string) {
	status, effect, caveat = statusWords[p.Status], p.Effect, NewProcedureRecord(p).Why
	switch v, exact := ExactVerdict(p); {
	case !exact || p.Status == check.Disagrees:
		return status, effect, caveat
	case v.Outcome == Proved:
		return "proved", v.Effect, ""
	case v.Outcome == Inferred:
		return status, v.Effect, ""
	case v.Outcome == Described:
		return status, v.Effect, "the comment is a description: " + v.whyDescribed()
	default:
		return outcomeWords[v.Outcome], cmp.Or(v.Effect, effect), v.Err.Error()
	}
}

// A FindingRecord is a finding as it is printed.
type FindingRecord struct {
	Record
	Severity string `json:"severity"`
	Rule     string `json:"rule"`
	Message  string `json:"message"`

	pos source.Pos
}

// NewFindingRecord returns the record of d. Only one with a place has a text.
func NewFindingRecord(d source.Diagnostic) FindingRecord {
	return FindingRecord{newRecord("finding", d.Span.File, d.Span.Start), d.Severity.String(), d.Rule, d.Err.Error(), d.Span.Pos()}
}

func (r FindingRecord) String() string { return r.Text(false) }

// Text returns the headline, the line of code with a caret, and the stacks; with ANSI colours if asked.
func (r FindingRecord) Text(coloured bool) string {
	paint := func(style, text string) string {
		if coloured {
			return "\x1b[" + style + "m" + text + "\x1b[0m"
		}
		return text
	}
	const bold, faint, red, magenta = "1", "2", "1;31", "1;35"
	colour := red
	if r.Severity == source.SeverityWarning.String() {
		colour = magenta
	}
	headline, stacks, _ := strings.Cut(harmless(r.Message), "\n")
	quoted := strings.Split(r.pos.Wrap(errors.New("")).Error(), "\n") // which ends with the line and the caret
	code, caret := quoted[len(quoted)-2], quoted[len(quoted)-1]
	return strings.TrimSuffix(fmt.Sprintf("%s %s %s %s\n%s\n%s\n%s",
		paint(bold, harmless(r.place())+":"), paint(colour, r.Severity+":"), paint(bold, headline), paint(faint, "["+r.Rule+"]"),
		code, strings.TrimSuffix(caret, "^")+paint(colour, "^"), stacks), "\n")
}

// harmless keeps the control codes that a name may hold from the terminal.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) {
			return utf8.RuneError
		}
		return r
	}, text)
}

// A Tally counts what was found in some files.
type Tally struct {
	Procedures                map[check.Status]int
	Errors, Warnings, Ignored int
}

// NewTally counts the procedures and findings of files.
func NewTally(files []*check.File) Tally {
	t := Tally{Procedures: map[check.Status]int{}}
	for _, f := range files {
		t.Ignored += f.Ignored
		for _, p := range f.Procedures {
			t.Procedures[p.Status]++
		}
		for _, d := range f.Findings {
			if d.Severity == source.SeverityError {
				t.Errors++
			} else {
				t.Warnings++
			}
		}
	}
	return t
}

func (t Tally) String() string {
	counted := func(n int, noun string) string {
		if n != 1 {
			noun += "s"
		}
		return fmt.Sprint(n, " ", noun)
	}
	all := 0
	for _, n := range t.Procedures {
		all += n
	}
	text := fmt.Sprintf("%s: %d agreeing with a comment, ", counted(all, "procedure"), t.Procedures[check.Agrees])
	if n := t.Procedures[check.Disagrees]; n > 0 {
		text += fmt.Sprintf("%d disagreeing, ", n)
	}
	text += fmt.Sprintf("%d inferred, %d unknown", t.Procedures[check.Inferred], t.Procedures[check.Unknown])
	var findings []string
	if t.Errors > 0 {
		findings = append(findings, counted(t.Errors, "error"))
	}
	if t.Warnings > 0 {
		findings = append(findings, counted(t.Warnings, "warning"))
	}
	if t.Ignored > 0 {
		findings = append(findings, counted(t.Ignored, "finding")+" ignored")
	}
	return strings.TrimSuffix(text+"; "+strings.Join(findings, ", "), "; ")
}
