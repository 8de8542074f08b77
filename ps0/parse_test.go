package ps0_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

var goodPrograms = map[string]string{
	"":                                "",
	"DUP Exch % no\n# nor this\nPOP":  "copy swap pop",
	"{}{nop}{{pop}}":                  "{} {} {{pop}}",
	"push(pair(pop, pair(swap,pop)))": "{pop pair(swap, pop)}",
	": a ( x -- ) pop ; : b a a ; b":  "pop pop",
	": dup pop ; dup copy":            "pop copy",
	": empty ; {empty} empty":         "{}",
}

var badPrograms = map[string]string{
	"swpa":                 `1:1: unknown word "swpa"; did you mean swap?`,
	"pop {swap":            "1:5: the brace is not closed; expected }",
	"pop }":                "1:5: unexpected }",
	": a pop":              "1:1: the definition is not closed; expected ;",
	": a a ;":              "1:5: a cannot use itself",
	": a ; : a ;":          "1:9: a is already defined at test:1:3",
	": swap pop ;":         "swap is an instruction",
	": a ( x -- x pop ;":   "the spec is not closed",
	"pair(pop)":            "expected , for the pair(",
	"push()":               "expected an instruction before )",
	"{ : a ; }":            "before a new definition",
	"7":                    `unknown word "7"`,
	"a\nb":                 "test:2:1: unknown word",
	strings.Repeat("{", 9): "over the nesting limit of 8",
	doubled(60):            "over the size limit",
}

func doubled(times int) string {
	text := ": w0 pop ;"
	for i := range times {
		text += fmt.Sprintf(" : w%d w%d w%[2]d ;", i+1, i)
	}
	return text
}

func TestParse(t *testing.T) {
	for text, want := range goodPrograms {
		if got, _ := (ps0.Printer{Exact: true}).Code(parse(t, text).Main); got != want {
			t.Errorf("%q reads as %q, want %q", text, got, want)
		}
	}
	for text, want := range badPrograms {
		_, err := ps0.Parse(source.New("test", text), ps0.ParseOptions{Limits: ps0.Limits{Nesting: 8}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func TestPrintedValuesReadBack(t *testing.T) {
	random := testenv.Seeded(2)
	for range 5000 {
		end, err := ps0.Run(t.Context(), ps0.Symbols("a", "b", "c"), testenv.RandomCode(random, 20), ps0.Limits{Steps: 100})
		if err != nil {
			continue
		}
		for exact, same := range map[bool]func(a, b *ps0.Term) bool{true: (*ps0.Term).Equal, false: (*ps0.Term).Equivalent} {
			text, _ := ps0.Printer{Exact: exact}.Stack(end.Stack)
			if again, err := ps0.ParseStack(source.New("test", text), ps0.ParseOptions{}); err != nil || !slices.EqualFunc(again, end.Stack, same) {
				t.Fatalf("%s reads back as %s, %v", text, again, err)
			}
		}
	}
}

func TestRewriteKeepsAllElse(t *testing.T) {
	text := "% top\n: a ( x -- ) copy % why\n  pop pop ; : b swap ;\nswap swap % end\n"
	got := ps0.Rewrite(source.New("test", text), map[string]ps0.Replacement{"a": {"pop", "A"}, ps0.Main: {"", "M"}})
	if want := "% top\n: a ( x -- ) pop % why\n   ;  % A\n : b swap ;\n  % M % end\n"; got != want {
		t.Errorf("got %q", got)
	}
}

func FuzzParse(f *testing.F) {
	for _, table := range []map[string]string{goodPrograms, badPrograms} {
		for text := range table {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		options := ps0.ParseOptions{Limits: ps0.Limits{Size: 10_000}}
		if _, err := ps0.ParseStack(source.New("fuzz", text), options); err != nil && err.Error() == "" {
			t.Fatal("an error with no text")
		}
		program, err := ps0.Parse(source.New("fuzz", text), options)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "fuzz:") {
				t.Fatalf("an error with no place: %v", err)
			}
			return
		}
		printed, _ := ps0.Printer{Exact: true}.Code(program.Main)
		if !parse(t, printed).Main.Equivalent(program.Main) {
			t.Fatalf("%q does not read back", printed)
		}
	})
}
