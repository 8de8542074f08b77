package driver

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/diff"
)

// Changed reports whether anything was made smaller.
func (s Shortened) Changed() bool {
	for _, part := range s.Parts {
		if part.Size < part.OldSize {
			return true
		}
	}
	return len(s.Runs) > 0
}

// Diff returns the unified diff that turns the input into s.Text, or "" if nothing was made smaller.
func (s Shortened) Diff(in Input) string {
	if !s.Changed() {
		return ""
	}
	before, after := in.Text, s.Text
	if in.Fragment {
		before, after = strings.TrimSuffix(before, "\n")+"\n", strings.TrimSuffix(after, "\n")+"\n"
	}
	name := patchName(in.Name)
	_, unified, _ := bytes.Cut(diff.Diff(name, []byte(before), name, []byte(after)), []byte("\n")) // the first line is a command
	return string(unified)
}

// patchName spells a file's name so that patch reads all of it.
func patchName(name string) string {
	switch {
	case strings.ContainsAny(name, "\t\r\n\""):
		return strconv.Quote(name)
	case strings.Contains(name, " "):
		return name + "\t"
	}
	return name
}
