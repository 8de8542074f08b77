package target

import (
	"cmp"
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/internal/scope"
	"github.com/ps0c/ps0c/postscript/syntax"
)

//go:embed naturals.ps
var naturalsRuntime string

// DefaultPostScriptDigits is the longest number that a PostScript file works
// with, unless told otherwise. Its multiplication is quadratic.
const DefaultPostScriptDigits = 50_000

// PostScript compiles p to a file that prints what [arith.Eval] returns. It
// fails if every run would read a variable that has no value.
func PostScript(p arith.Program, options arith.Options) (string, error) {
	for _, input := range p.Inputs(options.Env) {
		if input.Certain && !options.UnboundZero {
			return "", input.Unbound(options.Env)
		}
	}
	var c psCompiler
	c.Line("%!PS")
	c.Comment("Compiled by ps0c.")
	c.Line("systemdict begin 30 dict begin")
	c.Line(naturalsRuntime)
	c.Line(fmt.Sprintf("/maxdigits %d def", min(cmp.Or(options.MaxDigits, DefaultPostScriptDigits), 1<<30)))
	if options.UnboundZero {
		c.Line("/unbound {pop 0} bind def\n")
	} else {
		c.Line("/unbound {errordict /undefined get exec stop} bind def\n")
	}
	for _, name := range options.Env.Names() {
		c.block(arith.Block{&arith.Assign{Name: name, Value: &arith.Num{Value: options.Env[name]}}})
	}
	if p.Expr != nil {
		c.expr(p.Expr)
		c.Line("nat.print")
	} else {
		c.block(p.Block)
		names := slices.Concat(options.Env.Names(), p.Block.Assigned())
		for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
			c.Line(syntax.LiteralName(name), "var.print")
		}
	}
	c.Line("end end")
	return c.String(), nil
}

type psCompiler struct {
	syntax.Writer
	lets  scope.Bindings[int] // each let keeps its value under a number: its depth
	depth int
	loops []loopBody
}

// A loopBody is a procedure being written.
type loopBody struct {
	tokens int
	split  bool // an inner procedure is open
}

// maxProcedure keeps a loop's body within the length that an array may have.
const maxProcedure = 10_000

// write writes tokens that belong together. In a long loop it goes on in a new inner procedure.
func (c *psCompiler) write(tokens ...string) {
	if len(c.loops) > 0 {
		body := &c.loops[len(c.loops)-1]
		if body.tokens += len(tokens); body.tokens > maxProcedure {
			if body.split {
				c.Tokens("} exec")
			}
			c.Tokens("{")
			*body = loopBody{split: true}
		}
	}
	c.Tokens(tokens...)
}

func (c *psCompiler) number(digits string) {
	const smallDigits, limbDigits = 9, 4
	if len(digits) <= smallDigits {
		c.write(digits)
		return
	}
	tokens := []string{"["}
	for end := len(digits); end > 0; end -= limbDigits {
		tokens = append(tokens, cmp.Or(strings.TrimLeft(digits[max(end-limbDigits, 0):end], "0"), "0"))
	}
	c.write(append(tokens, "]")...)
}

func (c *psCompiler) expr(root arith.Expr) {
	swapped := deeperFirst(root)
	for e, phase := range arith.Walk(root, swapped) {
		switch e := e.(type) {
		case *arith.Num:
			c.number(e.String())
		case *arith.Var:
			if depth, bound := c.lets.Lookup(e.Name); bound {
				c.write(fmt.Sprint(depth), "var.get")
			} else {
				c.write(syntax.LiteralName(e.Name), "var.get")
			}
		case *arith.Binary:
			if phase != arith.After {
				continue
			}
			if swapped(e) && !e.Op.Commutes() {
				c.write("exch")
			}
			c.write("nat." + wordOf[e.Op])
		case *arith.Let:
			if phase == arith.Between {
				c.depth++
				c.lets.Bind(e.Name, c.depth)
				c.write(fmt.Sprint(c.depth), "var.set")
			} else if phase == arith.After {
				c.depth--
				c.lets.Unbind()
			}
		}
	}
}

func (c *psCompiler) block(b arith.Block) {
	for _, command := range b {
		switch command := command.(type) {
		case *arith.Assign:
			c.expr(command.Value)
			c.write(syntax.LiteralName(command.Name), "var.set")
			c.Line()
		case *arith.Repeat:
			c.expr(command.Count)
			c.write("{")
			c.Line()
			c.loops = append(c.loops, loopBody{})
			c.block(command.Body)
			if c.loops[len(c.loops)-1].split {
				c.Tokens("} exec")
			}
			c.loops = c.loops[:len(c.loops)-1]
			c.Line("} nat.repeat")
		}
	}
}
