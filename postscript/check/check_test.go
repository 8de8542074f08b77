package check_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

func TestWrongCodeIsRefused(t *testing.T) {
	for _, c := range []struct{ code, spec, want string }{
		{"exch", "a b -- a b", "effect: a b -- b a"},
		{"3 1 roll", "a b c -- b c a", "effect: a b c -- c a b"},
		{"3 0 roll", "a b -- a b", "stackunderflow"},
		{"{exch} exec", "a -- a", "stackunderflow"},
		{"exec", "a --", "effect: a -- | a"},
		{"exec pop", "a -- | a", "effect: a -- | a pop"},
		{"-1 copy", "a -- a", "rangecheck"},
		{"1 roll", "a -- a", "expected two integers"},
		{"1", "a -- a", "effect: -- 1"},
		{"{1 index}", "-- {}", "cannot be stated"},
		{"{ pop", "a --", "not closed"},
	} {
		s, err := spec.Parse(c.spec)
		if err != nil {
			t.Fatal(err)
		}
		code, err := check.Parse(source.New("f", c.code))
		if err == nil {
			err = code.Check(t.Context(), s, ps0.Limits{})
		}
		if !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%s against %s: got %v, want %s", c.code, c.spec, err, c.want)
		}
	}
}

func TestACommentBelongsToOneDefinition(t *testing.T) {
	const text = "/a {pop} def % x --\n/b {dup} def\n% x y -- y x\n/c {exch} def\n/d {show} def {pop}"
	definitions, err := check.Definitions(source.New("f", text), spec.Options{})
	var got []string
	for _, d := range definitions {
		got = append(got, fmt.Sprint(d.Name, " ", d.Spec != nil))
	}
	if err != nil || strings.Join(got, ", ") != "a true, b false, c true" {
		t.Errorf("got %v, %v", got, err)
	}
}
