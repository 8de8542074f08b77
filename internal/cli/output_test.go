//go:build unix

package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func writeTo(path string, stdout, stderr io.Writer) int {
	return Run([]string{"run", "-e", "{pop}", "-o", path}, nil, stdout, stderr)
}

func TestAnOpenFileIsAppendedTo(t *testing.T) {
	t.Chdir(t.TempDir())
	log, err := os.OpenFile("log", os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	must(t, err)
	defer log.Close()
	log.WriteString("keep\n")
	must(t, os.Symlink("/dev/stdout", "link"))
	writeTo("/dev/stdout", log, io.Discard)
	writeTo("link", log, io.Discard)
	writeTo("log", log, io.Discard)
	writeTo("/dev/stderr", io.Discard, log)
	writeTo(fmt.Sprint("/dev/fd/", log.Fd()), io.Discard, io.Discard)
	holds(t, "log", "keep\n"+strings.Repeat("{pop}\n", 5))
}

func TestLinksSurvive(t *testing.T) {
	t.Chdir(t.TempDir())
	for i, old := range []string{"", "longer than the result"} {
		first, second := fmt.Sprint("first", i), fmt.Sprint("second", i)
		must(t, os.WriteFile(first, []byte(old), 0o666))
		must(t, os.Link(first, second))
		writeTo(first, io.Discard, io.Discard)
		holds(t, second, "{pop}\n")
	}
	must(t, os.Mkdir("folder", 0o777))
	must(t, os.Symlink("missing", "folder/dangling"))
	writeTo("folder/dangling", io.Discard, io.Discard)
	holds(t, "folder/missing", "{pop}\n")
	must(t, os.Symlink("loop", "loop"))
	if writeTo("loop", io.Discard, io.Discard) != exitFailed {
		t.Error("a loop of links was replaced")
	}
}

func TestTheOwnerSurvives(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("theirs", nil, 0o600))
	if os.Chown("theirs", 1234, 5678) != nil {
		t.Skip("only root can give a file away")
	}
	writeTo("theirs", io.Discard, io.Discard)
	holds(t, "theirs", "{pop}\n")
	info, err := os.Stat("theirs")
	must(t, err)
	if s := info.Sys().(*syscall.Stat_t); s.Uid != 1234 || s.Gid != 5678 || info.Mode() != 0o600 {
		t.Errorf("got %d:%d, %v", s.Uid, s.Gid, info.Mode())
	}
}

type failing struct{ error }

func (f failing) Write([]byte) (int, error) { return 0, f.error }

func TestAFailedWriteFails(t *testing.T) {
	t.Chdir(t.TempDir())
	const report = "shorten --json -e swap -o out"
	for _, line := range []string{"help", "help run", "run -h", "version", "run -e 1", "check -e swap", "repl -e 1", "eval -e 1", report} {
		for _, cause := range []error{syscall.ENOSPC, syscall.EPIPE} {
			var said strings.Builder
			status := Run(strings.Fields(line), nil, failing{cause}, &said)
			if harmless := line == report && cause == syscall.EPIPE; (status == exitDone) != harmless || (said.Len() == 0) != (cause == syscall.EPIPE) {
				t.Errorf("%s, %v: status %d, and %q", line, cause, status, &said)
			}
			if line == report && cause == syscall.EPIPE {
				holds(t, "out", "swap\n")
				must(t, os.Remove("out"))
			}
		}
	}
}

func TestOneHyphen(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]int{
		"run -e 1 -output": exitUsage, "run -e 1 -output=f": exitUsage, "run -exact": exitUsage, "synth -effort=2": exitUsage,
		"run --trace -output -e 1": exitUsage, "run -e1 -oout.ps": exitDone, "check -eswap": exitDone, "run -e 1 -o -output": exitDone,
	} {
		if got := Run(strings.Fields(line), nil, io.Discard, io.Discard); got != want {
			t.Errorf("%s: status %d, want %d", line, got, want)
		}
	}
}
