package synth_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

func Example() {
	s, err := spec.Parse("x f -- | f {x}")
	if err != nil {
		log.Fatal(err)
	}
	result, err := synth.Synthesize(context.Background(), s, synth.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Program, "%", result.Summary())
	// Output: swap quote cons exec % size 4, proved shortest
}

func ExampleGoal() {
	ctx := context.Background()
	goal := synth.New(synth.Options{}).NewGoal(spec.NewShuffle(3, []int{2, 1, 0}))
	if err := goal.Apply(ctx, ps0.Code{ps0.Quote, ps0.Swap, ps0.Quote, ps0.Cons}); err != nil {
		log.Fatal(err)
	}
	finish, err := goal.Finish(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(goal.Stack(), "then", finish.Program)
	// Output: a {{c} {b}} then swap quote cons exec
}
