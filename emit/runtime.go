package emit

import (
	_ "embed"
	"regexp"
	"slices"
	"strings"
)

// The runtime, in the order in which its parts depend on one another.
var (
	//go:embed runtime/values.ps
	valuesRuntime string
	//go:embed runtime/convert.ps
	convertRuntime string
	//go:embed runtime/print.ps
	printRuntime string
)

var (
	definedName = regexp.MustCompile(`(?m)^/(ps0\.\w+)`)
	usedName    = regexp.MustCompile(`//(ps0\.\w+)`)
)

// runtimeFor returns the paragraphs of the runtime that define the given names, and those that they use.
func runtimeFor(names map[string]bool, plain bool) (paragraphs []string) {
	text := valuesRuntime + "\n" + convertRuntime + "\n" + printRuntime
	if plain {
		text = strings.ReplaceAll(text, "//ps0.cons ", "//ps0.plaincons ")
	}
	for _, paragraph := range slices.Backward(strings.Split(text, "\n\n")) {
		if defined := definedName.FindStringSubmatch(paragraph); defined != nil && names[defined[1]] {
			paragraphs = append(paragraphs, strings.TrimSpace(paragraph))
			for _, used := range usedName.FindAllStringSubmatch(paragraph, -1) {
				names[used[1]] = true
			}
		}
	}
	slices.Reverse(paragraphs)
	return paragraphs
}
