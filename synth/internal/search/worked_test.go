package search

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/ps0"
)

// TestWorkedState holds the figures of docs/search.md to the code.
func TestWorkedState(t *testing.T) {
	start := ps0.Stack{ps0.Symbol("a"), ps0.Symbol("b"), ps0.Symbol("c"), ps0.Symbol("d")}
	p := NewProblem(start, slices.Concat(start[1:], start[:1]), nil, 0)
	const names = "bcda" // symbols are numbered in the order of the goal

	_, s := p.replay([]step{{move: quote}})
	var f facts
	var n needs
	f.scan(&s, &p.goal)
	n.derive(&f, p)

	var text, bare, times, smallest []string
	for _, token := range s.stack {
		if isPushSymbol(token) {
			text = append(text, fmt.Sprintf("{%c}", names[symbolOf(token)]))
		} else {
			text = append(text, map[byte]string{openBrace: "{", closeBrace: "}"}[token])
		}
	}
	for i, name := range names {
		if n.access.onlyBareAbove.hasAll(setOf(token(i))) {
			bare = append(bare, string(name))
		}
	}
	for w, count := range n.times {
		if count > 0 {
			times = append(times, fmt.Sprint(ps0.Op(w), " ", count))
		}
	}
	for set := range everyWord + 1 {
		if n.enough&ofAtMost(n.enough.fewestWords())&(1<<set) != 0 {
			smallest = append(smallest, spell(moves(set)))
		}
	}
	plans := p.plans(&f, &n)
	bound, _ := p.bound(&s, &f, &n, MaxSize)
	_, tooFew := p.bound(&s, &f, &n, bound-1)
	_, next := p.bound(&s, &f, &n, bound)
	if tooFew != 0 {
		t.Errorf("with less room than the bound, the moves %s are kept", spell(tooFew))
	}
	searcher := Searcher{MaxMemory: 1 << 30}
	best := searcher.Run(t.Context(), p, Pass{Limit: 11, Work: 1 << 30}).Program

	var got strings.Builder
	row := func(label, format string, args ...any) {
		fmt.Fprintf(&got, "%-26s%s\n", label, fmt.Sprintf(format, args...))
	}
	row("tokens", "%s", strings.Join(text, " "))
	row("as bytes", "%d", s.stack)
	row("goal's symbols in order", "%d of %d", f.matchedPrefix, len(p.goal.sequence))
	row("breakpoints", "%d", f.breakpoints)
	row("deepest operand", "under %d values; %d to keep; bare: %s", n.access.depth, n.access.valuesToKeep, strings.Join(bare, " "))
	row("must run", "%s", strings.Join(times, ", "))
	row("smallest set of words", "%s", strings.Join(smallest, ", "))
	row("bound, one exec", "%d", plans[1].size())
	row("bound, more", "%d", plans[0].size())
	row("lower bound", "%d", bound)
	row(fmt.Sprint("moves in a pass for ", 1+bound), "%s", spell(next&^p.redundant(&s, false)))
	row("a shortest program", "%s (size %d)", best, best.Size())

	page, err := os.ReadFile("../../../docs/search.md")
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(strings.ReplaceAll(string(page), "\r\n", "\n"), "```\n"+got.String()+"```") {
		t.Errorf("docs/search.md does not show the state as it is:\n%s", &got)
	}
}

func spell(set moves) string {
	var names []string
	for m := range openBrace + 1 {
		if set&(1<<m) != 0 {
			names = append(names, ps0.Op(m).String())
		}
	}
	return strings.Join(names, " ")
}
