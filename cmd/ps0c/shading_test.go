package main_test

import (
	"image/png"
	"math"
	"os"
	"path/filepath"
	"testing"
)

func TestACalculatorFunctionShadesAPDF(t *testing.T) {
	t.Parallel()
	r := newReader(t)
	const formula = "x y -- (x + 1)/2, if(y < 0, 0.2, 0.9), max(x*x, y*y)"
	printed, err := r.shell("ps0c synth --effort 0.1 --target type4 -e '" + formula + "' | sh examples/shading.sh > page.pdf && " +
		"gs -q -dPDFSTOPONERROR -sDEVICE=png16m -o page.png page.pdf")
	if err != nil || printed != "" {
		t.Fatalf("%v\n%s", err, printed)
	}
	f, err := os.Open(filepath.Join(r.dir, "page.png"))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	page, err := png.Decode(f)
	if err != nil {
		t.Fatal(err)
	}
	const half, tolerance = 120, 0.03 // Ghostscript interpolates between samples
	for row := 10; row < 2*half; row += 20 {
		for column := 10; column < 2*half; column += 20 {
			x, y := float64(column-half)/half, float64(half-row)/half
			red, green, blue, _ := page.At(column, row).RGBA()
			want := []float64{(x + 1) / 2, map[bool]float64{true: 0.2, false: 0.9}[y < 0], max(x*x, y*y)}
			for i, got := range []uint32{red, green, blue} {
				if math.Abs(float64(got)/math.MaxUint16-want[i]) > tolerance {
					t.Fatalf("at %.2f %.2f the colour is %v, want %.2f", x, y, page.At(column, row), want)
				}
			}
		}
	}
}
