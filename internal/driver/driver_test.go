package driver_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

func text(s string) driver.Input { return driver.Input{Name: "f", Text: s} }

func TestJobsNeedOnlyAnInput(t *testing.T) {
	ctx := t.Context()
	holds := func(job, got, want string, err error) {
		t.Helper()
		if err != nil || !strings.Contains(got, want) {
			t.Errorf("%s: got %q, %v; want %q in it", job, got, err, want)
		}
	}
	var trace strings.Builder
	state, err := driver.Run(ctx, driver.RunRequest{Input: text("{pop} copy"), Trace: &trace})
	holds("run", driver.JSONLine(state), `{"stack":["{pop}","{pop}"],"steps":`, err)
	holds("trace", trace.String(), "{pop} | copy\n", err)
	got, err := driver.Expand(driver.ExpandRequest{Input: text(": f swap ; f f")})
	holds("expand", got, "swap swap", err)
	got, err = driver.Eval(ctx, driver.EvalRequest{Input: text("(2 + 3) * 7"), Via: driver.PS0})
	holds("eval", got, "35\n", err)
	compiled, err := driver.Compile(ctx, driver.CompileRequest{Input: text("2 + 3")})
	holds("compile", compiled.Text, "iConst 3", err)
	out, err := driver.Emit(ctx, driver.EmitRequest{Input: text("flip: a b -- b a")})
	holds("emit", out.Text, "/flip", err)
	out, err = driver.Embed(ctx, driver.EmbedRequest{Input: text("1 2 EMBED(a b -- b a)")})
	holds("embed", out.Text, "exch", err)
	out, err = driver.Prove(ctx, driver.ProveRequest{Input: text("x + 1")})
	holds("prove", out.Text, "Qed.", err)
	short, err := driver.Shorten(ctx, driver.ShortenRequest{Input: text("%!\n3 1 roll 3 1 roll\n")})
	holds("shorten", fmt.Sprint(short.Runs), "f:2:1: 3 1 roll 3 1 roll -> 3 ", err)
}

func TestCheckGivesEachOutcome(t *testing.T) {
	input := text(": good ( a b -- b a ) swap ;\n: bad ( a b -- b a ) pop ;\n: bare copy ;\n: endless {copy exec} copy exec ;")
	got := map[string]driver.Outcome{}
	err := driver.Check(t.Context(), driver.CheckRequest{Input: input}, func(v driver.Verdict) { got[v.Name] = v.Outcome })
	want := map[string]driver.Outcome{"good": driver.Proved, "bad": driver.Failed, "bare": driver.Inferred, "endless": driver.Unknown}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestSynthGoesOnAfterAFailureAndStopsWhenTold(t *testing.T) {
	r := driver.SynthRequest{Input: text("twice: a -- a a\nflip: a b -- b a\nlast: a --")}
	r.Search.Without = []ps0.Op{ps0.OpCopy, ps0.OpPush}
	enough := errors.New("enough")
	var got []driver.Answer
	err := driver.Synth(t.Context(), r, func(a driver.Answer) error {
		if got = append(got, a); a.Name == "flip" {
			return enough
		}
		return nil
	})
	if err != enough || len(got) != 2 || got[0].Err == nil || got[1].Program != "swap" || !got[1].Optimal {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestErrorsNameNoFlag(t *testing.T) {
	ctx := t.Context()
	_, steps := driver.Run(ctx, driver.RunRequest{Input: text("{copy exec} copy exec"), Limits: ps0.Limits{Steps: 9}})
	_, unbound := driver.Eval(ctx, driver.EvalRequest{Input: text("x")})
	_, coq := driver.Eval(ctx, driver.EvalRequest{Input: text("term MULT (const 2) (const 4)"), Arith: driver.Arith{Syntax: driver.SyntaxInfix}})
	_, pass := driver.Compile(ctx, driver.CompileRequest{Input: text("1"), Arith: driver.Arith{Passes: []string{"flod"}}})
	_, nothing := driver.Prove(ctx, driver.ProveRequest{Input: text("swap")})
	_, postScript := driver.Shorten(ctx, driver.ShortenRequest{Input: text("3 1 roll")})
	for i, err := range []error{steps, unbound, coq, pass, nothing, postScript} {
		if err == nil || strings.Contains(strings.ReplaceAll(err.Error(), " -- ", ""), "--") {
			t.Errorf("%d: got %v", i, err)
		}
	}
}

func TestWarningsHaveAPlaceAndARule(t *testing.T) {
	r := driver.CompileRequest{Input: text("x := 0; repeat 9 doing x := x + 1 done"), Arith: driver.Arith{Passes: []string{"unroll"}, MaxUnroll: 2}}
	out, err := driver.Compile(t.Context(), r)
	if err != nil || len(out.Warnings) != 1 {
		t.Fatalf("got %v, %v", out.Warnings, err)
	}
	if w := out.Warnings[0]; w.Severity != source.SeverityWarning || w.Rule != "loop-kept" || w.Span.Pos().String() != "f:1:9" {
		t.Errorf("got %#v", w)
	}
}
