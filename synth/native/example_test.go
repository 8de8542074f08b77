package native_test

import (
	"context"
	"fmt"

	"github.com/ps0c/ps0c/synth/native"
)

func ExampleShuffle() {
	// a b c d -- c d a b
	result, err := native.Shuffle(context.Background(), 4, []int{2, 3, 0, 1}, native.Options{})
	fmt.Println(result.Sequence, result.Optimal(), err)
	// Output: 4 2 roll true <nil>
}
