package emit_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

func ExampleSpecs() {
	s, err := spec.Parse("rev3: a b c -- c b a")
	if err != nil {
		log.Fatal(err)
	}
	out, err := emit.Specs(context.Background(), []*spec.Spec{s}, synth.Options{}, emit.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(out.Text)
	// Output:
	// %!PS
	// % Written by ps0c. The top of the stack is on the right.
	// currentdict systemdict begin
	// % a b c -- c b a
	// dup /rev3 { exch 3 -1 roll } bind put
	// pop
	// end
}

func ExampleEmbed() {
	template := source.Document("box.ps", "x y w h EMBED(x y w h -- w h x y) moveto")
	out, err := emit.Embed(context.Background(), template, emit.EmbedOptions{})
	fmt.Println(out.Text, err)
	// Output: x y w h 4 2 roll moveto <nil>
}
