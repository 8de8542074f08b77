package numerals_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

func run(t *testing.T, library ps0.Library, text string) ps0.Result {
	t.Helper()
	program, err := ps0.Parse(source.New("test", text), ps0.ParseOptions{Library: library})
	if err != nil {
		t.Fatal(err)
	}
	end, err := program.Run(t.Context(), nil, ps0.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return end
}

// foreign writes numbers another way: n copies of i, and then nop and n joins.
type foreign struct{ ps0.Library }

func (foreign) Number(n *big.Int) *ps0.Term {
	code := ps0.Code{ps0.Push(ps0.Nop), ps0.Swap}
	for range n.Int64() {
		code = append(code, ps0.Copy, ps0.Quote, ps0.Push(ps0.Cons), ps0.Swap, ps0.Cons, ps0.Exec)
	}
	return append(code, ps0.Pop).Literal()
}

func TestWordsAgreeWithMathBig(t *testing.T) {
	for _, library := range []ps0.Library{numerals.Library(), foreign{numerals.Library()}} {
		for _, sum := range testenv.Sums(testenv.Seeded(9), 40) {
			var got []string
			for _, value := range run(t, library, sum.Text).Stack {
				var decoded any
				decoded, err := numerals.DecodeNat(t.Context(), value, ps0.Limits{})
				if sum.IsBool {
					decoded, err = numerals.DecodeBool(t.Context(), value, ps0.Limits{})
				}
				if got = append(got, fmt.Sprint(decoded)); err != nil {
					t.Fatalf("%s: %v", sum.Text, err)
				}
			}
			if strings.Join(got, " ") != sum.Want {
				t.Errorf("%s = %v, want %s", sum.Text, got, sum.Want)
			}
		}
	}
}

// steps returns the steps of a program, and of running each of its results once.
func steps(t *testing.T, text string) int64 {
	end := run(t, numerals.Library(), text)
	for _, value := range end.Stack {
		once, err := ps0.Run(t.Context(), ps0.Symbols("x", "i"), ps0.Code{value}, ps0.Limits{})
		if end.Steps += once.Steps; err != nil {
			t.Fatal(err)
		}
	}
	return end.Steps
}

func TestSteps(t *testing.T) {
	for _, c := range []struct {
		text string
		most int64
	}{
		{"1000 1000 add", 80_000}, {"100 100 mul", 400_000}, {"1000 500 sub", 360_000},
		{"1000 1000 le", 480_000}, {"1000 7 divmod", 510_000}, {"1071 462 gcd", 960_000},
	} {
		got := steps(t, c.text)
		if t.Logf("%s: %d steps", c.text, got); got > c.most {
			t.Errorf("%s takes more than %d", c.text, c.most)
		}
	}
}

func TestStepsAreLinear(t *testing.T) {
	for _, word := range []string{"sub", "le", "eq", "divmod", "gcd"} {
		// Neighbours in Fibonacci's sequence are the worst case for gcd. These are 11 times apart.
		if small, large := steps(t, "987 610 "+word), steps(t, "10946 6765 "+word); large > 12*small {
			t.Errorf("%s: %d steps, and then %d", word, small, large)
		}
	}
}

func TestSizes(t *testing.T) {
	var total int64
	for name := range strings.FieldsSeq("not if execif xor and or succ add mul even iszero pred sub le divmod gcd") {
		total += numerals.Library().Lookup(name).Body.Size()
	}
	thousand, largest := numerals.Library().Number(big.NewInt(1000)), numerals.Library().Number(new(big.Int).SetUint64(math.MaxUint64))
	t.Logf("the sixteen words: %d; 1000: %d; 2^64-1: %d", total, thousand.Size(), largest.Size())
	if total > 1200 || thousand.Size() > 100 || largest.Size() > 400 {
		t.Error("too large")
	}
}

func TestTheLibraryMeetsItsOwnSpecs(t *testing.T) {
	for _, d := range numerals.Definitions() {
		s, err := spec.Of(d, spec.Options{})
		if s != nil {
			err = s.Check(t.Context(), d.Body, ps0.Limits{})
		}
		if err != nil {
			t.Error(err)
		}
	}
}

func TestDecodingRefusesWhatBreaksTheLaw(t *testing.T) {
	for _, text := range []string{"true", "false", "{copy cons}", "{{} cons}", "{exec}", "{pop {} {}}", "{copy {} swap cons swap cons quote}", "{copy cons {} swap cons}"} {
		if _, err := numerals.DecodeNat(t.Context(), run(t, numerals.Library(), text).Stack[0], ps0.Limits{}); !errors.Is(err, numerals.ErrNotNumeral) {
			t.Errorf("%s: %v", text, err)
		}
	}
	if _, err := numerals.DecodeBool(t.Context(), numerals.Nat(big.NewInt(1)), ps0.Limits{}); !errors.Is(err, numerals.ErrNotBoolean) {
		t.Errorf("1 as a boolean: %v", err)
	}
	_, err := numerals.DecodeNat(t.Context(), numerals.Nat(big.NewInt(1e18)), ps0.Limits{Steps: 1000})
	if _, ok := errors.AsType[*ps0.LimitError](err); !ok || !strings.Contains(err.Error(), "unary") {
		t.Errorf("10^18: %v", err)
	}
}

func TestDecodingRefusesNearMisses(t *testing.T) {
	for _, text := range []string{
		"{pop {} copy}",             // 0, and one value more
		"{copy pop {} swap exec}",   // runs i
		"{{} swap cons {pop} cons}", // 1, and then something else
		"{{} swap copy cons cons}",  // 2, grouped to the right
		"{pop {{pop} swap}}",        // as large as nop
		"{pop {{swap} pop}}",        // does nothing, and is not nop
		"{{} swap quote cons}",      // pushes i
	} {
		if n, err := numerals.DecodeNat(t.Context(), run(t, numerals.Library(), text).Stack[0], ps0.Limits{}); !errors.Is(err, numerals.ErrNotNumeral) {
			t.Errorf("%s: %d, %v", text, n, err)
		}
	}
	for _, text := range []string{"{pop copy}", "{swap pop copy}", "{copy}", "{swap copy}", "{pop}", "{copy exec}", "{quote}", "{swap quote}"} {
		if b, err := numerals.DecodeBool(t.Context(), run(t, numerals.Library(), text).Stack[0], ps0.Limits{}); !errors.Is(err, numerals.ErrNotBoolean) {
			t.Errorf("%s: %t, %v", text, b, err)
		}
	}
}

func Example() {
	ctx := context.Background()
	program, err := ps0.Parse(source.New("gcd.ps0", "462 gcd"), ps0.ParseOptions{Library: numerals.Library()})
	if err != nil {
		log.Fatal(err)
	}
	end, err := program.Run(ctx, ps0.Stack{numerals.Nat(big.NewInt(1071))}, ps0.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(numerals.DecodeNat(ctx, end.Stack[0], ps0.Limits{}))
	// Output: 21 <nil>
}
