package source

import (
	"errors"
	"fmt"
	"strings"
)

// A Severity says how grave a [Diagnostic] is.
type Severity uint8

// The severities.
const (
	SeverityError   Severity = iota // the text is wrong, or the job failed
	SeverityWarning                 // the job is done, but perhaps not as meant
)

func (s Severity) String() string {
	if s == SeverityWarning {
		return "warning"
	}
	return "error"
}

// A Diagnostic is one thing that a job has to say about a text.
type Diagnostic struct {
	Span     Span // empty if only the start is known, and zero if there is no place
	Severity Severity
	Rule     string // a short name for the kind of finding, or ""
	Err      error  // the message, without its place or severity
	Fix      *Fix   // or nil
}

// A Fix is a suggested edit: Text in the place of Span.
type Fix struct {
	Span Span
	Text string
}

// AsError returns d as an error at the start of its span, which is how it is
// printed, and how it passes through an interface of errors. [Diagnose] gives d back.
func (d Diagnostic) AsError() *Error { return d.Span.Pos().Wrap(&diagnosed{d}) }

func (d Diagnostic) String() string { return d.AsError().Error() }

// diagnosed is the message of an [Error] that was made from a diagnostic.
type diagnosed struct{ Diagnostic }

func (d *diagnosed) Unwrap() error { return d.Err }

func (d *diagnosed) Error() string {
	if d.Severity == SeverityWarning {
		return "warning: " + d.Err.Error()
	}
	return d.Err.Error()
}

// Warnf returns a warning at p under a rule. The format is that of [fmt.Errorf].
func (p Pos) Warnf(rule, format string, args ...any) Diagnostic {
	return Diagnostic{Span: p.span(), Severity: SeverityWarning, Rule: rule, Err: fmt.Errorf(format, args...)}
}

func (p Pos) span() Span { return Span{p.File, p.Offset, p.Offset} }

// Diagnostic returns what e says.
func (e *Error) Diagnostic() Diagnostic {
	if d, ok := e.Err.(*diagnosed); ok {
		return d.Diagnostic
	}
	return Diagnostic{Span: e.Pos.span(), Err: e.Err}
}

// Diagnose returns a diagnostic for each fault that err holds, and none for nil.
// A note that was added after the faults goes with the last of them.
func Diagnose(err error) []Diagnostic {
	if err == nil {
		return nil
	}
	faults, _ := errors.AsType[ErrorList](err)
	if fault, ok := errors.AsType[*Error](err); ok && len(faults) == 0 {
		faults = ErrorList{fault}
	}
	note, leading := strings.CutPrefix(err.Error(), faults.Error())
	if len(faults) == 0 || !leading {
		return []Diagnostic{{Err: err}}
	}
	all := make([]Diagnostic, len(faults))
	for i, fault := range faults {
		all[i] = fault.Diagnostic()
	}
	if last := &all[len(all)-1]; note != "" {
		last.Err = fmt.Errorf("%w%s", last.Err, note)
	}
	return all
}
