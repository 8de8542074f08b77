package spec_test

import (
	"errors"
	"testing"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

func codeOf(t *testing.T, text string) ps0.Code {
	t.Helper()
	program, err := ps0.Parse(source.New("test", text), ps0.ParseOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return program.Main
}

func TestWhereGroupingCounts(t *testing.T) {
	for _, c := range []struct {
		spec, code   string
		met, exactly bool
	}{
		{"i -- {nop i i}", "copy {} swap cons swap cons", true, true},
		{"i -- {nop i i}", "copy cons {} swap cons", false, false},
		{"i -- {i i i}", "copy copy cons cons", true, false},
		{"i -- | i {i i i}", "copy copy copy cons cons quote cons exec", true, false},
		{"i -- | i i i", "copy copy cons cons exec", true, true},
	} {
		s, _ := spec.Parse(c.spec)
		end, err := ps0.Run(t.Context(), s.Stack(), codeOf(t, c.code), ps0.Limits{})
		if err != nil || s.MetBy(end.Stack, end.Rest) != c.met || s.MetExactlyBy(end.Stack, end.Rest) != c.exactly {
			t.Errorf("%s against %s: want met %t and exactly %t; %v", c.code, c.spec, c.met, c.exactly, err)
		}
	}
}

func TestARunThatDoesNotEndProvesNothing(t *testing.T) {
	err := spec.NewShuffle(0, nil).Check(t.Context(), codeOf(t, "{copy exec} copy exec"), ps0.Limits{Steps: 100})
	if _, ok := errors.AsType[*ps0.LimitError](err); !ok {
		t.Errorf("got %v", err)
	}
}
