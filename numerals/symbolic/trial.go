package symbolic

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// Numerals are unary, so tests are bounded by their steps as well as by their number.
const (
	maxTests     = 500
	maxRunSteps  = 2_000_000
	maxTestSteps = 20_000_000
)

// A CounterexampleError shows the smallest inputs found on which code fails its spec.
type CounterexampleError struct {
	Name              string // of the spec, or ""
	From, Wanted, Got string // the inputs with their names, and two stacks

	ran string // the symbol at which the run stopped, if any
}

func (e *CounterexampleError) Error() string {
	return fmt.Sprintf("%s does not meet its spec\n  from:   %s\n  wanted: %s\n  got:    %s", cmp.Or(e.Name, "the program"),
		cmp.Or(e.From, "(empty)"), cmp.Or(e.Wanted, "(empty)"), cmp.Or(e.Got, "(empty)"))
}

// smallestFirst yields up to limit lists of values of the given sorts, in the order of their sums. Any value is 0.
func smallestFirst(sorts []Sort, limit int) iter.Seq[[]int64] {
	return func(yield func([]int64) bool) {
		level, count := [][]int64{make([]int64, len(sorts))}, 1
		for len(level) > 0 {
			var next [][]int64
			for _, tuple := range level {
				if !yield(tuple) {
					return
				}
				// Adding only at or after the last place that is not 0 makes each list once.
				for i := len(tuple) - 1; i >= 0 && count < limit; i-- {
					if sorts[i] == Numeral || sorts[i] == Boolean && tuple[i] == 0 {
						next, count = append(next, slices.Clone(tuple)), count+1
						next[len(next)-1][i]++
					}
					if tuple[i] > 0 {
						break
					}
				}
			}
			level = next
		}
	}
}

// A tester really runs code.
type tester struct {
	*machine
	code       ps0.Code
	inputSorts []Sort
	stepsLeft  int64
	passed     map[string]bool
}

// test returns on how many lists of inputs the code is right, or else a counterexample.
func (m *machine) test(code ps0.Code) (passed int, _ error) {
	t := tester{machine: m, code: code, inputSorts: m.inputSorts(), passed: map[string]bool{}}
	for _, tuples := range []iter.Seq[[]int64]{smallestFirst(t.inputSorts, maxTests), t.nearConstants} {
		t.stepsLeft = maxTestSteps
		for tuple := range tuples {
			if t.stepsLeft <= 0 {
				break
			}
			if wrong := t.try(tuple); m.ctx.Err() != nil {
				return 0, m.ctx.Err()
			} else if wrong != nil && wrong.ran != "" && slices.Contains(m.inputs, wrong.ran) {
				// The code uses an input that the spec only moves, at a place that the run on symbols did not reach.
				if m.sorts[wrong.ran] = Numeral; m.sorts.infer(m.wanted) != nil {
					return 0, wrong
				}
				return m.test(code)
			} else if wrong != nil {
				return 0, t.shrink(slices.Clone(tuple), wrong)
			}
		}
	}
	return len(t.passed), nil
}

// nearConstants yields inputs beside the constants of the code and the spec, where a comparison may turn.
func (t *tester) nearConstants(yield func([]int64) bool) {
	constants := []int64{2, 5}
	for e := range formula.Walk(t.wanted...) {
		if n, ok := e.Integer(); ok {
			constants = append(constants, n)
		}
	}
	contains(t.code, func(part *ps0.Term) bool {
		if part.Op() == ps0.OpPush {
			if n := literalNumber(part.Body()); n != nil && n.IsInt64() {
				constants = append(constants, n.Int64())
			}
		}
		return false
	})
	slices.Sort(constants)
	for _, c := range slices.Compact(constants) {
		for n := max(c-1, 0); c < maxRunSteps && n <= c+1; n++ {
			for raised := -1; raised < len(t.inputSorts); raised++ { // first all of them, and then each alone
				tuple := make([]int64, len(t.inputSorts))
				for i, sort := range t.inputSorts {
					if tuple[i] = int64(min(sort, 1)); sort == Numeral && (raised < 0 || raised == i) {
						tuple[i] = n
					}
				}
				if !yield(tuple) {
					return
				}
			}
		}
	}
}

