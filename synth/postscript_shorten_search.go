package synth

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// formulaSearches are those of one file, which share a budget.
type formulaSearches struct {
	known   map[string]Native // by the text of a shape
	spent   float64           // a search that is not proved counts as one
	stopped bool
}

const (
	firstEffort = 0.1      // of a file's first search, as a share of that for a spec
	halfLife    = 8        // the effort falls to a quarter once this much is spent
	provedCost  = 1.0 / 32 // what is spent on a search that ends in a proof
	maxSearches = 4000     // at effort 1: even one with no effort takes some time
)

// effort returns the share of the next search. It falls fast enough for the sum to be bounded.
func (f *formulaSearches) effort() float64 {
	left := halfLife / (halfLife + f.spent)
	return firstEffort * left * left
}

// searchFormulas returns shorter code for the formulas that code computes, if it finds any.
// The code is at that offset of the file.
func (s *shortener) searchFormulas(ctx context.Context, code instructions, offset int) (_ instructions, optimal, ok bool) {
	shape, numbers := shapeOf(code)
	key := strings.Join(shape.tokens(), " ")
	best, seen := s.formulas.known[key]
	if !seen {
		if best, ok = s.searchShape(ctx, shape, offset); !ok {
			return nil, false, false
		}
		s.formulas.known[key] = best
	}
	if len(best.Tokens) >= code.size() {
		return nil, false, false
	}
	tokens, _ := syntax.Scan(source.Verbatim("", best.String()), syntax.Options{Data: syntax.NoData})
	shorter, ok := instructionsOf(tokens)
	for i, in := range shorter {
		if n, err := strconv.Atoi(in.text); err == nil && firstStandIn <= n && n < firstStandIn+len(numbers) {
			shorter[i].text = numbers[n-firstStandIn]
		}
	}
	return shorter, best.Optimal(), ok
}

// searchShape asks the formula search, unless the file has had all its searches.
func (s *shortener) searchShape(ctx context.Context, shape instructions, offset int) (Native, bool) {
	options := s.sy.options
	options.Effort, options.Progress = cmp.Or(options.Effort, 1), nil
	if float64(len(s.formulas.known)) >= maxSearches*max(options.Effort, 1) {
		if !s.formulas.stopped {
			s.warn(offset, "out-of-effort", "from here on, not all arithmetic is shortened: that takes more effort")
		}
		s.formulas.stopped = true
		return Native{}, false
	}
	options.Effort *= s.formulas.effort()
	inputs := inputNames(shape.needs())
	best, err := New(options).PostScript(ctx, spec.NewFormulas(inputs, shape.formulas(new(formula.Graph), inputs)))
	if err != nil {
		if ctx.Err() == nil {
			s.warn(offset, "left-as-is", "this arithmetic is left as it is: %w", err)
		}
		best = Native{Tokens: shape.tokens()}
	}
	if best.Optimal() {
		s.formulas.spent += provedCost
	} else {
		s.formulas.spent++
	}
	return best, true
}

// firstStandIn is larger than any count in the code for a window.
const firstStandIn = 1000

// shapeOf returns code with a stand-in for each spelling of a number, and those
// spellings. So the lines of a drawing share one search, which cannot respell a number.
func shapeOf(code instructions) (shape instructions, numbers []string) {
	shape = slices.Clone(code)
	for i, in := range shape {
		if !in.isNumber() {
			continue
		}
		if !slices.Contains(numbers, in.text) {
			numbers = append(numbers, in.text)
		}
		shape[i].text = strconv.Itoa(firstStandIn + slices.Index(numbers, in.text))
	}
	return shape, numbers
}
