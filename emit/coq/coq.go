// Package coq writes proofs that PS0 programs meet their specs, for Coq to check.
//
// A file stands alone, uses only Coq's standard library, and admits nothing. It
// states the eight rules as a relation, and for each program a theorem about all
// values, on any stack, before any further instructions. Where a spec has formulas, the
// theorem is about all values that obey the laws of numerals and booleans, and the file
// has the lemmas of the library that it rests on.
package coq

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/emit/coq/coqwrite"
	"github.com/ps0c/ps0c/numerals/symbolic"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

//go:embed machine.v
var machine string

// A Claim says that some code meets a spec. The spec's name names the code.
type Claim struct {
	Spec *spec.Spec
	Code ps0.Code
}

// Prove returns a Coq file that proves the claims. If any is false, or cannot be proved,
// it returns no file, and a [source.ErrorList] with each that is.
func Prove(ctx context.Context, claims []Claim, limits ps0.Limits) (string, error) {
	file, err := Write(ctx, claims, spec.Options{Limits: limits})
	var errs source.ErrorList
	for _, omission := range file.LeftOut {
		errs.Add(omission.Spec.Pos.Errorf("%s", omission))
	}
	if err = cmp.Or(err, errs.Err()); err != nil {
		return "", err
	}
	return file.Text, nil
}

// A File is a Coq text, and the claims for which it has no theorem.
type File struct {
	Text    string
	LeftOut []Omission
}

// An Omission is a claim that is not known to be false, and has no proof.
type Omission struct {
	Claim
	Why string
}

func (o Omission) String() string { return "nothing is proved about " + o.Spec.Name + ": " + o.Why }

// Write is like [Prove], and leaves out a claim that is only tested. It reads the
// invariants of loops with the given options.
func Write(ctx context.Context, claims []Claim, options spec.Options) (File, error) {
	var file File
	var errs source.ErrorList
	var proved []provedClaim
	for _, claim := range claims {
		verdict, err := symbolic.CheckWith(ctx, claim.Spec, claim.Code, options)
		switch {
		case err != nil:
			errs.Add(placed(err, claim.Spec))
		case verdict.Outcome == symbolic.Proved:
			proved = append(proved, provedClaim{claim, verdict})
		case verdict.Outcome == symbolic.Alike:
			file.LeftOut = append(file.LeftOut, Omission{claim, "it only behaves alike: " + verdict.Explain()})
		default:
			file.LeftOut = append(file.LeftOut, Omission{claim, verdict.Explain()})
		}
	}
	globals := machine
	if slices.ContainsFunc(proved, provedClaim.computes) {
		globals += numeralGlobals()
	}
	g := newGlossary(coqwrite.NewNames(globals, "s", "k"))
	var theorems strings.Builder
	for _, claim := range proved {
		var text string
		var err error
		if claim.computes() {
			text, err = g.prove(claim)
		} else {
			text, err = prove(ctx, claim.Claim, g.names, options.Limits)
		}
		if err != nil {
			errs.Add(placed(err, claim.Spec))
		}
		theorems.WriteString(text)
	}
	if err := errors.Join(ctx.Err(), errs.Err()); err != nil {
		return file, err
	}
	file.Text = Prelude(g.needs...) + theorems.String()
	return file, nil
}

// placed gives an error the place of its spec, unless it has one of its own.
func placed(err error, s *spec.Spec) *source.Error {
	if own, ok := err.(*source.Error); ok {
		return own
	}
	return s.Pos.Wrap(err)
}

// A provedClaim is one that the checker has proved, and Coq is to prove again.
type provedClaim struct {
	Claim
	symbolic.Verdict
}

// computes reports whether the theorem needs the laws of numerals and booleans.
func (c provedClaim) computes() bool {
	return c.Spec.Computes() || len(c.Loops) > 0 || slices.ContainsFunc(c.Sorts, func(s symbolic.Sort) bool { return s != symbolic.Any })
}

