package cli

import (
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"regexp"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"time"

	"github.com/ps0c/ps0c/ps0"
)

const uncapped = math.MaxInt64

// memoryRoom returns how much the process may hold before Linux would end it.
// Elsewhere, and where there is no cap, it is more than any default.
func memoryRoom(root fs.FS) int64 {
	room := cgroupCap(root)
	if addressSpace := addressSpaceCap(root); addressSpace < uncapped {
		// Go reserves over a gigabyte as it starts, and each later thread some more.
		const forThreads, least = 128 << 20, 64 << 20
		room = min(room, max(addressSpace-numberIn(root, "proc/self/status", `VmSize:\s*(\d+)`)<<10-forThreads, least))
	}
	return room
}

func addressSpaceCap(root fs.FS) int64 {
	return numberIn(root, "proc/self/limits", `Max address space +(\d+)`)
}

// fitMemory returns how much of room a job may hold, and makes the collector work to stay inside that.
func fitMemory(room int64) int64 {
	if room < debug.SetMemoryLimit(-1) {
		debug.SetMemoryLimit(room / 4 * 3)
	}
	return room / 4 * 3 >> 20 << 20
}

// guardMemory ends the process with a refusal just before the system would end it
// with none. Each stage of a job is charged apart, and by estimate, so together
// they can still outgrow the room. It watches until stop is called.
func guardMemory(room int64, stderr io.Writer) (stop func()) {
	const noRealCap = 1 << 50 // version 1 of cgroups writes "none" as a huge number
	if room > noRealCap {
		return func() {}
	}
	taken := "/memory/classes/heap/objects:bytes"
	if addressSpaceCap(os.DirFS("/")) < uncapped {
		taken = "/memory/classes/total:bytes" // addresses are never given back
	}
	done := make(chan struct{})
	go func() {
		samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: taken}}
		for tick := time.Tick(5 * time.Millisecond); ; {
			select {
			case <-done:
				return
			case <-tick:
			}
			metrics.Read(samples)
			if live, withGarbage := int64(samples[0].Value.Uint64()), int64(samples[1].Value.Uint64()); live > room/5*4 || withGarbage > room {
				over := &ps0.LimitError{Limit: ps0.LimitMemory, Max: fitMemory(room)}
				fmt.Fprintf(stderr, "%s\n  the system allows no more: raise ulimit -v, or the cgroup's cap\n", message(over))
				os.Exit(exitFailed)
			}
		}
	}()
	return func() { close(done) }
}

// numberIn returns the number that a pattern finds in a file, or the largest there is.
func numberIn(root fs.FS, path, pattern string) int64 {
	if text, err := fs.ReadFile(root, path); err == nil {
		if match := regexp.MustCompile(pattern).FindSubmatch(text); match != nil {
			number, _ := strconv.ParseInt(string(match[1]), 10, 64) // too large gives the largest
			return number
		}
	}
	return uncapped
}
