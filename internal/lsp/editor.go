package lsp

import (
	"encoding/json"
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// initializeParams is the part that the server acts on. What a client leaves out, it does not take.
type initializeParams struct {
	ProcessID    int    `json:"processId"`
	Capabilities editor `json:"capabilities"`
}

// editor is what the client has offered to take. Its fields are named as in the protocol.
type editor struct {
	Workspace struct {
		DidChangeWatchedFiles struct{ DynamicRegistration bool }
	}
	TextDocument struct {
		Hover      struct{ ContentFormat formats }
		Completion struct {
			CompletionItem     struct{ DocumentationFormat formats }
			CompletionItemKind kindSet[protocol.CompletionItemKind]
		}
		DocumentSymbol struct {
			HierarchicalDocumentSymbolSupport bool
			SymbolKind                        kindSet[protocol.SymbolKind]
		}
		PublishDiagnostics struct{ RelatedInformation bool }
	}
}

// formats are in the editor's order of preference.
type formats []protocol.MarkupKind

func (f formats) prefersMarkdown() bool {
	at := slices.Index(f, protocol.MarkupKindMarkdown)
	return at >= 0 && !slices.Contains(f[:at], protocol.MarkupKindPlainText)
}

type kindSet[Kind comparable] struct{ ValueSet []Kind }

// pick gives a kind, unless that is newer than the protocol's first version and the editor did not list it.
func (s kindSet[Kind]) pick(kind Kind, older map[Kind]Kind) Kind {
	if standIn, isNewer := older[kind]; isNewer && !slices.Contains(s.ValueSet, kind) {
		return standIn
	}
	return kind
}

func (s *server) initialize(m message) {
	// A member of the wrong type is only skipped, so an editor with one odd capability is still served.
	params, err := decode[initializeParams](m.Params)
	if err != nil {
		s.log.Printf("skipped part of `initialize`: %v", err)
	}
	s.phase, s.editor = serving, &params.Capabilities
	// A server in a container cannot see the editor's process, and must not take that for its end.
	if isRunning(params.ProcessID) {
		s.watchProcess(params.ProcessID)
	}
	result, err := json.Marshal(describeServer(s.settings.Version))
	s.outbox.reply(m.ID, result, err)
}

// askForFileEvents has the editor report changes on disk, which the protocol offers only by registration.
func (s *server) askForFileEvents() {
	const registration = `{"registrations":[{"id":"files","method":"workspace/didChangeWatchedFiles",` +
		`"registerOptions":{"watchers":[{"globPattern":"**/*.{doir,ty}"}]}}]}`
	if s.editor.Workspace.DidChangeWatchedFiles.DynamicRegistration {
		s.outbox.send(message{ID: json.RawMessage(`"files"`), Method: protocol.ServerClientRegisterCapability, Params: json.RawMessage(registration)})
	}
}
