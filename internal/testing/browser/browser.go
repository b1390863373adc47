// Package browser drives a headless Chromium for tests. It speaks the DevTools protocol
// over a pipe, which takes no socket and no library.
package browser

import (
	"bufio"
	"context"
	"encoding/json"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"
)

// patience only keeps a browser that hangs from hanging the tests.
const patience = 5 * time.Minute

// Browser has one tab. Its methods end the test if they fail.
type Browser struct {
	// Problems lists what pages have logged or thrown, and the dialogs that they have opened.
	Problems []string
	// Requests lists the addresses that pages have loaded.
	Requests []string

	t        *testing.T
	commands *os.File
	replies  *bufio.Reader
	session  string
	lastID   int
	loaded   bool
}

type object = map[string]any

func find(t *testing.T) string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		// Windows cannot hand the pipes to a child.
		if path, err := exec.LookPath(name); err == nil && runtime.GOOS != "windows" {
			return path
		}
	}
	const message = "this test needs chromium, chromium-browser or google-chrome on the PATH of a Unix system"
	if os.Getenv("DOIR_NEEDS_BROWSER") != "" {
		t.Fatal(message)
	}
	t.Skip(message)
	return ""
}

// Start runs a browser until the test ends. It skips the test if there is none, unless DOIR_NEEDS_BROWSER is set.
func Start(t *testing.T) *Browser {
	path, b := find(t), &Browser{t: t}
	profile, err := os.MkdirTemp("", "browser")
	b.must(err)
	theirCommands, commands, err := os.Pipe()
	b.must(err)
	replies, theirReplies, err := os.Pipe()
	b.must(err)
	b.commands, b.replies = commands, bufio.NewReader(replies)
	b.must(replies.SetReadDeadline(time.Now().Add(patience)))

	ctx, cancel := context.WithTimeout(context.Background(), patience)
	// The sandbox cannot start as root or in most containers, and the pages are the test's own.
	command := exec.CommandContext(ctx, path, "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
		"--no-first-run", "--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--remote-debugging-pipe", "--user-data-dir="+profile)
	command.ExtraFiles = []*os.File{theirCommands, theirReplies}
	b.must(command.Start())
	theirCommands.Close()
	theirReplies.Close()
	t.Cleanup(func() {
		// It ends when its pipe does. Its helpers may write to the profile for a moment longer.
		commands.Close()
		replies.Close()
		command.Wait()
		cancel()
		os.RemoveAll(profile)
	})

	var tab struct{ TargetID, SessionID string }
	b.call("Target.createTarget", object{"url": "about:blank"}, &tab)
	b.call("Target.attachToTarget", object{"targetId": tab.TargetID, "flatten": true}, &tab)
	b.session = tab.SessionID
	for _, domain := range []string{"Page", "Runtime", "Log", "Network"} {
		b.call(domain+".enable", object{}, nil)
	}
	b.call("Emulation.setDeviceMetricsOverride", object{"width": 1280, "height": 720, "deviceScaleFactor": 1, "mobile": false}, nil)
	b.call("Emulation.setFocusEmulationEnabled", object{"enabled": true}, nil)
	return b
}

func (b *Browser) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatalf("browser: %v", err)
	}
}

type message struct {
	ID                    int
	Method                string
	Params, Result, Error json.RawMessage
}

func (b *Browser) send(method string, params object) {
	b.lastID++
	command := object{"id": b.lastID, "method": method, "params": params}
	if b.session != "" {
		command["sessionId"] = b.session
	}
	data, err := json.Marshal(command)
	b.must(err)
	_, err = b.commands.Write(append(data, 0))
	b.must(err)
}

func (b *Browser) receive() (m message) {
	data, err := b.replies.ReadBytes(0)
	b.must(err)
	b.must(json.Unmarshal(data[:len(data)-1], &m))
	switch m.Method {
	case "Page.loadEventFired":
		b.loaded = true
	case "Network.requestWillBeSent":
		var event struct{ Request struct{ URL string } }
		b.must(json.Unmarshal(m.Params, &event))
		b.Requests = append(b.Requests, event.Request.URL)
	case "Page.javascriptDialogOpening":
		b.send("Page.handleJavaScriptDialog", object{"accept": false})
		fallthrough
	case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded":
		b.Problems = append(b.Problems, m.Method+" "+string(m.Params))
	}
	return m
}

func (b *Browser) call(method string, params object, result any) {
	b.t.Helper()
	b.send(method, params)
	id, m := b.lastID, b.receive()
	for m.ID != id {
		m = b.receive()
	}
	if m.Error != nil {
		b.t.Fatalf("%s: %s", method, m.Error)
	}
	if result != nil {
		b.must(json.Unmarshal(m.Result, result))
	}
}

// Open writes a page to a file, and loads that.
func (b *Browser) Open(page []byte) {
	path := filepath.Join(b.t.TempDir(), "page.html")
	b.must(os.WriteFile(path, page, 0o600))
	b.loaded, b.Requests = false, nil
	b.call("Page.navigate", object{"url": (&url.URL{Scheme: "file", Path: path}).String()}, nil)
	for !b.loaded {
		b.receive()
	}
}

// Eval gives the value of a JavaScript expression as a string, once the page has settled after the last input.
func (b *Browser) Eval(expression string) string {
	b.t.Helper()
	var reply struct {
		Result           struct{ Value string }
		ExceptionDetails json.RawMessage
	}
	settled := "(async () => { for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame); return String(" + expression + ") })()"
	b.call("Runtime.evaluate", object{"expression": settled, "awaitPromise": true}, &reply)
	if reply.ExceptionDetails != nil {
		b.t.Fatalf("%s: %s", expression, reply.ExceptionDetails)
	}
	return reply.Result.Value
}

func (b *Browser) mouse(selector string, events ...string) {
	b.t.Helper()
	var at [2]float64
	quoted, _ := json.Marshal(selector)
	middle := "(box => `[${box.x + box.width / 2}, ${box.y + box.height / 2}]`)(document.querySelector(" + string(quoted) + ").getBoundingClientRect())"
	b.must(json.Unmarshal([]byte(b.Eval(middle)), &at))
	b.call("Input.dispatchMouseEvent", object{"type": "mouseMoved", "x": at[0], "y": at[1]}, nil)
	for _, event := range events {
		b.call("Input.dispatchMouseEvent", object{"type": event, "x": at[0], "y": at[1], "button": "left", "clickCount": 1}, nil)
	}
}

// Point moves the mouse to the middle of an element, which has to be in sight.
func (b *Browser) Point(selector string) { b.mouse(selector) }

// Click is Point, and then a click.
func (b *Browser) Click(selector string) { b.mouse(selector, "mousePressed", "mouseReleased") }

// Press presses keys that the DOM has names for, such as "Tab" and "ArrowDown".
func (b *Browser) Press(keys ...string) {
	codes := map[string]int{"Tab": 9, "Enter": 13, "End": 35, "Home": 36, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}
	for _, key := range keys {
		event := object{"type": "keyDown", "key": key, "code": key, "windowsVirtualKeyCode": codes[key]}
		if key == "Enter" {
			event["text"] = "\r"
		}
		b.call("Input.dispatchKeyEvent", event, nil)
		event["type"] = "keyUp"
		b.call("Input.dispatchKeyEvent", event, nil)
	}
}

// Prefer sets the colour scheme: "light" or "dark".
func (b *Browser) Prefer(scheme string) {
	b.call("Emulation.setEmulatedMedia", object{"features": []object{{"name": "prefers-color-scheme", "value": scheme}}}, nil)
}
