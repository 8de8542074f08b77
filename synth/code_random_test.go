package synth_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/synth"
)

// A sample is a formula, and its plain postfix form over variables.
type sample struct{ formula, postfix string }

// A dialect is pairs of patterns, in which N stands for a number and B for a boolean.
type dialect struct{ numbers, booleans, constants []sample }

var (
	comparisons = []sample{{"(N < N)", "N N lt"}, {"(N <= N)", "N N le"}, {"(N > N)", "N N gt"}, {"(N >= N)", "N N ge"}, {"(N = N)", "N N eq"}, {"(N != N)", "N N ne"}}
	straight    = dialect{
		numbers:   []sample{{"(N + N)", "N N add"}, {"(N - N)", "N N sub"}, {"(N*N)", "N N mul"}, {"(N/N)", "N N div"}, {"neg(N)", "N neg"}, {"sin(N)", "N sin"}, {"atan(N, N)", "N N atan"}},
		constants: []sample{{"0", "0"}, {"1", "1"}, {"2", "2"}, {"1.0", "1.0"}, {"(-0.3)", "-0.3"}, {"25e-2", "0.25"}},
	}
	postScriptDialect = dialect{
		numbers: append([]sample{
			{"if(B, N, N)", "B {N} {N} ifelse"}, {"if(B, N, N)", "B {N} {N} ifelse"}, {"min(N, N)", "N N least"}, {"max(N, N)", "N N most"},
			{"(N^3)", "N dup dup mul exch mul"}, {"sqrt(N)", "N sqrt"}, {"mod(cvi(N), 3)", "N cvi 3 mod"}, {"(abs(N)^0.5)", "N abs 0.5 exp"},
		}, straight.numbers...),
		booleans:  append([]sample{{"(not B)", "B not"}, {"(B and B)", "B B and"}, {"(B or B)", "B B or"}}, comparisons...),
		constants: straight.constants,
	}
	forthDialect = dialect{
		numbers: []sample{
			{"(N + N)", "N N +"}, {"(N - N)", "N N -"}, {"(N*N)", "N N *"}, {"(N/N)", "N N /"}, {"mod(N, N)", "N N mod"}, {"neg(N)", "N negate"}, {"abs(N)", "N abs"},
			{"if(B, N, N)", "B if N else N then"}, {"if(B, N, N)", "B if N else N then"}, {"min(N, N)", "N N min"}, {"max(N, N)", "N N max"}, {"xor(N, N)", "N N xor"},
		},
		booleans: []sample{
			{"(N < N)", "N N <"}, {"(N <= N)", "N N > invert"}, {"(N > N)", "N N >"}, {"(N >= N)", "N N < invert"}, {"(N = N)", "N N ="}, {"(N != N)", "N N <>"},
			{"(not B)", "B invert"}, {"(B or B)", "B B or"},
		},
		constants: []sample{{"0", "0"}, {"1", "1"}, {"2", "2"}, {"(-7)", "-7"}},
	}
)

// A sampler makes formulas that often hold a part twice.
type sampler struct {
	dialect
	*rand.Rand
	inputs int
	made   []sample
}

func (s *sampler) number(size int) sample {
	switch {
	case size > 0:
		s.made = append(s.made, s.fill(s.numbers, size))
		return s.made[len(s.made)-1]
	case s.IntN(4) == 0:
		return s.constants[s.IntN(len(s.constants))]
	case s.IntN(4) == 0 && len(s.made) > 0:
		return s.made[s.IntN(min(len(s.made), 6))]
	}
	name := "v" + strconv.Itoa(s.IntN(s.inputs))
	return sample{name, name}
}

func (s *sampler) fill(patterns []sample, size int) sample {
	result := patterns[s.IntN(len(patterns))]
	for size--; ; {
		at := strings.IndexAny(result.formula, "NB")
		if at < 0 {
			return result
		}
		hole, share := result.formula[at:at+1], max(size, 0)
		if strings.ContainsAny(result.formula[at+1:], "NB") {
			share = s.IntN(share + 1)
		}
		var part sample
		if size -= share; hole == "N" {
			part = s.number(share)
		} else {
			part = s.fill(s.booleans, share)
		}
		result = sample{strings.Replace(result.formula, hole, part.formula, 1), strings.Replace(result.postfix, hole, part.postfix, 1)}
	}
}

// randomSpec returns a spec with about the given number of operations, and inputs named v0 and on.
func randomSpec(random *rand.Rand, d dialect, inputs, operations int) (whole sample) {
	s := sampler{dialect: d, Rand: random, inputs: inputs}
	for i := range inputs {
		whole.formula += fmt.Sprintf("v%d ", i)
	}
	whole.formula += "--"
	for outputs, i := 1+s.IntN(3), 0; i < outputs; i++ {
		output := s.number(operations / outputs)
		whole = sample{whole.formula + " " + output.formula, whole.postfix + " " + output.postfix}
	}
	return whole
}

