package cli

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/ps0/source"
)

// arithFlags holds what eval, compile and prove share: how to read, rewrite and run an arithmetic program.
type arithFlags struct {
	*invocation
	sets, substitutions, passes []string
	syntax, unbound, dialects   *choice
	maxDigits, maxUnroll        int64
}

func (inv *invocation) arithFlags(syntaxes ...string) *arithFlags {
	a := &arithFlags{invocation: inv}
	inv.flags.StringSliceVar(&a.sets, "set", nil, "give a variable a value, as `NAME=N`")
	a.unbound = inv.choice("unbound", "what a variable with no value is", "error", "error", "zero")
	a.syntax = inv.choice("syntax", "how the program is written", "arith", syntaxes...)
	a.dialects = inv.choice("dialect", "the stack machine", "cpdt", "cpdt", "spsc", "frap")
	inv.flags.StringArrayVar(&a.substitutions, "subst", nil, "first substitute for a variable, as `NAME=EXPR`")
	inv.flags.StringSliceVar(&a.passes, "pass", nil, "then rewrite with these `PASSES`, in order: commute, fold, unroll")
	inv.count(&a.maxUnroll, "max-unroll", arith.DefaultMaxUnroll, "the most nodes that unroll may add")
	inv.count(&a.maxDigits, "max-digits", arith.DefaultMaxDigits, "the longest number")
	return a
}

func (a *arithFlags) dialect() stack.Dialect {
	return stack.Dialect(slices.Index(a.dialects.words, a.dialects.word))
}

func (a *arithFlags) options() (arith.Options, error) {
	options := arith.Options{Env: arith.Env{}, UnboundZero: a.unbound.word == "zero"}
	if a.flags.Changed("max-steps") {
		options.MaxSteps = a.limits.Steps
	}
	if a.flags.Changed("max-digits") {
		options.MaxDigits = a.maxDigits
	}
	for _, set := range a.sets {
		name, digits, _ := strings.Cut(set, "=")
		value, ok := new(big.Int).SetString(strings.TrimSpace(digits), 10)
		if name = strings.TrimSpace(name); !ok || value.Sign() < 0 || name == "" || strings.ContainsAny(name, "\"\r\n") {
			return options, usagef("--set %s: expected a name, = and a natural number, as in x=3", set)
		}
		options.Env[name] = value
	}
	return options, nil
}

// program reads a program, and rewrites it as the flags say.
func (a *arithFlags) program(ctx context.Context, file *source.File, options arith.Options) (arith.Program, error) {
	parse, bounds := arith.Parse, arith.ParseOptions{MaxNesting: a.limits.Nesting, MaxDigits: a.maxDigits}
	if a.syntax.word == "coq" {
		parse = arith.ParseCoq
	}
	program, err := parse(file, bounds)
	if err != nil {
		if _, coqErr := arith.ParseCoq(file, bounds); coqErr == nil {
			err = fmt.Errorf("%w\n  for constructors as in Coq, use --syntax coq", err)
		}
		return program, err
	}
	for _, substitution := range a.substitutions {
		if program, err = substitute(program, substitution, bounds); err != nil {
			return program, err
		}
	}
	for _, name := range a.passes {
		switch pass, err := oneOf(name, []string{"commute", "fold", "unroll"}); {
		case err != nil:
			return program, usagef("--pass %s: %w", name, err)
		case pass == "commute":
			program = arith.Commute(program)
		case pass == "fold":
			program = arith.Fold(ctx, program, options)
		default:
			var kept []*arith.Repeat
			program, kept = arith.Unroll(ctx, program, a.maxUnroll)
			for _, loop := range kept {
				a.warn(loop.Pos.Errorf("warning: this loop is kept: unrolled, it is over the limit of %d nodes (--max-unroll)", a.maxUnroll))
			}
		}
	}
	return program, nil
}

func substitute(program arith.Program, substitution string, bounds arith.ParseOptions) (arith.Program, error) {
	name, text, ok := strings.Cut(substitution, "=")
	if name = strings.TrimSpace(name); !ok || name == "" {
		return program, usagef("--subst %s: expected a name, = and an expression, as in x=y+1", substitution)
	}
	file := source.New("<subst>", text)
	value, err := arith.Parse(file, bounds)
	if err != nil {
		if value, _ = arith.ParseCoq(file, bounds); value.Expr == nil {
			return program, err
		}
	}
	if value.Expr == nil {
		return program, usagef("--subst %s: expected an expression, found a command", substitution)
	}
	return arith.Substitute(program, name, value.Expr)
}

// expression returns the expression that a program is, with the values of --set in it.
func expression(program arith.Program, env arith.Env, file *source.File) (_ arith.Expr, err error) {
	if program.Expr == nil {
		return nil, file.At(0).Errorf("the stack machine takes expressions, and this program has commands; ps0 takes both")
	}
	program, err = withValues(program, env)
	return program.Expr, err
}

func withValues(program arith.Program, env arith.Env) (_ arith.Program, err error) {
	for _, name := range slices.Backward(env.Names()) {
		value := &arith.Num{Value: env[name]}
		if program.Expr == nil {
			program.Block = append(arith.Block{&arith.Assign{Name: name, Value: value}}, program.Block...)
		} else if program, err = arith.Substitute(program, name, value); err != nil {
			break
		}
	}
	return program, err
}
