package infer_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/postscript/check/internal/infer"
	"github.com/ps0c/ps0c/ps0/source"
)

var corpusFlag = flag.String("corpus", "", "a pattern of files to analyse in place of Ghostscript's, each alone")

// corpora returns the sets of files that are analysed together, by name.
func corpora(t testing.TB) map[string][]*source.File {
	paths, _ := filepath.Glob(*corpusFlag)
	if *corpusFlag == "" {
		paths = testenv.InstalledPostScript(t)
	}
	sets := map[string][]*source.File{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		set := path
		if *corpusFlag == "" {
			set = filepath.Base(filepath.Dir(path))
		}
		sets[set] = append(sets[set], source.Document(filepath.Base(path), string(text)))
	}
	return sets
}

func analyze(t testing.TB, files ...*source.File) *infer.Result {
	result, err := infer.Analyze(t.Context(), files, infer.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// TestCorpus holds the share of known effects. With -v it lists the findings, and why the other effects are unknown.
func TestCorpus(t *testing.T) {
	for name, files := range corpora(t) {
		var statuses [4]int
		all := 0
		for _, f := range analyze(t, files...).Files {
			for _, p := range f.Procedures {
				if all++; p.Effect == "" {
					t.Logf("unknown %s: %s: %s", p.Pos, p.Name, p.Why)
					statuses[infer.Unknown]++
				} else {
					statuses[p.Status]++
				}
			}
			for _, d := range f.Findings {
				t.Logf("%s [%s] %s: %s", d.Severity, d.Rule, d.Span.Pos(), strings.ReplaceAll(d.Err.Error(), "\n", " ;"))
			}
		}
		known := 100 * (all - statuses[infer.Unknown]) / max(all, 1)
		t.Logf("total %s: %d procedures, %d%% known; unknown, inferred, agreeing, disagreeing: %v", name, all, known, statuses)
		if least := map[string]int{"lib": 75, "Init": 50}[name]; known < least {
			t.Errorf("%s: the effect of %d%% is known, want %d%%", name, known, least)
		}
	}
}

func BenchmarkCorpus(b *testing.B) {
	sets := corpora(b)
	for b.Loop() {
		for _, files := range sets {
			analyze(b, files...)
		}
	}
}
