package client

import (
	"encoding/json"
	"fmt"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// capabilities are those of an editor that takes all that the server can send.
const capabilities = `{"textDocument":{
	"hover":{"contentFormat":["markdown","plaintext"]},
	"completion":{"completionItem":{"documentationFormat":["markdown"]},"completionItemKind":{"valueSet":[20,21,22]}},
	"documentSymbol":{"hierarchicalDocumentSymbolSupport":true,"symbolKind":{"valueSet":[22,23]}},
	"publishDiagnostics":{"relatedInformation":true,"versionSupport":true}}}`

// Initialize does the opening handshake.
func (c *Client) Initialize() error {
	return c.InitializeWith(`{"processId":null,"rootUri":null,"capabilities":` + capabilities + `}`)
}

// InitializeWith does it with other parameters.
func (c *Client) InitializeWith(params string) error {
	if _, err := c.Call("initialize", params); err != nil {
		return err
	}
	return c.Notify("initialized", "{}")
}

// Open opens a file as its version 1.
func (c *Client) Open(uri, language, text string) error {
	item := protocol.TextDocumentItem{URI: uri, LanguageID: language, Version: 1, Text: text}
	params, err := json.Marshal(protocol.DidOpenTextDocumentParams{TextDocument: item})
	if err != nil {
		return err
	}
	return c.Notify("textDocument/didOpen", string(params))
}

// Edit replaces a range of a file, or all of it if the range is nil.
func (c *Client) Edit(uri string, version int, at *protocol.Range, text string) error {
	change, err := json.Marshal(protocol.TextDocumentContentChangeEvent{Range: at, Text: text})
	if err != nil {
		return err
	}
	return c.Notify("textDocument/didChange", fmt.Sprintf(`{"textDocument":{"uri":%q,"version":%d},"contentChanges":[%s]}`, uri, version, change))
}

// Await waits for the server's next request or notification with a method.
func (c *Client) Await(method string) (Message, error) {
	return c.await(func(m Message) bool { return m.Method == method })
}

// Diagnostics waits for the next that are published.
func (c *Client) Diagnostics() (published protocol.PublishDiagnosticsParams, err error) {
	m, err := c.Await("textDocument/publishDiagnostics")
	if err == nil {
		err = json.Unmarshal(m.Params, &published)
	}
	return published, err
}
