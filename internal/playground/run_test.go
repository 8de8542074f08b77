//go:build !js

package playground

import "testing"

func TestRunSteps(t *testing.T) {
	p := openTab(t, link("run", "program", "swap pop swap", "stack", "a b"))
	p.waitText("#run-problems", "error at 1:10")
	p.click("#run-step")
	p.waitText("#run-values", "b\na")
	p.click("#run-back")
	p.waitText("#run-values", "a\nb")
	p.click("#run-play")
	p.waitFor("#run-rest.stuck")

	p.fill("#run-program", "{copy exec} copy exec")
	p.waitText("#run-ending", "Still running")
	p.click("#run-last")
	p.waitText("#run-position", "step 100,000 of")

	p.fill("#run-program", "6 7 mul")
	p.waitText("#run-ending", "a b 42")
}

func TestRunGoal(t *testing.T) {
	p := openTab(t, link("run", "program", "", "goal", "a b -- b a"))
	p.click("#run-keys [data-word=pop]")
	p.waitText("#run-problems", "has dropped")
	p.click("#run-undo")
	p.waitText("#run-now-values", "a\nb")
	p.click("#run-hint")
	p.click("#run-take")
	p.waitText("#run-verdict", "the shortest known is 1")
	if got := p.text("#run-program"); got != "swap" {
		t.Errorf("the program is %q", got)
	}
}
