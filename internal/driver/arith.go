package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/await"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// A Syntax is a way to write an arithmetic program.
type Syntax string

// The syntaxes. The zero Syntax is infix, or else what the text resembles.
const (
	SyntaxInfix   Syntax = "arith"
	SyntaxCoq     Syntax = "coq"
	SyntaxListing Syntax = "stack" // only for [Eval]
)

// Arith says how to read, rewrite and run an arithmetic program. A zero limit means its default.
type Arith struct {
	Syntax        Syntax
	Dialect       *stack.Dialect // by default the one that the text is in, or CPDT
	Definition    string         // to work on, in a text of Coq; by default the last
	Values        []string       // each NAME=N
	UnboundZero   bool           // read a variable with no value as 0
	Substitutions []string       // each NAME=EXPR; these come first
	Passes        []string       // commute, fold or unroll, in order

	MaxSteps, MaxDigits, MaxUnroll int64
}

// An UnrollError says that a loop has too many nodes to be unrolled.
type UnrollError struct{ Max int64 }

func (e *UnrollError) Error() string {
	return fmt.Sprintf("unrolled, it is over the limit of %d nodes", e.Max)
}

// Validate returns an error if the values cannot be read.
func (a Arith) Validate() error {
	_, err := a.options()
	return err
}

func (a Arith) options() (arith.Options, error) {
	options := arith.Options{Env: arith.Env{}, UnboundZero: a.UnboundZero, MaxSteps: a.MaxSteps, MaxDigits: a.MaxDigits}
	for _, set := range a.Values {
		name, digits, _ := strings.Cut(set, "=")
		value, ok := new(big.Int).SetString(strings.TrimSpace(digits), 10)
		if name = strings.TrimSpace(name); !ok || value.Sign() < 0 || name == "" || strings.ContainsAny(name, "\"\r\n") {
			return options, &SettingError{SettingValue, set, errors.New("expected a name, = and a natural number, as in x=3")}
		}
		options.Env[name] = value
	}
	return options, nil
}

// An arithJob is an arithmetic program, read and rewritten, and the way to run it.
type arithJob struct {
	file     *source.File
	program  arith.Program
	dialect  stack.Dialect
	options  arith.Options
	limits   ps0.Limits
	warnings []source.Diagnostic
}

// read returns soon after ctx ends, even in the middle of a huge number.
func (a Arith) read(ctx context.Context, file *source.File, limits ps0.Limits) (arithJob, error) {
	return await.Result(ctx, func() (arithJob, error) { return a.readWhole(ctx, file, limits) })
}

func (a Arith) readWhole(ctx context.Context, file *source.File, limits ps0.Limits) (j arithJob, err error) {
	j.file, j.limits = file, limits
	if j.options, err = a.options(); err != nil {
		return j, err
	}
	bounds := arith.ParseOptions{MaxMemory: limits.Memory, MaxNesting: limits.OrDefault().Nesting, MaxDigits: cmp.Or(a.MaxDigits, arith.DefaultMaxDigits)}
	excerpt, err := a.parse(file, bounds)
	if err != nil {
		return j, err
	}
	j.program, j.dialect = excerpt.Program, a.dialectFor(excerpt.Course)
	for _, substitution := range a.Substitutions {
		if j.program, err = substitute(j.program, substitution, bounds); err != nil {
			return j, err
		}
	}
	for _, name := range a.Passes {
		switch pass, err := OneOf(name, []string{"commute", "fold", "unroll"}); {
		case err != nil:
			return j, &SettingError{SettingPass, name, err}
		case pass == "commute":
			j.program = arith.Commute(j.program)
		case pass == "fold":
			j.program = arith.Fold(ctx, j.program, j.options)
		default:
			j.unroll(ctx, cmp.Or(a.MaxUnroll, arith.DefaultMaxUnroll))
		}
	}
	return j, ctx.Err()
}

func (j *arithJob) unroll(ctx context.Context, maxNodes int64) {
	var kept []*arith.Repeat
	j.program, kept = arith.Unroll(ctx, j.program, maxNodes)
	for _, loop := range kept {
		j.warnings = append(j.warnings, loop.Pos.Warnf("loop-kept", "this loop is kept: %w", &UnrollError{maxNodes}))
	}
}

// expression returns the expression that the program is, with the values of env in it.
func (j *arithJob) expression(env arith.Env) (arith.Expr, error) {
	if j.program.Expr == nil {
		return nil, j.file.At(0).Errorf("the stack machine takes expressions, and this program has commands; ps0 takes both")
	}
	program, err := withValues(j.program, env)
	if err == nil {
		err = chargeListing(program.Expr, j.limits)
	}
	return program.Expr, err
}

func substitute(program arith.Program, substitution string, bounds arith.ParseOptions) (arith.Program, error) {
	name, text, ok := strings.Cut(substitution, "=")
	if name = strings.TrimSpace(name); !ok || name == "" {
		return program, &SettingError{SettingSubstitution, substitution, errors.New("expected a name, = and an expression, as in x=y+1")}
	}
	file := source.New("<subst>", text)
	value, err := arith.Parse(file, bounds)
	if err != nil {
		if value, _ = arith.ParseCoq(file, bounds); value.Expr == nil {
			return program, err
		}
	}
	if value.Expr == nil {
		return program, &SettingError{SettingSubstitution, substitution, errors.New("expected an expression, found a command")}
	}
	return arith.Substitute(program, name, value.Expr)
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
