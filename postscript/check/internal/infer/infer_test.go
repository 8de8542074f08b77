package infer_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/ps0c/ps0c/ps0/source"
)

// Each text defines f. Its effect follows the arrow, and then the rule of each finding.
const effects = `
/f { 2 copy gt { exch } if pop } def                                 => a b -- c
/f { /y exch def /x exch def x y moveto x } def                      => x y -- x
/m /moveto load def /f { 0 0 m } def                                 => --
/bd { bind def } bind def /g { add } bd /f { g g } bd                => a b c -- d
/ld { load def } def /l /lineto ld /f { l } def                      => a b --
/xd { exch def } def /f { /w xd w w mul } def                        => w -- a
/g { 1 } def /f { //g exec //g } def                                 => -- a b
/f { later } def /later { pop } def                                  => a --
/f { dup 1 gt { dup 1 sub f mul } if } def                           => a -- b
/f { dup 0 eq { pop true } { 1 sub g } ifelse } def /g { f not } def => a -- b
/f { dup 0 gt { dup 1 sub f } if } def                               => ?
/f { (,) search { pop exch pop true } { pop false } ifelse } def     => a -- b true | false
/f { where not { 0 } if } def                                        => a -- b
/f { where pop } def                                                 => ?
/f { 0 exch { add } forall } def                                     => a -- b
/f { { pop pop } forall } def                                        => a --
/f { [ exch { dup 0 lt { pop } if } forall ] } def                   => a -- b
/f { [ exch 1 exch 1 exch {} for ] } def                             => a -- b
/f { 3 { pop } repeat } def                                          => a b c --
/f { { 1 sub dup 0 lt { exit } if } loop } def                       => a -- b
/f { mark exch { neg } stopped cleartomark } def                     => a --
/f { cleartomark } def                                               => mark ... --
/f { dup 0 lt { errordict /rangecheck get exec } if sqrt } def       => a -- b
/f { 0 lt { stop } { 1 } ifelse } def                                => a -- b
/f { matrix transform } def                                          => a b -- c d
/f { dup length array copy } def                                     => a -- b
/f { copy } def                                                      => ?
/f { dup 0 gt { 1 exch } if 0 gt { pop } if } def                    => a --
/apply { exec } def /f { { add } apply } def                         => a b -- c
/g { foo } def % a b -- c\n/f { g g } def                            => a b c -- d
/exch { pop } def /f { exch } def                                    => a --
/f { exch } bind def /exch { pop } def                               => a b -- b a
/f { /proc exch def 1 proc } def                                     => ?
/f { gsave 1 dict begin } def /g { end grestore } def                => --
/f { 1 index where { pop pop } { def } ifelse } def                  => a b -- a | - branches
/f { 1 1 9 { 0 0 moveto } for } def                                  => -- a b c d e f g h i loop-leak
/f { (a) 1 add } def                                                 => -- a type
/g { show } def /f { 1 g } def                                       => -- type
/f { 1 } def f add                                                   => -- a underflow
/f { /y exch def /x exch def } def % y x --                          => y x -- comment comment
`

func TestEffectsAndFindings(t *testing.T) {
	for row := range strings.Lines(strings.TrimSpace(effects)) {
		text, want, _ := strings.Cut(row, "=>")
		file := analyze(t, source.New("test", strings.ReplaceAll(text, `\n`, "\n"))).Files[0]
		got := []string{"?"}
		for _, p := range file.Procedures {
			if p.Name == "f" && p.Effect != "" {
				got[0] = p.Effect
			}
		}
		for _, d := range file.Findings {
			got = append(got, d.Rule)
		}
		if got := strings.Join(got, " "); got != strings.TrimSpace(want) {
			t.Errorf("%s gives %s", strings.TrimSpace(row), got)
		}
	}
}

// BenchmarkGrowth reports how much longer ten times the input takes.
func BenchmarkGrowth(b *testing.B) {
	numbered := func(format string) func(int) string {
		return func(n int) string {
			var text strings.Builder
			for i := range n {
				fmt.Fprintf(&text, format, i, i+1)
			}
			return text.String()
		}
	}
	for name, input := range map[string]func(int) string{
		"calls":    numbered("/p%d { p%d exch } def\n"),
		"drawing":  numbered("%d %d moveto /x 1 def x { 1 } if\n"),
		"leaks":    numbered("%d %d [ counttomark ] 1 index\n"),
		"branches": func(n int) string { return "/f {" + strings.Repeat(" dup 0 gt { 1 } if", n) + "} def" },
		"loops": func(n int) string {
			return "/f {" + strings.Repeat(" dup {", n) + strings.Repeat("} forall", n) + "} def"
		},
		"nested": func(n int) string { return strings.Repeat("/f { 1 ", n) + strings.Repeat("} def ", n) },
	} {
		b.Run(name, func(b *testing.B) {
			seconds := func(n int) float64 {
				began := time.Now()
				analyze(b, source.New("test", input(n)))
				return time.Since(began).Seconds()
			}
			for b.Loop() {
				b.ReportMetric(seconds(50_000)/seconds(5000), "x-a-tenth")
			}
		})
	}
}