// shrink lowers the inputs of a counterexample for as long as it stays one.
func (t *tester) shrink(tuple []int64, wrong *CounterexampleError) *CounterexampleError {
	t.stepsLeft = maxTestSteps
	for i := range tuple {
		for by := tuple[i]; by > 0 && t.stepsLeft > 0; by = min(by, tuple[i]) {
			tuple[i] -= by
			if smaller := t.try(tuple); smaller != nil {
				wrong = smaller
			} else {
				tuple[i], by = tuple[i]+by, by/2
			}
		}
	}
	return wrong
}

// try runs the code once. It returns nil if the result is right, or too costly to tell.
func (t *tester) try(tuple []int64) *CounterexampleError {
	var stack ps0.Stack
	var from, wanted, got []string
	inputs := map[string]*big.Int{}
	for i, name := range t.inputs {
		n, sort := big.NewInt(tuple[i]), t.inputSorts[i]
		value, text := numerals.Nat(n), name+" = "+show(n, sort)
		switch sort {
		case Boolean:
			value = numerals.Bool(n.Sign() != 0)
		case Any: // it evaluates to its place
			n, value, text = big.NewInt(int64(i)), ps0.Symbol(name), name
		}
		inputs[name], stack, from = n, append(stack, value), append(from, text)
	}
	values := evaluate(t.wanted, inputs)
	if t.stepsLeft -= int64(len(stack) + t.graph.Len()); slices.Contains(values, nil) {
		return nil
	}
	for i, n := range values {
		if sort := t.sorts.of(t.wanted[i]); sort == Any {
			wanted = append(wanted, t.inputs[n.Int64()])
		} else {
			wanted = append(wanted, show(n, sort))
		}
	}
	wrong := &CounterexampleError{Name: t.name, From: strings.Join(from, ", "), Wanted: strings.Join(wanted, " ")}
	limits := t.options.Limits
	limits.Steps = min(limits.Steps, maxRunSteps)
	end, err := ps0.Run(t.ctx, stack, t.code, limits)
	if stuck, ok := errors.AsType[*ps0.StuckError](err); ok {
		wrong.Got = stuck.Error()
		return wrong
	}
	if t.stepsLeft -= end.Steps; err != nil {
		t.stepsLeft -= limits.Steps
		return nil
	}
	right := len(end.Rest) == 0 && len(end.Stack) == len(wanted)
	for i, value := range end.Stack[:min(len(end.Stack), len(wanted)+briefWidth)] {
		text, lawful, err := t.decode(value, limits)
		if err != nil && right {
			return nil
		}
		got, right = append(got, text), right && lawful && text == wanted[i] && (value.Op() == ps0.OpSymbol) == (t.sorts.of(t.wanted[i]) == Any)
	}
	if right {
		t.passed[wrong.From] = true
		return nil
	}
	if len(end.Rest) > 0 {
		got = append(got, "|", end.Rest.Brief(briefWidth))
		if name := end.Rest[0].Name(); t.sorts[name] == Any {
			wrong.ran = name
		}
	}
	wrong.Got = strings.Join(got, " ")
	return wrong
}

// decode writes a value as the symbol, number or boolean that it is, or else as code. It fails if that is too costly to tell.
func (t *tester) decode(value *ps0.Term, limits ps0.Limits) (text string, lawful bool, _ error) {
	if value.Op() == ps0.OpSymbol {
		return value.Name(), true, nil
	}
	n, err := numerals.DecodeNat(t.ctx, value, limits)
	if err == nil {
		t.stepsLeft -= 15 * int64(n) // about what it takes
		return fmt.Sprint(n), true, nil
	}
	if errors.Is(err, numerals.ErrNotNumeral) {
		var b bool
		if b, err = numerals.DecodeBool(t.ctx, value, limits); err == nil {
			return fmt.Sprint(b), true, nil
		}
	}
	if text = (ps0.Stack{value}).Brief(briefWidth); errors.Is(err, numerals.ErrNotBoolean) {
		return text, false, nil
	}
	t.stepsLeft -= limits.Steps
	return text, false, err
}
