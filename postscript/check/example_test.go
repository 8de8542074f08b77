package check_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ps0c/ps0c/postscript/check"
	"github.com/ps0c/ps0c/ps0/source"
)

func ExampleFiles() {
	file := source.Document("page.ps", `
/at { moveto show } def
/paint { gsave { fill grestore } { stroke } ifelse } def`)
	files, err := check.Files(context.Background(), []*source.File{file}, check.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range files[0].Procedures {
		fmt.Println(p.Name, "takes", p.Inputs, "and leaves", p.Outputs)
	}
	for _, finding := range files[0].Findings {
		fmt.Println(finding.Rule)
	}
	// Output:
	// at takes 3 and leaves 0
	// paint takes 1 and leaves 0
	// gsave-grestore
}
