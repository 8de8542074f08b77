package cli

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/ps0c/ps0c/internal/driver"
	"github.com/ps0c/ps0c/internal/files"
	"github.com/ps0c/ps0c/ps0"
)

// An output is a standard stream, or a file that is written only if the command succeeds.
type output struct {
	out     *bufio.Writer
	path    string    // of -o; "-" for any name of standard output
	held    *heldText // or nil, for a stream
	inPlace bool      // the file may be the input
}

func (o *output) toFile() bool { return o.path != "" && o.path != "-" }

// A heldText waits for its file. It is kept in parts, so that a long one is never copied.
type heldText struct {
	parts  []string
	length int64
	limit  int64 // on memory
}

func (h *heldText) Write(p []byte) (int, error) { return h.WriteString(string(p)) }

func (h *heldText) WriteString(part string) (int, error) {
	if h.length += int64(len(part)); h.length > h.limit {
		return 0, fmt.Errorf("the output is %w", &ps0.LimitError{Limit: ps0.LimitMemory, Max: h.limit})
	}
	h.parts = append(h.parts, part)
	return len(part), nil
}

// names reports whether -o is another name for the stream with that descriptor.
func (o *output) names(s *stream, descriptor int) bool {
	if named, ok := files.Descriptor(o.path); ok && named == descriptor {
		return true
	}
	target, err := os.Stat(o.path)
	return err == nil && o.path != os.DevNull && isFile(s.to, target)
}

// openOutput refuses a hopeless or harmful -o before any work is done.
func (inv *invocation) openOutput() error {
	switch {
	case !inv.toFile():
		return nil
	case inv.names(inv.stdout, 1):
		inv.path = "-"
		return nil
	}
	files.SurviveClosedPipes()
	if inv.stdout.aside = true; inv.names(inv.stderr, 2) {
		inv.out = bufio.NewWriter(inv.stderr)
		return nil
	}
	if _, err := os.Stat(filepath.Dir(inv.path)); err != nil {
		return fmt.Errorf("cannot write %s: %w", inv.path, files.Reason(err))
	}
	if target, err := os.Stat(inv.path); err == nil && target.Mode().IsRegular() {
		kept := inv.loaded
		if !inv.inPlace {
			kept = slices.Concat(inv.flags.Args(), kept)
		}
		for _, path := range kept {
			if input, err := os.Stat(path); err == nil && os.SameFile(input, target) || path == "-" && isFile(inv.stdin, target) {
				return fmt.Errorf("-o %s would overwrite the input; name another file", inv.path)
			}
		}
	}
	inv.held = &heldText{limit: max(inv.limits.Memory, inv.memory)}
	inv.out, inv.stderr.aside = bufio.NewWriter(inv.held), true
	return nil
}

// closeOutput finishes the output of a command that ended with err.
func (inv *invocation) closeOutput(err error) error {
	if err = cmp.Or(err, inv.out.Flush()); err != nil || inv.held == nil {
		return err
	}
	return files.WriteParts(inv.path, inv.held.parts)
}

func (o *output) println(line string) {
	o.out.WriteString(line)
	o.out.WriteByte('\n')
}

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
