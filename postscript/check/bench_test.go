package check_test

import (
	"os"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/ps0/source"
)

func BenchmarkFilesOfGhostscript(b *testing.B) {
	var files []*source.File
	for _, path := range testenv.InstalledPostScript(b) {
		text, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		files = append(files, source.Document(path, string(text)))
	}
	for b.Loop() {
		if _, err := check.Files(b.Context(), files, check.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
