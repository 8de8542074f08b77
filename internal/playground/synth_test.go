//go:build !js

package playground

import "testing"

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
	p.click("#tab-synth")
	p.pick("#synth-target", "ps0")
	p.waitText("#synth-answers .program", "swap")
}
