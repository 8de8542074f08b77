package jobs

import (
	"context"
	"errors"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/synth"
)

type synthRequest struct {
	Spec   string
	Target driver.Language
}

type synthReply struct {
	Answers  []answer  `json:"answers"`
	Problems []problem `json:"problems"` // warnings, and the specs that have no answer
}

type answer struct {
	driver.Answer
	Definition string `json:"definition"`
}

// efforts are tried in turn, so that an answer comes at once and then improves.
// Each is so much more than the last that starting afresh costs little.
var efforts = []float64{synth.NoSearch, 0.01, 0.05, 0.25, 1, 4}

func synthesise(ctx context.Context, r synthRequest, reply func(synthReply)) error {
	var best []answer
	for _, effort := range efforts {
		now, settled := synthReply{Answers: []answer{}, Problems: []problem{}}, true
		request := driver.SynthRequest{Input: driver.Input{Name: "spec", Text: r.Spec, Fragment: true}, Target: r.Target, Wiring: true, Search: search(effort)}
		request.Warn = func(d source.Diagnostic) { now.Problems = append(now.Problems, problems([]source.Diagnostic{d})...) }
		err := driver.Synth(ctx, request, func(a driver.Answer) error {
			if a.Err != nil {
				now.Problems = append(now.Problems, problemsOf(a.Pos.Place(a.Err))...)
				return nil
			}
			found := answer{a, a.Definition.Text}
			if i := len(now.Answers); i < len(best) && best[i].Spec == a.Spec && best[i].Size < a.Size {
				found = best[i] // a wider beam may do worse
			}
			now.Answers, settled = append(now.Answers, found), settled && a.Optimal
			now.Problems = append(now.Problems, problems(a.Definition.Warnings)...)
			return nil
		})
		if err != nil {
			return err
		}
		if reply(now); settled || ctx.Err() != nil {
			break
		}
		best = now.Answers
	}
	return nil
}

// An exportRequest asks for definitions in PS0 as a file of another kind.
type exportRequest struct {
	Definitions string
	Extension   string // "ps" or "v"
}

type exportReply struct {
	Text     string    `json:"text"`
	Problems []problem `json:"problems"`
}

func export(ctx context.Context, r exportRequest) (exportReply, error) {
	in := driver.Input{Name: "answer.ps0", Text: r.Definitions}
	output, err := driver.Output{}, errors.New("a file is either .ps or .v")
	switch r.Extension {
	case "ps":
		output, err = driver.Emit(ctx, driver.EmitRequest{Input: in, Search: search(0.01)})
	case "v":
		output, err = driver.Prove(ctx, driver.ProveRequest{Input: in, Search: search(0.01)})
	}
	return exportReply{output.Text, problems(output.Warnings)}, err
}