// sameLines checks the output of trials that each print what is wanted, and then what they got.
func sameLines(t *testing.T, output string, trials []string) {
	t.Helper()
	lines, compared := strings.Split(strings.TrimSpace(output), "\n"), 0
	if len(lines) != 2*len(trials) {
		t.Fatalf("%d lines for %d trials, ending %s", len(lines), len(trials), output[max(0, len(output)-600):])
	}
	for i, trial := range trials {
		want, got := strings.TrimSpace(lines[2*i]), strings.TrimSpace(lines[2*i+1])
		if got != want {
			t.Errorf("%s: got %s, want %s", trial, got, want)
		}
		if want != "fails" {
			compared++
		}
	}
	if compared < len(trials)/3 {
		t.Errorf("only %d of %d trials had values", compared, len(trials))
	}
}

func TestFormulasInGhostscript(t *testing.T) {
	random, sy := testenv.Seeded(1), synth.New(synth.Options{Effort: 0.002})
	program, trials := `/least { /q exch def /p exch def q p lt {q} {p} ifelse } def /most { /q exch def /p exch def q p gt {q} {p} ifelse } def
		/try { stopped { clear (fails) = } { count array astore == } ifelse } def `, []string{}
	for i := range 300 {
		inputs := 1 + random.IntN(4)
		want := randomSpec(random, postScriptDialect, inputs, 1+random.IntN(14))
		code := mustCode(t, sy, []synth.Target{synth.PostScript, synth.Type4}[i%2], want.formula)
		if strings.Contains(code.String(), "{") && code.Optimal() {
			t.Errorf("%s: %s branches, and is called proved", want.formula, code)
		}
		for range 4 {
			values := ""
			for v := range inputs {
				value := []string{"0", "1", "1.0", "2", "-3", "7", "0.1", "-2.75", "1e5"}[random.IntN(9)]
				program, values = program+fmt.Sprintf("/v%d %s def ", v, value), values+value+" "
			}
			program += fmt.Sprintf("{/below %s} try {/below %s %s} try\n", want.postfix, values, code)
			trials = append(trials, fmt.Sprintf("%s as %s%s", want.formula, values, code))
		}
	}
	sameLines(t, testenv.Ghostscript(t, program), trials)
}

func TestFormulasInGforth(t *testing.T) {
	testenv.Need(t, "gforth")
	random := testenv.Seeded(2)
	program, trials := `warnings off 0 value v0 0 value v1 0 value v2 0 value v3
		: try catch if ." fails" clearstack else depth 0 ?do . loop then cr ; `, []string{}
	for i := range 300 {
		inputs, without := 1+random.IntN(4), [][]string{nil, nil, {"rot", "-rot", "over", "swap"}}[i%3]
		want := randomSpec(random, forthDialect, inputs, 1+random.IntN(14))
		code := mustCode(t, synth.New(synth.Options{Effort: 0.002, WithoutWords: without}), synth.Forth, want.formula)
		for _, word := range without {
			if strings.Contains(" "+code.String()+" ", " "+word+" ") {
				t.Errorf("%s holds %s", code, word)
			}
		}
		s := mustSpec(t, want.formula)
		s.Name = "got"
		program += emit.ForthDefinition(s, code).Text
		for range 4 {
			values := ""
			for v := range inputs {
				value := random.IntN(9) - 3
				program, values = program+fmt.Sprintf("%d to v%d ", value, v), values+strconv.Itoa(value)+" "
			}
			program += fmt.Sprintf(":noname 99 %s ; try :noname 99 %s got ; try\n", want.postfix, values)
			trials = append(trials, fmt.Sprintf("%s as %s%s", want.formula, values, code))
		}
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "trials.fs"), []byte(program+"bye\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	output, err := testenv.Run(dir, "", "gforth", "trials.fs")
	if err != nil {
		t.Fatal(err, output)
	}
	sameLines(t, output, trials)
}

func TestConstructionBeatsFetchingEachOperand(t *testing.T) {
	random, sy := testenv.Seeded(3), synth.New(synth.Options{Effort: synth.NoSearch})
	for i := range 600 {
		inputs := 1 + random.IntN(12)
		want := randomSpec(random, straight, inputs, 1+random.IntN([]int{6, 200}[i%2]))
		const roll = 3
		plain := len(strings.Fields(want.postfix)) + strings.Count(want.postfix, "v") + roll + inputs
		if code := mustCode(t, sy, synth.PostScript, want.formula); len(code.Tokens) > plain {
			t.Errorf("%s: %s has more than %d tokens", want.formula, code, plain)
		}
	}
}

func BenchmarkFormula(b *testing.B) {
	for _, operations := range []int{200, 2000, 20_000} {
		text := randomSpec(testenv.Seeded(4), straight, 12, operations).formula
		b.Run(strconv.Itoa(operations), func(b *testing.B) {
			for b.Loop() {
				mustCode(b, synth.New(synth.Options{}), synth.PostScript, text)
			}
		})
	}
}
