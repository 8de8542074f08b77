package source_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/ps0c/ps0c/ps0/source"
)

func TestAWarningPassesThroughAnError(t *testing.T) {
	file := source.New("f", "one two")
	d := file.At(4).Warnf("even", "too %s", "many")
	d.Span.End = 7
	d.Fix = &source.Fix{Span: d.Span, Text: "three"}
	if want := "f:1:5: warning: too many\n  one two\n      ^"; d.String() != want {
		t.Errorf("got %q, want %q", d, want)
	}
	if back := source.Diagnose(d.AsError()); len(back) != 1 || back[0] != d {
		t.Errorf("got %v back", back)
	}
}

func TestDiagnoseLosesNothing(t *testing.T) {
	file := source.New("f", "one two")
	list := source.ErrorList{file.At(0).Errorf("first"), file.At(4).Errorf("second")}
	for _, c := range []struct {
		err  error
		want string
	}{
		{nil, ""},
		{errors.New("nowhere"), "- nowhere;"},
		{list[1], "f:1:5 second;"},
		{fmt.Errorf("%w\n  a note", list), "f:1:1 first;f:1:5 second\n  a note;"},
		{fmt.Errorf("before %w", list[0]), "- before " + list[0].Error() + ";"},
	} {
		got := ""
		for _, d := range source.Diagnose(c.err) {
			got += fmt.Sprintf("%s %v;", d.Span.Pos(), d.Err)
		}
		if got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
