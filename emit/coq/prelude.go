package coq

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ps0c/ps0c/emit/coq/coqwrite"
	"github.com/ps0c/ps0c/proofs"
)

// Prelude returns the start of a file that stands alone: the machine, and as much of
// proofs/ as some names need.
//
// A name may be a word of the library, such as add, which brings its term w_add and the
// file with add_correct, if there is one. It may also be anything else that a file of
// proofs/ defines, such as literal or is_nat, which brings that file, or a term such as w_dip.
func Prelude(names ...string) string {
	files := proofs.Files()
	needed := map[string]bool{}
	var lemmas []string
	var library string
	for _, file := range slices.Backward(files) {
		switch {
		case file.Name == "Library":
			library = file.Text
		case file.Name != "Machine" && (needed[file.Name] || definesAny(file.Text, names)):
			lemmas = append(lemmas, aboutSamples.ReplaceAllString(file.Text, ""))
			for _, name := range file.Imports {
				needed[name] = true
			}
		}
	}
	slices.Reverse(lemmas)
	parts := []string{coqwrite.Header + machine}
	if terms := termsUsed(library, names, strings.Join(lemmas, "")); terms != "" {
		parts = append(parts, "(* The words of the library. *)\n"+terms)
	}
	if needed["Laws"] {
		parts = append(parts, noCaches)
	}
	return strings.Join(append(parts, lemmas...), "\n")
}

// noCaches keeps coqc from leaving hidden files beside the proof.
const noCaches = "From Coq Require Lia.\nUnset Lia Cache.\nUnset Nia Cache.\n"

var (
	declaration = regexp.MustCompile(`(?m)^(?:Theorem|Lemma|Definition|Fixpoint|Inductive|Ltac) (\w+)`)
	libraryTerm = regexp.MustCompile(`\bw_[\w']+`)
	// The samples of literals are long, and no other lemma rests on them.
	aboutSamples = regexp.MustCompile(`(?m)^\(\*.*\nTheorem literals_as_written .*\n.*Qed\.\n\n`)
)

func definesAny(text string, names []string) bool {
	return slices.ContainsFunc(declaration.FindAllStringSubmatch(text, -1), func(match []string) bool {
		return slices.Contains(names, strings.TrimSuffix(match[1], "_correct")) || slices.Contains(names, match[1])
	})
}

// wordTerm returns the name in Library.v of a word's term.
func wordTerm(word string) string { return "w_" + spelling.Replace(word) }

var spelling = strings.NewReplacer("-", "minus_", "*", "_star", "@", "_at")

// termsUsed returns the lines of Library.v that some words and lemmas need.
func termsUsed(library string, words []string, lemmas string) string {
	used := map[string]bool{}
	use := func(text string) {
		for _, name := range libraryTerm.FindAllString(text, -1) {
			used[name] = true
		}
	}
	use(lemmas)
	for _, word := range words {
		used[word], used[wordTerm(word)] = true, true
	}
	var lines []string
	for _, line := range slices.Backward(strings.SplitAfter(library, "\n")) {
		if strings.HasPrefix(line, "Definition w_") && used[libraryTerm.FindString(line)] {
			use(line)
			lines = append(lines, line)
		}
	}
	slices.Reverse(lines)
	return strings.Join(lines, "")
}
