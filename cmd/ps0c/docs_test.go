package main_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ps0c/ps0c/internal/testenv"
)

var (
	// A console block holds commands after "$ ", each followed by what it prints.
	// A repl block is the transcript of the lines after its prompts.
	transcriptBlock = regexp.MustCompile("(?ms)^```(console|repl)\n(.*?)^```$")
	consoleCommand  = regexp.MustCompile(`(?m)^\$ (.*)$`)
	replLine        = regexp.MustCompile(`(?m)^[\w.]+> (.*)$`)
	usesTool        = regexp.MustCompile(`\b(gs|coqc) `)
)

// A reader follows the manual in a folder that has the examples.
type reader struct {
	*testing.T
	dir string
}

func newReader(t *testing.T) reader {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the examples are for a POSIX shell")
	}
	r := reader{t, t.TempDir()}
	if err := os.CopyFS(filepath.Join(r.dir, "examples"), os.DirFS(filepath.Join(testenv.Root(t), "examples"))); err != nil {
		t.Fatal(err)
	}
	return r
}

func (r reader) shell(command string) (string, error) {
	for _, tool := range usesTool.FindAllStringSubmatch(command, -1) {
		testenv.Need(r.T, tool[1])
	}
	return testenv.Run(r.dir, "", "sh", "-c", command)
}

// replay returns a block as it comes out today.
func (r reader) replay(block string) string {
	kind := transcriptBlock.FindStringSubmatch(block)[1]
	var got strings.Builder
	if kind == "repl" {
		var script string
		for _, line := range replLine.FindAllStringSubmatch(block, -1) {
			script += line[1] + "\n"
		}
		printed, _ := testenv.Run(r.dir, script, "sh", "-c", "ps0c repl 2>/dev/null")
		got.WriteString(printed)
	}
	for _, command := range consoleCommand.FindAllStringSubmatch(block, -1) {
		printed, _ := r.shell(command[1]) // a failure shows in what it prints
		got.WriteString(command[0] + "\n" + printed)
	}
	return "```" + kind + "\n" + got.String() + "```"
}

func manual(t *testing.T) []string {
	pages, err := filepath.Glob(filepath.Join(testenv.Root(t), "docs", "*.md"))
	if err != nil {
		t.Fatal(err)
	}
	return append(pages, filepath.Join(testenv.Root(t), "README.md"))
}

func read(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestExamplesInTheManual(t *testing.T) {
	for _, page := range manual(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text := read(t, page)
			got := transcriptBlock.ReplaceAllStringFunc(text, newReader(t).replay)
			if *update {
				if err := os.WriteFile(page, []byte(got), 0o666); err != nil {
					t.Fatal(err)
				}
			} else if diff := cmp.Diff(text, got); diff != "" {
				t.Errorf("(-page +today):\n%s", diff)
			}
		})
	}
}

func TestLinksInTheManual(t *testing.T) {
	for _, page := range manual(t) {
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[)#]`).FindAllStringSubmatch(read(t, page), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}

func TestEveryCommandHasHelpThatWorksAndAManualThatNamesItsFlags(t *testing.T) {
	overview, _ := newReader(t).shell("ps0c help")
	_, table, _ := strings.Cut(overview, "Commands:\n")
	table, _, _ = strings.Cut(table, "\n\n")
	var pages string
	for _, page := range manual(t) {
		pages += read(t, page)
	}
	for row := range strings.Lines(table) {
		name := strings.Fields(row)[0]
		t.Run(name, func(t *testing.T) {
			r := newReader(t)
			help, err := r.shell("ps0c help " + name)
			_, examples, _ := strings.Cut(help, "Examples:\n")
			if err != nil || examples == "" {
				t.Fatalf("%v\n%s", err, help)
			}
			for _, flag := range regexp.MustCompile(`--[a-z-]+`).FindAllString(help, -1) {
				if !strings.Contains(pages, flag) {
					t.Errorf("the manual does not name %s", flag)
				}
			}
			for example := range strings.Lines(examples) {
				if printed, err := r.shell(example); err != nil {
					t.Errorf("%s%v\n%s", example, err, printed)
				}
			}
		})
	}
}
