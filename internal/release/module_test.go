package release

import (
	"bytes"
	"encoding/json"
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
)

const module = "github.com/ps0c/ps0c"

var takeSnapshot = flag.Bool("snapshot", false, "record the present API and flags as released, if they keep the last release")

// A listedPackage is what go list says of a package.
type listedPackage struct {
	ImportPath, Name string
	Export           string // the file of its compiled types
	Imports          []string
}

// goList lists packages from the root of the module, with some more variables in the environment.
func goList(t *testing.T, env []string, args ...string) (listed []listedPackage) {
	t.Helper()
	root := testenv.Root(t)
	dependOnSources(t, root)
	var stderr bytes.Buffer
	cmd := exec.Command("go", append([]string{"list", "-json=ImportPath,Name,Export,Imports"}, args...)...)
	cmd.Dir, cmd.Env, cmd.Stderr = root, append(os.Environ(), env...), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go list: %v\n%s", err, &stderr)
	}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p listedPackage
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		listed = append(listed, p)
	}
	return listed
}

// dependOnSources reads every folder. The cache of go test cannot see what a
// child process reads, and would otherwise repeat a pass after the code has changed.
func dependOnSources(t *testing.T, root string) {
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && path != root && entry.IsDir() && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// folderOf returns where in the module a package lies, if it does.
func folderOf(importPath string) (folder string, inModule bool) {
	return strings.CutPrefix(importPath, module+"/")
}

func isInternal(folder string) bool { return slices.Contains(strings.Split(folder, "/"), "internal") }

func snapshotPath(t *testing.T, name string) string {
	return filepath.Join(testenv.Root(t), "testdata", "release", name)
}

func readSnapshot(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(snapshotPath(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// writeSnapshot refuses after a failure, so that a new snapshot cannot hide a break.
func writeSnapshot(t *testing.T, name, text string) {
	t.Helper()
	if t.Failed() {
		t.Fatalf("%s stays as it is", name)
	}
	if err := os.WriteFile(snapshotPath(t, name), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}
