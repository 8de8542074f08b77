// Package proofs holds the Coq files about the library of numerals, so that a proof
// which ps0c writes can carry the lemmas that it rests on.
package proofs

import (
	"embed"
	"regexp"
	"strings"
)

//go:embed *.v _CoqProject
var folder embed.FS

// A File is one file of the Coq project.
type File struct {
	Name    string   // without .v
	Imports []string // the files of the project that it names
	Text    string   // without the line that imports them
}

var importLine = regexp.MustCompile(`(?m)^From PS0 Require Import (.*)\.\n`)

// Files returns the project's files, each after those that it imports.
func Files() (files []File) {
	for _, field := range strings.Fields(read("_CoqProject")) {
		if name, isFile := strings.CutSuffix(field, ".v"); isFile {
			text := read(field)
			file := File{Name: name, Text: importLine.ReplaceAllString(text, "")}
			for _, line := range importLine.FindAllStringSubmatch(text, -1) {
				file.Imports = append(file.Imports, strings.Fields(line[1])...)
			}
			files = append(files, file)
		}
	}
	return files
}

func read(name string) string {
	text, err := folder.ReadFile(name)
	if err != nil {
		panic(err) // the files are part of the build, and tested
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}
