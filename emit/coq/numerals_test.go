package coq_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/emit/coq"
	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/numerals"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
)

func claimsOf(t *testing.T, text string) (claims []coq.Claim) {
	t.Helper()
	program, err := ps0.Parse(source.New("test", text), ps0.ParseOptions{Library: numerals.Library()})
	if err != nil {
		t.Fatal(err)
	}
	specs, err := spec.OfAll(program, spec.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for i, d := range program.Definitions {
		if specs[i] != nil {
			claims = append(claims, coq.Claim{Spec: specs[i], Code: d.Body})
		} else if d.Spec.File != nil {
			t.Fatalf("%s has a description", d.Name)
		}
	}
	return claims
}

func proveWords(t *testing.T, text string) (file string, theorems int) {
	t.Helper()
	claims := claimsOf(t, text)
	file, err := coq.Prove(t.Context(), claims, ps0.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return file, len(claims)
}

func accepts(t *testing.T, file string, theorems int) {
	t.Helper()
	if said, err := testenv.Coq(t, file); err != nil || said != strings.Repeat(testenv.CoqClosed, theorems) {
		lines := strings.Split(file, "\nTheorem ")
		failed := len(lines) - theorems + strings.Count(said, testenv.CoqClosed)
		t.Errorf("coqc: %v\n%s\nat %s", err, strings.ReplaceAll(said, testenv.CoqClosed, ""), lines[min(failed, len(lines)-1)])
	}
}

func TestCoqAcceptsWordsOverNumerals(t *testing.T) {
	for _, path := range []string{"../../examples/loops.ps0", "testdata/words.ps0"} {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			if testing.Short() && strings.HasPrefix(path, "testdata") {
				t.Skip("coqc takes seconds")
			}
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			file, theorems := proveWords(t, string(text))
			accepts(t, file, theorems)
		})
	}
}

// A randomFormula is a formula over a, b and c, and code that puts its value on top of them.
type randomFormula struct{ text, code string }

// randomNumber returns a formula whose code finds above values over the inputs. Its text
// is often another formula with the same value, so that there is something to prove.
func randomNumber(r *rand.Rand, depth, above int) randomFormula {
	if depth == 0 || r.IntN(6) == 0 {
		if r.IntN(4) == 0 {
			n := fmt.Sprint(r.IntN(4))
			return randomFormula{n, n}
		}
		input, code := r.IntN(3), "copy"
		for range 2 - input + above {
			code = "{" + code + "} dip swap"
		}
		return randomFormula{"abc"[input : input+1], code}
	}
	x, y := randomNumber(r, depth-1, above), randomNumber(r, depth-1, above+1)
	forms := [][]string{
		{"add", "(X + Y)", "(Y + X)", "(max(X, Y) + min(X, Y))"},
		{"mul", "(X * Y)", "(Y * X)"},
		{"succ mul", "(X * Y + X)"},
		{"sub", "(X - Y)", "(max(X, Y) - Y)", "if(X < Y, 0, X - Y)"},
		{"min", "min(Y, X)", "(X - (X - Y))"},
		{"max", "max(X, Y)", "(X - Y + Y)"},
		{"div", "(X / Y)"},
		{"mod", "mod(X, Y)", "(X - Y * (X / Y))"},
		{"gcd", "gcd(X, Y)", "gcd(Y, X)"},
		{"2 mod pow", "(X ^ mod(Y, 2))"},
		{"2dup gt {pop} {nip} execif", "max(X, Y)"},
		{"2dup eq -rot if", "if(X = Y, X, Y)", "Y"},
		{"over even -rot if", "if(mod(X, 2) = 0, X, Y)"},
		{"2dup le -rot ne and 1 0 if", "if(X < Y, 1, 0)"},
	}
	form := forms[r.IntN(len(forms))]
	text := strings.NewReplacer("X", x.text, "Y", y.text).Replace(form[1+r.IntN(len(form)-1)])
	return randomFormula{text, x.code + " " + y.code + " " + form[0]}
}

var formulas = flag.Int("formulas", 20, "how many random formulas Coq is to check")

