// Package testenv gives tests the real tools, and the reference tables.
package testenv

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

// debianPackages has the programs whose package has another name.
var debianPackages = map[string]string{"gs": "ghostscript", "coqc": "coq"}

// Missing returns why a test cannot use a program, or "" if it can.
func Missing(program string) string {
	if _, err := exec.LookPath(program); err != nil {
		return program + " is not installed; it comes with Debian's " + cmp.Or(debianPackages[program], program)
	}
	return ""
}

// MissingCondition is a script's [missing:gs], which holds if gs is missing. In CI that is an error.
func MissingCondition(condition string) (bool, error) {
	program, ok := strings.CutPrefix(condition, "missing:")
	if !ok {
		return false, fmt.Errorf("unknown condition %q", condition)
	}
	reason := Missing(program)
	if reason != "" && os.Getenv("CI") != "" {
		return false, errors.New(reason)
	}
	return reason != "", nil
}

// Need skips a test if a program is missing. In CI it fails the test instead.
func Need(t testing.TB, program string) {
	t.Helper()
	if reason := Missing(program); reason != "" && os.Getenv("CI") != "" {
		t.Fatal(reason)
	} else if reason != "" {
		t.Skip(reason)
	}
}

// Run runs a program in dir, and returns all that it printed.
func Run(dir, stdin, program string, args ...string) (string, error) {
	ctx, done := context.WithTimeout(context.Background(), 5*time.Minute)
	defer done()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Stdin = dir, strings.NewReader(stdin)
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// TryGhostscript runs PostScript, and returns what it printed.
func TryGhostscript(t testing.TB, program string) (string, error) {
	t.Helper()
	Need(t, "gs")
	return Run("", program, "gs", "-q", "-dNODISPLAY", "-dBATCH", "-_")
}

// Ghostscript is like TryGhostscript, and an error fails the test.
func Ghostscript(t testing.TB, program string) string {
	t.Helper()
	out, err := TryGhostscript(t, program)
	if err != nil {
		t.Fatalf("Ghostscript: %v\n%s", err, out[max(len(out)-2000, 0):])
	}
	return out
}

// CoqClosed is what Print Assumptions says of a theorem that has none.
const CoqClosed = "Closed under the global context\n"

// Coq checks a file, and returns what coqc printed.
func Coq(t testing.TB, text string) (string, error) {
	t.Helper()
	Need(t, "coqc")
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "out.v"), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return Run(dir, "", "coqc", "out.v")
}

// Root returns the folder of the module.
func Root(t testing.TB) string {
	dir, err := os.Getwd()
	for err == nil && dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		dir = filepath.Dir(dir)
	}
	t.Fatal("the test does not run inside the module")
	return ""
}

// Table returns the rows of a file in testdata/cases.
func Table(t testing.TB, name string) (rows [][]string) {
	text, err := os.ReadFile(filepath.Join(Root(t), "testdata", "cases", name))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if !strings.HasPrefix(line, "#") {
			rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
		}
	}
	return rows
}

// A Case is a spec, and the size that a table gives for it.
type Case struct {
	Spec string
	Size int64
}

// Cases returns the rows of a table that ends with a spec and a size.
func Cases(t testing.TB, name string) (cases []Case) {
	for _, row := range Table(t, name) {
		size, err := strconv.ParseInt(row[len(row)-1], 10, 64)
		if err != nil {
			t.Fatal(err)
		}
		cases = append(cases, Case{row[len(row)-2], size})
	}
	return cases
}
