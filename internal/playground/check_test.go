//go:build !js

package playground

import "testing"

func TestCheckView(t *testing.T) {
	p := openTab(t, "view=check")
	p.waitText("#check-procedures", "proved")
	p.waitFor("#check mark.error")

	const long = "%!\n(😀) 1 exch exch pop\n"
	p.fill("#check-text", long)
	p.waitText("#check-shortenings", "exch exch")
	p.waitText("#check-stack-label", "3:1")
	if got := p.text("#check-stack"); got == "" || p.count("#check-stack.soft") > 0 {
		t.Errorf("the stack at the end reads %q", got)
	}
	p.click("#check-shortenings .apply")
	p.waitText("#check-shorten-status", "Nothing shorter")
	p.waitText("#check-text", "(😀)")
	p.click("#check-undo")
	p.waitText("#check-text", long)

	const drop = `const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([Uint8Array.from(%s, c => c.charCodeAt(0))], "a.ps"));
		document.querySelector("#check-text").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}))`
	p.run(drop, "\x01\x00\x00\x00\x02\x03\x04")
	p.waitText("#check-file-message", "binary")
	p.run(drop, "%!\r\n(é) pop pop\r\n") // in Latin-1
	p.waitText("#check-text", "%!\n(é) pop pop\n")
	p.waitText("#check-problems", "error at 2:9")
	p.run("history.back()")
	p.waitText("#check-text", long)
}
