package search_test

import (
	"flag"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
	"github.com/ps0c/ps0c/synth/internal/search"
)

var (
	effort = flag.Float64("effort", 0.02, "the effort of BenchmarkUnseenSpecs")
	every  = flag.Int("every", 1, "BenchmarkUnseenSpecs takes one spec in so many")
)

// BenchmarkUnseenSpecs reports the total size of the answers, for a fixed amount
// of work, to specs that the weights were not fitted on.
func BenchmarkUnseenSpecs(b *testing.B) {
	measure := func(name string, specs []*spec.Spec) {
		b.Run(name, func(b *testing.B) {
			sy := synth.New(synth.Options{Effort: *effort, Workers: 1})
			for b.Loop() {
				var total int64
				for i := 0; i < len(specs); i += *every {
					result, err := sy.Synthesize(b.Context(), specs[i])
					if err != nil {
						b.Fatal(err)
					}
					total += result.Size()
					if testing.Verbose() {
						b.Log(result.Size(), specs[i])
					}
				}
				b.ReportMetric(float64(total), "size")
			}
		})
	}
	var table []*spec.Spec
	for _, c := range testenv.Cases(b, "best-known.tsv") {
		s, err := spec.Parse(c.Spec)
		if err != nil {
			b.Fatal(err)
		}
		table = append(table, s)
	}
	measure("best-known", table)
	_, seen := search.TrainingSpecs(b, search.SpecsPerKind)
	random := testenv.Seeded(22)
	for _, kind := range search.SpecKinds {
		measure(kind.Name, search.RandomSpecs(b, random, 40, kind.New, seen))
	}
}
