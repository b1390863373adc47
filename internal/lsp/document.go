package lsp

import (
	"fmt"
	"path"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

const (
	typedExtension, doirExtension = ".ty", ".doir"
	// analysesAtOnce lets a file's new analysis start while the last is still stopping, but lets no more pile up.
	analysesAtOnce = 2
)

// document is a file that the editor has open.
type document struct {
	uri protocol.DocumentUri
	// name is what reports call it. Its extension gives the language.
	name string
	// path is its real path, or empty if it is no file.
	path    string
	version protocol.Integer
	// content is exactly the editor's text, which is what edits refer to.
	content string
	latest  *snapshot
	// turns is for analyses of the latest version, and lateTurn for one of an older version that a request is about.
	turns, lateTurn chan struct{}
}

func (s *server) document(uri protocol.DocumentUri) (*document, error) {
	if d, ok := s.documents[uri]; ok {
		return d, nil
	}
	return nil, &refusal{codeInvalidParams, fmt.Sprintf("%q is not open", uri)}
}

func (s *server) open(params protocol.DidOpenTextDocumentParams) error {
	item := params.TextDocument
	if item.URI == "" {
		return &refusal{codeInvalidParams, "the file has no URI"}
	}
	if old, ok := s.documents[item.URI]; ok {
		old.latest.retire()
	}
	d := &document{uri: item.URI, name: fileName(item.URI, item.LanguageID), content: item.Text}
	d.turns, d.lateTurn = make(chan struct{}, analysesAtOnce), make(chan struct{}, 1)
	d.path, d.version, s.documents[item.URI] = pathOf(item.URI), item.Version, d
	d.latest = s.analyse(d)
	s.refreshReaders(d.path)
	return nil
}

// changeParams is the library's, but with one type for both kinds of change: one without a range replaces everything.
type changeParams struct {
	TextDocument   protocol.VersionedTextDocumentIdentifier  `json:"textDocument"`
	ContentChanges []protocol.TextDocumentContentChangeEvent `json:"contentChanges"`
}

func (s *server) change(params changeParams) error {
	d, err := s.document(params.TextDocument.URI)
	if err != nil {
		return err
	}
	d.latest.retire()
	for _, change := range params.ContentChanges {
		d.content = applyChange(d.content, change)
	}
	d.version = params.TextDocument.Version
	d.latest = s.analyse(d)
	s.refreshReaders(d.path)
	return nil
}

func (s *server) close(params fileParams) error {
	d, err := s.document(params.TextDocument.URI)
	if err != nil {
		return err
	}
	d.latest.retire()
	delete(s.documents, d.uri)
	s.publish(protocol.PublishDiagnosticsParams{URI: d.uri, Diagnostics: []protocol.Diagnostic{}})
	s.refreshReaders(d.path)
	return nil
}

// fileName is the last part of the URI. If that names no language, as when it was never saved, the editor's choice is added.
func fileName(uri protocol.DocumentUri, languageID string) string {
	name := "untitled"
	if _, _, whole := splitURI(uri); whole != "" {
		name = path.Base(whole)
	}
	switch extension := path.Ext(name); {
	case extension == typedExtension || extension == doirExtension:
		return name
	case strings.EqualFold(languageID, "ty") || strings.EqualFold(languageID, "typed"):
		return name + typedExtension
	}
	return name + doirExtension
}

func applyChange(content string, change protocol.TextDocumentContentChangeEvent) string {
	if change.Range == nil {
		return change.Text
	}
	start, end := editorOffset(content, change.Range.Start), editorOffset(content, change.Range.End)
	return content[:min(start, end)] + change.Text + content[max(start, end):]
}

// editorOffset finds a position in text that has any of the three line ends.
func editorOffset(content string, at protocol.Position) int {
	start := 0
	for line := protocol.UInteger(0); ; line++ {
		end := start
		for end < len(content) && content[end] != '\n' && content[end] != '\r' {
			end++
		}
		switch {
		case line == at.Line:
			return start + bytesOfUnits(content[start:end], int(at.Character))
		case end == len(content):
			return end
		case strings.HasPrefix(content[end:], "\r\n"):
			end++
		}
		start = end + 1
	}
}
