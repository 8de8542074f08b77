package main_test

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
)

func TestAReleaseArchiveDoesTheMainJob(t *testing.T) {
	t.Parallel()
	if testing.Short() || runtime.GOOS == "windows" {
		t.Skip("builds an archive, with bash and tar")
	}
	script := filepath.Join(testenv.Root(t), "scripts", "release.sh")
	printed, err := newReader(t).shell("DIST=$PWD bash '" + script + "' v9 " + runtime.GOOS + "/" + runtime.GOARCH +
		" && tar tzf ps0c-v9-playground.tar.gz ps0c-v9-playground/index.html" +
		" && tar xzf ps0c-v9-" + runtime.GOOS + "-*.tar.gz && cd ps0c-v9-*/ && ./ps0c version && ./ps0c synth examples/shuffles.spec")
	if err != nil || !strings.Contains(printed, "ps0c v9 go") || !strings.Contains(printed, ": rev3 ( a b c -- c b a )") {
		t.Errorf("%v\n%s", err, printed)
	}
}

func TestTheReadmeInstalls(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("builds the command")
	}
	root, r := testenv.Root(t), newReader(t)
	// The block's last line runs these tests.
	steps := regexp.MustCompile("(?s)```sh\n(.*?)go test").FindStringSubmatch(read(t, filepath.Join(root, "README.md")))[1]
	printed, err := r.shell("set -e; export GOBIN=$PWD PATH=$PWD:$PATH; cd '" + root + "'\n" + steps + "test -x $GOBIN/ps0c")
	if err != nil || !strings.Contains(printed, ": rev3 ( a b c -- c b a )") {
		t.Errorf("%v\n%s", err, printed)
	}
}

func TestAnotherModuleRunsTheProgramInTheManual(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("builds a module")
	}
	root, r := testenv.Root(t), newReader(t)
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```.*?```sh\n(.*?)```.*?```text\n(.*?)```").FindStringSubmatch(read(t, filepath.Join(root, "docs", "go.md")))
	if err := os.WriteFile(filepath.Join(r.dir, "main.go"), []byte(blocks[1]), 0o666); err != nil {
		t.Fatal(err)
	}
	printed, err := r.shell("set -e\n" + strings.ReplaceAll(blocks[2], "../ps0c", "'"+root+"'"))
	if err != nil || !strings.HasSuffix(printed, blocks[3]) {
		t.Errorf("%v\n%s", err, printed)
	}
}
