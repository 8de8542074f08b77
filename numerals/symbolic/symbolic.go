// Package symbolic holds PS0 code to specs whose formulas are over numerals and booleans.
//
// It runs the code on symbols. At a word of the library that computes it applies
// the word's law, and it looks inside every other word. It follows both ways of
// if, of execif, and of a boolean that is run. It takes a times loop by its
// invariant, or round by round if it has none and its count is a constant.
//
// That leaves equations between formulas. They are proved by these steps and no
// others, so that Coq can replay each proof:
//
//   - cases on each boolean input and comparison, on a <= b for a - b, min and max,
//     and on b = 0 for a / b and mod(a, b);
//   - polynomials in normal form over atoms, which are inputs, quotients, powers
//     and gcds. Atoms with equal arguments are equal, and gcd commutes.
//     x^(k+c) is x^k times c factors x, for a constant c;
//   - a = b*(a/b) + mod(a, b) and mod(a, b) < b where b > 0; even(a) is mod(a, 2) = 0;
//   - linear arithmetic over the products of atoms, in which an equation that a
//     case assumes may be multiplied by one atom.
//
// An equation gets at most [MaxCases] cases. What is not proved is tested, by real runs.
package symbolic

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// An Outcome is how far code is known to meet its spec.
type Outcome uint8

// The outcomes.
const (
	Unknown Outcome = iota // neither proved, tested nor refuted
	Tested                 // on some values
	Proved                 // for all values of the inputs' sorts
	Alike                  // it leaves other code than a spec without formulas states, which behaves the same
)

// A Verdict is what is known of code that is not found to be wrong.
type Verdict struct {
	Outcome Outcome
	Tests   int    // how many lists of inputs it was run on
	Why     string // it is not proved

	// Inputs are the spec's, with a name of its own for each that is ignored.
	Inputs []string
	// Sorts are those of the inputs. They are [Sorts], but where the code computes with an input that the spec only moves.
	Sorts []Sort
	// Assumes states those exceptions, as in "b is a numeral", or is "".
	Assumes string
	// Loops are those taken by their invariants, in the order of the run: an
	// outer before its inner ones, and the true way of a branch before the false.
	Loops []Loop
}

// A Loop is one use of times with an invariant. Its formulas are over
// [Verdict.Inputs], and the rounds of the loops around it.
type Loop struct {
	Pos       source.Pos      // of the invariant
	Body      *ps0.Term       // what each round runs
	Round     string          // the name in Invariant for the rounds done; no input or outer loop has it
	Count     *formula.Expr   // of rounds in all
	Invariant []*formula.Expr // the top of the stack, bottom first
	Sorts     []Sort          // of those values
	Under     []Value         // the rest of the stack, which each round leaves as it is
	Given     []*formula.Expr // the conditions that hold where the loop starts
}

// Check holds code to s. If the code is wrong, the error is a [*CounterexampleError],
// or a [*spec.MismatchError] for a spec that only moves values. For a wrong
// invariant it is an [*InvariantError].
func Check(ctx context.Context, s *spec.Spec, code ps0.Code, limits ps0.Limits) (Verdict, error) {
	return CheckWith(ctx, s, code, spec.Options{Limits: limits})
}

// CheckWith is like [Check], and reads invariants with the given options.
func CheckWith(ctx context.Context, s *spec.Spec, code ps0.Code, options spec.Options) (Verdict, error) {
	if s.Computes() {
		return checkFormulas(ctx, s, code, options)
	}
	err := s.Check(ctx, code, options.Limits)
	v := Verdict{Outcome: Proved, Inputs: distinctInputs(s), Sorts: make([]Sort, len(s.Inputs))}
	mismatch, ok := errors.AsType[*spec.MismatchError](err)
	_, isShuffle := s.Shuffle()
	switch {
	case err == nil:
		return v, nil
	case ok && BehavesAlike(mismatch):
		v.Outcome, v.Why = Alike, "it leaves "+mismatch.Got.Stack.Brief(briefWidth)
		if rest := mismatch.Got.Rest; len(rest) > 0 {
			v.Why = "it leaves " + strings.TrimSpace(mismatch.Got.Stack.Brief(briefWidth)+" | "+rest.Brief(briefWidth))
		}
		v.Why += ", which behaves the same"
		return v, nil
	case ok && isShuffle && len(mismatch.Got.Rest) > 0 && new(Detector).Computes(code):
		return checkFormulas(ctx, s, code, options)
	}
	return Verdict{}, err
}

// Require is like [CheckWith] for a caller that wants a plain proof. For any
// other verdict, or a proof that assumes more than s states, it returns a [*QualifiedError].
func Require(ctx context.Context, s *spec.Spec, code ps0.Code, options spec.Options) error {
	v, err := CheckWith(ctx, s, code, options)
	if err == nil && (v.Outcome != Proved || v.Assumes != "") {
		return &QualifiedError{v}
	}
	return err
}

// A QualifiedError holds a verdict that is less than a plain proof. The code is not known to be wrong.
type QualifiedError struct{ Verdict }

func (e *QualifiedError) Error() string { return e.Explain() }

// briefWidth is the room that a message gives to a stack or a formula.
const briefWidth = 200

func checkFormulas(ctx context.Context, s *spec.Spec, code ps0.Code, options spec.Options) (Verdict, error) {
	m, err := newMachine(ctx, s, options)
	if err != nil {
		return Verdict{}, err
	}
	stated := m.inputSorts()
	v, refuted := m.prove(code)
	if unreadable := refuted != nil && v.Why == ""; unreadable || ctx.Err() != nil {
		return Verdict{}, cmp.Or(ctx.Err(), refuted)
	}
	if v.Outcome != Proved && m.sorts.infer(m.wanted) == nil {
		// A real run says most: a wrong invariant may be only a symptom of wrong code.
		if v.Tests, err = m.test(code); err != nil || refuted != nil {
			return Verdict{}, cmp.Or(err, refuted)
		}
		if v.Outcome, v.Sorts = Tested, m.inputSorts(); v.Tests == 0 {
			v.Outcome, v.Why = Unknown, v.Why+"; and no run ended within the limits of a test"
		}
	}
	v.Assumes = assumptions(m.inputs, stated, v.Sorts)
	return v, nil
}

// prove returns a verdict of Proved or Unknown. It fails if a claim is false, and with no verdict if an invariant cannot be read.
func (m *machine) prove(code ps0.Code) (Verdict, error) {
	ends, err := m.run(m.start(code))
	if _, unreadable := errors.AsType[*source.Error](err); unreadable {
		return Verdict{}, err
	}
	for _, end := range ends {
		m.claim(end, end.stack.slice(), m.symbols(m.wanted), claim{})
	}
	err = cmp.Or(err, m.settleSorts())
	v := Verdict{Inputs: m.inputs, Sorts: m.inputSorts(), Loops: m.loops}
	if err != nil {
		v.Why = err.Error()
		return v, nil
	}
	if open := m.openClaims(); len(open) > 0 {
		v.Why = open[0].unproved()
		return v, m.refute(open)
	}
	v.Outcome = Proved
	return v, nil
}

// Explain says what a verdict leaves open, or returns "" if nothing.
func (v Verdict) Explain() string {
	text := v.Why
	if v.Outcome == Tested {
		values := "values"
		if v.Tests == 1 {
			values = "value"
		}
		text = fmt.Sprintf("it holds on %d %s, and is not proved: %s", v.Tests, values, v.Why)
	}
	switch {
	case v.Assumes == "":
		return text
	case text == "":
		return "where " + v.Assumes
	}
	return "where " + v.Assumes + ", " + text
}
