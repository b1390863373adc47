package main

import (
	"encoding/json"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

func openWithCapabilities(t *testing.T, capabilities, language, text string) *editor {
	t.Helper()
	e := startServer(t)
	e.uri = "file://wsl%24/Ubuntu/a." + language
	e.must(e.InitializeWith(`{"capabilities":` + capabilities + `}`))
	e.must(e.Open(e.uri, "", text))
	return e
}

func TestLSPPlainHover(t *testing.T) {
	for _, capabilities := range []string{`{}`, `{"textDocument":7}`, `{"textDocument":{"hover":{"contentFormat":["plaintext","markdown"]}}}`} {
		e := openWithCapabilities(t, capabilities, "doir", editedDOIR)
		got := answer[struct{ Contents protocol.MarkupContent }](e, "hover", cursor(1, 9)).Contents
		wantEqual(t, got, protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: "sum : i32 = 42"})
		wantParts(t, e.hover(1, 16), "a plus b")
	}
}

func TestLSPFlatSymbols(t *testing.T) {
	type symbol struct {
		Name, ContainerName string
		Kind                protocol.SymbolKind
		Location            struct{ URI string }
	}
	e := openWithCapabilities(t, `{}`, "ty", editedTyped)
	at := struct{ URI string }{e.uri}
	wantEqual(t, answer[[]symbol](e, "documentSymbol"), []symbol{
		{"Point", "", protocol.SymbolKindClass, at}, {"x", "Point", protocol.SymbolKindField, at}, {"Main", "", protocol.SymbolKindFunction, at},
	})
	point := answer[[]protocol.DocumentSymbol](openInEditor(t, e.uri, "", editedTyped), "documentSymbol")[0]
	wantEqual(t, point.Kind, protocol.SymbolKindStruct)
	wantEqual(t, point.Children[0].Name, "x")
}

func TestLSPOldCompletionItems(t *testing.T) {
	type item struct {
		Label         string
		Kind          protocol.CompletionItemKind
		Documentation json.RawMessage
	}
	find := func(e *editor) (inf item) {
		for _, offered := range answer[[]item](e, "completion", cursor(0, 0)) {
			if offered.Label == "inf" {
				inf = offered
			}
		}
		return inf
	}
	wantEqual(t, find(openWithCapabilities(t, `{}`, "doir", "")), item{"inf", protocol.CompletionItemKindVariable, []byte(`"Positive infinity."`)})
	wantEqual(t, find(openDOIR(t, "")), item{"inf", protocol.CompletionItemKindConstant, []byte(`{"kind":"markdown","value":"Positive infinity."}`)})
}

func TestLSPNotesInTheMessage(t *testing.T) {
	d := openWithCapabilities(t, `{}`, "doir", "x = 1\nx = 2\n").onlyDiagnostic(1)
	wantEqual(t, len(d.RelatedInformation), 0)
	wantParts(t, d.Message, "\nnote: a.doir:1:1: ")
}

func TestLSPAsksForFileEvents(t *testing.T) {
	e := openWithCapabilities(t, `{"workspace":{"didChangeWatchedFiles":{"dynamicRegistration":true}}}`, "doir", "")
	request, err := e.Await("client/registerCapability")
	e.must(err)
	wantParts(t, string(request.Params), "workspace/didChangeWatchedFiles", "doir")
}
