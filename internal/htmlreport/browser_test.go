package htmlreport_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/chromedp/chromedp/kb"

	"doir/internal/testing/browser"
	"doir/interp"
)

const (
	marked   = `[...document.querySelectorAll(".partner")].map(line => line.id).join(" ")`
	atCursor = `document.querySelector(".cursor").id`
)

func inSight(id string) string {
	return `(box => document.elementFromPoint(box.x + 20, box.y + 5)?.id)(document.getElementById("` + id + `").getBoundingClientRect()) == "` + id + `"`
}

type tab struct {
	*browser.Browser
	t *testing.T
}

func (b tab) expect(expression, want string) {
	b.t.Helper()
	if got := b.Eval(expression); got != want {
		b.t.Errorf("%s\ngives %q, want %q", expression, got, want)
	}
}

// TestInBrowser has no subtests, since they would each have to start a browser.
func TestInBrowser(t *testing.T) {
	b := tab{browser.Start(t), t}
	for _, step := range []func(){b.pointing, b.keyboard, b.largeFile, b.hostileText} {
		step()
		if len(b.Requests()) != 1 {
			t.Errorf("the page should load only itself, but loads %q", b.Requests())
		}
	}
	for _, problem := range b.Problems() {
		t.Error(problem)
	}

	before := len(b.Problems())
	b.Open([]byte(`<script>console.error("logged"); alert("shown"); throw "thrown"</script>`))
	b.Eval("0")
	if heard := b.Problems()[before:]; len(heard) != 3 {
		t.Errorf("a page with three problems gives %q", heard)
	}
}

const power = `@["doir.comptime" = "n"]
fn Power(x: int, n: int) -> int {
    if n == 0 { return 1 }
    return x * Power(x, n - 1)
}
fn Main() -> void {
    let x: int = Len(Args())
    Printf("%d\n", Power(x, 3))
}
`

func (b tab) pointing() {
	b.Open(pageOf(b.t, "power.ty", power, interp.Options{}))
	b.expect(marked, "")
	b.Point("#s4")
	b.expect(marked, "f4 f5")
	b.expect(`[...document.querySelectorAll(".partner")].every(line => line.textContent.includes("multiply"))`, "true")
	b.expect(`document.querySelector("#ribbons path").getBBox().height > 0`, "true")
	b.Point("#f2")
	b.expect(marked, "s7")
	b.Point("h1")
	b.expect(marked, "")

	const isDark = `getComputedStyle(document.body).backgroundColor.match(/\d+/)[0] < 128`
	b.Prefer("dark")
	b.expect(isDark, "true")
	b.Prefer("light")
	b.expect(isDark, "false")
}

func (b tab) keyboard() {
	b.Open(pageOf(b.t, "power.ty", power, interp.Options{}))
	b.Press(kb.Tab, kb.Enter)
	b.expect(atCursor, "s3")
	for range 20 {
		if b.Eval("document.activeElement.id") != "source" {
			b.Press(kb.Tab)
		}
	}
	b.Press(kb.ArrowDown)
	b.expect(atCursor, "s4")
	b.expect(marked, "f4 f5")
	b.expect(`document.querySelector("output").textContent.startsWith("Line 4 is left to run: x is not known.")`, "true")
	b.Press(kb.Enter, kb.ArrowRight)
	b.expect(atCursor, "f5")
	b.expect("document.activeElement.id", "folded")
	b.Press(kb.Home, kb.ArrowDown, kb.ArrowLeft)
	b.expect(atCursor, "s7")
}

func (b tab) largeFile() {
	var text strings.Builder
	text.WriteString("words = args()\nv0 = list.length(words)\n")
	const lines = 20_000
	for i := 1; i <= lines-3; i++ {
		fmt.Fprintf(&text, "v%d = multiply(v%d, v0)\n", i, i-1)
	}
	fmt.Fprintf(&text, "_ = print(v%d)\n", lines-3)
	b.Open(pageOf(b.t, "large.doir", text.String(), interp.Options{}))
	b.Click("#s3")
	b.Press(kb.End)
	b.expect(inSight("s20000"), "true")
	b.expect(inSight("f20000"), "true")

	b.Eval(`document.getElementById("folded").scrollTop = 0`)
	b.Point("#s19990")
	b.expect(marked, "f19990")
	b.expect(inSight("f19990"), "false")
	b.Click("#s19990")
	b.expect(inSight("f19990"), "true")
}

func (b tab) hostileText() {
	const attack = `</script></title></style><img src=x onerror=alert(1)>'><svg onload=alert(2)>&lt;<!--`
	const name = `"><img src=x onerror=alert(3)>.doir`
	library := "// " + attack + "\npick : string(comptime string s, int n) = { _ = print(n); _ = return(s) }\n"
	text := `path = "<b>.doir"; _ = import(path)
a = "` + attack + `"; b = "\" onmouseover=\"alert(4)"
joined = string.concat(b, a)
words = args(); n = list.length(words)
picked = pick(a, n)
_ = print(joined) // ` + "\u202e\x1b"
	b.Open(pageOf(b.t, name, text, interp.Options{Files: fstest.MapFS{"<b>.doir": {Data: []byte(library)}}}))
	b.Point("#s3 samp")
	b.Click("#s8")
	b.expect(`document.querySelector("output").textContent.startsWith("Line 2 of <b>.doir is left to run")`, "true")
	b.expect(`document.querySelectorAll("img, [onload], [onerror], [onmouseover], h3 *").length`, "0")
	b.expect(`document.scripts.length`, "1")
	b.expect(`document.title`, name+" · doir fold")
	b.expect(`document.querySelector("#s3 samp").title.startsWith('"\\" onmouseover=')`, "true")
	shown := strings.NewReplacer("\u202e", `\u{202e}`, "\x1b", `\u{1b}`).Replace(text + "\n" + library)
	b.expect(`[...document.querySelectorAll("#source .line > code")].map(line => line.textContent + "\n").join("")`, shown)
}
