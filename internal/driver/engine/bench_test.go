package engine_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/ps0c/ps0c/internal/driver/engine"
)

// BenchmarkTallStack reports how much longer ten times the numerals take, entered a line each on a screen. Linear is 10.
func BenchmarkTallStack(b *testing.B) {
	enter := func(numerals int) time.Duration {
		e, start := engine.New(engine.Options{Columns: func() int { return 80 }}), time.Now()
		for i := range numerals {
			e.Enter(b.Context(), fmt.Sprint(100+i%100))
		}
		return time.Since(start)
	}
	var short, long time.Duration
	for b.Loop() {
		short, long = short+enter(200), long+enter(2000)
	}
	b.ReportMetric(float64(long)/float64(short), "x-for-10x")
}
