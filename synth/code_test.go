package synth_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

func mustSpec(t testing.TB, text string) *spec.Spec {
	t.Helper()
	s, err := spec.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func mustCode(t testing.TB, sy *synth.Synthesizer, target synth.Target, text string) synth.Native {
	t.Helper()
	code, err := sy.Code(t.Context(), target, mustSpec(t, text))
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return code
}

func TestCode(t *testing.T) {
	for _, c := range []struct {
		target     synth.Target
		spec, want string
	}{
		{synth.PostScript, "a b -- (a+b)*(b+a)", "add dup mul"},
		{synth.PostScript, "x -- if(x < 0, -x, x)", "dup 0 lt { neg } if"},
		{synth.PostScript, "x c -- if(c, sqrt(x), -sqrt(x))", "exch sqrt exch not { neg } if"},
		{synth.PostScript, "x -- x^17", "17 exp"},
		{synth.PostScript, "-- 3000000000 1e3", "3000000000.0 1e3"},
		{synth.Type4, "-- 1e3 2.5E-3", "1000.0 0.0025"},
		{synth.Forth, "a b -- min(a,b) min(b,a)", "min dup"},
		{synth.Forth, "a -- 2*(1+a) > 0", "1+ 2* 0>"},
	} {
		if got := mustCode(t, synth.New(synth.Options{}), c.target, c.spec); got.String() != c.want {
			t.Errorf("%s: got %s, want %s", c.spec, got, c.want)
		}
	}
}

func TestCodeRefuses(t *testing.T) {
	for _, c := range []struct {
		target     synth.Target
		spec, want string
	}{
		{synth.Forth, "x -- 1+sin(x)", "1:8: the target forth has no function sin; the target postscript has"},
		{synth.Forth, "x -- x*0.5", "no real numbers; the target postscript has"},
		{synth.Type4, "x -- lshift(x, 1)", "the target forth has"},
		{synth.PostScript, "x -- 1e39", "no number so large"},
		{synth.Type4, "f g -- {f g}", "cannot build or run code"},
		{synth.Type4, "a --" + strings.Repeat(" a", 101), "100 values"},
		{"lisp", "a -- a", "unknown target"},
	} {
		_, err := synth.New(synth.Options{Effort: synth.NoSearch}).Code(t.Context(), c.target, mustSpec(t, c.spec))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40s: got %v, want %s", c.spec, err, c.want)
		}
	}
}

func TestBranchesThatDoubleAreRefused(t *testing.T) {
	if testing.Short() {
		t.Skip("takes seconds to reach the limit")
	}
	doubling := "t0 c d -- t40 where"
	for i := range 40 {
		doubling += fmt.Sprintf(", t%d = if(c < %d, t%[2]d, if(d < %[2]d, t%[2]d + 1, 0))", i+1, i)
	}
	s := mustSpec(t, strings.Replace(doubling, "where,", "where", 1))
	if _, err := synth.New(synth.Options{}).PostScript(t.Context(), s); err == nil || !strings.Contains(err.Error(), "too large to write out") {
		t.Errorf("got %v", err)
	}
}

func TestType4KeepsTheStackLow(t *testing.T) {
	sy := synth.New(synth.Options{Effort: 0.01})
	// Its plain postfix form holds 300 values.
	mustCode(t, sy, synth.Type4, "x -- "+strings.Repeat("(1 - ", 300)+"x"+strings.Repeat(")", 300))
	mustCode(t, sy, synth.Type4, "a --"+strings.Repeat(" a", 100))
}

func TestCodeAfterInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	code, err := synth.New(synth.Options{}).Code(ctx, synth.Forth, mustSpec(t, "a b c d -- a*c-b*d a*d+b*c"))
	if err != nil || len(code.Tokens) == 0 || code.Optimal() {
		t.Errorf("got %s (%s), %v", code, code.Summary(), err)
	}
}

func TestForthProvesShufflesOfFourToSix(t *testing.T) {
	t.Parallel()
	sy, stride := synth.New(synth.Options{}), scaled(29, 3)
	for n := 0; n < 1<<12; n += stride {
		picks := make([]int, 6)
		for i := range picks {
			picks[i] = n >> (2 * i) & 3
		}
		s := spec.NewShuffle(4, picks)
		if code, err := sy.Code(t.Context(), synth.Forth, s); err != nil || !code.Optimal() {
			t.Errorf("%s: got %s (%s), %v", s, code, code.Summary(), err)
		}
	}
}
