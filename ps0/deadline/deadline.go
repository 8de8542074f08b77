// Package deadline makes the deadline of a context fire under WebAssembly. There
// nothing preempts a busy loop, so the timer that would end the context never runs.
package deadline

import (
	"context"
	"runtime"
	"time"
)

// Polled returns a context that is ctx, except that a loop which polls its Err
// sees the deadline pass on every platform.
func Polled(ctx context.Context) context.Context {
	if runtime.GOARCH != "wasm" {
		return ctx
	}
	if at, has := ctx.Deadline(); has {
		return polled{ctx, at}
	}
	return ctx
}

type polled struct {
	context.Context
	at time.Time
}

func (c polled) Err() error {
	if time.Until(c.at) <= 0 {
		<-c.Done() // waiting lets the timer run
	}
	return c.Context.Err()
}
