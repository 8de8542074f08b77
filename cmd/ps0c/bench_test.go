package main_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math/bits"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0/spec"
)

var sampleRows = flag.Int("rows", 0, "how many rows of each size the benchmarks of proofs take, evenly spread; 0 for all")

// A bench times whole processes.
type bench struct {
	*testing.B
	binary string
	unit   float64  // T: the seconds that the peer takes on sizeNine
	peak   *float64 // the most MB that the last process held
}

const sizeNine = "a b c -- c b a a"

type answer struct {
	Program string
	Size    int64
	Optimal bool
}

func (b bench) time(input, program string, args ...string) (output []byte, seconds float64) {
	cmd := exec.Command(program, args...)
	cmd.Stdin = strings.NewReader(input)
	began := time.Now()
	output, err := cmd.Output()
	if err != nil {
		b.Fatal(err)
	}
	*b.peak = peakMegabytes(cmd.ProcessState)
	return output, time.Since(began).Seconds()
}

func (b bench) synth(text string, flags ...string) (a answer, seconds float64) {
	output, seconds := b.time(text, b.binary, append([]string{"synth", "--json", "-"}, flags...)...)
	if err := json.NewDecoder(bytes.NewReader(output)).Decode(&a); err != nil {
		b.Fatal(err)
	}
	return a, seconds
}

// prove reports the median and the worst time to prove some specs, in units of T, and the memory.
func (b bench) prove(specs []string) {
	var times, peaks []float64
	for _, text := range specs {
		a, seconds := b.synth(text, "--timeout", "30m")
		peaks = append(peaks, *b.peak)
		if times = append(times, seconds/b.unit); !a.Optimal {
			b.Fatalf("%s is not proved", text)
		}
	}
	b.ReportMetric(median(times), "T-median")
	b.ReportMetric(slices.Max(times), "T-worst")
	b.ReportMetric(median(times)*b.unit, "s-median")
	b.ReportMetric(median(peaks), "MB-median")
	b.ReportMetric(slices.Max(peaks), "MB-worst")
	b.ReportMetric(float64(len(specs)), "rows")
}

// timePeer returns the median seconds that sutra-6 takes on some shuffles. It writes the value a as (A).
func (b bench) timePeer(peer string, specs []string) float64 {
	var times []float64
	for _, text := range specs {
		before, after, _ := strings.Cut(regexp.MustCompile(` ?(\w) ?`).ReplaceAllString(strings.ToUpper(text), "($1)"), "--")
		_, seconds := b.time("", peer, before, after, "+-<>~,()")
		times = append(times, seconds)
	}
	return median(times)
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// table reports how default effort does on a table.
func (b bench) table(name string) {
	var ours, theirs, proved, smaller, larger float64
	var times []float64
	for _, c := range testenv.Cases(b, name) {
		a, seconds := b.synth(c.Spec)
		ours, theirs, times = ours+float64(a.Size), theirs+float64(c.Size), append(times, seconds)
		for count, holds := range map[*float64]bool{&proved: a.Optimal, &smaller: a.Size < c.Size, &larger: a.Size > c.Size} {
			if holds {
				*count++
			}
		}
	}
	for unit, value := range map[string]float64{
		"size": ours, "table-size": theirs, "proved": proved, "smaller": smaller, "larger": larger, "s-median": median(times), "s-worst": slices.Max(times),
	} {
		b.ReportMetric(value, unit)
	}
}

// BenchmarkSearch measures against sutra-6, whose find program PS0C_SUTRA names. Run it with -benchtime 1x.
func BenchmarkSearch(outer *testing.B) {
	peer := os.Getenv("PS0C_SUTRA")
	if peer == "" {
		outer.Skip("PS0C_SUTRA does not name the find program of sutra-6")
	}
	base := bench{B: outer, binary: filepath.Join(outer.TempDir(), "ps0c"), peak: new(float64)}
	base.time("", "go", "build", "-o", base.binary, ".")
	unit := base.timePeer(peer, slices.Repeat([]string{sizeNine}, 5))
	run := func(name string, measure func(bench)) {
		outer.Run(name, func(b *testing.B) {
			for b.Loop() {
				measure(bench{b, base.binary, unit, base.peak})
			}
		})
	}

	run("size9", func(b bench) {
		b.prove(slices.Repeat([]string{sizeNine}, 21))
		b.ReportMetric(b.unit, "s-T")
	})
	for size := int64(10); size <= 16; size++ {
		run(fmt.Sprint("size", size), func(b bench) { b.prove(sample(rowsOfSize(b, size, size))) })
	}
	for size := int64(7); size <= 9; size++ {
		run(fmt.Sprint("peer", size), func(b bench) {
			b.ReportMetric(b.timePeer(peer, sample(rowsOfSize(b, size, size)))/b.unit, "T-median")
		})
	}
	run("permutations4", func(b bench) { b.prove(permutationsOfFour()) })
	run("shortest", func(b bench) { b.table("shortest.tsv") })
	run("best-known", func(b bench) { b.table("best-known.tsv") })
	for _, n := range []int{6, 8, 10, 14, 20, 100, 1000} {
		run(fmt.Sprint("random", n), func(b bench) {
			a, seconds := b.synth(spec.NewShuffle(n, testenv.Seeded(1).Perm(n)).String())
			b.ReportMetric(float64(a.Size), "size")
			b.ReportMetric(float64(a.Size)/float64(n*bits.Len(uint(n-1))), "size/nlogn")
			b.ReportMetric(seconds, "s")
		})
	}
	run("cores", func(b bench) {
		const hard = "a b c d -- b c a b"
		one, slow := b.synth(hard, "--timeout", "10m", "--workers", "1")
		two, fast := b.synth(hard, "--timeout", "10m", "--workers", "2")
		if b.ReportMetric(slow/fast, "x-faster"); one != two {
			b.Fatalf("one core: %v; two: %v", one, two)
		}
	})
	run("file", func(b bench) {
		easy := rowsOfSize(b, 0, 9)
		_, once := b.synth(strings.Join(easy, "\n"))
		_, often := b.synth(strings.Repeat(strings.Join(easy, "\n")+"\n", 10))
		b.ReportMetric(float64(10*len(easy)), "specs")
		b.ReportMetric(often, "s")
		b.ReportMetric(often/once, "x-a-tenth")
	})
}

func rowsOfSize(b bench, least, most int64) (specs []string) {
	for _, c := range append(testenv.Cases(b, "shortest.tsv"), testenv.Cases(b, "best-known.tsv")...) {
		if c.Size >= least && c.Size <= most {
			specs = append(specs, c.Spec)
		}
	}
	return specs
}

// sample returns as many of specs as -rows asks for.
func sample(specs []string) (some []string) {
	if *sampleRows <= 0 || *sampleRows >= len(specs) {
		return specs
	}
	for i := range *sampleRows {
		some = append(some, specs[(2*i+1)*len(specs)/(2**sampleRows)])
	}
	return some
}

func permutationsOfFour() (specs []string) {
	for code := range 4 * 4 * 4 * 4 {
		picks := []int{code % 4, code / 4 % 4, code / 16 % 4, code / 64}
		if len(slices.Compact(slices.Sorted(slices.Values(picks)))) == len(picks) {
			specs = append(specs, spec.NewShuffle(len(picks), picks).String())
		}
	}
	return specs
}
