package driver

import (
	"cmp"
	"context"

	"github.com/ps0c/ps0c/arith/await"
	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/arith/target"
	"github.com/ps0c/ps0c/ps0"
)

// A CompileRequest asks for an arithmetic program in another language.
type CompileRequest struct {
	Input Input
	// Target is by default a Listing for an expression, and PS0 for commands.
	// Arithmetic shows what the rewrites did.
	Target Language
	Arith  Arith
	Limits ps0.Limits
}

// Compiled is a program in another language.
type Compiled struct {
	Output
	Target Language // the one asked for, or its default
}

// A CompiledRecord is [Compiled] as JSON.
type CompiledRecord struct {
	Kind   string   `json:"kind"`
	Target Language `json:"target"`
	Text   string   `json:"text"`
}

// Record returns c without its warnings.
func (c Compiled) Record() CompiledRecord { return CompiledRecord{"result", c.Target, c.Text} }

// Compile compiles a program. The warnings hold even if it fails.
func Compile(ctx context.Context, r CompileRequest) (Compiled, error) {
	if r.Target == PostScript {
		r.Arith.MaxDigits = cmp.Or(r.Arith.MaxDigits, target.DefaultPostScriptDigits)
	}
	j, err := r.Arith.read(ctx, r.Input.file(), r.Limits)
	byDefault := Listing
	if j.program.Expr == nil {
		byDefault = PS0
	}
	r.Target = cmp.Or(r.Target, byDefault)
	output := Compiled{Output{Warnings: j.warnings}, r.Target}
	if err == nil {
		output.Text, err = await.Result(ctx, func() (string, error) { return r.compile(ctx, j) })
	}
	return output, err
}

func (r CompileRequest) compile(ctx context.Context, j arithJob) (string, error) {
	switch r.Target {
	case Arithmetic:
		program, err := withValues(j.program, j.options.Env)
		return program.String() + "\n", err
	case PostScript:
		return target.PostScript(j.program, j.options)
	case PS0:
		compiled, err := target.PS0(ctx, j.program, j.options)
		return compiled.Text, err
	case Listing:
		e, err := j.expression(j.options.Env)
		if err != nil {
			return "", err
		}
		return stack.Compile(e, j.dialect).String(), nil
	}
	return "", unknownTarget(r.Target)
}
