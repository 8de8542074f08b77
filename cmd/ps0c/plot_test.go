package main_test

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// TestPlot holds the manual's plot to the output of BenchmarkSearch that it is drawn from.
func TestPlot(t *testing.T) {
	const picture = "../../docs/search-times.svg"
	output, err := os.ReadFile("../../testdata/search-times.txt")
	if err != nil {
		t.Fatal(err)
	}
	ours, peers := timesBySize(string(output), "size"), timesBySize(string(output), "peer")
	if len(ours) == 0 || len(peers) == 0 {
		t.Fatalf("the output has %d sizes of ours and %d of the peer's", len(ours), len(peers))
	}
	drawn := plot(curve{"ps0c", "#0969da", ours}, curve{"sutra-6", "#bc4c00", peers})
	if *update {
		if err := os.WriteFile(picture, []byte(drawn), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if saved, err := os.ReadFile(picture); err != nil || string(saved) != drawn {
		t.Errorf("the plot is out of date; run this test with -update (%v)", err)
	}
}

// A timing is the median time, in units of T, for specs of one size.
type timing struct{ size, time float64 }

type curve struct {
	name, colour string
	timings      []timing
}

func timesBySize(output, prefix string) (timings []timing) {
	for _, line := range regexp.MustCompile(`/`+prefix+`(\d+)\b.*\s(\S+) T-median`).FindAllStringSubmatch(output, -1) {
		size, _ := strconv.ParseFloat(line[1], 64)
		time, _ := strconv.ParseFloat(line[2], 64)
		timings = append(timings, timing{size, time})
	}
	return timings
}

// plot draws time against size as SVG, with time on a logarithmic scale.
func plot(curves ...curve) string {
	const width, height, left, right, top, bottom = 640, 360, 76, 570, 20, 310
	least, most := timing{math.Inf(1), math.Inf(1)}, timing{}
	for _, c := range curves {
		for _, t := range c.timings {
			least, most = timing{min(least.size, t.size), min(least.time, t.time)}, timing{max(most.size, t.size), max(most.time, t.time)}
		}
	}
	low, high := math.Floor(math.Log10(least.time)), math.Ceil(math.Log10(most.time))
	x := func(size float64) float64 { return left + (right-left)*(size-least.size)/(most.size-least.size) }
	y := func(time float64) float64 { return bottom - (bottom-top)*(math.Log10(time)-low)/(high-low) }

	var svg strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&svg, format+"\n", args...) }
	line(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" width="%[1]d" font-family="sans-serif" font-size="13">`, width, height)
	line(`<rect width="%d" height="%d" fill="white"/>`, width, height)
	for power := low; power <= high; power++ {
		time := math.Pow(10, power)
		line(`<path d="M%d %.0fH%d" stroke="#ddd"/><text x="%d" y="%.0f" text-anchor="end">%.4g T</text>`, left, y(time), right, left-10, y(time)+4, time)
	}
	for size := least.size; size <= most.size; size++ {
		line(`<text x="%.0f" y="%d" text-anchor="middle">%g</text>`, x(size), bottom+20, size)
	}
	line(`<text x="%d" y="%d" text-anchor="middle">size of the shortest program</text>`, (left+right)/2, bottom+40)
	for _, c := range curves {
		var points []string
		for _, t := range c.timings {
			points = append(points, fmt.Sprintf("%.0f,%.0f", x(t.size), y(t.time)))
			line(`<circle cx="%.0f" cy="%.0f" r="4" fill="%s"/>`, x(t.size), y(t.time), c.colour)
		}
		last := c.timings[len(c.timings)-1]
		line(`<polyline points="%s" fill="none" stroke="%s" stroke-width="2"/>`, strings.Join(points, " "), c.colour)
		line(`<text x="%.0f" y="%.0f" fill="%s">%s</text>`, x(last.size)+10, y(last.time)+4, c.colour, c.name)
	}
	line("</svg>")
	return svg.String()
}
