package arith_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/arith"
	"github.com/ps0c/ps0c/arith/internal/arithtest"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

// Each text reads as a program, or fails with a message that starts with its place.
var infixTexts = map[string]string{
	"((2 + 3)) * 7 # note":                  "(2 + 3) * 7",
	"(1 - 2) - (3 - 4)":                     "1 - 2 - (3 - 4)",
	"2 × x – 1":                             "2 * x - 1",
	"1 + let x = 2 in x * 3 + 4":            "1 + (let x = 2 in x * 3 + 4)",
	"gcd(let a = 1 in a, 7 % 2) / 2":        "gcd(let a = 1 in a, 7 % 2) / 2",
	"x := 1; skip; y <- x;":                 "x <- 1;\ny <- x",
	"repeat 2 doing skip; done":             "repeat 2 doing\n  skip\ndone",
	"":                                      "f:1:1: expected a number, a name or (, found the end",
	"(1 + 2":                                "f:1:7: expected an operator or )",
	"1 2":                                   "f:1:3: expected an operator",
	"-1":                                    "f:1:1: expected a number, a name or (; numbers are natural",
	"x = 3":                                 "f:1:3: expected <- or :=",
	"repaet 3 doing skip done":              "f:1:1: expected an operator after repaet; did you mean repeat?",
	"repeat 3 doing x <- 1 y <- 2":          "f:1:23: expected ; or done for the repeat at f:1:1",
	"let in = 1 in 2":                       "f:1:5: expected a name",
	strings.Repeat("repeat 1 doing ", 1001): "f:1:15001: loops may be nested at most 1000 deep",
}

var coqTexts = map[string]string{
	"Binop Times (Binop Plus (Const 2) (Const 3)) (Const 7)":                                                 "(2 + 3) * 7",
	"term MULT (const 2) (const 4)":                                                                          "2 * 4",
	`Plus (Var "y") (Times (Var “x”) (Const 3%nat))`:                                                         "y + x * 3",
	`Definition e := (* one *) Let "x" (Num 1) (Var "x").`:                                                   "let x = 1 in x",
	`Sequence Skip (Repeat (Var "n") (Assign "a b" (Const 1)))`:                                              "repeat n doing\n  \"a b\" <- 1\ndone",
	"Binop × (Const 2) (Binop (+) 3 4)":                                                                      "2 * (3 + 4)",
	"AMinus (AId Y) (AMult X (ANum 2))":                                                                      "Y - X * 2",
	"Example a := const 2. (* b. (* c *) *) Eval simpl in Nat.add a. Example b := term PLUS a a. Compute b.": "2 + 2",
	"Example a := 1. Example a := Plus a a. Example t : f a = 2. Proof. simpl. auto. Qed.":                   "1 + 1",
	"Definition l := [1; 2]. Definition a : exp := Const 1. Definition f (n : nat) := n.":                    "1",
	`Definition V := "v". Definition a := <{ V * (1 + Const 2) }>.`:                                          "v * (1 + 2)",
	`Example b := "x" <- "x" + 1. Example p := (Skip; repeat 2 doing b done; b)%cmd.`:                        "repeat 2 doing\n  x <- x + 1\ndone;\nx <- x + 1",
	"Example one := 1. Example b := Plus one oen.":                                                           "f:1:41: expected an expression, found \"oen\", which is not defined",
	"Example a := Cosnt 1. Example b := Plus a a.":                                                           "f:1:14: unknown constructor",
	`Example p := "x" <- 1 "y" <- 2.`:                                                                        "f:1:23: expected an operator or ;",
	"Const 1. Const 2.":                                                                                      "f:1:1: expected Definition or Example",
	"Skip":                                                                                                   "skip",
	"Plus Const 1 Const 2":                                                                                   "f:1:1: Plus takes 2 arguments, found 4",
	"Cosnt 1":                                                                                                "f:1:1: unknown constructor \"Cosnt\"; did you mean Const?",
	"Binop (Plus 1 2) 3 4":                                                                                   "f:1:8: expected an operator",
	"Plus (Skip) (Const 1)":                                                                                  "f:1:7: expected an expression",
	"(Const 1":                                                                                               "f:1:1: the parenthesis is not closed",
}

type parser func(*source.File, arith.ParseOptions) (arith.Program, error)

func TestParse(t *testing.T) {
	check := func(parse parser, texts map[string]string) {
		for text, want := range texts {
			p, err := parse(source.New("f", text), arith.ParseOptions{})
			if err != nil && !(strings.HasPrefix(want, "f:") && strings.HasPrefix(err.Error(), want)) || err == nil && p.String() != want {
				t.Errorf("%.40q: got %q, %v; want %s", text, p, err, want)
			}
		}
	}
	check(arith.Parse, infixTexts)
	check(arith.ParseCoq, coqTexts)
}

func fuzzParser(f *testing.F, parse parser, seeds map[string]string) {
	for text := range seeds {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := parse(source.New("fuzz", text), arith.ParseOptions{})
		if err != nil && !strings.HasPrefix(err.Error(), "fuzz:") {
			t.Fatalf("an error with no place: %v", err)
		}
		if err == nil && arithtest.Parse(t, p.String()).String() != p.String() {
			t.Fatalf("%s does not read back", p)
		}
	})
}

func FuzzParse(f *testing.F)    { fuzzParser(f, arith.Parse, infixTexts) }
func FuzzParseCoq(f *testing.F) { fuzzParser(f, arith.ParseCoq, coqTexts) }

func ExampleEval() {
	p, err := arith.Parse(source.New("f.arith", "let y = x + 1 in y * y"), arith.ParseOptions{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := arith.Eval(context.Background(), p, arith.Options{Env: arith.Env{"x": big.NewInt(6)}})
	fmt.Println(result.Value, err)
	// Output: 49 <nil>
}

func ExampleSubstitute() {
	p, err := arith.Parse(source.New("f.arith", "let y = 2 in x * y"), arith.ParseOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(arith.Substitute(p, "x", &arith.Var{Name: "y"}))
	// Output: let y1 = 2 in y * y1 <nil>
}

func TestDefinitionsThatDoubleMeetTheMemoryLimit(t *testing.T) {
	for _, doubling := range []string{"Example a := 1. | Example a := Plus a a.", "Example a := x <- 1. | Example a := a; a."} {
		first, next, _ := strings.Cut(doubling, "|")
		_, err := arith.ParseCoq(source.New("f", first+strings.Repeat(next, 80)), arith.ParseOptions{MaxMemory: 1 << 20})
		if limit, ok := errors.AsType[*ps0.LimitError](err); !ok || limit.Limit != ps0.LimitMemory {
			t.Errorf("%s: got %v", doubling, err)
		}
	}
}
