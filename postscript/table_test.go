package postscript

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
)

var (
	// unrun has the names that would end the run or undo its record.
	unrun = strings.Fields("quit .quit start executive restore .addcontrolpath")

	// unshown has the extensions that succeed only with a real font, document or printer.
	unshown = strings.Fields(`.systemexec margins
		.buildfont0 .buildfont1 .buildfont2 .buildfont4 .buildfont9 .buildfont10 .buildfont11 .buildfont32 .buildfont42
		.PDFStream .PDFFile .PDFClose .PDFInfo .PDFDrawPage .PDFPageInfo .PDFPageInfoExt`)

	// lenient has the names for which Ghostscript lets some wrong operand through, as it never looks at it.
	lenient = strings.Fields(`composefont resourceforall setcachelimit setvmthreshold startjob
		.buildfont3 GetSubstituteCRD usefont
		beginbfchar beginbfrange begincidchar begincidrange begincodespacerange beginnotdefchar beginnotdefrange
		checkpassword printername sccbatch sccinteractive setdefaulttimeouts setdostartpage setdosysstart sethardwareiomode
		setjobtimeout setmargins setpage setpapertray setprintername setsccbatch setsccinteractive setsoftwareiomode settumble`)
)

func TestOperatorsAgreeWithGhostscript(t *testing.T) {
	holdToGhostscript(t, "", slices.Collect(Operators()))
	if got := testenv.Ghostscript(t, "7 save restore pstack flush quit 8 ="); got != "7\n" {
		t.Errorf("restore and quit left %q", got)
	}
}

func TestExtensionsAgreeWithGhostscript(t *testing.T) {
	const open = "statusdict begin [/CIDInit /ColorRendering] { /ProcSet findresource begin } forall userdict begin "
	var query strings.Builder
	for extension := range Extensions() {
		fmt.Fprintf(&query, "/%s dup where { pop = } { pop } ifelse\n", extension.Name)
	}
	var exposed []*Operator // Ghostscript hides the others once it has started, or no longer has them
	for _, name := range strings.Fields(testenv.Ghostscript(t, open+query.String())) {
		exposed = append(exposed, Extension(name))
	}
	if len(exposed) < 100 {
		t.Errorf("Ghostscript has only %d of the extensions", len(exposed))
	}
	holdToGhostscript(t, open, exposed)
}

func TestNoNameIsInBothTables(t *testing.T) {
	for extension := range Extensions() {
		if Lookup(extension.Name) != nil {
			t.Errorf("%s is an operator and an extension", extension.Name)
		}
	}
}

// holdToGhostscript demands that the table explains every run, and that some run shows each outcome of each form.
func holdToGhostscript(t *testing.T, prelude string, operators []*Operator) {
	operators = slices.DeleteFunc(operators, func(o *Operator) bool { return slices.Contains(unrun, o.Name) })
	var trials []trial
	given := examples(t)
	for _, operator := range operators {
		trials = append(trials, plan(operator, given[operator.Name])...)
	}
	shown := map[*[]Result]bool{}
	reported := map[*Operator]bool{}
	exampleWorks := false
	for _, r := range run(t, prelude, trials) {
		if r.code == r.example {
			exampleWorks = r.failure == ""
		}
		if r.failure != "" && !exampleWorks {
			continue // it may fail for the example's own reason
		}
		if fault := judge(r, shown); fault != "" && !reported[r.operator] {
			reported[r.operator] = true
			t.Errorf("%s %s: %v", r.operator.Name, fault, r)
		}
	}
	for _, operator := range operators {
		for f, form := range operator.Forms {
			for o := range form.Outcomes {
				if !shown[&form.Outcomes[o]] && !slices.Contains(unshown, operator.Name) {
					t.Errorf("no run of %s shows outcome %d of form %d", operator.Name, o+1, f+1)
				}
			}
		}
	}
}

// judge says how a run contradicts the table, if it does, and notes the outcomes that it shows.
func judge(r trial, shown map[*[]Result]bool) (fault string) {
	accepted, explained, tooFew := false, false, true
	for _, form := range r.operator.Forms {
		tooFew = tooFew && len(r.operands) < len(form.Operands)
		if !accepts(form, r.operands) {
			continue
		}
		accepted = true
		for o, outcome := range form.Outcomes {
			if r.failure == "" && leaves(form, outcome, r) {
				explained, shown[&form.Outcomes[o]] = true, true
			}
		}
	}
	switch {
	case explained:
	case accepted && r.failure == "":
		return "leaves what the table does not say"
	case slices.Contains(lenient, r.operator.Name):
	case r.failure == "":
		return "takes what the table refuses"
	case tooFew && r.failure != "stackunderflow" && r.failure != "typecheck": // some look at a type first
		return "does not underflow"
	}
	return ""
}

func accepts(form Form, stack []Type) bool {
	under := len(stack) - len(form.Operands)
	return under >= 0 && slices.EqualFunc(stack[under:], form.Operands, func(got, want Type) bool { return got&^want == 0 })
}

// leaves reports whether a run ended with that outcome on top of what lay under the operands.
func leaves(form Form, outcome []Result, r trial) bool {
	under := len(r.operands) - len(form.Operands)
	kept := under
	switch {
	case form.ToMark:
		for kept--; kept >= 0 && r.operands[kept] != Mark; {
			kept--
		}
	case form.Variable:
		kept = len(r.results) - len(outcome)
	}
	if kept < 0 || len(r.results) != kept+len(outcome) {
		return false
	}
	for i, result := range r.results[:kept] {
		if untouched := !form.Variable || form.ToMark; untouched && !slices.Contains(result.equals, i+1) {
			return false
		}
	}
	return slices.EqualFunc(r.results[kept:], outcome, func(got observed, want Result) bool {
		return got.Type&^want.Type == 0 && (want.Operand == 0 || slices.Contains(got.equals, under+want.Operand))
	})
}
