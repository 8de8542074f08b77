package spec_test

import (
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
	"github.com/ps0c/ps0c/ps0/source"
	"github.com/ps0c/ps0c/ps0/spec"
	"github.com/ps0c/ps0c/ps0/spec/formula"
)

var formulaTexts = map[string]string{
	"hypot: x y -- sqrt(x*x+y*y)":                     "x y -- sqrt(x*x + y*y)",
	"f ( x y -- (x+y)/2 )":                            "x y -- (x + y)/2",
	"x y w h -- x+w y+h % a comment":                  "x y w h -- x + w, y + h",
	"a b -- a - b":                                    "a b -- a - b",
	"a b -- a -b":                                     "a b -- a, -b",
	"a b -- (a -b) a (b)*2":                           "a b -- a - b, a, b*2",
	"a b c -- a-(b-c) a-b-c a/(b*c) a - -b":           "a b c -- a - (b - c), a - b - c, a/(b*c), a - (-b)",
	"a -- -a^2 (-a)^2, -2^a (-2)^a 2^-a a^a^a -(2)":   "a -- -a^2, (-a)^2, -2^a, (-2)^a, 2^(-a), a^(a^a), neg(2)",
	"x y -- x/d y/d where d = sqrt(s), s = x^2 + y^2": "x y -- x/d, y/d where s = x^2 + y^2, d = sqrt(s)",
	"x min max -- max(min, min(x, max))":              "x min max -- max(min, min(x, max))",
	"a b c -- min(a, b, c)":                           "a b c -- min(min(a, b), c)",
	"t -- if(t<0.5, 0, 1)":                            "t -- if(t < 0.5, 0, 1)",
	"a b -- not a < b or a == b && b ≠ 007":           "a b -- not a < b or a = b and b != 7",
	"a b -- a || b":                                   "a b -- a or b",
	"a b → a × b − .5 1e-3 true":                      "a b -- a*b - 0.5, 1e-3, true",
	"... x -- ... x+1":                                "x -- x + 1",
	"-- 1":                                            "-- 1",
	"x+1 y -- y x+1":                                  "x+1 y -- y x+1",
	"x+1 x -- x+1 x+2":                                "x+1 x -- x+1, x + 2",
	"1 2 3 -- 3 1 2":                                  "1 2 3 -- 3 1 2",
	"line-width k -- k*line-width":                    "line-width k -- k*line-width",
	"a b -- (b) (a)":                                  "a b -- b a",
	"a -- sin(a*a+a*a*a+1)*sin(a*a+a*a*a+1)":          "a -- t1*t1 where t1 = sin(a*a + a*a*a + 1)",
}

func TestFormulasAreReadAndPrintBack(t *testing.T) {
	for text, want := range formulaTexts {
		for _, text := range []string{text, want} {
			if s, err := spec.Parse(text); err != nil || s.String() != want {
				t.Errorf("%s reads as %v, %v; want %s", text, s, err, want)
			}
		}
	}
	for _, row := range testenv.Table(t, "formulas.tsv") {
		if s, err := spec.Parse(row[0]); err != nil || !s.Computes() {
			t.Errorf("%s: %v", row[0], err)
		}
	}
	s, err := spec.ParseSpan(source.New("test", "a b -- a-b a").Whole(), spec.Options{TopLeft: true})
	if err != nil || s.String() != "b a -- a, a - b" {
		t.Errorf("with the top on the left: %v, %v", s, err)
	}
}

var badFormulas = map[string]string{
	"x -- sqr(x)":            "1:6: unknown function sqr; did you mean sqrt?",
	"x -- tan(x)":            "1:6: unknown function tan; write sin(a)/cos(a)",
	"x -- atan(x)":           "1:6: atan takes two arguments, found 1; it is atan(y, x)",
	"width -- 2*widht":       "1:12: widht is not an input; did you mean width?",
	"x -- 2x":                "1:7: expected an operator before x; a product needs its *",
	"x y -- x(y+1)":          "1:9: expected an operator before (; a product needs its *",
	"x -- (x+1":              "1:6: the parenthesis is not closed; expected )",
	"x -- x+1)":              "1:9: unexpected ): no parenthesis is open",
	"x -- x+":                "1:8: expected a name, a number or (, found the end of the spec",
	"x -- x mod 2":           "1:8: mod is a function; its arguments go in parentheses, as in mod(a, b)",
	"x -- 0 < x < 1":         "1:12: comparisons do not chain; write a < b and b < c",
	"x -- 1 + (x < 0)":       "1:8: + needs a number here, and x < 0 is a boolean",
	"x -- if(x+1, 0, 1)":     "1:6: if needs a boolean here, and x + 1 is a number",
	"x -- d+1 where d = d*x": "1:20: d is defined by itself",
	"x -- x+1 where d = 2":   "1:16: d is never used",
	"x -- x+1 where x = 2":   "1:16: x already has a meaning",
	"x -- x+1 where":         "1:15: expected a name and = after where, as in where d = x*x",
	"1 2 -- 1+2":             "1:8: 1 could be the input of that name, or the number; rename the input",
	"x -- 1e999":             "1:6: the number is too large",
	"x -- " + strings.Repeat("(", formula.MaxNesting) + "x":  "a formula may be nested at most 2000 deep",
	"x -- x" + strings.Repeat("+x", formula.MaxOperations+1): "a formula may have at most 100000 operations",
}

func TestBadFormulasGetACause(t *testing.T) {
	for text, want := range badFormulas {
		if _, err := spec.Parse(text); err == nil || !strings.Contains(err.Error(), want+"\n") {
			t.Errorf("%.40s: got %v, want %s", text, err, want)
		}
	}
}

func FuzzFormula(f *testing.F) {
	for _, table := range []map[string]string{formulaTexts, badFormulas} {
		for text := range table {
			f.Add(text[:min(len(text), 100)])
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := spec.Parse(text)
		if err != nil || !s.Computes() {
			return
		}
		again, err := spec.Parse(s.String())
		if err != nil || again.String() != s.String() {
			t.Errorf("%s reads back as %v, %v", s, again, err)
		}
	})
}
