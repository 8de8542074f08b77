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
	"github.com/ps0c/ps0c/ps0"
)

//go:embed naturals.ps
var naturalsRuntime string

// DefaultPostScriptDigits is the longest number that a PostScript file works
// with, unless told otherwise. Its multiplication is quadratic.
const DefaultPostScriptDigits = 50_000

// PostScript compiles p to a file that prints what [arith.Eval] returns. It
// fails if every run would read a variable that has no value, or if a number
// in p has too many digits. The file needs room for fewer than 500 operands.
func PostScript(p arith.Program, options arith.Options) (string, error) {
	for _, input := range p.Inputs(options.Env) {
		if input.Certain && !options.UnboundZero {
			return "", input.Unbound(options.Env)
		}
	}
	c := psCompiler{maxDigits: cmp.Or(options.MaxDigits, DefaultPostScriptDigits)}
	c.Line("%!PS")
	c.Comment("Compiled by ps0c.")
	c.Line("systemdict begin 30 dict begin")
	c.Line(naturalsRuntime)
	c.Line(fmt.Sprintf("/maxdigits %d def /maxsmall %s def", min(c.maxDigits, 1<<30), strings.Repeat("9", int(min(max(c.maxDigits, 1), smallDigits)))))
	if options.UnboundZero {
		c.Line("/unbound {pop 0} bind def\n")
	} else {
		c.Line("/unbound {errordict /undefined get exec stop} bind def\n")
	}
	for _, name := range options.Env.Names() {
		c.number(options.Env[name].String())
		c.add(syntax.LiteralName(name), "var.set", endOfLine)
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
	if c.tooLong {
		return "", fmt.Errorf("a number is %w", &ps0.LimitError{Limit: arith.LimitDigits, Max: c.maxDigits})
	}
	return c.String(), nil
}

type psCompiler struct {
	psWriter
	lets  scope.Bindings[int] // each let keeps its value under a number: its depth
	depth int
	loops [][]phrase // the body so far of each that is open

	maxDigits int64
	tooLong   bool // a number is
}

// add adds tokens that belong together to the innermost loop, or else to the file.
func (c *psCompiler) add(tokens ...string) {
	if last := len(c.loops) - 1; last >= 0 {
		c.loops[last] = append(c.loops[last], tokens)
	} else {
		c.write(tokens)
	}
}

// The digits of a native integer, and of an item in the array for a larger number.
const smallDigits, limbDigits = 9, 4

func (c *psCompiler) number(digits string) {
	if len(digits) <= smallDigits {
		c.add(digits)
		return
	}
	var limbs phrase
	for end := len(digits); end > 0; end -= limbDigits {
		limbs = append(limbs, cmp.Or(strings.TrimLeft(digits[max(end-limbDigits, 0):end], "0"), "0"))
	}
	if len(limbs) <= maxArray {
		c.add(slices.Concat(phrase{"["}, limbs, phrase{"]"})...)
		return
	}
	c.add(fmt.Sprint(len(limbs)), "array")
	for i := 0; i < len(limbs); i += maxArray {
		c.add(slices.Concat(phrase{"dup", fmt.Sprint(i), "["}, limbs[i:min(i+maxArray, len(limbs))], phrase{"]", "putinterval"})...)
	}
}

func (c *psCompiler) expr(root arith.Expr) {
	swapped := deeperFirst(root, 0)
	for e, phase := range arith.Walk(root, swapped) {
		switch e := e.(type) {
		case *arith.Num:
			digits := e.String()
			c.tooLong = c.tooLong || int64(len(digits)) > c.maxDigits
			c.number(digits)
		case *arith.Var:
			if depth, bound := c.lets.Lookup(e.Name); bound {
				c.add(fmt.Sprint(depth), "var.get")
			} else {
				c.add(syntax.LiteralName(e.Name), "var.get")
			}
		case *arith.Binary:
			if phase != arith.After {
				continue
			}
			if swapped(e) && !e.Op.Commutes() {
				c.add("exch")
			}
			c.add("nat." + wordOf[e.Op])
		case *arith.Let:
			if phase == arith.Between {
				c.depth++
				c.lets.Bind(e.Name, c.depth)
				c.add(fmt.Sprint(c.depth), "var.set")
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
			c.add(syntax.LiteralName(command.Name), "var.set", endOfLine)
		case *arith.Repeat:
			c.expr(command.Count)
			outer := len(c.loops)
			c.loops = append(c.loops, nil)
			c.block(command.Body)
			body := c.procedure(c.loops[outer])
			c.loops = c.loops[:outer]
			c.add(append(body, "nat.repeat", endOfLine)...)
		}
	}
}
