package driver

import (
	"github.com/ps0c/ps0c/ps0"
)

// Load returns the library with the definitions of some files over it, for the
// Words of any request. Each file may use the words of those before it, and hide
// them. Their main programs are not run.
func Load(files []Input, limits ps0.Limits) (ps0.Library, error) {
	words := ps0.NewScope(reader{}.library())
	for _, file := range files {
		program, err := reader{limits: limits, words: words}.program(file.file())
		if err != nil {
			return nil, err
		}
		for _, d := range program.Definitions {
			words.Add(d)
		}
	}
	return words, nil
}
