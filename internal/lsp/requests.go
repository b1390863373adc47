package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/analysis"
)

// feature answers one kind of request about a file.
type feature func(ctx context.Context, file *snapshot, params json.RawMessage) (json.RawMessage, error)

func (e *editor) featureFor(method string) feature {
	switch method {
	case protocol.MethodTextDocumentHover:
		return fromIndex(view.hover)
	case methodInlayHint:
		return fromIndex(view.inlayHints)
	case protocol.MethodTextDocumentDefinition:
		return fromIndex(view.definition)
	case protocol.MethodTextDocumentReferences:
		return fromIndex(view.references)
	case protocol.MethodTextDocumentDocumentSymbol:
		if !e.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport {
			return fromIndex(view.flatSymbols)
		}
		return fromIndex(view.documentSymbols)
	case protocol.MethodTextDocumentCompletion:
		return fromIndex(view.completion)
	case protocol.MethodTextDocumentSemanticTokensFull:
		return fromIndex(view.semanticTokens)
	case protocol.MethodTextDocumentFormatting:
		return formatting
	}
	return nil
}

// view is a snapshot whose index is ready.
type view struct {
	*snapshot
	index *analysis.Index
}

func fromIndex[Params, Result any](answer func(view, Params) Result) feature {
	return func(ctx context.Context, file *snapshot, raw json.RawMessage) (json.RawMessage, error) {
		params, err := decode[Params](raw)
		if err != nil {
			return nil, err
		}
		index, err := file.awaitIndex(ctx)
		if err != nil {
			return nil, err
		}
		return json.Marshal(answer(view{file, index}, params))
	}
}

// fileParams is what the parameters of every feature share.
type fileParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
}

// startRequest picks the snapshot at once, so that the answer is about the text that the editor asked about.
func (s *server) startRequest(m message) error {
	answer := s.editor.featureFor(m.Method)
	if answer == nil {
		return &refusal{codeMethodNotFound, fmt.Sprintf("there is no method %q", m.Method)}
	}
	params, err := decode[fileParams](m.Params)
	if err != nil {
		return err
	}
	d, err := s.document(params.TextDocument.URI)
	if err != nil {
		return err
	}
	file := d.latest
	ctx, cancel := context.WithCancelCause(s.pending.ctx)
	s.pending.add(m.ID, cancel)
	s.pending.running.Go(func() {
		var result json.RawMessage
		err := s.guard(func() (err error) {
			result, err = answer(ctx, file, m.Params)
			return err
		})
		if err != nil && ctx.Err() != nil {
			err = context.Cause(ctx)
		}
		s.pending.end(m.ID)
		s.outbox.reply(m.ID, result, err)
	})
	return nil
}

// cancelParams keeps the ID as it is spelled, to match the request's.
type cancelParams struct {
	ID json.RawMessage `json:"id"`
}

func (s *server) cancelRequest(params cancelParams) error {
	s.pending.end(params.ID)
	return nil
}

// pendingRequests are those that have no reply yet.
type pendingRequests struct {
	running   sync.WaitGroup
	ctx       context.Context
	cancelAll context.CancelCauseFunc

	mutex   sync.Mutex
	cancels map[string]context.CancelCauseFunc
}

func (p *pendingRequests) add(id json.RawMessage, cancel context.CancelCauseFunc) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.cancels[string(id)] = cancel
}

// end cancels a request, if it is pending, and forgets it.
func (p *pendingRequests) end(id json.RawMessage) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if cancel, ok := p.cancels[string(id)]; ok {
		cancel(&refusal{codeRequestCancelled, "the request was cancelled"})
		delete(p.cancels, string(id))
	}
}

// finish waits for the replies that are owed, and cancels the requests that take too long.
func (p *pendingRequests) finish() {
	const patience = 2 * time.Second
	timer := time.AfterFunc(patience, func() { p.cancelAll(&refusal{codeRequestCancelled, "the server is shutting down"}) })
	defer timer.Stop()
	p.running.Wait()
}
