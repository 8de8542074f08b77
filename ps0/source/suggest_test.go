package source

import "testing"

func TestNearest(t *testing.T) {
	words := []string{"swap", "quote", "cons", "A", "effort"}
	for typed, want := range map[string]string{
		"swpa": "swap", "qoute": "quote", "con": "cons", "a": "A", "efort": "effort",
		"b": "", "banana": "", "": "",
	} {
		if got := Nearest(typed, words); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", typed, got, want)
		}
	}
}
