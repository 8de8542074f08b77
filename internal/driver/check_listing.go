package driver

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/await"
	"github.com/ps0c/ps0c/numerals/symbolic"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

// A DifferenceError shows values on which a listing and its expression differ.
type DifferenceError struct {
	Spec, Computed string // the expression that is wanted, and that of the listing
	Values         arith.Env
	Wanted, Got    *big.Int
}

func (e *DifferenceError) Error() string {
	text := fmt.Sprintf("the listing computes %s, not %s", e.Computed, e.Spec)
	if len(e.Values) > 0 {
		text += "\n  from:   " + assignments(decimalsByName(e.Values))
	}
	return fmt.Sprintf("%s\n  wanted: %d\n  got:    %d", text, e.Wanted, e.Got)
}

// isListing reports whether the input is a listing: as stated, or else by its looks.
func (r CheckRequest) isListing(ctx context.Context) bool {
	if r.Language != "" || r.Dialect != nil {
		return r.Language == Listing || r.Language == ""
	}
	file := r.Input.file()
	if LanguageOfName(file.Name) != "" || !(Arith{}).isListing(ctx, file, r.Limits) {
		return false
	}
	_, err := r.reader().program(file) // a text that is PS0 too stays that
	return err != nil
}

// listingVerdict holds a listing to the expression that is its spec, or finds the one that it computes.
func (r CheckRequest) listingVerdict(ctx context.Context) (Verdict, error) {
	file := r.Input.file()
	listing, err := Arith{Syntax: SyntaxListing, Dialect: r.Dialect}.readListing(ctx, file, r.Limits)
	if err != nil {
		return Verdict{}, err
	}
	var wanted arith.Expr
	if r.Spec != nil {
		if wanted, err = r.wantedExpression(ctx); err != nil {
			return Verdict{}, err
		}
	}
	return await.Result(ctx, func() (Verdict, error) {
		v, end := Verdict{Pos: file.At(0)}, file.At(0)
		if n := len(listing.Instructions); n > 0 {
			v.Pos, end = listing.Instructions[0].Pos, listing.Instructions[n-1].Pos
		}
		got, err := listing.Expr()
		switch {
		case err != nil:
			v.Err = end.Place(err)
			return v, nil
		case wanted == nil:
			v.Outcome, v.Effect = Inferred, got.String()
			return v, r.Limits.CheckOutput(int64(len(v.Effect)))
		}
		v.Effect = wanted.String()
		if v.Outcome, v.Err = compareExpressions(ctx, got, wanted); v.Outcome == Failed {
			v.Err = end.Wrap(v.Err)
		}
		return v, ctx.Err()
	})
}

func (r CheckRequest) wantedExpression(ctx context.Context) (arith.Expr, error) {
	file := source.New("<spec>", *r.Spec)
	j, err := Arith{}.read(ctx, file, r.Limits)
	if err == nil && j.program.Expr == nil {
		err = file.At(0).Errorf("the spec of a listing is an expression, and this has commands")
	}
	return j.program.Expr, err
}

// compareExpressions returns an outcome, and the [Verdict.Err] that goes with it.
func compareExpressions(ctx context.Context, got, wanted arith.Expr) (Outcome, error) {
	var g formula.Graph
	c, err := symbolic.Compare(ctx, arith.Formula(&g, got), arith.Formula(&g, wanted))
	if err != nil {
		return Failed, err
	}
	stated, read := freeVariables(wanted), freeVariables(got)
	if d := c.Difference; d != nil {
		values := arith.Env(d.Inputs)
		for _, name := range slices.Concat(stated, read) {
			if values[name] == nil { // only a let that is never used reads it, but a run needs it
				values[name] = new(big.Int)
			}
		}
		return Failed, &DifferenceError{briefExpression(wanted), briefExpression(got), values, d.Wanted, d.Got}
	}
	v := symbolic.Verdict{Outcome: c.Outcome, Tests: c.Tests}
	var assumed []string
	for _, name := range read {
		if _, isStated := slices.BinarySearch(stated, name); !isStated {
			assumed = append(assumed, arith.QuoteName(name)+" has a value")
		}
	}
	switch v.Assumes = strings.Join(assumed, " and "); {
	case c.Outcome == symbolic.Tested:
		v.Why = "the listing computes " + briefExpression(got)
	case c.Outcome == symbolic.Unknown:
		v.Why = "no proof was found, and the numbers are too large to test"
	case v.Assumes == "":
		return Proved, nil
	}
	return numeralOutcomes[c.Outcome], &symbolic.QualifiedError{Verdict: v}
}

// freeVariables returns the names, sorted.
func freeVariables(e arith.Expr) (names []string) {
	for v := range arith.Free(e) {
		names = append(names, v.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func briefExpression(e arith.Expr) string {
	const width = 200
	text := []rune(e.String())
	if len(text) > width {
		text = append(text[:width-1], '…')
	}
	return string(text)
}
