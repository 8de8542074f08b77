package search_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth/internal/search"
)

// BenchmarkPass makes whole exact passes, on one core, for three shuffles that take more than size 13.
func BenchmarkPass(b *testing.B) {
	for _, limit := range []int{11, 12, 13} {
		b.Run(fmt.Sprint(limit), func(b *testing.B) {
			s, states := newSearcher(), int64(0)
			for b.Loop() {
				for _, picks := range [][]int{{1, 2, 0, 1}, {0, 1, 0, 3}, {2, 1, 3, 0}} {
					shuffle := spec.NewShuffle(4, picks)
					p := search.NewProblem(shuffle.Stack(), shuffle.Outputs, nil, 0)
					states += s.Run(b.Context(), p, search.Pass{Limit: limit, Work: math.MaxInt64}).States
				}
			}
			b.ReportMetric(float64(states)/float64(b.N), "states")
		})
	}
}
