package coq_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/emit/coq"
	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

func prove(t *testing.T, specs string) (file string, theorems int) {
	t.Helper()
	parsed, err := spec.ParseFile(source.New("test", specs), spec.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var claims []coq.Claim
	for _, s := range parsed {
		result, err := synth.Synthesize(t.Context(), s, synth.Options{Effort: 0.002})
		if err != nil {
			t.Fatal(err)
		}
		claims = append(claims, coq.Claim{Spec: s, Code: result.Program})
	}
	if file, err = coq.Prove(t.Context(), claims, ps0.Limits{}); err != nil {
		t.Fatal(err)
	}
	return file, len(claims)
}

func TestCoqAcceptsEveryKindOfSpec(t *testing.T) {
	t.Parallel()
	specs := `--
-- {}
step: s k _ _ nil -- k s nil
forall: fun 1 x' α λ é _u3BB_ -- é λ α x' 1 fun
2dup: a b -- a b a b
a*"b: a* *a -- *a a*
a-b: a b c -- {a b c} {a {b c swap}} | c b a pop
a_b: a_b a_b_correct list -- {list list list a_b}
true: O S I v -- {v {O S I} v}
N: tt -- tt tt
run: intros -- | intros
`
	random := testenv.Seeded(15)
	for _, c := range testenv.Cases(t, "combinators.tsv") {
		specs += c.Spec + "\n"
	}
	for range 100 {
		if effect, err := spec.Effect(t.Context(), testenv.RandomCode(random, 14), ps0.Limits{Steps: 100}); err == nil {
			specs += effect.String() + "\n"
		}
	}
	file, theorems := prove(t, specs+spec.NewShuffle(100, random.Perm(100)).String())
	if said, err := testenv.Coq(t, file); err != nil || said != strings.Repeat(testenv.CoqClosed, theorems) {
		t.Errorf("coqc: %v\n%s", err, strings.ReplaceAll(said, testenv.CoqClosed, ""))
	}
}

func TestAFalseClaimGetsNoFile(t *testing.T) {
	file, err := coq.Prove(t.Context(), []coq.Claim{{Spec: spec.NewShuffle(2, []int{0, 1}), Code: ps0.Code{ps0.Swap}}}, ps0.Limits{})
	if file != "" || err == nil {
		t.Errorf("got %q, %v", file, err)
	}
}

func ExampleProve() {
	s, err := spec.Parse("nip: a b -- b")
	if err != nil {
		log.Fatal(err)
	}
	file, err := coq.Prove(context.Background(), []coq.Claim{{Spec: s, Code: ps0.Code{ps0.Swap, ps0.Pop}}}, ps0.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(file[strings.Index(file, "Definition nip"):])
	// Output:
	// Definition nip : list term :=
	//   [Swap; Pop].
	//
	// Theorem nip_correct : forall (a b : term) (s : stack) (k : list term),
	//   (s :+ a :+ b, nip ++ k) -->* (s :+ b, k).
	// Proof. intros. run 2%N. Qed.
	// Print Assumptions nip_correct.
}
