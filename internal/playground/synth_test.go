//go:build !js

package playground

import (
	"strings"
	"testing"

	"github.com/ps0c/ps0c/internal/testenv"
)

// hardSpec is one whose search in PS0 goes on for a long time.
const hardSpec = "a b c d e f -- c f a e b d a"

func TestSynthAnswersAsYouType(t *testing.T) {
	p := openTab(t, "")
	p.waitText("#synth-answers", "mul")
	p.fill("#synth-spec", "")
	p.press("a b -- b a")
	p.ready()
	if got := p.text("#synth-answers .program"); got != "exch" {
		t.Errorf("the program is %q", got)
	}
	p.waitText("#synth-answers", "size 1")
	p.waitText("#synth-answers", "proved shortest")
	p.waitFor("#synth-wiring svg")
	p.pick("#synth-target", "ps0")
	p.waitText("#synth-answers .program", "swap")
}

func TestSynthDownloadsPostScript(t *testing.T) {
	for _, c := range []struct{ target, spec, name, call, want string }{
		{"postscript", "lerp: a b t -- a + (b - a) * t", "lerp.ps", "10 20 3 lerp", "[40]\n"},
		{"ps0", "rev3: a b c -- c b a", "rev3.ps", "1 2 3 rev3", "[3 2 1]\n"},
	} {
		t.Run(c.target, func(t *testing.T) {
			p := openTab(t, link("synth", "target", c.target, "spec", c.spec))
			file := p.download("#synth-ps", c.name)
			if got := testenv.Ghostscript(t, file+"\n["+c.call+"] =="); got != c.want {
				t.Errorf("%s gave %q, with\n%s", c.call, got, file)
			}
		})
	}
}

func TestSynthDownloadsAProof(t *testing.T) {
	p := openTab(t, link("synth", "target", "ps0", "spec", "under: a b -- b"))
	proof := p.download("#synth-coq", "under.v")
	if out, err := testenv.Coq(t, proof); err != nil || !strings.Contains(out, testenv.CoqClosed) || !strings.Contains(proof, "under") {
		t.Errorf("coqc: %v\n%s\nof\n%s", err, out, proof)
	}
}

func TestSearchIsStoppedOrReplaced(t *testing.T) {
	p := openTab(t, link("synth", "target", "ps0", "spec", "a -- a a"))
	p.fill("#synth-spec", hardSpec)
	p.waitText("#synth-answers", "still searching")
	p.click("#stop")
	p.waitText("#status", "Stopped")
	if got := p.text("#synth-answers"); !strings.Contains(got, "best found") || strings.Contains(got, "still searching") {
		t.Errorf("after Stop, the answer reads %q", got)
	}

	p.fill("#synth-spec", hardSpec+" b")
	p.waitText("#synth-answers", "still searching")
	p.fill("#synth-spec", "a b -- b a")
	p.ready()
	if got := p.text("#synth-answers .program"); got != "swap" {
		t.Errorf("after new typing, the program is %q", got)
	}
}

func TestErrorIsMarkedAtItsPlace(t *testing.T) {
	// The first line has a character that JavaScript counts as two.
	p := openTab(t, link("synth", "spec", "one: a -- a % 😀\ntwo: a b -- b zed a"))
	p.waitText("#synth-problems", "error at 2:15")
	if got := evaluate[string](p, `document.querySelector("#synth mark.error").textContent`); got != "zed" {
		t.Errorf("the mark is on %q", got)
	}
	p.click("#synth-problems .place")
	p.wait(`(e => e.value.slice(e.selectionStart, e.selectionEnd) === "zed")(document.activeElement)`)

	p.fill("#synth-spec", "a -- a a")
	p.ready()
	if n := p.count("#synth mark, #synth-problems li"); n > 0 {
		t.Errorf("%d marks and problems outlast the error", n)
	}
}
