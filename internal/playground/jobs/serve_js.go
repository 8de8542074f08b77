package jobs

import (
	"context"
	"runtime/debug"
	"syscall/js"
)

// Serve gives the worker's script a function, ps0cJob(name, request, send), and never returns.
func Serve() {
	// WebAssembly never gives memory back, so collect early.
	debug.SetMemoryLimit(2 * limits.Memory)
	js.Global().Set("ps0cJob", js.FuncOf(func(_ js.Value, args []js.Value) any {
		name, request, send := args[0].String(), args[1].String(), args[2]
		go Do(context.Background(), name, request, func(message string) { send.Invoke(message) })
		return nil
	}))
	select {}
}
