package jobs

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/arith/stack"
	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

const (
	maxArithSteps = 2000 // and lines of the listing
	maxArithTrace = 1 << 20
	maxCompiled   = 1 << 20
)

type compileRequest struct {
	Program string
	Values  string // such as "x = 1, y = 2"
	Dialect string // or "" for the one that the program is in
}

type compileReply struct {
	Lines    []driver.OutlineLine `json:"lines"`
	Dialect  string               `json:"dialect"` // "" for commands
	Steps    []driver.Step        `json:"steps"`
	Result   string               `json:"result"`
	Cuts     []string             `json:"cuts"`
	Problems []problem            `json:"problems"` // of the run

	// Each is nil until it is made.
	PS0        *compiled `json:"ps0"`
	PostScript *compiled `json:"postscript"`
}

// compiled is code, or why there is none.
type compiled struct {
	Text string `json:"text"`
	Why  string `json:"why"`
}

// compile replies with the steps, then with the code, and then with the result of a run too long to trace.
func compile(ctx context.Context, r compileRequest, reply func(compileReply)) error {
	settings, err := r.settings()
	if err != nil {
		return err
	}
	run := driver.EvalRequest{Input: driver.Input{Name: "program", Text: r.Program, Fragment: true}, Arith: settings, Limits: limits}
	outline, err := run.Outline(ctx)
	if err != nil {
		return err
	}
	now := compileReply{Lines: append([]driver.OutlineLine{}, outline.Lines...), Steps: []driver.Step{}, Cuts: []string{}, Problems: []problem{}}
	if len(now.Lines) > maxArithSteps {
		now.Cuts = append(now.Cuts, fmt.Sprintf("Only the first %d of %d lines are shown.", maxArithSteps, len(now.Lines)))
		now.Lines = now.Lines[:maxArithSteps]
	}
	if outline.Dialect != nil {
		now.Dialect, run.Via = outline.Dialect.String(), driver.Listing
	}
	whole := now.trace(ctx, run)
	reply(now)

	if outline.Written {
		now.PS0 = &compiled{Why: "A listing runs as it is, and is not compiled."}
		now.PostScript = now.PS0
	} else {
		now.PS0, now.PostScript = compileTo(ctx, run, driver.PS0), compileTo(ctx, run, driver.PostScript)
	}
	reply(now)

	if !whole {
		now.conclude(driver.Evaluate(ctx, run))
		reply(now)
	}
	return ctx.Err()
}

func (r compileRequest) settings() (settings driver.Arith, _ error) {
	if r.Dialect != "" {
		name, err := driver.OneOf(r.Dialect, stack.DialectNames())
		if err != nil {
			return settings, err
		}
		settings.Dialect = new(stack.Dialect(slices.Index(stack.DialectNames(), name)))
	}
	offset := 0
	for value := range strings.SplitSeq(strings.NewReplacer(";", ",", "\n", ",").Replace(r.Values), ",") {
		if trimmed := strings.TrimSpace(value); trimmed != "" {
			if err := (driver.Arith{Values: []string{trimmed}}).Validate(); err != nil {
				return settings, source.Verbatim("values", r.Values).At(offset + strings.Index(value, trimmed)).Wrap(err)
			}
			settings.Values = append(settings.Values, trimmed)
		}
		offset += len(value) + len(",")
	}
	return settings, nil
}

// trace takes the first steps of a run, and reports whether they are all.
func (r *compileReply) trace(ctx context.Context, run driver.EvalRequest) (whole bool) {
	enough := errors.New("enough steps")
	run.Limits.Output = maxArithTrace
	run.Trace = func(s driver.Step) error {
		if len(r.Steps) == maxArithSteps {
			return enough
		}
		r.Steps = append(r.Steps, s)
		return nil
	}
	result, err := driver.Evaluate(ctx, run)
	if limit, ok := errors.AsType[*ps0.LimitError](err); errors.Is(err, enough) || ok && limit.Limit == ps0.LimitOutput {
		r.Cuts = append(r.Cuts, fmt.Sprintf("Only the first %d steps are shown.", len(r.Steps)))
		return false
	}
	r.conclude(result, err)
	return true
}

func (r *compileReply) conclude(result driver.Evaluation, err error) {
	if r.Problems = problemsOf(err); err != nil {
		return
	}
	if r.Result = strings.TrimSpace(result.Text()); r.Result == "" {
		r.Result = "(nothing)"
	} else if len(r.Result) > maxCompiled {
		r.Result = fmt.Sprintf("(%d bytes, too long to show)", len(r.Result))
	}
}

func compileTo(ctx context.Context, run driver.EvalRequest, target driver.Language) *compiled {
	code, err := driver.Compile(ctx, driver.CompileRequest{Input: run.Input, Target: target, Arith: run.Arith, Limits: limits})
	switch {
	case err != nil:
		return &compiled{Why: problemsOf(err)[0].Message}
	case len(code.Text) > maxCompiled:
		return &compiled{Why: fmt.Sprintf("The code has %d bytes, too many to show. The command ps0c compile writes it.", len(code.Text))}
	}
	return &compiled{Text: code.Text}
}
