package release

import (
	"cmp"
	"regexp"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/cli"
)

// TestFlagsAreKept tries each released command and flag. It asks the parser and
// not the help, which may stop listing a flag that still works.
func TestFlagsAreKept(t *testing.T) {
	for _, line := range linesOf(readSnapshot(t, "flags.txt")) {
		if !strings.HasPrefix(line, "#") {
			help(t, strings.Fields(line)...)
		}
	}
	if *takeSnapshot {
		const header = "# The released commands and flags. Written by go test ./internal/release -snapshot.\n"
		writeSnapshot(t, "flags.txt", header+strings.Join(commandLines(t), "\n")+"\n")
	}
}

// help returns what some arguments print with --help after them. That comes only if all of them are accepted.
func help(t *testing.T, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	if status := cli.Run(append(args, "--help"), strings.NewReader(""), &stdout, &stderr); status != 0 || !strings.Contains(stdout.String(), "Usage: ps0c") {
		reason, _, _ := strings.Cut(stderr.String(), "\n")
		t.Errorf("ps0c %s is refused: %s", strings.Join(args, " "), reason)
	}
	return stdout.String()
}

var (
	commandInHelp = regexp.MustCompile(`(?m)^  ([a-z]+) +[a-z]`)
	flagInHelp    = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)(?: (\S+))?`)

	// samples has a value for each placeholder that cannot stand for itself.
	samples = map[string]string{
		"N": "2", "D": "30s", "BYTES": "64MiB", "NAME=N": "x=1", "NAME=EXPR": "x=y",
		"SPEC": "a--a", "INSTRUCTIONS": "exec,push", "PASSES": "commute,fold,unroll",
	}
)

// commandLines returns a use of each command, flag, short form and choice that the help lists.
func commandLines(t *testing.T) (lines []string) {
	for _, match := range commandInHelp.FindAllStringSubmatch(help(t), -1) {
		command := match[1]
		lines = append(lines, command)
		for _, match := range flagInHelp.FindAllStringSubmatch(help(t, command), -1) {
			short, long, placeholder := match[1], match[2], match[3]
			for value := range strings.SplitSeq(cmp.Or(samples[placeholder], placeholder), "|") {
				if value != "" {
					value = "=" + value
				}
				if lines = append(lines, command+" "+long+value); short != "" {
					lines = append(lines, command+" "+short+value)
				}
			}
		}
	}
	for _, line := range lines {
		help(t, strings.Fields(line)...)
	}
	return lines
}
