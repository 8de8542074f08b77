package driver_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/driver"
)

func TestColourAddsOnlyColour(t *testing.T) {
	input := driver.Input{Name: "f.ps", Text: "/a\x1bb { moveto } def % x y -- z\n"}
	files, err := driver.Analyze(t.Context(), driver.AnalyzeRequest{Inputs: []driver.Input{input}})
	if err != nil || len(files[0].Findings) != 1 {
		t.Fatal(files, err)
	}
	record := driver.NewFindingRecord(files[0].Findings[0])
	plain, coloured := record.String(), record.Text(true)
	if strings.Contains(plain, "\x1b") || plain == coloured || regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(coloured, "") != plain {
		t.Errorf("plain: %q\ncoloured: %q", plain, coloured)
	}
}
