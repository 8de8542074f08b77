package synth

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// onNumerals returns the program for a spec that computes.
func (sy *Synthesizer) onNumerals(ctx context.Context, s *spec.Spec) (Result, error) {
	code, err := sy.inWords(ctx, s)
	if err != nil {
		return Result{}, err
	}
	program, err := ps0.Parse(source.Verbatim("<synthesised>", code.String()), ps0.ParseOptions{Library: library, Limits: sy.options.Limits})
	if list, ok := errors.AsType[source.ErrorList](err); ok {
		return Result{}, s.Pos.Wrap(list[0].Err) // a limit, whose place in that text is of no use
	}
	return Result{Program: program.Main, LowerBound: int64(code.LowerBound), InWords: true, words: int64(len(code.Tokens))}, err
}

// inWords returns the fewest words of the library that it can find for s.
func (sy *Synthesizer) inWords(ctx context.Context, s *spec.Spec) (Native, error) {
	switch {
	case !s.Computes():
		return Native{}, s.Pos.Errorf("only a formula is written in the words of the library")
	case len(sy.options.Without) > 0:
		return Native{}, s.Pos.Errorf("cannot leave instructions out of a formula: the words of the library use them all")
	}
	booleans, err := booleanParts(s.Formulas)
	if err != nil {
		return Native{}, err
	}
	if err := ps0Language.refuse(s.Formulas); err != nil {
		return Native{}, err
	}
	var g formula.Graph
	inputs := make([]*formula.Expr, len(s.Inputs))
	for i, name := range s.Inputs {
		inputs[i] = g.Input(name)
	}
	c := sy.newCoding(ctx, ps0Language)
	defer c.done()
	var best Native
	lowerBound, readings := math.MaxInt, readingsOf(&g, s.Formulas, booleans)
	for i, r := range readings {
		saved := c.work - c.work/int64(len(readings)-i) // for the readings still to come
		c.work -= saved
		code, err := c.solveAndCheck(s, inputs, r.outputs)
		if c.work += saved; err != nil {
			return Native{}, err
		}
		if code.Tokens = append(code.Tokens, r.then...); i == 0 || len(code.Tokens) < len(best.Tokens) {
			best = code
		}
		lowerBound = min(lowerBound, code.LowerBound+len(r.then))
	}
	best.LowerBound = lowerBound
	return best, nil
}

// A reading is one way to put some formulas in the library's terms: outputs to compute, and words to run on them.
type reading struct {
	outputs []*formula.Expr
	then    []string
}

// readingsOf returns the formulas with small powers as pow and, where that differs, as
// products. Where a quotient and its remainder end them, divmod may make both.
func readingsOf(g *formula.Graph, formulas []*formula.Expr, booleans partSet) (readings []reading) {
	const square = 2 // copy mul is never longer than 2 pow
	for _, maxProduct := range []int64{square, formula.MaxProductPower} {
		outputs := formula.Rewrite(formulas, func(e *formula.Expr, args []*formula.Expr) *formula.Expr {
			return inLibraryTerms(g, e, args, booleans, maxProduct)
		})
		if len(readings) > 0 && slices.Equal(outputs, readings[0].outputs) {
			break
		}
		readings = append(readings, reading{outputs: outputs})
		if n := len(outputs) - 2; n >= 0 && outputs[n].IsCall("div") && outputs[n+1].IsCall("mod") && slices.Equal(outputs[n].Args, outputs[n+1].Args) {
			readings = append(readings, reading{slices.Concat(outputs[:n], outputs[n].Args), []string{"divmod"}})
		}
	}
	return readings
}

// inLibraryTerms returns e on the given arguments, with one name for each function.
func inLibraryTerms(g *formula.Graph, e *formula.Expr, args []*formula.Expr, booleans partSet, maxProduct int64) *formula.Expr {
	switch {
	case e.IsCall("succ"):
		return g.Call("add", args[0], g.Constant("1"))
	case e.IsCall("pred"):
		return g.Call("sub", args[0], g.Constant("1"))
	case e.IsCall("iszero"):
		return g.Call("eq", args[0], g.Constant("0"))
	case e.IsCall("idiv"):
		return g.Call("div", args...)
	case e.IsCall("ne") && booleans[e.Args[0]]:
		return g.Call("xor", args...)
	case e.IsCall("eq") && booleans[e.Args[0]]:
		return g.Call("not", g.Call("xor", args...))
	case e.IsCall("pow"):
		if n, whole := args[1].Integer(); whole && n == 0 {
			return g.Constant("1")
		} else if whole && n <= maxProduct {
			product := args[0]
			for range n - 1 {
				product = g.Call("mul", product, args[0])
			}
			return product
		}
	}
	return g.Make(e.Kind, e.Name, e.Pos, args...)
}

// booleanParts returns the parts of some formulas that are booleans. PS0 has other
// words for them than for numbers, and an input is a number unless its use says otherwise.
func booleanParts(formulas []*formula.Expr) (partSet, error) {
	alike := map[*formula.Expr][]*formula.Expr{} // the parts that must be of its sort
	var numbers, pending []*formula.Expr
	require := func(e *formula.Expr, sort formula.Sort, either **formula.Expr) {
		switch {
		case sort == formula.Number:
			numbers = append(numbers, e)
		case sort == formula.Boolean:
			pending = append(pending, e)
		case *either == nil:
			*either = e
		default:
			alike[e], alike[*either] = append(alike[e], *either), append(alike[*either], e)
		}
	}
	for e := range formula.Walk(formulas...) {
		var either *formula.Expr
		switch {
		case e.Kind == formula.Constant && e.Name != "true" && e.Name != "false":
			numbers = append(numbers, e)
		case e.Kind == formula.Constant, slices.ContainsFunc([]string{"not", "and", "or", "xor"}, e.IsCall):
			pending = append(pending, e)
		}
		if e.Kind == formula.Call {
			f := formula.Lookup(e.Name)
			require(e, f.Result, &either)
			for i, arg := range e.Args {
				require(arg, f.Args[i], &either)
			}
		}
	}
	booleans := partSet{}
	for ; len(pending) > 0; pending = pending[1:] {
		if e := pending[0]; !booleans[e] {
			booleans[e], pending = true, append(pending, alike[e]...)
		}
	}
	if i := slices.IndexFunc(numbers, func(e *formula.Expr) bool { return booleans[e] }); i >= 0 {
		return nil, numbers[i].Pos.Errorf("this is a number, and is used as a boolean; the target ps0 has no logic on bits; the target postscript has")
	}
	return booleans, nil
}
