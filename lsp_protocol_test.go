package main

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"doir/internal/lsp/client"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

func TestLSPLifeCycle(t *testing.T) {
	e := startServer(t)
	e.wantRefusal(e.ask("shutdown", "null"), -32002)
	e.must(e.Initialize())
	e.wantRefusal(e.ask("initialize", "{}"), -32600)
	result, err := e.Call("shutdown", "null")
	e.must(err)
	wantEqual(t, string(result), "null")
	e.wantRefusal(e.ask("textDocument/hover", "{}"), -32600)
	e.must(e.Notify("exit", "null"))
	wantEqual(t, e.Wait(), 0)
}

func TestLSPEndWithoutShutdown(t *testing.T) {
	e := openDOIR(t, "x = 1\n")
	e.must(e.Notify("exit", "null"))
	wantEqual(t, e.Wait(), 1)
	wantEqual(t, openDOIR(t, "x = 1\n").Close(), 1)
}

func TestLSPMalformedMessages(t *testing.T) {
	e := openDOIR(t, "x : i32 = 1\n")
	for body, code := range map[string]int{`{"id":`: -32700, ``: -32700, `[]`: -32600, `{}`: -32600, `{"id":{},"method":"shutdown"}`: -32600} {
		e.must(e.Send(body))
		e.wantRefusal("null", code)
	}
	e.must(e.Send(`{"id":"a","method":7}`))
	e.wantRefusal(`"a"`, -32600)
	e.must(e.Write("noise\r\n\r\nContent-Length: many\r\n\r\n{}"))
	e.wantRefusal(e.ask("no/such", "{}"), -32601)
	e.wantRefusal(e.ask("textDocument/hover", e.params(cursor(-1, 0))), -32602)
	e.wantRefusal(e.ask("textDocument/hover", `{"textDocument":{"uri":"file:///closed.doir"}}`), -32602)
	e.must(e.Notify("textDocument/didChange", "7"))
	e.must(e.Notify("no/such", "{}"))
	wantEqual(t, e.hover(99, 99), "")
	wantParts(t, e.hover(0, 0), "i32")
}

func TestLSPDiagnostics(t *testing.T) {
	withEachLineEnd(t, func(t *testing.T, respell func(string) string) {
		e := openDOIR(t, respell("total = 1\ns = \"😀é\"; _ = print(totl)\n"))
		d := e.onlyDiagnostic(1)
		wantEqual(t, d.Range, onLine(1, 21, 25))
		wantEqual(t, *d.Severity, protocol.DiagnosticSeverityError)
		wantEqual(t, d.Message, "`totl` is not defined\nhelp: did you mean `total`?")
		e.must(e.Edit(e.uri, 2, new(onLine(1, 24, 24)), "a"))
		wantEqual(t, e.diagnostics(2), []protocol.Diagnostic{})
	})
}

func TestLSPByteOrderMark(t *testing.T) {
	e := openDOIR(t, "\uFEFF_ = print(nothing1)\n")
	wantEqual(t, e.onlyDiagnostic(1).Range, onLine(0, 11, 19))
	e.must(e.Edit(e.uri, 2, new(onLine(0, 1, 1)), "nothing1 = 1; "))
	wantEqual(t, len(e.diagnostics(2)), 0)
	wantEqual(t, answer[protocol.Location](e, "definition", cursor(0, 25)).Range, onLine(0, 1, 9))
}

func TestLSPNotes(t *testing.T) {
	d := openDOIR(t, "x = 1\nx = 2\n").onlyDiagnostic(1)
	wantEqual(t, d.Range, onLine(1, 0, 1))
	wantEqual(t, d.RelatedInformation[0].Location.Range, onLine(0, 0, 1))

	d = openDOIR(t, "x = 1\n_ = print(missing) <main.c:40:2>\n").onlyDiagnostic(1)
	wantEqual(t, d.Range, onLine(1, 10, 17))
	wantEqual(t, d.RelatedInformation[0].Message, "from main.c:40:2")
}

