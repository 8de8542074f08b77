package syntax_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/postscript/syntax"
	"github.com/ps0c/ps0c/ps0/source"
)

func scan(text string) []syntax.Token {
	tokens, _ := syntax.Scan(source.Verbatim("test", text), syntax.Options{})
	return tokens
}

func TestDefinedAndReboundNames(t *testing.T) {
	tokens := scan(`/a 1 def (b) cvn 1 def (c) {} def /x load (y) show (\144) 1 def <65> 1 def (/f 1 def) cvx {g} 0 get`)
	sorted := func(names map[string]bool) string { return strings.Join(slices.Sorted(maps.Keys(names)), " ") }
	if got := sorted(syntax.Defined(tokens)); got != "a b c" {
		t.Errorf("defined: %s", got)
	}
	if got := sorted(syntax.Rebound(tokens, func(name string) bool { return len(name) == 1 })); got != "a b c d e f g" {
		t.Errorf("rebound: %s", got)
	}
}

func TestIntegersFitEveryInterpreter(t *testing.T) {
	if tokens := scan("2147483647 2147483648"); tokens[0].Kind != syntax.Integer || tokens[1].Kind != syntax.Real {
		t.Errorf("got %v", tokens)
	}
}

func TestAFormFeedEndsAComment(t *testing.T) {
	if tokens := scan("% a\f/b"); len(tokens) != 2 {
		t.Errorf("got %v", tokens)
	}
}
