package driver

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/synth"
)

// ErrDeadEnd says that no code after the program so far meets its goal.
var ErrDeadEnd = errors.New("the goal cannot be met from here")

// FinishGoal searches for the rest of a goal's program.
func FinishGoal(ctx context.Context, g *synth.Goal) (synth.Result, error) {
	result, err := g.Finish(ctx)
	if lost := g.Lost(); len(lost) > 0 {
		return result, fmt.Errorf("%w, since the program has dropped %s", ErrDeadEnd, strings.Join(lost, ", "))
	}
	if notFound, ok := errors.AsType[*synth.NotFoundError](err); ok && notFound.Impossible {
		return result, ErrDeadEnd
	}
	return result, err
}

// MovesOf returns the moves of a goal's finish, and a note on how far there is to go.
func MovesOf(g *synth.Goal, finish synth.Result) (moves ps0.Code, note string, err error) {
	code := finish.Program
	if !g.Spec().Computes() {
		code = code.Flat()
	}
	if len(code) == 0 {
		return nil, "", errors.New("the stack is as the goal wants it, but that is not proved")
	}
	return code, fmt.Sprintf("%d to go; %s", len(code), finish.Summary()), nil
}

// CompareMet sets a program that meets its goal beside the best that was found, which brief prints.
func CompareMet(program ps0.Code, best synth.Result, brief func(ps0.Code) string) string {
	if best.InWords {
		return fmt.Sprintf("goal met, for all values; ps0c's own answer is %s  (%s)", brief(best.Program), best.Summary())
	}
	status := "best found"
	if best.Optimal() {
		status = "proved"
	}
	return fmt.Sprintf("goal met: size %d; the shortest known is %d (%s)", program.Size(), min(best.Size(), program.Size()), status)
}
