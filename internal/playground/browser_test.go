// chromedp does not build for js, so each file that uses this one needs the same constraint.

//go:build !js

package playground

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/ps0c/ps0c/internal/testenv"
)

const (
	// The site must work under any path.
	sitePath = "/some/folder/"
	// patience is how long a step may take on a busy machine. A test that passes never waits it out.
	patience = 90 * time.Second
)

// atExit ends what the tests share.
var atExit []func()

func TestMain(m *testing.M) {
	m.Run()
	for _, end := range atExit {
		defer end()
	}
}

// builtSite returns the folder of the site, which is built once.
var builtSite = sync.OnceValues(func() (string, error) {
	folder, err := os.MkdirTemp("", "ps0c-site")
	if err != nil {
		return "", err
	}
	atExit = append(atExit, func() { os.RemoveAll(folder) })
	return folder, Write(context.Background(), folder)
})

func siteFolder(t *testing.T) string {
	t.Helper()
	if testing.Short() {
		t.Skip("builds the site")
	}
	folder, err := builtSite()
	if err != nil {
		t.Fatal(err)
	}
	return folder
}

// sharedChromium returns the context of the one browser.
var sharedChromium = sync.OnceValues(func() (context.Context, error) {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath("chromium"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // the sandbox refuses to run as root
		chromedp.Flag("disable-background-networking", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	ctx, endProcess := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, endBrowser := chromedp.NewContext(ctx)
	atExit = append(atExit, endProcess, endBrowser)
	return ctx, chromedp.Do(ctx)
})

// A tab shows the site. Its methods take CSS selectors, and end the test if they fail.
// So does any exception in the page, and any request that leaves the site.
type tab struct {
	t    *testing.T
	ctx  context.Context
	site string // its address
}

// openTab opens the site at a hash such as "view=run", and waits for its first answer.
func openTab(t *testing.T, hash string) *tab {
	t.Helper()
	p := newTab(t, http.FileServer(http.Dir(siteFolder(t))))
	p.visit(hash)
	p.ready()
	return p
}

// newTab returns a blank tab, for a site with these files.
func newTab(t *testing.T, files http.Handler) *tab {
	t.Helper()
	testenv.Need(t, "chromium")
	chromium, err := sharedChromium()
	if err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.StripPrefix(strings.TrimSuffix(sitePath, "/"), files))
	t.Cleanup(server.Close)
	p := &tab{t: t, site: server.URL + sitePath}

	var mutex sync.Mutex
	var faults []string
	ctx, closeTab := chromedp.NewContext(chromium, chromedp.WithListener(func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		if fault := p.faultIn(event); fault != "" {
			faults = append(faults, fault)
		}
	}))
	t.Cleanup(func() {
		closeTab()
		mutex.Lock()
		defer mutex.Unlock()
		for _, fault := range faults {
			t.Error(fault)
		}
	})
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	p.ctx = ctx
	p.do(chromedp.EmulateViewport(1200, 900))
	return p
}

func (p *tab) faultIn(event any) string {
	switch event := event.(type) {
	case *runtime.EventExceptionThrown:
		details, _ := json.Marshal(event.ExceptionDetails)
		return fmt.Sprintf("the page threw %s", details)
	case *network.EventRequestWillBeSent:
		if to := event.Request.URL; strings.HasPrefix(to, "http") && !strings.HasPrefix(to, p.site) {
			return "the page asked for " + to
		}
	}
	return ""
}

// link returns the hash of a view with some fields, given as name and value in turn.
func link(view string, fields ...string) string {
	hash := "view=" + view
	for i := 0; i < len(fields); i += 2 {
		hash += "&" + view + "." + fields[i] + "=" + url.QueryEscape(fields[i+1])
	}
	return hash
}

func (p *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	ctx, done := context.WithTimeout(p.ctx, patience)
	defer done()
	if err := chromedp.Do(ctx, steps...); err != nil {
		p.t.Fatal(err)
	}
}

