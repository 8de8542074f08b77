//go:build unix

package cli

import (
	"os"
	"os/signal"
	"syscall"
)

// surviveClosedPipes makes a write to a closed standard stream fail, where it would end the process.
func surviveClosedPipes() (restore func()) {
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, syscall.SIGPIPE)
	return func() { signal.Stop(caught) }
}
