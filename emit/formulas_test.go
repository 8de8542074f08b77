package emit_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ps0c/ps0c/emit"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/synth"
)

func TestFormulasWorkOnPostScriptsNumbers(t *testing.T) {
	steps := "0"
	for i := 1; i <= 300; i++ {
		steps = fmt.Sprintf("if(x >= %d, x + %[1]d, %s)", i, steps)
	}
	const hostile = "/add {pop} def /true false def /mul {pop} def "
	for _, c := range []struct{ spec, operands, want string }{
		{"x y -- sqrt(x*x + y*y)", "3 4", "5.0"},
		{"x -- x < 0 or true", "3", "true"},
		{"x -- x" + strings.Repeat(" + 2", 2000), "1", "4001"},
		{"x -- " + steps, "7", "14"},
	} {
		s, err := spec.Parse("f: " + c.spec)
		if err != nil {
			t.Fatal(err)
		}
		search := synth.Options{Effort: 0.01}
		const limited = "<< /MaxOpStack 500 >> setuserparams "
		file, err := emit.Specs(t.Context(), []*spec.Spec{s}, search, emit.Options{})
		if err != nil {
			t.Fatal(err)
		}
		expect(t, limited+hostile+file.Text+c.operands+" f =", c.want)
		for _, before := range []string{"", hostile} {
			filled, err := emit.Embed(t.Context(), source.Document("test", before+c.operands+" EMBED("+c.spec+") ="), emit.EmbedOptions{Synth: search})
			if err != nil {
				t.Fatal(err)
			}
			expect(t, limited+filled.Text, c.want)
		}
	}
}
