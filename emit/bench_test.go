package emit_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
)

// inGhostscript returns how long each of some loops takes, by Ghostscript's own
// clock. They take turns, and the least of the rounds counts.
func inGhostscript(b *testing.B, prolog string, rounds int, loops ...string) []float64 {
	var file strings.Builder
	for range rounds {
		for _, loop := range loops {
			fmt.Fprintf(&file, "clear /began usertime def %s usertime began sub =\n", loop)
		}
	}
	seconds := make([]float64, len(loops))
	for i, line := range strings.Fields(testenv.Ghostscript(b, prolog+file.String())) {
		milliseconds, err := strconv.ParseFloat(line, 64)
		if err != nil {
			b.Fatal(err)
		}
		if at := i % len(loops); i < len(loops) || milliseconds/1000 < seconds[at] {
			seconds[at] = milliseconds / 1000
		}
	}
	return seconds
}

// BenchmarkMachine runs programs of about 10^8 steps, here and word for word in Ghostscript.
func BenchmarkMachine(b *testing.B) {
	// Ghostscript needs no runtime for this one, so it is its best case.
	moves := ": w0 swap copy pop swap copy pop ;"
	for i := range 24 {
		moves += fmt.Sprintf(" : w%d w%d w%[2]d ;", i+1, i)
	}
	moves += " : main w24 ;"
	for name, text := range map[string]string{
		"rev3":       rev3 + ": main {rev3} " + strings.Repeat("copy cons ", 20) + "copy copy copy copy cons cons cons cons exec ;",
		"moves":      moves,
		"arithmetic": ": main 1000 {1071 462 gcd pop} times ;",
	} {
		b.Run(name, func(b *testing.B) {
			program := parse(b, text+" main")
			for b.Loop() {
				began := time.Now()
				end, err := program.Run(b.Context(), ps0.Symbols("a", "b", "c"), ps0.Limits{})
				if err != nil {
					b.Fatal(err)
				}
				ours := time.Since(began).Seconds()
				theirs := inGhostscript(b, translate(b, parse(b, text), emit.Options{Plain: true}), 1, "1 2 3 main")[0]
				b.ReportMetric(float64(end.Steps)/1e6, "Msteps")
				b.ReportMetric(ours, "s")
				b.ReportMetric(theirs/ours, "x-faster")
			}
		})
	}
}

func BenchmarkShuffleAgainstHandWritten(b *testing.B) {
	prolog := translate(b, parse(b, rev3), emit.Options{}) + "/byhand {3 1 roll exch} bind def\n"
	for b.Loop() {
		seconds := inGhostscript(b, prolog, 7, "1 2 3 10000000 {rev3} repeat", "1 2 3 10000000 {byhand} repeat")
		b.ReportMetric(seconds[0]/seconds[1], "emitted/hand")
	}
}

func BenchmarkOptimisedAgainstPlain(b *testing.B) {
	prolog := translate(b, parse(b, ": fast 1071 462 gcd ;"), emit.Options{}) + translate(b, parse(b, ": plain 1071 462 gcd ;"), emit.Options{Plain: true})
	for b.Loop() {
		seconds := inGhostscript(b, prolog, 5, "20 {fast pop} repeat", "20 {plain pop} repeat")
		b.ReportMetric(seconds[1]/seconds[0], "x-faster")
	}
}
