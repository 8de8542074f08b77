package jobs

import (
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/driver"
)

func TestCompile(t *testing.T) {
	for _, c := range []struct {
		request         compileRequest
		dialect, result string
		compiles, cut   bool
	}{
		{compileRequest{"let d = x - 1 in d * y", "x = 4,\ny=5;", "sf"}, "sf", "15", true, false},
		{compileRequest{Program: "Example six := Binop Times (Const 2) (Const 3). Compute six."}, "cpdt", "6", true, false},
		{compileRequest{Program: "save 4, save 3, eval PLUS"}, "spsc", "7", false, false},
		{compileRequest{Program: "skip; a <- 1; repeat 0 doing a <- 9 done; repeat 2 doing skip; repeat 2 doing a <- a * 2 done done; a <- a + 1"}, "", "a = 17", true, false},
		{compileRequest{Program: "a <- 0; repeat 5000 doing a <- a + 1 done"}, "", "a = 5000", true, true},
		{compileRequest{Program: "1 + x"}, "cpdt", "", false, false},
	} {
		var got compileReply
		if err := compile(t.Context(), c.request, func(r compileReply) { got = r }); err != nil {
			t.Fatalf("%v: %v", c.request, err)
		}
		if got.Dialect != c.dialect || got.Result != c.result || (len(got.Problems) > 0) != (c.result == "") ||
			(got.PostScript.Text != "") != c.compiles || (len(got.Cuts) > 0) != c.cut {
			t.Errorf("%v: got %q in %q, problems %v, cuts %v, %q", c.request, got.Result, got.Dialect, got.Problems, got.Cuts, got.PostScript.Why)
		}
		for _, step := range got.Steps {
			if !slices.ContainsFunc(got.Lines, func(l driver.OutlineLine) bool { return l.Index == step.Index && strings.Contains(l.Text, step.Code) }) {
				t.Fatalf("%v: %v is not at %d of %v", c.request, step, step.Index, got.Lines)
			}
		}
	}
}

func TestCompilePlacesABadValue(t *testing.T) {
	got := problemsOf(compile(t.Context(), compileRequest{Program: "x", Values: "x = 1, y = -2"}, func(compileReply) {}))
	if len(got) != 1 || got[0].Field != "values" || got[0].Start != (place{1, 8}) {
		t.Errorf("got %+v", got)
	}
}
