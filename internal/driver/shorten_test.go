package driver_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/ps0c/ps0c/internal/driver"
)

func TestInterruptedShorteningKeepsTheFile(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	const text = "\ufeff%!\r\nexch exch"
	if got, err := driver.Shorten(ctx, driver.ShortenRequest{Input: driver.Input{Text: text}}); err != nil || got.Text != text {
		t.Errorf("got %q, %v", got.Text, err)
	}
}

// BenchmarkShortenGrowth reports how many times longer ten times the input takes.
func BenchmarkShortenGrowth(b *testing.B) {
	for name, piece := range map[string]string{
		"one line":      "1 index 1 index x ",
		"hex pages":     "%%Page: 1 1\ncurrentfile /ASCIIHexDecode filter image ff>\nexch exch\n",
		"endless pages": "%%Page: 1 1\ncurrentfile /ASCII85Decode filter x\n%%PageTrailer\ncurrentfile /ASCIIHexDecode filter x\n",
	} {
		b.Run(name, func(b *testing.B) {
			var took [2]time.Duration
			for b.Loop() {
				for i, count := range []int{4000, 40_000} {
					start := time.Now()
					if _, err := driver.Shorten(b.Context(), driver.ShortenRequest{Input: driver.Input{Name: "a.ps", Text: strings.Repeat(piece, count)}}); err != nil {
						b.Fatal(err)
					}
					took[i] += time.Since(start)
				}
			}
			b.ReportMetric(float64(took[1])/float64(took[0]), "x/10x")
		})
	}
}
