//go:build !js

package playground

import (
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/accessibility"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

var viewIDs = []string{"synth", "run", "check", "compile"}

// TestEveryExample goes through them at the width of a phone.
func TestEveryExample(t *testing.T) {
	for _, view := range viewIDs {
		t.Run(view, func(t *testing.T) {
			p := openTab(t, link(view))
			p.do(chromedp.EmulateViewport(375, 700))
			list := "#" + view + "-example"
			titles := evaluate[[]string](p, `[...document.querySelector(%s).options].map(o => o.value).filter(Boolean)`, list)
			if len(titles) < 2 {
				t.Errorf("the examples are %q", titles)
			}
			for _, title := range titles {
				p.pick(list, title)
				// An example may search for minutes.
				p.wait(`document.querySelector("#status[data-state=ready]") || document.querySelector(%s)?.innerText.includes("still searching")`, "#"+view)
				if got := p.text(list); got != title {
					t.Errorf("%s: the list shows %q", title, got)
				}
				meantToFail := view == "check" || strings.Contains(title, "stuck")
				if got := p.text("#" + view + " .problems .error"); got != "" && !meantToFail {
					t.Errorf("%s: %s", title, got)
				}
				if view == "synth" && p.count("#synth-answers:not(.stale) .program") == 0 {
					t.Errorf("%s has no answer", title)
				}
				if width := evaluate[int](p, "document.documentElement.scrollWidth"); width > 375 {
					t.Errorf("%s: the page is %d pixels wide", title, width)
				}
				p.checkNames(title)
			}
		})
	}
}

// checkNames wants a name for each control and picture, as Chromium tells it to a screen reader.
func (p *tab) checkNames(example string) {
	tree, err := chromedp.Call(p.ctx, accessibility.GetFullAXTree, accessibility.GetFullAXTreeParams{})
	if err != nil {
		p.t.Fatal(err)
	}
	controls := 0
	for _, node := range tree.Nodes {
		if node.Ignored || node.Role == nil {
			continue
		}
		switch role := strings.Trim(string(node.Role.Value), `"`); role {
		case "button", "tab", "textbox", "combobox", "checkbox", "radio", "slider", "spinbutton", "link", "image":
			if controls++; node.Name == nil || len(node.Name.Value) <= len(`""`) {
				p.t.Errorf("%s: a %s has no name", example, role)
			}
		}
	}
	if controls <= len(viewIDs) {
		p.t.Errorf("%s: there are only %d controls", example, controls)
	}
}

func TestTabsFollowTheKeyboard(t *testing.T) {
	p := openTab(t, "")
	p.click("#tab-synth")
	for _, step := range [][2]string{{kb.ArrowRight, "run"}, {kb.End, "compile"}, {kb.ArrowRight, "synth"}, {kb.ArrowLeft, "compile"}, {kb.Home, "synth"}} {
		p.press(step[0])
		p.waitFor("#" + step[1])
		p.wait(`document.activeElement.matches(%s)`, "#tab-"+step[1]+"[aria-selected=true]")
	}
}

func TestAddressKeepsTheState(t *testing.T) {
	const spec = "sum: a b -- a+b % & = # é 😀\n"
	p := openTab(t, "")
	isKept := func() {
		t.Helper()
		p.waitText("#synth-answers .program", "add")
		if got, target, notice := p.text("#synth-spec"), p.text("#synth-target"), p.text("#notice"); got != spec || target != "type4" || notice != "" {
			t.Fatalf("the spec is %q, the target %q, and the notice %q", got, target, notice)
		}
	}
	p.fill("#synth-spec", spec)
	p.pick("#synth-target", "type4")
	p.wait(`location.hash.includes("type4")`)
	p.do(chromedp.Reload())
	isKept()
	hash := evaluate[string](p, "location.hash.slice(1)")
	p.visit(hash)
	isKept()

	for _, broken := range []string{hash[:len(hash)-20], "view=nothing", "view=synth&synth.target=cobol", "synth.spec=%E0%A4", "__proto__.x=1", "synth.spec.x=1"} {
		p.visit(broken)
		p.waitText("#notice", "link is broken")
		p.waitFor("#synth-spec")
	}
}

func TestBackReturnsToTheLastKey(t *testing.T) {
	p := openTab(t, "")
	// All in one moment, so that the address has yet to catch up when an example is picked.
	p.run(`const spec = document.querySelector("#synth-spec"), list = document.querySelector("#synth-example");
		for (spec.value of ["a -- a", "a -- a a"]) spec.dispatchEvent(new Event("input"));
		list.selectedIndex = 1;
		list.dispatchEvent(new Event("change"));
		history.back()`)
	p.wait(`document.querySelector("#synth-spec").value.startsWith("a --")`)
	if got := p.text("#synth-spec"); got != "a -- a a" {
		t.Errorf("the spec is %q", got)
	}
}

func TestTextTooLongForALinkOutlastsAReload(t *testing.T) {
	p := openTab(t, "")
	// Each of these characters takes six in an address.
	spec := "a -- a a" + strings.Repeat("\n% "+strings.Repeat("é", 40), 4200)
	p.fill("#synth-spec", spec)
	p.waitText("#notice", "too long for a link")
	p.wait("history.state")
	p.do(chromedp.Reload())
	p.waitText("#synth-answers .program", "dup")
	if got := p.text("#synth-spec"); got != spec {
		t.Errorf("%d bytes are left of %d", len(got), len(spec))
	}
}

func TestMarkupStaysText(t *testing.T) {
	const markup = `<b id="planted">x</b>`
	p := openTab(t, "")
	for _, view := range viewIDs {
		p.click("#tab-" + view)
		field := "#" + view + " textarea"
		for _, text := range []string{markup, "(" + markup + ")", "% " + markup + "\n"} {
			p.fill(field, text)
			p.ready()
			if p.count("#planted") > 0 || p.text(field) != text {
				t.Errorf("in %s, %q did not stay text", view, text)
			}
		}
	}
}

func TestDeadWorkerIsReplaced(t *testing.T) {
	files := http.FileServer(http.Dir(siteFolder(t)))
	worker, err := web.ReadFile("web/worker.js")
	if err != nil {
		t.Fatal(err)
	}
	p := newTab(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/worker.js" {
			files.ServeHTTP(w, r)
			return
		}
		// Called without arguments, Go panics and exits.
		w.Header().Set("Content-Type", "text/javascript")
		fmt.Fprintf(w, `addEventListener("message", (e) => e.data.request.includes("fatal") && ps0cJob());%s`, worker)
	}))
	p.visit("")
	p.ready()
	p.fill("#synth-spec", "fatal -- fatal fatal")
	p.waitText("#synth-problems", "worker died")
	if got := p.text("#synth-spec"); got != "fatal -- fatal fatal" {
		t.Errorf("the spec is %q", got)
	}
	p.fill("#synth-spec", "a b -- b a")
	p.waitText("#synth-answers .program", "exch")
}

func TestLoadingIsToldAndTriedAgain(t *testing.T) {
	files := http.FileServer(http.Dir(siteFolder(t)))
	var requests atomic.Int32
	refuse := make(chan struct{})
	p := newTab(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/ps0c.wasm.gz" && requests.Add(1) == 1 {
			select {
			case <-refuse:
			case <-r.Context().Done():
			}
			http.Error(w, "busy", http.StatusServiceUnavailable)
			return
		}
		if r.URL.Path == "/ps0c.wasm.gz" {
			w.Header().Set("Content-Encoding", "gzip") // as some hosts do
		}
		files.ServeHTTP(w, r)
	}))
	p.visit("")
	p.waitText("#status", "Loading")
	p.waitText("#synth-spec", "--")
	close(refuse)
	p.waitText("#synth-problems", "could not be loaded")
	p.fill("#synth-spec", "a b -- b a")
	p.waitText("#synth-answers .program", "exch")
}