func TestLSPUnsavedFileAndClosing(t *testing.T) {
	e := openInEditor(t, "untitled:Untitled-1", "ty", "fn Main() -> void {\n    Print(missing)\n}\n")
	wantEqual(t, e.onlyDiagnostic(1).Range, onLine(1, 10, 17))
	e.must(e.Notify("textDocument/didClose", e.params()))
	published, err := e.Diagnostics()
	e.must(err)
	wantEqual(t, published.Diagnostics, []protocol.Diagnostic{})
	e.wantRefusal(e.ask("textDocument/hover", e.params(cursor(0, 3))), -32602)
}

func TestLSPQuickEdits(t *testing.T) {
	e := openDOIR(t, "")
	var at protocol.Position
	version := 1
	for _, key := range strings.Split("s = \"😀\"\nf : i32() = {\n_ = return(oops)\n}\n", "") {
		version++
		e.must(e.Edit(e.uri, version, &protocol.Range{Start: at, End: at}, strings.ReplaceAll(key, "\n", "\r\n")))
		switch at.Character++; key {
		case "\n":
			at = protocol.Position{Line: at.Line + 1}
		case "😀":
			at.Character++
		}
	}
	wantEqual(t, e.onlyDiagnostic(protocol.UInteger(version)).Range, onLine(2, 11, 15))
}

func TestLSPEndlessLoop(t *testing.T) {
	// Each call runs until the limit on steps, so the analysis far outlasts the test.
	endless := "spin : i32(i32 n) = {\n    _ = loop() { _ = yield() }\n    _ = return(n)\n}\n"
	for i := range 1000 {
		endless += fmt.Sprintf("n%d : i32 = %[1]d\nr%[1]d = spin(n%[1]d) comptime\n", i)
	}
	e := openDOIR(t, endless)
	cancelled, overtaken := e.ask("textDocument/hover", e.params(cursor(0, 0))), e.ask("textDocument/hover", e.params(cursor(0, 0)))
	e.must(e.Notify("$/cancelRequest", `{"id":`+cancelled+`}`))
	e.wantRefusal(cancelled, -32800)
	answer[[]protocol.TextEdit](e, "formatting")
	// More versions than may be analysed at once, so the last is reached only if the others stop.
	for version := 2; version < 6; version++ {
		e.must(e.Edit(e.uri, version, nil, endless))
		answer[[]protocol.TextEdit](e, "formatting")
	}
	e.must(e.Edit(e.uri, 6, nil, "x = 1\n"))
	published, err := e.Diagnostics()
	e.must(err)
	wantEqual(t, published, protocol.PublishDiagnosticsParams{URI: e.uri, Version: new(protocol.UInteger(6)), Diagnostics: []protocol.Diagnostic{}})
	// The edits did not end the request about the first version, but the editor still can.
	e.must(e.Notify("$/cancelRequest", `{"id":`+overtaken+`}`))
	e.wantRefusal(overtaken, -32800)
}

func TestLSPAnswersAboutTheVersionThatWasAskedAbout(t *testing.T) {
	e := openDOIR(t, "")
	var asked []string
	for i := range 20 {
		e.must(e.Edit(e.uri, i+2, nil, fmt.Sprintf("x : i32 = %d\n", i)))
		asked = append(asked, e.ask("textDocument/hover", e.params(cursor(0, 0))))
	}
	e.must(e.Notify("textDocument/didClose", e.params()))
	for i, id := range asked {
		result, err := e.Reply(id)
		e.must(err)
		wantParts(t, string(result), fmt.Sprintf(`x : i32 = %d\n`, i))
	}
}

func TestLSPEndsWithTheEditor(t *testing.T) {
	for _, way := range []string{"flag", "initialize"} {
		t.Run(way, func(t *testing.T) {
			t.Parallel()
			// Any process will do for the editor's, and this one waits until its input is closed.
			process := exec.Command("doir", "lsp")
			standIn, err := client.Start(process)
			if err != nil {
				t.Fatal(err)
			}
			flags, params := []string{fmt.Sprint("--clientProcessId=", process.Process.Pid)}, "{}"
			if way == "initialize" {
				flags, params = nil, fmt.Sprintf(`{"processId":%d}`, process.Process.Pid)
			}
			e := startServer(t, flags...)
			e.must(e.InitializeWith(params))
			standIn.Close()
			wantEqual(t, e.Wait(), 1)
		})
	}
}
