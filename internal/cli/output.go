package cli

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/internal/files"
)

// An output is standard output, or a file that is written only if the command succeeds.
type output struct {
	out     *bufio.Writer
	path    string // of -o
	held    bytes.Buffer
	inPlace bool // the file may be the input
}

func (o *output) toFile() bool { return o.path != "" && o.path != "-" }

// openOutput refuses a hopeless or harmful -o before any work is done.
func (inv *invocation) openOutput() error {
	if !inv.toFile() {
		return nil
	}
	if _, err := os.Stat(filepath.Dir(inv.path)); err != nil {
		return fmt.Errorf("cannot write %s: %w", inv.path, files.Reason(err))
	}
	if target, err := os.Stat(inv.path); err == nil && target.Mode().IsRegular() && !inv.inPlace {
		for _, path := range inv.flags.Args() {
			input, err := os.Stat(path)
			if stdin, isFile := inv.stdin.(*os.File); path == "-" && isFile {
				input, err = stdin.Stat()
			}
			if err == nil && os.SameFile(input, target) {
				return fmt.Errorf("-o %s would overwrite the input; name another file", inv.path)
			}
		}
	}
	inv.out = bufio.NewWriter(&inv.held)
	return nil
}

// closeOutput finishes the output of a command that ended with err.
func (o *output) closeOutput(err error) error {
	if err = cmp.Or(err, o.out.Flush()); err != nil || !o.toFile() {
		return err
	}
	return files.Write(o.path, o.held.Bytes())
}

func (o *output) println(line string) { fmt.Fprintln(o.out, line) }

// printText writes a whole result, if it is within the output limit.
func (inv *invocation) printText(text string) error {
	if err := inv.limits.CheckOutput(int64(len(text))); err != nil {
		return err
	}
	_, err := inv.out.WriteString(text)
	return err
}

// printOutput prints the warnings of a job, and its text unless it ended with err.
func (inv *invocation) printOutput(output driver.Output, err error) error {
	for _, warning := range output.Warnings {
		inv.diagnose(warning)
	}
	if err != nil {
		return err
	}
	return inv.printText(output.Text)
}

// lineOf returns the line for a result, for people or as JSON.
func lineOf(result fmt.Stringer, asJSON bool) string {
	if asJSON {
		return driver.JSONLine(result)
	}
	return result.String()
}
