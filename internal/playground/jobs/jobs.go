// Package jobs is what the playground's page asks of Go: each job takes a request
// as JSON, hands it to the driver, and sends back replies as JSON.
//
// A job keeps nothing between requests, since the page stops one by ending its worker.
package jobs

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/deadline"
	"github.com/ps0c/ps0c/synth"
)

// limits fit a browser's tab, on a phone too.
var limits = ps0.Limits{Steps: 200_000_000, Memory: 128 << 20, Size: 2_000_000, Nesting: 10_000, Output: 4 << 20}

const (
	maxRequest = 8 << 20
	// maxTime ends a job that was left running.
	maxTime = 2 * time.Minute
)

// search returns the settings of a search at some effort.
func search(effort float64) driver.Search {
	return driver.Search{Options: synth.Options{Effort: effort, MaxMemory: limits.Memory, Limits: limits}}
}

// A job answers a request. Each reply takes the place of the one before it.
type job func(ctx context.Context, request []byte, reply func(any)) error

var jobs = map[string]job{
	"synth":  streaming(synthesise),
	"export": once(export),

	"watch": once(watch),
	"goal":  streaming(pursue),

	"decode":  once(decode),
	"check":   once(checkPostScript),
	"shorten": streaming(shorten),

	"compile": streaming(compile),
}

// streaming makes a job of a function that replies any number of times.
func streaming[Request, Reply any](do func(context.Context, Request, func(Reply)) error) job {
	return func(ctx context.Context, text []byte, reply func(any)) error {
		var request Request
		if err := json.Unmarshal(text, &request); err != nil {
			return err
		}
		return do(ctx, request, func(r Reply) { reply(r) })
	}
}

// once makes a job of a function with one reply.
func once[Request, Reply any](do func(context.Context, Request) (Reply, error)) job {
	return streaming(func(ctx context.Context, request Request, reply func(Reply)) error {
		r, err := do(ctx, request)
		if err == nil {
			reply(r)
		}
		return err
	})
}

// A message is a reply, or the end of a job with the problems that ended it.
type message struct {
	Reply    any       `json:"reply,omitempty"`
	Done     bool      `json:"done,omitempty"`
	Problems []problem `json:"problems,omitempty"`
}

// Do runs the job of that name, and sends each message as JSON. The last says that it is done.
func Do(ctx context.Context, name, request string, send func(string)) {
	ctx, done := context.WithTimeout(ctx, maxTime)
	defer done()
	ctx = deadline.Polled(ctx)
	var err error
	switch do := jobs[name]; {
	case do == nil:
		err = fmt.Errorf("there is no job %q", name)
	case len(request) > maxRequest:
		err = &ps0.LimitError{Limit: ps0.LimitInput, Max: maxRequest}
	default:
		err = do(ctx, []byte(request), func(reply any) { send(driver.JSONLine(message{Reply: reply})) })
	}
	if err != nil && err == ctx.Err() {
		err = fmt.Errorf("not finished within the page's limit of %.0f minutes", maxTime.Minutes())
	}
	send(driver.JSONLine(message{Done: true, Problems: problemsOf(err)}))
}