// prove returns the theorem about code that only moves values.
func prove(ctx context.Context, claim Claim, names *coqwrite.Names, limits ps0.Limits) (string, error) {
	s := claim.Spec
	if max(claim.Code.Size(), s.Outputs.Size(), s.Rest.Size()) > maxSize {
		return "", tooLarge(s, "a size of %d", maxSize)
	}
	code := claim.Code.Flat()
	end, err := ps0.Run(ctx, s.Stack(), code, limits)
	if err != nil {
		return "", err
	}
	if end.Steps > maxSteps {
		return "", fmt.Errorf("%s takes too long for Coq to run: the most is %d steps", s.Name, maxSteps)
	}
	if err := checkShape(s, code, end); err != nil {
		return "", err
	}
	program, theorem := names.Fresh(s.Name), names.Fresh(s.Name+"_correct")
	t := statement{locals: names.Inner(), printer: printer{symbols: map[string]string{}}}
	variables, before := t.inputs(s)
	after, rest := t.results(s, end)
	if len(t.regrouped) > maxRegrouped {
		return "", tooLarge(s, "%d results that are grouped otherwise than in the spec", maxRegrouped)
	}

	var out strings.Builder
	fmt.Fprintf(&out, "\n%s\n", coqwrite.Comment(s.Name+": "+s.String()))
	fmt.Fprintf(&out, "Definition %s : list term :=\n  %s.\n\n", program, t.list(code))
	fmt.Fprintf(&out, "Theorem %s : forall %s(s : stack) (k : list term),\n", theorem, variables)
	if len(t.regrouped) > 0 {
		fmt.Fprintf(&out, "  exists %s,\n", strings.Join(t.regrouped, " "))
	}
	fmt.Fprintf(&out, "  (%s, %s ++ k) -->* (%s, %s)%s.\n", before, program, after, rest, t.conditions.String())
	if len(t.regrouped) == 0 {
		fmt.Fprintf(&out, "Proof. intros. run %d%%N. Qed.\n", end.Steps)
	} else {
		fmt.Fprintf(&out, "Proof.\n  intros. exists %s.\n  split; [run %d%%N | repeat split].\nQed.\n", strings.Join(t.witnesses, ", "), end.Steps)
	}
	fmt.Fprintf(&out, "Print Assumptions %s.\n", theorem)
	return out.String(), nil
}

// A statement gathers the parts of a theorem. It names each result as the spec
// has it. One that the program groups another way becomes a variable that is alike.
type statement struct {
	printer
	locals               *coqwrite.Names
	regrouped, witnesses []string
	conditions           strings.Builder
}

func (t *statement) inputs(s *spec.Spec) (variables, stack string) {
	names := make([]string, len(s.Inputs))
	for i, input := range s.Inputs {
		if input == spec.Ignored {
			input = "dropped"
		}
		names[i] = t.locals.Fresh(input)
		t.symbols[s.Inputs[i]] = names[i]
	}
	if len(names) > 0 {
		variables = "(" + coqwrite.Join(names, " ") + " : term) "
	}
	return variables, onStack(names)
}

func onStack(values []string) string { return coqwrite.Join(append([]string{"s"}, values...), " :+ ") }

func (t *statement) results(s *spec.Spec, end ps0.Result) (stack, rest string) {
	values := make([]string, len(s.Outputs))
	for i, wanted := range s.Outputs {
		if values[i] = t.atom(wanted); !wanted.Equal(end.Stack[i]) {
			values[i] = t.alike("v", t.atom(end.Stack[i]), "[%s]", t.list(ps0.Code{wanted}))
		}
	}
	switch {
	case len(s.Rest) == 0:
		rest = "k"
	case slices.EqualFunc(s.Rest, end.Rest, (*ps0.Term).Equal):
		rest = t.list(s.Rest) + " ++ k"
	default:
		rest = t.alike("waiting", t.list(end.Rest), "%s", t.list(s.Rest)) + " ++ k"
	}
	return onStack(values), rest
}

// alike returns a new variable for a witness, and states that it is alike to the code wanted.
func (t *statement) alike(name, witness, asCode, wanted string) string {
	name = t.locals.Fresh(name)
	t.regrouped, t.witnesses = append(t.regrouped, name), append(t.witnesses, witness)
	fmt.Fprintf(&t.conditions, "\n  /\\ alike "+asCode+" %s", name, wanted)
	return name
}
