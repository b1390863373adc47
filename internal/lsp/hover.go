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
	symbol := mention.Symbol
	paragraphs := []string{codeBlock(v.declaration(symbol))}
	if symbol.Value == "" && symbol.Reason != "" {
		paragraphs = append(paragraphs, "Not folded: "+escapeMarkdown(symbol.Reason))
	}
	if symbol.Doc != "" {
		paragraphs = append(paragraphs, symbol.Doc)
	}
	return &protocol.Hover{Contents: markdown(strings.Join(paragraphs, "\n\n")), Range: new(v.span(mention.Range))}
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

func markdown(value string) protocol.MarkupContent {
	return protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: value}
}

// codeBlock uses a fence that nothing in the code can close.
func codeBlock(code string) string {
	longest, run := 2, 0
	for _, character := range code {
		if run++; character != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	fence := strings.Repeat("`", longest+1)
	return fence + "\n" + code + "\n" + fence
}

// escapeMarkdown is for text in the middle of a line. It keeps it there, so only inline mark-up needs escaping.
func escapeMarkdown(plain string) string {
	var escaped strings.Builder
	for _, character := range plain {
		if character == '\n' || character == '\r' {
			character = ' '
		} else if strings.ContainsRune("\\`*_[]<>&~|$", character) {
			escaped.WriteByte('\\')
		}
		escaped.WriteRune(character)
	}
	return escaped.String()
}
