//go:build !js

package playground

import "testing"

func TestCompileView(t *testing.T) {
	p := openTab(t, "view=compile")
	p.waitText("#compile-result", "42")
	p.waitText("#compile-ps0", "mul")
	p.waitText("#compile-ps", "%!")

	p.pick("#compile-dialect", "frap")
	p.waitText("#compile-listing [aria-current]", "PushVar x")
	p.click("#compile-step")
	p.click("#compile-step")
	p.waitText("#compile-listing [aria-current]", "Add")
	p.waitText("#compile-stack", "6")
	p.click("#compile-back")
	p.waitText("#compile-listing [aria-current]", "PushConst 2")

	p.fill("#compile-program", "repeat x doing y <- y + 1 done")
	p.waitText("#compile-result", "y = 23")
	p.click("#compile-step")
	p.waitText("#compile-variables", "y = 20")

	p.fill("#compile-program", "1 + * 2")
	p.waitText("#compile-problems", "error at 1:5")
}
