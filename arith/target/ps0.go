package target

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/internal/scope"
	"github.com/ps0c/ps0c/synth"
)

// A PS0Program is a .ps0 text over the numerals library.
type PS0Program struct {
	Text string
	// Operands are the inputs that had no value. The program takes them from the stack, the last on top.
	Operands []string
	// Results are the variables that a block leaves, sorted, the last on top. One that
	// was never assigned is 0. An expression has none, and leaves its value.
	Results []string
}

// PS0 compiles p. Its variables live on the stack, moved by synthesised shuffles.
func PS0(ctx context.Context, p arith.Program, options arith.Options) (PS0Program, error) {
	var out PS0Program
	initial := map[string]string{}
	for _, name := range p.Block.Assigned() {
		initial[name] = "0"
	}
	for name, value := range options.Env {
		initial[name] = value.String()
	}
	for _, input := range p.Inputs(options.Env) {
		if initial[input.Name] = "0"; !options.UnboundZero {
			delete(initial, input.Name)
			out.Operands = append(out.Operands, input.Name)
		}
	}
	slices.Sort(out.Operands)
	variables := slices.Concat(out.Operands, slices.Sorted(maps.Keys(initial)))

	c := ps0Compiler{height: len(variables), shuffles: shuffles{ctx: ctx, synthesizer: synth.New(synth.Options{Effort: shuffleEffort})}}
	for i, name := range variables {
		if c.places.Bind(name, i); i >= len(out.Operands) {
			c.word(initial[name])
			c.endLine(arith.QuoteName(name))
		}
	}
	results, picks := "value", []int{len(variables)}
	if p.Expr != nil {
		c.expr(p.Expr)
		c.endLine(p.String())
	} else {
		c.block(p.Block)
		out.Results, picks = slices.Sorted(slices.Values(variables)), nil
		for _, name := range out.Results {
			place, _ := c.places.Lookup(name)
			picks = append(picks, place)
		}
		results = quoteNames(out.Results)
	}
	if len(picks) < c.height || !slices.IsSorted(picks) {
		c.word(c.shuffle(finishWord, c.height, picks))
		c.endLine("leave " + results)
	}
	out.Text = fmt.Sprintf("%% Compiled by ps0c. Numbers are numerals, and the top of the stack is on the right.\n%% operands: %s\n%% results:  %s\n\n%s%s",
		orNone(quoteNames(out.Operands)), orNone(results), c.definitions(), &c.main)
	return out, c.err
}

func quoteNames(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = arith.QuoteName(name)
	}
	return strings.Join(quoted, " ")
}

func orNone(list string) string {
	if list == "" {
		return "(none)"
	}
	return list
}

type ps0Compiler struct {
	shuffles
	places scope.Bindings[int] // from the bottom of the stack
	height int

	main           strings.Builder
	indent, column int
}

// The columns at which comments start and lines break.
const commentColumn, lineWidth = 44, 100

func (c *ps0Compiler) word(text string) {
	if c.column+len(text) > lineWidth && c.column > 0 {
		c.main.WriteByte('\n')
		c.column = 0
	}
	gap := " "
	if c.column == 0 {
		gap = strings.Repeat("  ", c.indent)
	}
	c.main.WriteString(gap + text)
	c.column += len(gap) + len(text)
}

func (c *ps0Compiler) endLine(comment string) {
	fmt.Fprintf(&c.main, "%*s%% %s\n", max(commentColumn-c.column, 2), "", brief(comment))
	c.column = 0
}

// depthOf returns how many values lie above a variable.
func (c *ps0Compiler) depthOf(name string) int {
	place, _ := c.places.Lookup(name)
	return c.height - 1 - place
}

func (c *ps0Compiler) expr(root arith.Expr) {
	swapped := deeperFirst(root, 1)
	for e, phase := range arith.Walk(root, swapped) {
		switch e := e.(type) {
		case *arith.Num:
			c.word(e.String())
			c.height++
		case *arith.Var:
			c.word(c.get(c.depthOf(e.Name)))
			c.height++
		case *arith.Binary:
			if phase != arith.After {
				continue
			}
			if swapped(e) && !e.Op.Commutes() {
				c.word("swap")
			}
			c.word(wordOf[e.Op])
			c.height--
		case *arith.Let:
			if phase == arith.Between {
				c.places.Bind(e.Name, c.height-1)
			} else if phase == arith.After {
				c.places.Unbind()
				c.word(c.set(0))
				c.height--
			}
		}
	}
}

func (c *ps0Compiler) block(b arith.Block) {
	for _, command := range b {
		switch command := command.(type) {
		case *arith.Assign:
			c.expr(command.Value)
			c.height--
			c.word(c.set(c.depthOf(command.Name)))
			c.endLine(arith.Program{Block: arith.Block{command}}.String())
		case *arith.Repeat:
			c.expr(command.Count)
			c.height--
			c.word("{")
			c.endLine("repeat " + command.Count.String() + " doing")
			c.indent++
			c.block(command.Body)
			c.indent--
			c.word("} times")
			c.endLine("done")
		}
	}
}
