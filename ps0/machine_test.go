package ps0_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

func parse(t testing.TB, text string) *ps0.Program {
	t.Helper()
	program, err := ps0.Parse(source.New("test", text), ps0.ParseOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func TestRules(t *testing.T) {
	for _, c := range []struct {
		code, stack, rest string
		steps             int64
	}{
		{"pop", "a b", "", 1},
		{"copy", "a b c c", "", 1},
		{"swap", "a c b", "", 1},
		{"cons", "a {b c}", "", 1},
		{"quote", "a b {{c}}", "", 1},
		{"exec swap", "a b", "c swap", 1},
		{"push(pop)", "a b c {pop}", "", 1},
		{"pair(pop, pop)", "a", "", 3},
		{"{} exec", "a b c", "", 5},
		{"quote swap quote cons swap quote cons exec", "c b a", "", 13},
		{": r quote swap quote cons ; : s swap quote cons exec ; r s", "c b a", "", 13},
	} {
		got, err := parse(t, c.code).Run(t.Context(), ps0.Symbols("a", "b", "c"), ps0.Limits{})
		if err != nil || got.Stack.String() != c.stack || got.Rest.String() != c.rest || got.Steps != c.steps {
			t.Errorf("%s: got %s | %s in %d steps, %v", c.code, got.Stack, got.Rest, got.Steps, err)
		}
	}
}

func TestRunAgreesWithStep(t *testing.T) {
	const maxSteps = 500
	random, stack := testenv.Seeded(1), ps0.Symbols("a", "b", "c", "d", "e")
	for range 20_000 {
		code := testenv.RandomCode(random, random.IntN(30))
		if cut := random.IntN(len(code) + 1); cut > 1 {
			word := ps0.Define("w", code[:cut]).Code()
			code = slices.Concat(ps0.Define("v", slices.Concat(word, code[cut:])).Code(), ps0.Code{word.Literal()}, word)
		}
		slow := ps0.NewState(stack, code)
		var slowErr error
		for slowErr == nil && !slow.Done() && slow.Steps < maxSteps {
			slowErr = slow.Step()
		}
		fast, err := ps0.Run(t.Context(), stack, code, ps0.Limits{Steps: maxSteps})
		switch {
		case slowErr != nil:
			if err == nil || err.Error() != slowErr.Error() {
				t.Fatalf("%s: Run says %v, Step says %v", code, err, slowErr)
			}
		case !slow.Done():
			if err == nil {
				t.Fatalf("%s: only Run ends", code)
			}
		case err != nil || fast.Steps != slow.Steps ||
			!slices.EqualFunc(fast.Stack, slow.Stack, (*ps0.Term).Equal) || !fast.Rest.Equivalent(slow.Rest()):
			t.Fatalf("%s: Run gives %v, %v; Step gives %s | %s", code, fast, err, slow.Stack, slow.Rest())
		}
	}
}

// repeat returns a program that runs body 2^doublings times.
func repeat(body string, doublings int) string {
	return "{" + body + "} " + strings.Repeat("copy cons ", doublings) + "exec"
}

func TestValuesAMillionDeep(t *testing.T) {
	for _, body := range []string{"quote", "{pop} cons", "{pop} swap cons"} {
		build := func() *ps0.Term {
			end, err := parse(t, "{swap} "+repeat(body, 20)).Run(t.Context(), nil, ps0.Limits{})
			if err != nil {
				t.Fatal(err)
			}
			return end.Stack[0]
		}
		value, again := build(), build()
		if !value.Equal(again) || !value.Equivalent(again) || value.Equal(ps0.Push(again)) {
			t.Errorf("%s: equal values differ, or unequal ones do not", body)
		}
		if !parse(t, ps0.Push(value).String()).Main[0].Body().Equal(value) {
			t.Errorf("%s: the value does not read back", body)
		}
	}
}

func TestLimits(t *testing.T) {
	small := ps0.Limits{Steps: 5_000_000, Memory: 1 << 20}
	for code, want := range map[string]ps0.Limit{
		"{copy exec} copy exec":                                ps0.LimitSteps,
		"{swap quote pop {pop} swap copy exec} copy copy exec": ps0.LimitSteps, // garbage does not count
		"{copy copy exec} copy exec":                           ps0.LimitMemory,
		"{copy exec pop} copy exec":                            ps0.LimitMemory,
		"{swap quote swap copy exec} copy copy exec":           ps0.LimitMemory,
	} {
		_, err := parse(t, code).Run(t.Context(), nil, small)
		if limit, ok := errors.AsType[*ps0.LimitError](err); !ok || limit.Limit != want {
			t.Errorf("%s: got %v, want the %s limit", code, err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := parse(t, "{copy exec} copy exec").Run(ctx, nil, ps0.Limits{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled run: %v", err)
	}
}

func TestSharedValuesCompareAndRefuseToPrint(t *testing.T) {
	huge := func() ps0.Stack {
		end, _ := parse(t, "{pop} "+strings.Repeat("copy cons ", 100)).Run(t.Context(), nil, ps0.Limits{})
		return end.Stack
	}
	if !huge()[0].Equivalent(huge()[0]) {
		t.Error("equal values differ")
	}
	if _, err := (ps0.Printer{}).Stack(huge()); err == nil || !strings.Contains(err.Error(), "output limit") {
		t.Errorf("printing 2^100 words: %v", err)
	}
}

func TestStuckSaysWhatWhereAndWhy(t *testing.T) {
	_, err := parse(t, ": two pop\n  swap ;\ntwo").Run(t.Context(), ps0.Symbols("a", "b"), ps0.Limits{})
	want := "test:2:3: stuck at step 2: swap needs 2 values, but the stack holds only a\n    swap ;\n    ^\n  reached from two at test:3:1"
	if err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}
