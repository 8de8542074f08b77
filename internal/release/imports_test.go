package release

import (
	"slices"
	"strings"
	"testing"
)

// layers lists the folders from the top down. A package may import from its own folder, and from those below.
var layers = [][]string{
	{"cmd"},
	{"internal/cli", "internal/repl", "internal/playground"},
	{"internal/files"},
	{"internal/driver"},
	{"arith"},
	{"emit"},
	{"synth"},
	{"numerals", "proofs"},
	{"postscript"},
	{"ps0"},
}

// testHelpers may import anything, and only tests may import them.
var testHelpers = []string{"internal/release", "internal/testenv", "arith/internal/arithtest"}

// The driver runs in a browser too, so files, flags, signals and the terminal are for the front ends.
var notForTheDriver = []string{"os", "syscall", "flag", "github.com/spf13/pflag", "golang.org/x/term"}

func within(path string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return strings.HasPrefix(path+"/", folder+"/") })
}

func layerOf(folder string) int {
	return slices.IndexFunc(layers, func(layer []string) bool { return within(folder, layer...) })
}

// importFault says why the package in a folder must not import a path, or returns "".
func importFault(folder, path string) string {
	imported, inModule := folderOf(path)
	switch {
	case within(folder, "internal/driver") && within(path, notForTheDriver...):
		return "the driver touches no file, flag, signal or terminal"
	case !inModule:
		return ""
	case within(imported, testHelpers...):
		return "that is for tests"
	case within(imported, "internal") && !within(folder, "cmd", "internal"):
		return "internal stands above the libraries"
	case layerOf(imported) < layerOf(folder):
		return "imports run down the layers"
	}
	return ""
}

func TestImportsRunDown(t *testing.T) {
	// Each system has files of its own.
	for _, system := range [][2]string{{"linux", "amd64"}, {"darwin", "arm64"}, {"windows", "amd64"}, {"js", "wasm"}} {
		for _, p := range goList(t, []string{"GOOS=" + system[0], "GOARCH=" + system[1]}, "-e", "./...") {
			folder, _ := folderOf(p.ImportPath)
			if within(folder, testHelpers...) {
				continue
			}
			if layerOf(folder) < 0 {
				t.Errorf("%s is in no layer", folder)
			}
			for _, path := range p.Imports {
				if fault := importFault(folder, path); fault != "" {
					t.Errorf("%s imports %s: %s", folder, path, fault)
				}
			}
		}
		if t.Failed() {
			t.Fatalf("on %s", system[0])
		}
	}
}

func TestImportFaultsAreTold(t *testing.T) {
	for _, c := range []struct {
		folder, path string
		allowed      bool
	}{
		{"emit/coq", module + "/synth/native", true},
		{"ps0/spec", module + "/ps0", true},
		{"internal/cli", module + "/internal/repl", true},
		{"internal/cli", "os", true},
		{"internal/driver", "io", true},
		{"synth", module + "/emit/coq", false},
		{"postscript/check", module + "/synth/native", false},
		{"emit", module + "/internal/files", false},
		{"internal/cli", module + "/internal/testenv", false},
		{"internal/driver", module + "/internal/repl", false},
		{"internal/driver", "os", false},
		{"internal/driver/jobs", "os/signal", false},
		{"internal/driver", "golang.org/x/term", false},
	} {
		if fault := importFault(c.folder, c.path); (fault == "") != c.allowed {
			t.Errorf("%s importing %s: got %q", c.folder, c.path, fault)
		}
	}
}
