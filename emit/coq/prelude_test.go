package coq_test

import (
	"strings"
	"testing"

	"github.com/ps0c/ps0c/emit/coq"
	"github.com/ps0c/ps0c/internal/testenv"
)

func TestAPreludeStandsAloneAndHoldsOnlyWhatIsNeeded(t *testing.T) {
	t.Parallel()
	small := coq.Prelude("mul")
	if !strings.Contains(small, "Theorem mul_correct") || strings.Contains(small, "w_gcd") || strings.Contains(small, "literal_correct") {
		t.Errorf("for mul:\n%s", small)
	}
	if testing.Short() {
		return
	}
	if said, err := testenv.Coq(t, coq.Prelude("gcd", "literal")+"Print Assumptions gcd_correct.\n"); err != nil || said != testenv.CoqClosed {
		t.Errorf("coqc: %v\n%s", err, said)
	}
}
