package check

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// numbers is the domain in which PostScript itself runs.
type numbers struct{ work *int }

func (numbers) constant(v value) value { return v }

func (d numbers) call(name string, args ...value) (value, error) {
	*d.work++
	return evaluate(name, args)
}

func (numbers) decide(condition value, _ bool) (int, error) {
	if condition.kind != booleanKind {
		return 0, errType
	}
	return armFor(condition.number != 0), nil
}

func (numbers) choose(_, _, _ value) value { panic("every condition is decided") }

// The limits on testing.
const (
	maxTrials    = 4000
	maxTrialWork = 2_000_000
)

// test runs both sides on the same inputs every time, small ones first. It returns on how many they agree,
// and a difference: the first that is more than rounding, or else the first of all.
func (p *problem) test(ctx context.Context) (agreed int, difference *DifferenceError) {
	source, tried, work, isClear := p.samples(), map[string]bool{}, 0, false
	for trial := 0; trial < maxTrials && work < maxTrialWork && ctx.Err() == nil; trial++ {
		inputs := source.draw(trial)
		work += len(inputs)
		text := valuesText(inputs)
		if tried[text] {
			continue
		}
		tried[text] = true
		wanted, err := runFormulas(numbers{&work}, p.formulas, p.spec.Inputs, inputs)
		if err != nil {
			continue
		}
		switch got, err := runSteps(numbers{&work}, p.code.steps, inputs); {
		case errors.Is(err, errUnportable):
		case err == nil && slices.EqualFunc(wanted, got, value.equals):
			agreed++
		case err != nil || !slices.EqualFunc(wanted, got, value.isNear):
			if difference == nil || err != nil || !isClear {
				difference = &DifferenceError{Spec: p.spec, Inputs: text, Wanted: valuesText(wanted), Got: valuesText(got), Failure: err}
			}
			// An error further on would still show that this is more than regrouping.
			if isClear = true; err != nil {
				return agreed, difference
			}
		case difference == nil:
			difference = &DifferenceError{Spec: p.spec, Inputs: text, Wanted: valuesText(wanted), Got: valuesText(got)}
		}
	}
	return agreed, difference
}

func (v value) isNear(w value) bool {
	return v.equals(w) || max(v.kind, w.kind) == realKind && math.Abs(v.number-w.number) < 1e-4*max(1, math.Abs(v.number))
}

func valuesText(values []value) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = v.String()
	}
	return strings.Join(texts, " ")
}

// samples makes up inputs.
type samples struct {
	random *rand.Rand
	sorts  []formula.Sort // of each input, as far as the formulas tell
	edges  []value        // the constants on both sides, and their neighbours
}

func (p *problem) samples() *samples {
	s := &samples{random: rand.New(rand.NewPCG(1, 2))}
	edge := func(v value) {
		for _, x := range []float64{v.number, v.number - 1, v.number + 1, -v.number} {
			if near, err := number(v.kind, x); err == nil {
				s.edges = append(s.edges, near)
			}
		}
	}
	edge(value{})
	p.code.find(func(s *step) bool {
		if s.kind == constant {
			edge(s.value)
		}
		return false
	})
	sorts := map[string]formula.Sort{}
	for e := range formula.Walk(p.formulas...) {
		if v, err := constantValue(e); e.Kind == formula.Constant && err == nil {
			edge(v)
		}
		for i, arg := range e.Args {
			sort := formula.Lookup(e.Name).Args[i]
			if arg.Kind == formula.Input && (sort != formula.Either || isLogical(e) && sorts[arg.Name] == 0) {
				sorts[arg.Name] = sort
			}
		}
	}
	for _, name := range p.spec.Inputs {
		s.sorts = append(s.sorts, sorts[name])
	}
	return s
}

func (s *samples) draw(trial int) []value {
	const smallTrials = 300
	inputs := make([]value, len(s.sorts))
	for i, sort := range s.sorts {
		switch style := s.random.IntN(4); {
		case sort == formula.Boolean || sort == formula.Either && trial%2 == 0:
			inputs[i] = boolean(s.random.IntN(2) == 0)
		case trial < 2:
			inputs[i].number = float64(i + 1)
		case trial < smallTrials:
			reach := 2 + trial/30
			inputs[i].number = float64(s.random.IntN(2*reach+1) - reach)
		case style == 0:
			inputs[i] = s.edges[s.random.IntN(len(s.edges))]
		case trial%3 == 0:
			inputs[i].number = float64(s.random.IntN(801) - 400)
		case trial%3 == 1:
			inputs[i], _ = number(realKind, float64(s.random.IntN(101))/100)
		default:
			inputs[i], _ = number(realKind, float64(s.random.IntN(2001)-1000)/[]float64{1, 10, 100, 1000}[style])
		}
	}
	return inputs
}
