package ps0_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
)

func Example() {
	text := ": rev3 quote swap quote cons swap quote cons exec ; rev3"
	program, err := ps0.Parse(source.New("rev3.ps0", text), ps0.ParseOptions{})
	if err != nil {
		log.Fatal(err)
	}
	end, err := program.Run(context.Background(), ps0.Symbols("a", "b", "c"), ps0.Limits{})
	fmt.Println(end.Stack, "in", end.Steps, "steps;", err)
	// Output: c b a in 13 steps; <nil>
}

func ExampleState() {
	m := ps0.NewState(ps0.Symbols("x", "f"), ps0.Code{ps0.Swap, ps0.Quote, ps0.Cons})
	for !m.Done() && m.Step() == nil {
		fmt.Println(m.Stack)
	}
	// Output:
	// f x
	// f {{x}}
	// {f {x}}
}
