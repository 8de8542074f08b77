package synth_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/synth"
)

// A formulaRow is a spec, and the size that a plain A* found for it.
type formulaRow struct {
	spec string
	size int
}

// formulaRows returns the rows of formulas.tsv that make some claim: exact or best.
func formulaRows(t testing.TB, claim string) (rows []formulaRow) {
	for _, row := range testenv.Table(t, "formulas.tsv") {
		size, err := strconv.Atoi(row[1])
		if err != nil {
			t.Fatal(err)
		}
		if row[2] == claim {
			rows = append(rows, formulaRow{row[0], size})
		}
	}
	return rows
}

func searchedCode(t testing.TB, options synth.Options, target synth.Target, text string) synth.Native {
	t.Helper()
	code, err := synth.New(options).Code(t.Context(), target, parse(t, text))
	if err != nil {
		t.Fatalf("%.200s: %v", text, err)
	}
	return code
}

func TestDefaultEffortProvesTheExactFormulas(t *testing.T) {
	t.Parallel()
	for _, row := range formulaRows(t, "exact") {
		if got := searchedCode(t, synth.Options{}, synth.PostScript, row.spec); len(got.Tokens) != row.size || got.LowerBound != row.size {
			t.Errorf("%s: size %d, lower bound %d; the table has %d", row.spec, len(got.Tokens), got.LowerBound, row.size)
		}
	}
}

func TestDefaultEffortMatchesTheBestFormulas(t *testing.T) {
	t.Parallel()
	for _, row := range formulaRows(t, "best") {
		if testing.Short() && row.size > 18 {
			continue
		}
		if got := searchedCode(t, synth.Options{}, synth.PostScript, row.spec); len(got.Tokens) > row.size || got.LowerBound > len(got.Tokens) {
			t.Errorf("%s: size %d, lower bound %d; the table has %d", row.spec, len(got.Tokens), got.LowerBound, row.size)
		}
	}
}

// shuffleOfFour returns the nth of the 4,096 shuffles of four inputs and six outputs.
func shuffleOfFour(n int) string {
	text := "a b c d --"
	for range 6 {
		text, n = text+" "+"abcd"[n%4:][:1], n/4
	}
	return text
}

func TestDefaultEffortProvesForthShuffles(t *testing.T) {
	t.Parallel()
	for n := 0; n < 4096; n += scaled(41, 1) {
		if got := searchedCode(t, synth.Options{}, synth.Forth, shuffleOfFour(n)); got.LowerBound != len(got.Tokens) {
			t.Errorf("%s: size %d, lower bound %d", shuffleOfFour(n), len(got.Tokens), got.LowerBound)
		}
	}
}

// arithmeticSpec returns a spec with about that many operations, spread over up to three outputs.
func arithmeticSpec(random *rand.Rand, inputs, operations int) string {
	names := strings.Fields("a b c d e f g h i j k l")[:inputs]
	var part func(operations int) string
	part = func(operations int) string {
		switch {
		case operations == 0 && random.IntN(6) == 0:
			return strconv.Itoa(2 + random.IntN(4))
		case operations == 0:
			return names[random.IntN(inputs)]
		case random.IntN(10) == 0:
			return "sin(" + part(operations-1) + ")"
		}
		left := random.IntN(operations)
		return "(" + part(left) + "+-*/"[random.IntN(4):][:1] + part(operations-1-left) + ")"
	}
	outputs := make([]string, 1+random.IntN(3))
	for i := range outputs {
		outputs[i] = part(operations / len(outputs))
	}
	return strings.Join(names, " ") + " -- " + strings.Join(outputs, ", ")
}

// BenchmarkFormulaSearch prints the figures of docs/performance.md.
func BenchmarkFormulaSearch(b *testing.B) {
	measure := func(name string, target synth.Target, specs []string) {
		b.Run(name, func(b *testing.B) {
			var constructed, size, bound, proved int
			var times []time.Duration
			for _, text := range specs {
				constructed += len(searchedCode(b, synth.Options{Effort: synth.NoSearch}, target, text).Tokens)
				start := time.Now()
				code := searchedCode(b, synth.Options{}, target, text)
				times = append(times, time.Since(start))
				size, bound = size+len(code.Tokens), bound+code.LowerBound
				if code.LowerBound == len(code.Tokens) {
					proved++
				}
			}
			slices.Sort(times)
			for unit, value := range map[string]int{"specs": len(specs), "constructed": constructed, "size": size, "bound": bound, "proved": proved} {
				b.ReportMetric(float64(value), unit)
			}
			b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
			b.ReportMetric(times[len(times)-1].Seconds()*1000, "worst-ms")
		})
	}
	for _, claim := range []string{"exact", "best"} {
		var specs []string
		for _, row := range formulaRows(b, claim) {
			specs = append(specs, row.spec)
		}
		measure(claim, synth.PostScript, specs)
	}
	random := testenv.Seeded(77)
	for _, shape := range []struct{ inputs, operations, count int }{{3, 6, 10}, {4, 12, 5}, {6, 24, 5}, {12, 200, 3}, {12, 2000, 1}} {
		var specs []string
		for range shape.count {
			specs = append(specs, arithmeticSpec(random, shape.inputs, shape.operations))
		}
		measure(fmt.Sprint("random", shape.operations), synth.PostScript, specs)
	}
	var shuffles []string
	for n := range 4096 {
		shuffles = append(shuffles, shuffleOfFour(n))
	}
	measure("forth", synth.Forth, shuffles)
}
