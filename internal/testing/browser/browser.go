// Package browser drives a headless Chromium for tests.
package browser

import (
	"context"
	"encoding/json"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// patience only keeps a browser that hangs from hanging the tests.
const patience = 5 * time.Minute

// Browser has one tab. Its methods end the test if they fail.
type Browser struct {
	t   *testing.T
	tab context.Context

	heard              sync.Mutex
	problems, requests []string
}

func find(t *testing.T) string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		path, err := exec.LookPath(name)
		if err == nil {
			return path
		}
	}
	const message = "this test needs chromium, chromium-browser or google-chrome on the PATH"
	if os.Getenv("DOIR_NEEDS_BROWSER") != "" {
		t.Fatal(message)
	}
	t.Skip(message)
	return ""
}

// Start runs a browser until the test ends. It skips the test if there is none, unless DOIR_NEEDS_BROWSER is set.
func Start(t *testing.T) *Browser {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(find(t)), chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"))
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)

	b := &Browser{t: t, tab: ctx}
	b.must(chromedp.Listen(ctx, b.hear))
	b.must(chromedp.Do(ctx, chromedp.EmulateViewport(1280, 720)))
	call(b, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	return b
}

func (b *Browser) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatalf("browser: %v", err)
	}
}

func call[Params, Result any](b *Browser, command cdp.Command[Params, Result], params Params) {
	b.t.Helper()
	_, err := chromedp.Call(b.tab, command, params)
	b.must(err)
}

func (b *Browser) hear(event any) {
	b.heard.Lock()
	defer b.heard.Unlock()
	switch event := event.(type) {
	case *network.EventRequestWillBeSent:
		b.requests = append(b.requests, event.Request.URL)
	case *page.EventJavascriptDialogOpening:
		b.problems = append(b.problems, "dialog: "+event.Message)
		// A listener cannot wait for a reply. If this fails, the page's next command does too.
		go chromedp.Call(b.tab, page.HandleJavaScriptDialog, page.HandleJavaScriptDialogParams{})
	case *runtime.EventExceptionThrown, *runtime.EventConsoleAPICalled, *log.EventEntryAdded:
		details, _ := json.Marshal(event)
		b.problems = append(b.problems, "console: "+string(details))
	}
}

// Problems lists what pages have logged or thrown, and the dialogs that they have opened.
func (b *Browser) Problems() []string {
	b.heard.Lock()
	defer b.heard.Unlock()
	return slices.Clone(b.problems)
}

// Requests lists the addresses that the page has loaded.
func (b *Browser) Requests() []string {
	b.heard.Lock()
	defer b.heard.Unlock()
	return slices.Clone(b.requests)
}

// Open writes a page to a file, and loads that.
func (b *Browser) Open(html []byte) {
	path := filepath.Join(b.t.TempDir(), "page.html")
	b.must(os.WriteFile(path, html, 0o600))
	b.heard.Lock()
	b.requests = nil
	b.heard.Unlock()
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	b.must(chromedp.Do(b.tab, chromedp.Navigate(address.String())))
}

func settled[T any](b *Browser, expression string) T {
	b.t.Helper()
	script := "(async () => { for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame); return " + expression + " })()"
	result, err := chromedp.Run(b.tab, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return result
}

// Eval gives the value of a JavaScript expression as a string, once the page has settled after the last input.
func (b *Browser) Eval(expression string) string {
	b.t.Helper()
	return settled[string](b, "String("+expression+")")
}

// Point moves the mouse to the middle of an element, which has to be in sight.
func (b *Browser) Point(selector string) (x, y float64) {
	b.t.Helper()
	quoted, _ := json.Marshal(selector)
	at := settled[[2]float64](b, "(box => [box.x + box.width / 2, box.y + box.height / 2])(document.querySelector("+string(quoted)+").getBoundingClientRect())")
	b.must(chromedp.Do(b.tab, chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, at[0], at[1])))
	return at[0], at[1]
}

// Click is Point, and then a click. Unlike chromedp's, it does not scroll.
func (b *Browser) Click(selector string) {
	b.t.Helper()
	b.must(chromedp.Do(b.tab, chromedp.MouseClickXY(b.Point(selector))))
}

// Press presses keys of chromedp's package kb.
func (b *Browser) Press(keys ...string) {
	b.t.Helper()
	b.must(chromedp.Do(b.tab, chromedp.KeyEvent(strings.Join(keys, ""))))
}

// Prefer sets the colour scheme: "light" or "dark".
func (b *Browser) Prefer(scheme string) {
	call(b, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}})
}
