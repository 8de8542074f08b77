package cli

import (
	"math"
	"os"
	"regexp"
	"runtime/debug"
	"strconv"
)

// fitMemory returns how much a run or a search may hold before Linux would end
// the process, and makes the collector work to stay inside that. Elsewhere, and
// where there is no cap, it returns more than any default.
func fitMemory() int64 {
	room := min(
		numberIn("/sys/fs/cgroup/memory.max", `^(\d+)`),
		numberIn("/sys/fs/cgroup/memory/memory.limit_in_bytes", `^(\d+)`),
	)
	if addressSpace := numberIn("/proc/self/limits", `Max address space +(\d+)`); addressSpace < math.MaxInt64 {
		// Go reserves over a gigabyte as it starts, and each later thread some more.
		const forThreads, least = 128 << 20, 64 << 20
		room = min(room, max(addressSpace-numberIn("/proc/self/status", `VmSize:\s*(\d+)`)<<10-forThreads, least))
	}
	if room < debug.SetMemoryLimit(-1) {
		debug.SetMemoryLimit(room / 4 * 3)
	}
	return room / 4 * 3 >> 20 << 20
}

// numberIn returns the number that a pattern finds in a file, or the largest there is.
func numberIn(path, pattern string) int64 {
	if text, err := os.ReadFile(path); err == nil {
		if match := regexp.MustCompile(pattern).FindSubmatch(text); match != nil {
			number, _ := strconv.ParseInt(string(match[1]), 10, 64) // too large gives the largest
			return number
		}
	}
	return math.MaxInt64
}