func TestCoqAcceptsWhateverIsProvedOfRandomFormulas(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("coqc takes seconds")
	}
	var text strings.Builder
	random := testenv.Seeded(16)
	for i := range *formulas {
		f := randomNumber(random, 2, 0)
		fmt.Fprintf(&text, ": f%d ( a b c -- %s + 0 ) %s {3drop} dip ;\n", i, f.text, f.code)
	}
	file, err := coq.Write(t.Context(), claimsOf(t, text.String()), spec.Options{})
	if err != nil || len(file.LeftOut) > *formulas/4 {
		t.Fatal(err, file.LeftOut)
	}
	t.Logf("%d of %d are left out", len(file.LeftOut), *formulas)
	accepts(t, file.Text, *formulas-len(file.LeftOut))
}

// Each spoiled program comes with the true proof of what it does, and is put under the
// theorem of the good one, so that only the statement can refuse it.
func TestCoqRefusesASpoiledProgramOverNumerals(t *testing.T) {
	for _, c := range []struct{ name, good, spoiled string }{
		{"a loop", "( n m -- n + m ) {( after k: n + k ) succ} times", "( n m -- n + 2*m ) {( after k: n + 2*k ) succ succ} times"},
		{"a numeral", "( n -- n*n ) copy mul", "( n -- n+n ) copy add"},
		{"a boolean", "( a b -- a < b ) lt", "( a b -- a <= b ) le"},
		{"the second result", "( a b -- a/b, mod(a, b) ) divmod", "( a b -- a/b, a/b ) div copy"},
		{"any value", "( c x y -- if(c, x, y) ) if", "( c x y -- if(c, y, x) ) swap if"},
		{"a named part", "( a b -- d*d where d = a + b ) add copy mul", "( a b -- d*d where d = a * b ) mul copy mul"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			if testing.Short() {
				t.Skip("coqc takes seconds")
			}
			file, _ := proveWords(t, ": good "+c.good+" ; : f "+c.spoiled+" ;")
			_, good, _ := strings.Cut(file, "Theorem good_correct")
			good, _, _ = strings.Cut(good, "\nProof.")
			wrong := "Theorem wrong" + strings.Replace(good, "runs good", "runs f", 1)
			// It is refused with either proof: the good one's, and its own.
			for _, name := range []string{"good", "f"} {
				_, proof, _ := strings.Cut(file, "Theorem "+name+"_correct")
				_, proof, _ = strings.Cut(proof, "\nProof.\n")
				proof, _, _ = strings.Cut(proof, ".\nQed.")
				file += wrong + "\nProof. Fail solve [" + strings.NewReplacer(". ", "; ", ".\n", ";\n").Replace(proof) + "]. Abort.\n"
				if name == "f" {
					// The same steps, joined in the same way, prove what is true.
					file += strings.Replace(statement.FindString(file), "f_correct", "again", 1) +
						" solve [" + strings.NewReplacer(". ", "; ", ".\n", ";\n").Replace(proof) + "]. Qed.\n"
				}
			}
			accepts(t, file, 2)
		})
	}
}

func TestWhatIsNotProvedIsLeftOutAndWhatIsFalseGetsNoFile(t *testing.T) {
	claims := claimsOf(t, `
: sum ( n m -- n + m ) {succ} times ;
: both ( x p q -- x | p {x} q ) {keep} dip exec ;
: square ( n -- n*n ) copy mul ;
: wrong ( n -- n*n ) copy add ;`)
	file, err := coq.Write(t.Context(), claims[:3], spec.Options{})
	if err != nil || len(file.LeftOut) != 2 || !strings.Contains(file.LeftOut[0].Why, "no invariant") || !strings.Contains(file.LeftOut[1].Why, "alike") {
		t.Fatal(err, file.LeftOut)
	}
	if strings.Count(file.Text, "Print Assumptions") != 1 || !strings.Contains(file.Text, "Theorem square_correct") {
		t.Errorf("the theorems are not those of square alone:\n%s", file.Text)
	}
	if text, err := coq.Prove(t.Context(), claims[:3], ps0.Limits{}); text != "" || err == nil {
		t.Errorf("Prove passes over a claim: %v", err)
	}
	if file, err := coq.Write(t.Context(), claims, spec.Options{}); file.Text != "" || err == nil {
		t.Errorf("a false claim gets a file: %v", err)
	}
}
