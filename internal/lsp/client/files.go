package client

import (
	"encoding/json"
	"fmt"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// Initialize does the opening handshake.
func (c *Client) Initialize() error {
	if _, err := c.Call("initialize", `{"processId":null,"rootUri":null,"capabilities":{}}`); err != nil {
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

// Diagnostics waits for the next that are published.
func (c *Client) Diagnostics() (published protocol.PublishDiagnosticsParams, err error) {
	m, err := c.await(func(m Message) bool { return m.Method == "textDocument/publishDiagnostics" })
	if err == nil {
		err = json.Unmarshal(m.Params, &published)
	}
	return published, err
}