// script is Sprintf for JavaScript: each %s becomes a string literal.
func script(format string, texts ...string) string {
	if len(texts) == 0 {
		return format
	}
	var literals []any
	for _, text := range texts {
		literal, _ := json.Marshal(text)
		literals = append(literals, literal)
	}
	return fmt.Sprintf(format, literals...)
}

// evaluate returns the value of some JavaScript, which is written as for script.
func evaluate[T any](p *tab, format string, texts ...string) T {
	p.t.Helper()
	ctx, done := context.WithTimeout(p.ctx, patience)
	defer done()
	expression := script(format, texts...)
	value, err := chromedp.Run(ctx, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	if err != nil {
		p.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

// run runs some JavaScript for its effect.
func (p *tab) run(format string, texts ...string) {
	p.t.Helper()
	evaluate[bool](p, "(async () => {"+format+"; return true})()", texts...)
}

// until waits for something to hold.
func (p *tab) until(what string, holds func() bool) {
	p.t.Helper()
	for start := time.Now(); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > patience {
			p.t.Fatalf("waited in vain for %s; the page reads:\n%s", what, p.text("body"))
		}
	}
}

// wait waits for a JavaScript expression to be true.
func (p *tab) wait(format string, texts ...string) {
	p.t.Helper()
	p.until(script(format, texts...), func() bool { return evaluate[bool](p, "Boolean("+format+")", texts...) })
}

// waitFor waits for an element to be shown.
func (p *tab) waitFor(selector string) {
	p.t.Helper()
	p.wait("document.querySelector(%s)?.checkVisibility()", selector)
}

// waitText waits for an element's text to contain another.
func (p *tab) waitText(selector, want string) {
	p.t.Helper()
	p.until(fmt.Sprintf("%q in %s", want, selector), func() bool { return strings.Contains(p.text(selector), want) })
}

// ready waits until no job is running.
func (p *tab) ready() {
	p.t.Helper()
	p.waitFor("#status[data-state=ready]")
}

// visit loads the site afresh at a hash.
func (p *tab) visit(hash string) {
	p.t.Helper()
	p.do(chromedp.Navigate("about:blank"), chromedp.Navigate(p.site+"#"+hash))
}

// text returns what an element reads, or the value of a field, or "" if there is no such element.
func (p *tab) text(selector string) string {
	p.t.Helper()
	return evaluate[string](p, `(e => e?.matches("textarea, input, select") ? e.value : e?.innerText ?? e?.textContent ?? "")(document.querySelector(%s))`, selector)
}

func (p *tab) count(selector string) int {
	p.t.Helper()
	return evaluate[int](p, "document.querySelectorAll(%s).length", selector)
}

// click clicks with the mouse, once the element can be used.
func (p *tab) click(selector string) {
	p.t.Helper()
	p.wait(`(e => e?.checkVisibility() && !e.disabled && !e.closest("[inert]"))(document.querySelector(%s))`, selector)
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

// fill replaces the text of a field at once, as pasting does.
func (p *tab) fill(selector, text string) {
	p.t.Helper()
	p.run(`const e = document.querySelector(%s); e.focus(); e.value = %s; e.dispatchEvent(new Event("input", {bubbles: true}))`, selector, text)
}

// press sends keys, one by one, to what has the focus. Package kb names those that have no character.
func (p *tab) press(keys string) {
	p.t.Helper()
	p.do(chromedp.KeyEvent(keys))
}

// pick chooses a value from a list.
func (p *tab) pick(selector, value string) {
	p.t.Helper()
	p.run(`const e = document.querySelector(%s); e.value = %s; e.dispatchEvent(new Event("change", {bubbles: true}))`, selector, value)
}

// download clicks a button, and returns the text of the file that it saves under a name.
func (p *tab) download(selector, name string) string {
	p.t.Helper()
	folder := p.t.TempDir()
	_, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder})
	if err != nil {
		p.t.Fatal(err)
	}
	p.click(selector)
	var text []byte
	p.until("the file "+name, func() bool {
		text, _ = os.ReadFile(filepath.Join(folder, name))
		return len(text) > 0
	})
	return string(text)
}
