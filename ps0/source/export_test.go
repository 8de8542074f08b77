package source

import "slices"

func WordsOf(language string) []string {
	return vocabularies[slices.IndexFunc(vocabularies, func(v vocabulary) bool { return v.language == language })].words
}
