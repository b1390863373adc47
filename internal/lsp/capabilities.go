package lsp

import protocol "github.com/tliron/glsp/protocol_3_16"

// capabilities adds what is newer than the library's version of the protocol.
type capabilities struct {
	protocol.ServerCapabilities
	InlayHintProvider bool `json:"inlayHintProvider"`
}

type initializeResult struct {
	Capabilities capabilities                        `json:"capabilities"`
	ServerInfo   protocol.InitializeResultServerInfo `json:"serverInfo"`
}

func describeServer(version string) initializeResult {
	offered := protocol.ServerCapabilities{
		TextDocumentSync:           protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental)},
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{".", "%"}},
		HoverProvider:              true,
		DefinitionProvider:         true,
		ReferencesProvider:         true,
		DocumentSymbolProvider:     true,
		DocumentFormattingProvider: true,
		SemanticTokensProvider:     protocol.SemanticTokensOptions{Legend: legend(), Full: true},
	}
	return initializeResult{
		Capabilities: capabilities{ServerCapabilities: offered, InlayHintProvider: true},
		ServerInfo:   protocol.InitializeResultServerInfo{Name: "doir", Version: &version},
	}
}
