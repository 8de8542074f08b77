package driver

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

func TestSummariesChangeNoEffect(t *testing.T) {
	random, summarised := testenv.Seeded(5), 0
	for range 40 {
		text := ": w0 " + strings.Repeat("swap swap ", 30) + ";"
		for i := 1; i < 40; i++ {
			text += fmt.Sprintf(": w%d %s w%d %s ;", i, testenv.RandomCode(random, random.IntN(3)), random.IntN(i), testenv.RandomCode(random, random.IntN(4)))
		}
		program, err := ps0.Parse(source.New("test", text), ps0.ParseOptions{})
		if err != nil {
			t.Fatal(err)
		}
		known := newSummaries(ps0.Limits{})
		for _, d := range program.Definitions {
			want, err := spec.Effect(t.Context(), d.Body, briefLimits)
			got, _ := known.of(t.Context(), subject{name: d.Name, word: d}).Effect(t.Context(), briefLimits)
			if err == nil && (got == nil || len(got.Inputs) != len(want.Inputs) || !want.MetExactlyBy(got.Outputs, got.Rest)) {
				t.Fatalf("%s is %s, and with summaries %v, in %s", d.Name, want, got, text)
			}
		}
		summarised += len(known.byWord)
	}
	if summarised < 200 {
		t.Errorf("only %d words had a summary", summarised)
	}
}

// BenchmarkCheckChain reports how much longer ten times the definitions take.
func BenchmarkCheckChain(b *testing.B) {
	seconds := func(n int) float64 {
		var text strings.Builder
		text.WriteString(": w0 swap ;\n")
		for i := range n {
			fmt.Fprintf(&text, ": w%d w%d swap ;\n", i+1, i)
		}
		began := time.Now()
		err := Check(b.Context(), CheckRequest{Input: Input{Text: text.String()}}, func(v Verdict) {
			if v.Outcome != Inferred {
				b.Fatal(v)
			}
		})
		if err != nil {
			b.Fatal(err)
		}
		return time.Since(began).Seconds()
	}
	for b.Loop() {
		b.ReportMetric(seconds(50_000)/seconds(5000), "x-a-tenth")
	}
}

func TestWhatIsLeftToRunKeepsItsWords(t *testing.T) {
	long := strings.Repeat("swap ", 71)
	for rest, want := range map[string]Outcome{long: Proved, "swap": Failed} {
		var last Verdict
		text := fmt.Sprintf(": long %s ; : w ( f -- | f %s ) exec long ;", long, rest)
		if err := Check(t.Context(), CheckRequest{Input: Input{Text: text}}, func(v Verdict) { last = v }); err != nil || last.Outcome != want {
			t.Errorf("%s: got %v, %v", rest, last, err)
		}
	}
}
