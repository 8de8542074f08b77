package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// release is set by the release script, through the linker.
var release string

var versionCommand = command{
	name:     "version",
	summary:  "print the version of this build",
	details:  "Prints the version, the commit if it is known, the Go version and the platform.",
	examples: []string{"ps0c version"},
	define: func(inv *invocation) func() error {
		return func() error {
			if inv.flags.NArg() > 0 {
				return usagef("version takes no input")
			}
			inv.println(fmt.Sprintf("ps0c %s %s %s/%s", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH))
			return nil
		}
	},
}

func version() string {
	if release != "" {
		return release
	}
	// Go derives the module's version from the commit, where it can see one.
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return "(devel)"
}
