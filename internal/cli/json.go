package cli

import (
	"cmp"
	"context"
	"errors"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/ps0/source"
)

// printJSON writes a result as a line, if that is within the output limit.
func (inv *invocation) printJSON(result any) error {
	return inv.printText(driver.JSONLine(result) + "\n")
}

// diagnoseJSON prints d as a finding.
func (inv *invocation) diagnoseJSON(d source.Diagnostic) {
	record := driver.NewFindingRecord(d)
	record.Message = explain(d.Err)
	inv.println(driver.JSONLine(record))
}

// warnJSON prints a finding for each fault in err.
func (inv *invocation) warnJSON(err error) {
	for _, d := range source.Diagnose(err) {
		inv.diagnoseJSON(d)
	}
}

// withJSON returns run, with its failure as JSON if the flag asks for that.
func (inv *invocation) withJSON(wanted *bool, run func() error) func() error {
	return func() error {
		if *wanted {
			return inv.finishJSON(run())
		}
		return run()
	}
}

// finishJSON ends a command that prints JSON. A failure is part of that, so the output is written in spite of one.
func (inv *invocation) finishJSON(err error) error {
	if err == nil || isUsage(err) || errors.Is(err, context.Canceled) {
		return err
	}
	if err != errReported {
		inv.warnJSON(err)
	}
	return cmp.Or(inv.closeOutput(nil), errReported)
}
