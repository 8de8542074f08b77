package driver

import (
	"errors"

	"github.com/ps0c/ps0c/numerals/symbolic"
	"github.com/ps0c/ps0c/postscript/check"
)

// A VerdictRecord is a [Verdict] as JSON. Why it failed is left to the findings of its error.
type VerdictRecord struct {
	Record
	Name    string `json:"name"`
	Verdict string `json:"verdict"`
	Effect  string `json:"effect,omitempty"`
	Why     string `json:"why,omitempty"`
	Tests   int    `json:"tests,omitempty"`

	// These are from a [DifferenceError].
	Variables map[string]string `json:"variables,omitzero"`
	Wanted    string            `json:"wanted,omitempty"`
	Got       string            `json:"got,omitempty"`
}

var outcomeWords = map[Outcome]string{
	Failed: "failed", Proved: "ok", Inferred: "inferred", Unknown: "unknown", Described: "described",
	Regrouped: "regrouped", Tested: "tested", Undecided: "unknown", Alike: "alike",
}

// NewVerdictRecord returns the record of a verdict on an input.
func NewVerdictRecord(in Input, v Verdict) VerdictRecord {
	r := VerdictRecord{Record: newRecord("verdict", v.Pos.File, v.Pos.Offset), Name: v.Name, Verdict: outcomeWords[v.Outcome], Effect: v.Effect}
	r.File = in.Name
	switch {
	case v.Outcome == Unknown:
		r.Why = noShortEffect
	case v.Outcome == Described:
		r.Why = v.whyDescribed()
	case v.Outcome != Failed && v.Err != nil:
		r.Why = v.Err.Error()
	}
	if e, ok := errors.AsType[*symbolic.QualifiedError](v.Err); ok {
		r.Tests = e.Tests
	} else if e, ok := errors.AsType[*check.UnprovedError](v.Err); ok {
		r.Tests = e.Tested
	} else if e, ok := errors.AsType[*DifferenceError](v.Err); ok {
		r.Variables, r.Wanted, r.Got = decimalsByName(e.Values), e.Wanted.String(), e.Got.String()
	}
	return r
}
