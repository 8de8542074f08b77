package jobs

import "github.com/ps0c/ps0c/ps0/source"

// A problem is a diagnostic as the page marks and lists it.
type problem struct {
	Field    string `json:"field"` // the name of the text that it is in, or ""
	Start    place  `json:"start"`
	End      place  `json:"end"`
	Severity string `json:"severity"`
	Rule     string `json:"rule"`
	Message  string `json:"message"`
}

// A place counts lines and characters from 1, since Go and JavaScript differ on offsets. The zero place is nowhere.
type place struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

func placeOf(pos source.Pos) (p place) {
	if pos.IsValid() {
		p.Line, p.Column = pos.LineColumn()
	}
	return p
}

func problems(diagnostics []source.Diagnostic) []problem {
	all := []problem{}
	for _, d := range diagnostics {
		p := problem{Severity: d.Severity.String(), Rule: d.Rule, Message: d.Err.Error()}
		if file := d.Span.File; file != nil {
			p.Field, p.Start, p.End = file.Name, placeOf(d.Span.Pos()), placeOf(file.At(d.Span.End))
		}
		all = append(all, p)
	}
	return all
}

func problemsOf(err error) []problem { return problems(source.Diagnose(err)) }
