package jobs

import (
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/driver"
)

func TestDecode(t *testing.T) {
	for name, saved := range map[string]string{
		"UTF-8": "(é)\n", "CRLF": "(é)\r\n", "CR": "(é)\r", "BOM": "\ufeff(é)\n",
		"Latin-1": "(\xe9)\n", "UTF-16": "\xff\xfe(\x00\xe9\x00)\x00\n\x00",
	} {
		got, err := decode(t.Context(), decodeRequest{name, []byte(saved)})
		if want := (decodeReply{"(é)\n", name != "UTF-8"}); err != nil || got != want {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
	for saved, want := range map[string]string{"%PDF-1.7\n": "PDF", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR": "binary"} {
		if _, err := decode(t.Context(), decodeRequest{"f", []byte(saved)}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", saved, err)
		}
	}
}

func TestCheckSendsTheStackAtEveryPlace(t *testing.T) {
	const text = "%!\n/f { exch } def % a b -- b a\n/g { dup { pop } if } def % a -- a\n1 2 f mystery 3 add { 4 } 5\n"
	reply, err := checkPostScript(t.Context(), postScriptRequest{text})
	if err != nil || len(reply.Problems) == 0 || reply.Procedures[0].Status != "proved" || reply.Procedures[1].Status != "disagrees" {
		t.Fatalf("got %+v, %v", reply, err)
	}
	files, err := driver.Analyze(t.Context(), driver.AnalyzeRequest{Inputs: []driver.Input{{Text: text}}, Stacks: true})
	if err != nil {
		t.Fatal(err)
	}
	for offset := range len(text) + 1 {
		at, got := placeOf(files[0].Source.At(offset)), ""
		for _, from := range reply.Stacks {
			if from.Line < at.Line || from.Line == at.Line && from.Column <= at.Column {
				got = from.Stack
			}
		}
		if want, _ := files[0].StackAt(offset); got != want {
			t.Errorf("at %v: got %q, want %q", at, got, want)
		}
	}
}

func TestShorteningsAreEditsOfTheText(t *testing.T) {
	for _, text := range []string{
		"(é😀) exch exch show\n", "/f {\n  exch exch\n} def\n", "/f{4 1 roll\n 4 1 roll}def", "\ufeff/f { 1 index 1 index } def",
	} {
		var last shortenReply
		if err := shorten(t.Context(), postScriptRequest{text}, func(r shortenReply) { last = r }); err != nil || len(last.Shortenings) != 1 {
			t.Fatalf("%q: got %+v, %v", text, last, err)
		}
		lines, s := strings.SplitAfter(text, "\n"), last.Shortenings[0]
		offset := func(p place) int {
			return len(strings.Join(lines[:p.Line-1], "") + string([]rune(lines[p.Line-1])[:p.Column-1]))
		}
		got := text[:offset(s.Start)] + s.Replacement + text[offset(s.End):]
		if got == text || strings.TrimLeft(got, "\ufeff") != strings.TrimLeft(last.Text, " ") {
			t.Errorf("%q: got %q, want %q", text, got, last.Text)
		}
	}
}
