//go:build cgo

package cli

import (
	"os"
	"syscall"
)

// SpareAddressSpace starts the process afresh if it is under ulimit -v, telling
// the C library to keep one arena. Otherwise that reserves 64 MiB for each new
// thread, though nothing here uses it, and no one can say how much room is left.
func SpareAddressSpace() {
	const arenas = "MALLOC_ARENA_MAX"
	if _, set := os.LookupEnv(arenas); set || addressSpaceCap(os.DirFS("/")) == uncapped {
		return
	}
	if self, err := os.Executable(); err == nil {
		syscall.Exec(self, os.Args, append(os.Environ(), arenas+"=1")) // if it fails, this process will do
	}
}
