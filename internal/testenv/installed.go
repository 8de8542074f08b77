package testenv

import (
	"path/filepath"
	"strings"
	"testing"
)

// InstalledPostScript returns the PostScript files that come with Ghostscript.
func InstalledPostScript(t testing.TB) (paths []string) {
	for dir := range strings.Lines(Ghostscript(t, "LIBPATH {=} forall")) {
		found, _ := filepath.Glob(filepath.Join(strings.TrimSpace(dir), "*.ps"))
		paths = append(paths, found...)
	}
	if len(paths) == 0 {
		t.Skip("this Ghostscript keeps its PostScript inside the program")
	}
	return paths
}
