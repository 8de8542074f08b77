package jobs

import (
	"context"

	"github.com/ps0c/ps0c/internal/driver"
)

type watchRequest struct {
	Program, Stack string
	By             string // "word", or else by instruction
	From           int
}

type watchReply struct {
	driver.Window
	Problems []problem `json:"problems"`
}

func watch(ctx context.Context, r watchRequest) (watchReply, error) {
	window, err := driver.Watch(ctx, driver.WatchRequest{
		Input: driver.Input{Name: "program", Text: r.Program}, Stack: r.Stack, ByWord: r.By == "word", From: r.From, Limits: limits,
	})
	return watchReply{window, problemsOf(window.Err)}, err
}

type goalRequest struct {
	Program, Goal string
	Moves, Plan   []string
	Hint          bool
}

type goalReply struct {
	driver.Progress
	Problems []problem `json:"problems"`
}

func pursue(ctx context.Context, r goalRequest, reply func(goalReply)) error {
	const effort = 0.05 // a hint should not be waited for
	request := driver.PursueRequest{
		Input: driver.Input{Name: "program", Text: r.Program}, Goal: r.Goal, Moves: r.Moves, Hint: r.Hint, Plan: r.Plan, Search: search(effort),
	}
	return driver.Pursue(ctx, request, func(p driver.Progress) { reply(goalReply{p, problems(p.Findings)}) })
}
