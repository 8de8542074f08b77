package postscript

import (
	"testing"

	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/synth/native"
)

func TestShortenStillGivesSequences(t *testing.T) {
	file := source.Document("test", "x 3 1 roll 3 1 roll 1 add 1 exch add")
	changes, err := Shorten(t.Context(), file, native.Options{})
	if err != nil || len(changes) != 1 || changes[0].Old.Size() != 6 || Apply(file, changes) != "x 3 -1 roll 1 add 1 exch add" {
		t.Errorf("got %v, %v", changes, err)
	}
}
