package lsp

import (
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"doir/internal/analysis"
)

func (v view) hover(params protocol.TextDocumentPositionParams) *protocol.Hover {
	mention, ok := v.mentionAt(v.offset(params.Position))
	if !ok {
		return nil
	}
	symbol, m := mention.Symbol, v.editor.TextDocument.Hover.ContentFormat.markup()
	paragraphs := []string{m.block(v.declaration(symbol))}
	if symbol.Value == "" && symbol.Reason != "" {
		paragraphs = append(paragraphs, m.sentence("Not folded: "+symbol.Reason))
	}
	if symbol.Doc != "" {
		paragraphs = append(paragraphs, m.sentence(symbol.Doc))
	}
	return &protocol.Hover{Contents: m.content(paragraphs...), Range: new(v.span(mention.Range))}
}

// declaration spells a symbol with its type and its value.
func (v view) declaration(symbol *analysis.Symbol) string {
	spelled := symbol.Name
	switch {
	case symbol.Type == "":
	case isSignature(symbol):
		spelled = symbol.Type
	case v.isTyped():
		spelled += ": " + symbol.Type
	default:
		spelled += " : " + symbol.Type
	}
	if symbol.Value != "" {
		spelled += " = " + symbol.Value
	}
	return spelled
}

// isSignature says that a symbol's type is spelled with the symbol's own name in it.
func isSignature(symbol *analysis.Symbol) bool {
	if symbol.Kind == analysis.Variable || symbol.Kind == analysis.Parameter {
		return false
	}
	for _, keyword := range [...]string{"", "fn ", "struct ", "enum ", "interface "} {
		if rest, ok := strings.CutPrefix(symbol.Type, keyword+symbol.Name); ok && (rest == "" || strings.ContainsAny(rest[:1], " ([<:")) {
			return true
		}
	}
	return false
}
