package stack_test

import (
	"fmt"
	"log"
	"math/big"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/internal/arithtest"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/ps0/source"
)

func TestCompiledCodeLeavesTheValueOnAnyStack(t *testing.T) {
	g := arithtest.NewGenerator(6, 20)
	for i := range 6000 {
		e, dialect, below := g.Expr(g.IntN(12)), stack.Dialect(i%4), []*big.Int{g.Number(), g.Number()}[:g.IntN(3)]
		options := arith.Options{Env: g.Env(8)}
		// The listing goes through its text, as one that a user has saved.
		listing, err := stack.Parse(source.New("test", stack.Compile(e, dialect).String()), dialect)
		if err != nil {
			t.Fatal(err)
		}
		got, err := listing.Run(t.Context(), below, options)
		options.UnboundZero = !dialect.Strict()
		want, wantErr := arith.Eval(t.Context(), arith.Program{Expr: e}, options)
		if (err != nil) != (wantErr != nil) || err == nil && fmt.Sprint(got) != fmt.Sprint(append(below, want.Value)) {
			t.Fatalf("%s in %s: got %v, %v; want %v, %v", e, dialect, got, err, want.Value, wantErr)
		}
	}
}

var listings = map[string]string{
	"iConst 7 :: iConst 3 :: iConst 2 :: iBinop Plus :: iBinop Times :: nil": "[35]",
	"[save 1; save 5; eval MINUS] # the left operand is on top":              "[4]",
	"PushConst 5, PushConst 1, Subtract":                                     "[4]",
	`PushVar "y", Add, Unbind`:                                               "[0]",
	"iConst 1\niBinop Plus":                                                  "f:2:1: too few values",
	"[SPush 5; SLoad X; SMinus (* a (* b *) *)]":                             "[5]",
	"[iConst 3; iConst 2; iBinop +; iConst 4; iBinop ×]":                     "[20]",
	"Example p := [save 1]. Example q := [SPush 2]. Compute q.":              "[2]",
	"load x":            "f:1:1: x has no value",
	"iConst 1, save 2":  "f:1:11: save is not an instruction of cpdt; it is one of spsc",
	"iConst -1":         "f:1:8: expected a natural number",
	"iConst 1, iEndLet": "f:1:11: iEndLet finds no variable bound",
	"bind x":            "f:1:1: too few values",
	"iBinop Pluss":      "f:1:8: expected an operator",
}

func TestTypedListings(t *testing.T) {
	for text, want := range listings {
		file := source.New("f", text)
		listing, err := stack.Parse(file, stack.Guess(file))
		var got any = err
		if err == nil {
			if got, err = listing.Run(t.Context(), nil, arith.Options{}); err != nil {
				got = err
			}
		}
		if !strings.HasPrefix(fmt.Sprint(got), want) {
			t.Errorf("%s: got %v, want %s", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range listings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := source.New("fuzz", text)
		listing, err := stack.Parse(file, stack.Guess(file))
		if err == nil {
			_, err = listing.Run(t.Context(), nil, arith.Options{})
		}
		if err != nil && !strings.HasPrefix(err.Error(), "fuzz:") {
			t.Fatalf("an error with no place: %v", err)
		}
	})
}

func ExampleCompile() {
	p, err := arith.Parse(source.New("f.arith", "y - x * 3"), arith.ParseOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(stack.Compile(p.Expr, stack.FRAP))
	// Output:
	// PushVar y
	// PushVar x
	// PushConst 3
	// Multiply
	// Subtract
}
