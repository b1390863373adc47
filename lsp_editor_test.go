package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/lsp/client"
)

// editor drives a real `doir lsp` that has at most one file open.
type editor struct {
	*client.Client
	t   *testing.T
	uri string
}

func startServer(t *testing.T, flags ...string) *editor {
	t.Helper()
	process := exec.Command("doir", append([]string{"lsp", "--stdio"}, flags...)...)
	process.Dir, process.Stderr = t.TempDir(), os.Stderr
	c, err := client.Start(process)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { c.Close() })
	return &editor{Client: c, t: t}
}

func openInEditor(t *testing.T, uri, language, text string) *editor {
	t.Helper()
	e := startServer(t)
	e.uri = uri
	e.must(e.Initialize())
	e.must(e.Open(uri, language, text))
	return e
}

func openDOIR(t *testing.T, text string) *editor {
	t.Helper()
	return openInEditor(t, "file:///some%20folder/a.doir", "doir", text)
}

func (e *editor) must(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatal(err)
	}
}

func (e *editor) wantRefusal(id string, code int) {
	e.t.Helper()
	result, err := e.Reply(id)
	if refusal, ok := errors.AsType[*client.Error](err); !ok || refusal.Code != code {
		e.t.Fatalf("request %s gave %s, %v; want the error %d", id, result, err, code)
	}
}

func (e *editor) ask(method, params string) string {
	e.t.Helper()
	id, err := e.Ask(method, params)
	e.must(err)
	return id
}

// params names the file, beside any other members.
func (e *editor) params(members ...string) string {
	return "{" + strings.Join(append(members, fmt.Sprintf(`"textDocument":{"uri":%q}`, e.uri)), ",") + "}"
}

func cursor(line, character int) string {
	return fmt.Sprintf(`"position":{"line":%d,"character":%d}`, line, character)
}

func answer[Result any](e *editor, feature string, members ...string) (result Result) {
	e.t.Helper()
	raw, err := e.Call("textDocument/"+feature, e.params(members...))
	e.must(err)
	e.must(json.Unmarshal(raw, &result))
	return result
}

func (e *editor) hover(line, character int) string {
	e.t.Helper()
	return answer[struct{ Contents protocol.MarkupContent }](e, "hover", cursor(line, character)).Contents.Value
}

// diagnostics waits for those of a version, and checks that none come out of order.
func (e *editor) diagnostics(version protocol.UInteger) []protocol.Diagnostic {
	e.t.Helper()
	for last := protocol.UInteger(0); ; {
		published, err := e.Diagnostics()
		e.must(err)
		if published.URI != e.uri || published.Version == nil || *published.Version <= last {
			e.t.Fatalf("after version %d came %+v", last, published)
		}
		if last = *published.Version; last == version {
			return published.Diagnostics
		}
	}
}

func (e *editor) onlyDiagnostic(version protocol.UInteger) protocol.Diagnostic {
	e.t.Helper()
	all := e.diagnostics(version)
	if len(all) != 1 {
		e.t.Fatalf("want one diagnostic, got %+v", all)
	}
	return all[0]
}

func onLine(line, start, end protocol.UInteger) protocol.Range {
	return protocol.Range{Start: protocol.Position{Line: line, Character: start}, End: protocol.Position{Line: line, Character: end}}
}

func wantEqual[T any](t *testing.T, got, want T) {
	t.Helper()
	if difference := cmp.Diff(want, got); difference != "" {
		t.Errorf("-want +got:\n%s", difference)
	}
}

func wantParts(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q lacks %q", got, part)
		}
	}
}

// withEachLineEnd gives a test a function that respells a text's line ends.
func withEachLineEnd(t *testing.T, test func(t *testing.T, respell func(string) string)) {
	for name, end := range map[string]string{"LF": "\n", "CRLF": "\r\n", "CR": "\r"} {
		t.Run(name, func(t *testing.T) { test(t, strings.NewReplacer("\n", end).Replace) })
	}
}
